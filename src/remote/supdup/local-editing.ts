/** What a key does to the screen. The client calls this to edit, and the server to know what the client shows. */
import { BLANK, cellOf, glyphOf, isRightHalf, styleIdOf, type Cell } from "../../display/cell.js";
import { filledLength } from "../../display/row-update.js";
import { PLAIN, showsOnBlank } from "../../display/style.js";
import type { LocalFunction } from "../../editor/input/local-keys.js";
import type { Character } from "./input.js";
import { INSERTING, isDigit, REPLACING, type KeyTable } from "./key-table.js";
import {
  blankLine,
  CONTINUED_AT_END,
  CONTINUED_AT_START,
  copyOf,
  isForm,
  TAB_SPACE,
  TEXT_SPACE,
  type Line,
  type ScreenRecord,
} from "./record.js";

const LARGEST_COUNT = 999;

export interface LocalEdit {
  readonly record: ScreenRecord;
  /** The rows that have left the window, lowest first. */
  readonly pushedOff: readonly Line[];
}

/** A copy of the record. Each step says whether it could be taken; if not, the copy is dropped. */
class Editing implements LocalEdit {
  readonly record: ScreenRecord;
  readonly pushedOff: Line[] = [];
  private readonly left: number;
  private readonly right: number;
  private readonly top: number;
  private readonly bottom: number;
  private readonly columns: number;

  constructor(
    { lines, cursor, invisible }: ScreenRecord,
    readonly table: KeyTable,
  ) {
    this.record = { lines: [...lines], cursor, invisible: new Map(invisible) };
    this.columns = lines[0]?.cells.length ?? 0;
    const [left = 0, top = 0, right = 0, bottom = 0] = table.margins;
    [this.left, this.top, this.right, this.bottom] = [
      left,
      top,
      this.columns - right,
      lines.length - bottom,
    ];
  }

  get column(): number {
    return this.record.cursor.column;
  }

  get isInText(): boolean {
    const { row, column } = this.record.cursor;
    const isInWindow =
      row >= this.top && row < this.bottom && column >= this.left && column < this.right;
    return isInWindow && column <= this.end && !isRightHalf(this.line.cells, column);
  }

  get isWithinFill(): boolean {
    return this.table.fillColumn === 0 || this.column - this.left < this.table.fillColumn;
  }

  get lineStart(): number | undefined {
    return this.line.flags & CONTINUED_AT_START ? undefined : this.left;
  }

  get lineEnd(): number | undefined {
    return this.line.flags & CONTINUED_AT_END ? undefined : this.end;
  }

  private get line(): Line {
    return this.record.lines[this.record.cursor.row] ?? blankLine(this.columns);
  }

  /** The last column of a continued row may hold a mark, and not text. */
  private get end(): number {
    const { cells, flags } = this.line;
    const room = flags & CONTINUED_AT_END ? this.right - 1 : this.right;
    return Math.max(filledLength(cells.subarray(0, room)), this.left);
  }

  /** The other side of the character that lies in `direction`. */
  beyondCharacter(direction: number): number | undefined {
    const { cells } = this.line;
    const to = this.column + (isRightHalf(cells, this.column + direction) ? 2 : 1) * direction;
    const glyph = glyphOf(cells[Math.min(to, this.column)] ?? BLANK);
    return to < this.left || to > this.end || glyph === TAB_SPACE || isForm(glyph) ? undefined : to;
  }

  beyondWord(direction: number): number | undefined {
    const [edge, trueEdge] = direction > 0 ? [this.end, this.lineEnd] : [this.left, this.lineStart];
    let isInWord = false;
    for (let at = this.column; at !== edge; at += direction) {
      const glyph = glyphOf(this.line.cells[direction > 0 ? at : at - 1] ?? BLANK);
      const separates =
        glyph === TEXT_SPACE ||
        glyph === TAB_SPACE ||
        (glyph >= BLANK ? this.table.separators[glyph] : undefined);
      if (separates === undefined) return undefined;
      if (separates && isInWord) return at;
      isInWord = !separates;
    }
    return isInWord ? trueEdge : undefined;
  }

  moveTo(column: number | undefined, row = this.record.cursor.row): boolean {
    if (column === undefined) return false;
    this.record.cursor = { row, column };
    return this.isInText && (this.lineEnd !== undefined || column < this.end);
  }

  moveByRow(direction: number): boolean {
    const { row, column } = this.record.cursor;
    if (this.lineStart === undefined || !this.moveTo(column, row + direction)) return false;
    const [before = BLANK, at = BLANK] = [column - 1, column].map((it) =>
      glyphOf(this.line.cells[it] ?? BLANK),
    );
    const isInside = (before === TAB_SPACE && at === TAB_SPACE) || (isForm(before) && isForm(at));
    return this.lineStart !== undefined && !isInside;
  }

  /** Replaces the cells between the cursor and `other`. */
  replace(other: number | undefined, inserted: readonly Cell[] = []): boolean {
    const end = this.lineEnd;
    if (other === undefined || end === undefined) return false;
    const [from, to] = [Math.min(this.column, other), Math.max(this.column, other)];
    const line = copyOf(this.line);
    const rest = [...inserted, ...line.cells.subarray(to, end)];
    const empties = from + rest.length === this.left && this.lineStart === undefined;
    if (empties || from + rest.length >= this.right || this.hasTabFrom(from)) return false;
    line.cells.fill(BLANK, from, end).set(rest, from);
    this.record.lines[this.record.cursor.row] = line;
    return this.moveTo(from + inserted.length);
  }

