import type { EditBuffer } from "../../../editor/buffer.js";
import { expandTab, tabStop } from "../../../editor/core-options.js";
import {
  indentByExpression,
  indentOf,
  setIndent,
  shiftWidthOf,
} from "../../../editor/editing/indentation.js";
import { edgeAt, insertAtColumn, spaces } from "../../../editor/editing/rectangles.js";
import {
  breakBetweenPair,
  closePair,
  erasePartner,
  indentsAsTyped,
  passesCloser,
  typeIndenting,
} from "../../../editor/languages/electric.js";
import { indentExpression } from "../../../editor/languages/options.js";
import { softTabStop } from "../../../editor/mode-options.js";
import type { Window } from "../../../editor/windows/window.js";
import { spanBetween } from "../../../text/change.js";
import { columnAfter } from "../../../text/fill.js";
import {
  nextGrapheme,
  previousGrapheme,
  splitGraphemes,
  withoutLastGrapheme,
} from "../../../text/graphemes.js";
import {
  atLineEnd,
  atLineStart,
  indentEnd,
  inIndent,
  isBlank,
  lineStartAt,
  skipBackward,
  TAB,
} from "../../../text/lines.js";
import { byGraphemesInLine } from "../../../text/motions/characters.js";
import { fillAutomatically, typingWidth } from "../editing/filling.js";
import { insertLines } from "../editing/line-edits.js";
import { offsetOf, type Place, placeAt } from "../marks/places.js";
import { shiftLine } from "../operators/shift.js";
import { autoIndent, paste, smartTab } from "../options/index.js";
import { hasFormatOption, mayErase, whileTyping, wordsOf } from "../options/settings.js";
import type { InsertEdit } from "./edits.js";
import { endsInIndentKey } from "./indent-keys.js";
import {
  breakLine,
  closesComment,
  indentsNewLines,
  isElectric,
  wrapTypedLine,
} from "./line-breaks.js";
import { indentFor, isSmart } from "./smart-indent.js";

const LONGEST_WORD = 200;

/** One stay in insert or replace state, or the part of it since the cursor last moved. */
export class Insertion {
  readonly buffer: EditBuffer;
  edits: InsertEdit[] = [];
  /** What the edits come to, as text. */
  typed = "";

  /** Whether the line holds nothing but indentation that the user did not type. */
  autoIndented = false;
  /** What a `c` of the classic vi has removed, but still shows. */
  overtyped = "";
  /** The earlier insertion that has just been brought back. */
  recalled: string | undefined;
  /** The character that BS has just erased, which may start a digraph. */
  erased: string | undefined;
  /** Set by the keys that end insert state, or by an insertion after `C-o`, which has ended it too. */
  ended: "normally" | "abruptly" | "superseded" | undefined;
  /** Set once the cursor has been moved; the next edit starts afresh. */
  interrupted = false;
  /** Whether replacing goes by cells, and not by characters. */
  isVirtual = false;
  /** Set by `C-g U`: the next move within the line does not interrupt typing. */
  joinsNextMove = false;

  /** For each grapheme typed in replace state, the text that it took the place of. */
  private overwritten: string[] = [];
  /** The spaces that stand after such a grapheme for the rest of a wider one, by its index there. */
  private readonly padding = new Map<number, number>();
  /** The line that was too long already when typing began on it. */
  private longLine: number | undefined;
  /** The indentation that `^ C-d` has dropped for one line. */
  private droppedIndent: string | undefined;
  private startPlace: Place;
  private left: { readonly point: number; readonly version: number };

  constructor(
    readonly window: Window,
    public replacing: boolean,
    /** Called when typing is interrupted, and before the first edit after that. */
    private readonly onInterrupt: () => void,
    private readonly onRestart: () => void,
    /** For an edit that cannot be made. Unlike a failure, it ends no macro. */
    readonly refuse: () => void,
  ) {
    this.buffer = window.buffer;
    this.startPlace = placeAt(this.buffer, this.buffer.point);
    this.left = { point: this.start, version: this.buffer.store.version };
    this.noteLongLine();
  }

  /** Where typing began. Erasing beyond it does not move it along the line. */
  get start(): number {
    return offsetOf(this.startPlace);
  }

  set start(offset: number) {
    this.startPlace = placeAt(this.buffer, offset);
  }

