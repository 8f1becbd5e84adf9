/** Brings a client's screen to a frame, and keeps track of what the client has. */
import { BLANK, glyphOf, isRightHalf, styleIdOf, textOfGlyph } from "../../display/cell.js";
import type { Frame, Size } from "../../display/frame.js";
import { penAfter, UNKNOWN_PEN, type Operation, type Pen } from "../../display/operations.js";
import { Planner } from "../../display/planner.js";
import { filledLength } from "../../display/row-update.js";
import { MOST_ROWS, SupdupBackend } from "./backend.js";
import { OutputDecoder, TD, twoBytes, type Codes } from "./codes.js";
import { Display, FURTHEST_INVISIBLE } from "./display.js";
import type { Character } from "./input.js";
import { LineSaving, type Run } from "./line-saving.js";
import { editLocally } from "./local-editing.js";
import type { RowFlags } from "./marking.js";
import type { Abilities } from "./negotiation.js";
import { blankLine, CONTINUED_AT_END, CONTINUED_AT_START, frameOf, type Line } from "./record.js";

export interface Picture {
  readonly frame: Frame;
  readonly flags: RowFlags;
  /** Whether a row shows the text of a window. */
  readonly isText: (row: number) => boolean;
}

const flagCodes = (flags: number): Codes => [
  ...(flags & CONTINUED_AT_START ? [TD.CTB] : []),
  ...(flags & CONTINUED_AT_END ? [TD.CTE] : []),
];

export class Painter {
  readonly size: Size;
  readonly backend: SupdupBackend;
  /** It obeys all that a followed client is sent. */
  readonly mirror: Display;
  readonly saving: LineSaving;
  private readonly planner: Planner;
  private readonly decoder = new OutputDecoder();
  private pen: Pen = UNKNOWN_PEN;
  /** Nothing while the screen is unknown. */
  private painted: Frame | undefined;
  /** What has been restored since anything else happened to the screen. */
  private restored: Run[] = [];

  constructor(
    private readonly abilities: Abilities,
    isPlain: boolean,
    private readonly write: (codes: Codes) => void,
  ) {
    this.size = { ...abilities.size, rows: Math.min(abilities.size.rows, MOST_ROWS) };
    this.backend = new SupdupBackend(abilities, isPlain);
    this.planner = new Planner(this.backend);
    this.mirror = new Display(this.size, abilities.labels);
    this.saving = new LineSaving(this.mirror, abilities.labels);
  }

  send(codes: Codes): void {
    if (this.backend.isFollowed)
      for (const single of this.decoder.decode(codes)) this.mirror.obey(single);
    if (this.abilities.editsLocally || codes[0] !== TD.MLT) this.write(codes);
  }

  forget(): void {
    [this.painted, this.pen, this.restored] = [undefined, UNKNOWN_PEN, []];
    this.mirror.reset(this.size);
    this.mirror.localLabel = -1;
  }

  forgetCursor(): void {
    this.pen = { ...this.pen, row: undefined, column: undefined };
  }

  /** With `onlyText`, styles and all that lies in the margins may differ. */
  shows({ frame, flags }: Picture, onlyText: boolean): boolean {
    const {
      record: { lines, cursor },
      table,
    } = this.mirror;
    const [left = 0, top = 0, , bottom = 0] = onlyText ? table.margins : [];
    const look = onlyText ? glyphOf : Number;
    const isRight = ({ cells, flags: own }: Line, row: number): boolean =>
      own === (flags.get(row) ?? own) &&
      frame
        .row(row)
        .every((cell, column) => column < left || look(cell) === look(cells[column] ?? BLANK));
    return (
      this.painted !== undefined &&
      cursor.row === frame.cursor.row &&
      cursor.column === frame.cursor.column &&
      lines.every((line, row) => row < top || row >= lines.length - bottom || isRight(line, row))
    );
  }

  paint({ frame, flags, isText }: Picture): void {
    const runs = this.painted
      ? this.saving.exchange(frame, isText, (run) => this.sendRun(TD.SVL, run))
      : [];
    // Rows are moved first, since restoring might overwrite them.
    const rest = frame.copy();
    rest.cursor = runs[0] ? { row: runs[0].row, column: 0 } : frame.cursor;
    for (const { row, count } of runs)
      rest.cells.fill(BLANK, row * frame.size.columns, (row + count) * frame.size.columns);
    if (this.draw(rest)) this.restored = [];
    for (const run of runs) this.sendRun(TD.RSL, run);
    this.restored.push(...runs);
    if (!this.backend.isFollowed) return;
    for (const [row, wanted] of flags)
      this.clearFlags(row, (this.mirror.record.lines[row]?.flags ?? 0) & ~wanted);
    this.draw(frame);
    for (const [row, wanted] of flags)
      this.setFlags(row, wanted & ~(this.mirror.record.lines[row]?.flags ?? 0));
    this.moveTo(frame.cursor.row, frame.cursor.column);
  }