  insert(character: Character): boolean {
    if (character < BLANK || character > 0o176) return false;
    const neighbour =
      this.column > this.left ? styleIdOf(this.line.cells[this.column - 1] ?? BLANK) : PLAIN;
    const cell = cellOf(
      character === BLANK ? TEXT_SPACE : character,
      showsOnBlank(neighbour) ? PLAIN : neighbour,
    );
    const { mode } = this.table;
    if (mode === INSERTING || (mode === REPLACING && this.column === this.end))
      return this.replace(this.column, [cell]);
    return (
      mode === REPLACING &&
      this.beyondCharacter(1) === this.column + 1 &&
      this.replace(this.column + 1, [cell])
    );
  }

  breakLine(goesDown: boolean): boolean {
    const { row, column } = this.record.cursor;
    const { lines, invisible } = this.record;
    if (
      !this.spansScreen ||
      this.line.flags !== 0 ||
      row + 1 >= this.bottom ||
      this.hasTabFrom(column)
    )
      return false;
    const [head, tail] = [copyOf(this.line), blankLine(this.columns)];
    tail.cells.set(head.cells.subarray(column));
    head.cells.fill(BLANK, column);
    this.pushedOff.push(...lines.splice(this.bottom - 1, 1));
    lines.splice(row, 1, head, tail);
    for (const position of invisible.keys())
      if (position >= this.bottom) invisible.delete(position);
    return !goesDown || this.moveTo(0, row + 1);
  }

  /** A positive count brings rows in from below. */
  scroll(count: number): boolean {
    const { lines, invisible, cursor } = this.record;
    const all = new Map(invisible);
    lines.slice(this.top, this.bottom).forEach((line, at) => all.set(this.top + at, line));
    const isShown = (row: number): boolean => row >= this.top && row < this.bottom;
    invisible.clear();
    for (const [row, line] of all) if (!isShown(row - count)) invisible.set(row - count, line);
    for (let row = this.bottom - 1; row >= this.top; row--) {
      const [leaving, coming] = [all.get(row), all.get(row + count)];
      if (!leaving || !coming) return false;
      if (!isShown(row - count)) this.pushedOff.push(leaving);
      lines[row] = coming;
    }
    return this.spansScreen && this.moveTo(cursor.column, cursor.row - count);
  }

  private get spansScreen(): boolean {
    return this.left === 0 && this.right === this.columns;
  }

  private hasTabFrom(column: number): boolean {
    return this.line.cells.subarray(column, this.right).some((cell) => glyphOf(cell) === TAB_SPACE);
  }
}

type Step = (editing: Editing, character: Character) => boolean;

/** These are taken as many times as the count says. */
const STEPS: Partial<Record<LocalFunction, Step>> = {
  forward: (it) => it.moveTo(it.beyondCharacter(1)),
  backward: (it) => it.moveTo(it.beyondCharacter(-1)),
  deleteForward: (it) => it.replace(it.beyondCharacter(1)),
  deleteBackward: (it) => it.replace(it.beyondCharacter(-1)),
  wordForward: (it) => it.moveTo(it.beyondWord(1)),
  wordBackward: (it) => it.moveTo(it.beyondWord(-1)),
  killWordForward: (it) => it.replace(it.beyondWord(1)),
  killWordBackward: (it) => it.replace(it.beyondWord(-1)),
  insert: (it, character) => it.insert(character),
  insertWithinFill: (it, character) => it.isWithinFill && it.insert(character),
  up: (it) => it.moveByRow(-1),
  down: (it) => it.moveByRow(1),
  newline: (it) => it.isWithinFill && it.breakLine(true),
  openLine: (it) => it.breakLine(false),
};

function perform(editing: Editing, character: Character, count: number | undefined): boolean {
  const name = editing.table.functionOf(character);
  if (name === "lineStart" || name === "lineEnd")
    return count === undefined && editing.moveTo(editing[name]);
  if (name === "scrollUp" || name === "scrollDown")
    return count !== undefined && editing.scroll(name === "scrollUp" ? count : -count);
  const step = name && STEPS[name];
  for (let left = count ?? 1; left > 0; left--) if (!step?.(editing, character)) return false;
  return true;
}

/** `characters` are the keys of a count, if any, and then one more. Without that one, the outcome is "counting". */
export function editLocally(
  record: ScreenRecord,
  table: KeyTable,
  characters: readonly Character[],
): LocalEdit | "counting" | "declined" {
  const hasPrefix = table.functionOf(characters[0] ?? 0) === "countPrefix";
  let count: number | undefined;
  for (const character of characters.slice(Number(hasPrefix))) {
    const digit = character & 0o177;
    if (
      isDigit(digit) &&
      (table.functionOf(character) === "countDigit" || (hasPrefix && isDigit(character)))
    ) {
      count = (count ?? 0) * 10 + digit - 0o60;
      if (count === 0 || count > LARGEST_COUNT) return "declined";
      continue;
    }
    // Editors differ on a prefix with no digits, and on a plain digit or a minus after a count.
    if (count === undefined ? hasPrefix : isDigit(digit) || digit === 0o55) return "declined";
    const editing = new Editing(record, table);
    return editing.isInText && perform(editing, character, count) ? editing : "declined";
  }
  return "counting";
}