  /** The text between where typing began and the cursor, within the line. */
  get typedOnLine(): string {
    const { text, point } = this.buffer;
    return this.interrupted
      ? ""
      : text.slice(Math.max(this.start, lineStartAt(text, point), point - LONGEST_WORD), point);
  }

  /** What is left to type over, with `$` for its last character. */
  get ghost(): string {
    if (this.interrupted || this.overtyped === "") return "";
    const left = splitGraphemes(this.overtyped).slice(
      splitGraphemes(this.typed.slice(0, this.overtyped.length * 2)).length,
    );
    return left.length > 0 ? `${left.slice(0, -1).join("")}$` : "";
  }

  /** Notes whether some other command has moved the cursor or changed the text. */
  noticeInterruption(): void {
    const { buffer, left } = this;
    if (left.point === buffer.point && left.version === buffer.store.version) return;
    const { text } = buffer;
    const joins =
      this.joinsNextMove &&
      left.version === buffer.store.version &&
      text.lineAt(left.point) === buffer.line;
    this.joinsNextMove = false;
    if (joins) {
      const { from, to } = spanBetween(left.point, buffer.point);
      this.edits.push({
        kind: "move",
        steps: Math.sign(buffer.point - left.point) * splitGraphemes(text.slice(from, to)).length,
      });
      this.left = { ...left, point: buffer.point };
      return;
    }
    if (left.version === buffer.store.version && text.lineAt(left.point) !== buffer.line) {
      const { goalColumn } = this.window;
      this.dropUnusedIndent(left.point);
      this.window.goalColumn = goalColumn;
    }
    this.interrupt();
  }

  interrupt(): void {
    const { buffer } = this;
    if (!this.interrupted) this.onInterrupt();
    this.interrupted = true;
    this.autoIndented = false;
    this.left = { point: buffer.point, version: buffer.store.version };
  }

  apply(edit: InsertEdit): void {
    const { buffer } = this;
    if (this.interrupted) {
      this.onRestart();
      Object.assign(this, {
        interrupted: false,
        edits: [],
        typed: "",
        start: buffer.point,
        overwritten: [],
      });
      this.noteLongLine();
    }
    this.recalled = this.erased = undefined;
    const { line } = buffer;
    try {
      if (this.isBarred(edit)) return this.refuse();
      this.perform(edit);
      this.edits.push(edit);
      if (edit.kind !== "break") fillAutomatically(this.window, true);
    } finally {
      if (buffer.line < line && buffer.line < this.startPlace.line) this.start = buffer.point;
      this.left = { point: buffer.point, version: buffer.store.version };
    }
  }

  /** Takes back the last `text` typed, for something else to take its place. */
  retract(text: string): void {
    for (let left = splitGraphemes(text).length; left > 0; left--)
      this.apply({ kind: "erase", unit: "character" });
  }

  dropUnusedIndent(at = this.buffer.point): void {
    const { buffer } = this;
    if (this.autoIndented && atLineEnd(buffer.text, at))
      buffer.replace(skipBackward(buffer.text, at), at, "");
    this.autoIndented = false;
  }

  private noteLongLine(): void {
    const { buffer, window } = this;
    const isLong =
      hasFormatOption(buffer, "l") &&
      buffer.columnAt(buffer.text.lineEnd(buffer.line)) > typingWidth(window);
    this.longLine = isLong ? buffer.line : undefined;
  }

  private isBarred({ kind }: InsertEdit): boolean {
    const { buffer } = this;
    const { text, point } = buffer;
    if (kind === "delete")
      return point === text.end || (atLineEnd(text, point) && !mayErase(buffer, "eol"));
    return (
      kind === "erase" &&
      (point === text.start ||
        (point <= this.start && !mayErase(buffer, "start")) ||
        (atLineStart(text, point) && !mayErase(buffer, "eol")) ||
        (this.autoIndented && !mayErase(buffer, "indent")))
    );
  }

  private typeByIndentKeys(text: string): void {
    const { buffer } = this;
    this.type(text, false);
    const column = endsInIndentKey(buffer) ? indentByExpression(buffer, buffer.line) : undefined;
    if (column !== undefined) setIndent(buffer, buffer.line, column);
  }