  /** Does to the record what the client has done to its screen. */
  follow(characters: readonly Character[]): void {
    const { mirror } = this;
    let start = 0;
    for (let end = 1; end <= characters.length; end++) {
      const edit = editLocally(mirror.record, mirror.table, characters.slice(start, end));
      if (edit === "declined") break;
      if (edit === "counting") continue;
      mirror.adopt(edit);
      start = end;
    }
    this.restored = [];
    this.forgetCursor();
    // Rows that were pushed off may have taken labels that were being given out at the same time.
    const hasOverrun = mirror.localLabel >= 0 && mirror.localLabel < this.saving.ownLabels - 1;
    if (start < characters.length || hasOverrun) this.forget();
  }

  /** The rows were blank before they were to be restored, and so they still are. */
  takeLabelFailure(label: number, count: number): void {
    for (let lost = label; lost < label + count; lost++) {
      const run = this.restored.find((it) => it.label <= lost && lost < it.label + it.count);
      // By now the wrong row may have been moved or saved.
      if (!run) return this.forget();
      this.mirror.record.lines[run.row + lost - run.label] = blankLine(this.size.columns);
    }
  }

  /** Sends a line that is not on the screen, and has it labelled. */
  anticipate(position: number, { cells, flags }: Line): void {
    // The client may be scrolling with the row that it has, so none is ever replaced.
    this.send([
      TD.MCI,
      ...twoBytes(this.mirror.record.invisible.has(position) ? FURTHEST_INVISIBLE : position),
    ]);
    this.forgetCursor();
    for (let from = 0, to = 1, end = filledLength(cells); from < end; from = to++) {
      const style = styleIdOf(cells[from] ?? BLANK);
      while (to < end && styleIdOf(cells[to] ?? BLANK) === style) to++;
      if (style !== this.pen.style) this.perform({ kind: "style", style });
      for (const codes of this.backend.cells(cells, from, to)) this.send(codes);
    }
    this.send(flagCodes(flags));
    if (this.saving.ownLabels > 0) this.send([TD.SVL, 1, ...twoBytes(this.saving.takeLabels(1))]);
  }

  /** Says whether anything was sent. */
  private draw(frame: Frame): boolean {
    const { isFollowed } = this.backend;
    this.planner.assume(
      this.painted && isFollowed ? frameOf(this.mirror.record, this.size) : this.painted,
      this.pen,
    );
    const operations = this.planner.plan(frame);
    for (const operation of operations) {
      if (isFollowed && operation.kind === "write")
        this.writeCells(frame.row(this.pen.row ?? 0), operation.text);
      else this.send(this.backend.encode(operation, this.pen) ?? []);
      this.pen = penAfter(this.pen, operation);
    }
    this.painted = frame;
    return operations.some(({ kind }) => kind !== "move");
  }

  private writeCells(cells: Int32Array, text: string): void {
    const from = this.pen.column ?? 0;
    let to = from;
    for (let left = text.length; left > 0 || isRightHalf(cells, to); to++)
      left -= textOfGlyph(glyphOf(cells[to] ?? BLANK)).length;
    for (const codes of this.backend.cells(cells, from, to)) this.send(codes);
  }

  private perform(operation: Operation): void {
    this.send(this.backend.encode(operation, this.pen) ?? []);
    this.pen = penAfter(this.pen, operation);
  }

  private moveTo(row: number, column: number): void {
    this.perform({ kind: "move", row, column });
  }

  private sendRun(code: number, { row, count, label }: Run): void {
    this.moveTo(row, 0);
    this.send([code, count, ...twoBytes(label)]);
  }

  /** Only erasing clears a flag. */
  private clearFlags(row: number, stale: number): void {
    const cells = this.mirror.record.lines[row]?.cells;
    if (stale === 0 || !cells) return;
    const end = Math.min(filledLength(cells), cells.length - 1);
    this.moveTo(row, stale & CONTINUED_AT_START ? 0 : end - Number(isRightHalf(cells, end)));
    this.send([TD.EOL]);
  }

  private setFlags(row: number, missing: number): void {
    if (missing === 0) return;
    if (this.pen.row !== row) this.moveTo(row, 0);
    this.send(flagCodes(missing));
  }
}