  private perform(edit: InsertEdit): void {
    switch (edit.kind) {
      case "text":
        if (this.autoIndented && !edit.literal && isSmart(this.buffer) && !isElectric(this.buffer))
          indentFor(this.buffer, edit.text);
        if (this.autoIndented && closesComment(this.buffer, edit.text)) this.autoIndented = false;
        else if (edit.literal || this.replacing || this.buffer.get(paste))
          this.type(edit.text, edit.literal);
        else if (this.buffer.get(indentExpression)) this.typeByIndentKeys(edit.text);
        else this.typeAssisted(edit.text);
        this.typed += edit.text;
        return;
      case "move":
        this.buffer.point = byGraphemesInLine(
          this.buffer.text,
          this.buffer.point,
          edit.steps,
        ).offset;
        return;
      case "down":
        return this.moveDown();
      case "break":
        if (this.replacing || this.buffer.get(paste)) this.breakLine();
        else breakBetweenPair(this.buffer, () => this.breakLine());
        this.typed += "\n";
        return;
      case "tab":
        this.tab();
        this.typed += "\t";
        return;
      case "erase":
        return this.erase(edit.unit);
      case "delete":
        return this.deleteForward();
      case "shift":
        return this.shift(edit.steps);
    }
  }

  private typeAssisted(content: string): void {
    const { buffer } = this;
    if (passesCloser(buffer, content)) return void buffer.point++;
    typeIndenting(buffer, () => this.type(content));
    // The line may have lost some of its indentation.
    if (indentsAsTyped(buffer)) this.start = Math.min(this.start, buffer.point);
    closePair(buffer, content);
  }

  private type(content: string, literal = false): void {
    const { buffer, window } = this;
    const { text } = buffer;
    const wraps = !literal && typingWidth(window) > 0 && this.longLine !== buffer.line;
    for (const piece of this.replacing || wraps ? splitGraphemes(content) : [content]) {
      const { point } = buffer;
      const covers = this.replacing && !atLineEnd(text, point) && piece !== "\n";
      const { to, blanks } = covers ? this.coveredBy(piece) : { to: point, blanks: 0 };
      if (this.replacing) this.padding.set(this.overwritten.push(text.slice(point, to)), blanks);
      buffer.replace(point, to, piece + spaces(blanks));
      buffer.point = point + piece.length;
      if (wraps && !covers && !isBlank(piece.charCodeAt(0))) wrapTypedLine(window, this.start);
    }
    this.autoIndented = false;
  }

  /** Where the text ends that a grapheme replaces, and the spaces that keep what follows in its columns. */
  private coveredBy(piece: string): { to: number; blanks: number } {
    const { buffer } = this;
    const { text, point } = buffer;
    if (!this.isVirtual) return { to: nextGrapheme(text, point), blanks: 0 };
    const { from, to, cellsAfter } = edgeAt(
      buffer,
      buffer.line,
      columnAfter(piece, buffer.metrics, buffer.column),
    );
    // A tab only grows narrower.
    return text.codeAt(from) === TAB ? { to: from, blanks: 0 } : { to, blanks: cellsAfter };
  }

  /** In virtual replace state, Enter replaces the rest of the line and goes on in the next. */
  private replaceBreak(): void {
    const { buffer } = this;
    const { text, point, line } = buffer;
    const end = text.lineEnd(line);
    this.overwritten.push(`${text.slice(point, end)}\n`);
    buffer.replace(point, end, line < text.lastLine ? "" : "\n");
    buffer.point = point + 1;
  }

  private breakLine(): void {
    const { buffer } = this;
    const { point } = buffer;
    if (this.replacing && this.isVirtual) return this.replaceBreak();
    const unused = this.autoIndented;
    const prefix = breakLine(buffer, this.droppedIndent);
    if (unused) buffer.replace(skipBackward(buffer.text, point), point, "");
    if (this.replacing) this.overwritten.push(...Array.from(`\n${prefix}`, () => ""));
    this.autoIndented = prefix !== "" || indentsNewLines(buffer);
    this.droppedIndent = undefined;
  }

  private moveDown(): void {
    const { buffer } = this;
    const line = buffer.line + 1;
    const column = buffer.columnAt(this.start);
    if (line > buffer.text.lastLine) insertLines(buffer, line, "\n");
    this.start = buffer.point = insertAtColumn(buffer, line, column, "");
    this.overwritten = [];
  }

  /** The columns that Tab and BS go by here; 0 if they take single characters. */
  get softStop(): number {
    const { buffer } = this;
    if (buffer.get(paste)) return 0;
    const shifts = buffer.get(smartTab) && inIndent(buffer.text, buffer.point);
    return shifts || buffer.get(softTabStop) < 0 ? shiftWidthOf(buffer) : buffer.get(softTabStop);
  }

  private tab(): void {
    const { buffer, softStop } = this;
    if (softStop === 0 && !whileTyping(buffer, expandTab)) return this.type("\t");
    const stop = softStop || buffer.get(tabStop);
    const { column } = buffer;
    const wanted = column + stop - (column % stop);
    this.type(" ");
    const merges = !this.replacing && !buffer.get(expandTab);
    const from = merges ? skipBackward(buffer.text, buffer.point) : buffer.point;
    const blanks = buffer.blanks(buffer.columnAt(from), wanted);
    if (this.replacing) this.overwritten.push(...Array.from(blanks, () => ""));
    buffer.replace(from, buffer.point, blanks);
    buffer.point = from + blanks.length;
  }

  private erase(unit: "character" | "word" | "line"): void {
    const { buffer, softStop } = this;
    const { text, point } = buffer;

    const bySoftStop = unit === "character" && softStop > 0 && isBlank(text.codeAt(point - 1));
    const column = bySoftStop ? Math.floor((buffer.column - 1) / softStop) * softStop : 0;
    const from = bySoftStop
      ? Math.max(edgeAt(buffer, buffer.line, column).from, skipBackward(text, point))
      : this.eraseStart(unit);
    for (let left = splitGraphemes(text.slice(from, point)).length; left > 0; left--) {
      this.typed = withoutLastGrapheme(this.typed);
      if (this.replacing) this.restoreOne();
    }
    if (!this.replacing && unit === "character") erasePartner(buffer);
    if (!this.replacing) buffer.replace(from, point, "");
    if (bySoftStop && !this.replacing) buffer.insert(spaces(column - buffer.column));
    if (atLineStart(text, buffer.point)) this.autoIndented = false;
  }

  private eraseStart(unit: "character" | "word" | "line"): number {
    const { buffer, start } = this;
    const { text, point } = buffer;
    if (unit === "character" || atLineStart(text, point)) return previousGrapheme(text, point);
    let from = lineStartAt(text, point);
    if (unit === "word") {
      const words = wordsOf(buffer);
      const end = skipBackward(text, point);
      if (end > from) from = words.runStart(previousGrapheme(text, end));
    } else if (buffer.get(autoIndent) && indentEnd(text, buffer.line) < point) {
      from = indentEnd(text, buffer.line);
    }
    return start < point ? Math.max(from, start) : from;
  }

  /** Before where replacing began, there is nothing to restore and the cursor only moves. */
  private restoreOne(): void {
    const { buffer } = this;
    const from = previousGrapheme(buffer.text, buffer.point);
    const blanks = this.padding.get(this.overwritten.length) ?? 0;
    this.padding.delete(this.overwritten.length);
    const old = this.overwritten.pop();
    if (old !== undefined) buffer.replace(from, buffer.point + blanks, old);
    buffer.point = from;
  }

  private deleteForward(): void {
    const { buffer } = this;
    const { text, point } = buffer;

    buffer.replace(point, nextGrapheme(text, point), "");
    this.autoIndented = false;
  }

  private shift(steps: number): void {
    const { buffer } = this;
    const { text, line } = buffer;
    const last = this.edits.at(-1);
    const dropsAll = steps < 0 && last?.kind === "text" && "0^".includes(last.text);
    const fromIndent = buffer.column - indentOf(buffer, line);
    const lineLength = text.lineEnd(line);
    const { start } = this;
    const movesStart = text.lineAt(start) === line && start > text.lineStart(line);
    if (dropsAll) {
      this.erase("character");
      if (last.text === "^") this.droppedIndent = buffer.blanks(0, indentOf(buffer, line));
      setIndent(buffer, line, 0);
    } else {
      shiftLine(buffer, line, steps, true);
    }
    if (fromIndent < 0)
      buffer.point = edgeAt(buffer, line, Math.max(indentOf(buffer, line) + fromIndent, 0)).from;
    // The cursor keeps its distance from the text, even where that falls within a tab.
    if (fromIndent < 0) buffer.insert(spaces(indentOf(buffer, line) + fromIndent - buffer.column));
    if (movesStart)
      this.start = Math.max(start + text.lineEnd(line) - lineLength, text.lineStart(line));
  }
}
