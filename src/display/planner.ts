import { BLANK, glyphOf, hasDoubtfulWidth, RIGHT_HALF, styleIdOf, textOfGlyph } from "./cell.js";
import { Frame } from "./frame.js";
import { type Backend, type Operation, type Pen, penAfter, UNKNOWN_PEN } from "./operations.js";
import { bestRowShift, shiftRows } from "./row-shift.js";
import { PLAIN, type StyleId } from "./style.js";

/** Retyping this many unchanged cells costs no more than moving over them. */
const SHORT_GAP = 3;
/** With fewer changed rows than this, no scroll can pay. */
const LEAST_SHIFTED_ROWS = 3;
const ERASE: Operation = { kind: "eraseToLineEnd" };

const isRightHalf = (row: Int32Array, column: number): boolean =>
  glyphOf(row[column] ?? BLANK) === RIGHT_HALF;

function changedRows(shown: Frame, wanted: Frame): number[] {
  const { columns } = wanted.size;
  const [old, now] = [shown.cells, wanted.cells];
  const rows: number[] = [];
  for (let index = 0; index < now.length; index++) {
    if (old[index] === now[index]) continue;
    const row = Math.floor(index / columns);
    rows.push(row);
    index = (row + 1) * columns - 1;
  }
  return rows;
}

/** Remembers what the screen shows, and finds the operations that make it show something else. */
export class Planner {
  private shown: Frame | undefined;
  private pen: Pen = UNKNOWN_PEN;
  private operations: Operation[] = [];

  constructor(private readonly backend: Backend) {}

  /** For when something else has drawn on the screen. */
  forget(): void {
    this.shown = undefined;
    this.pen = UNKNOWN_PEN;
  }

  /** Takes over `wanted`. */
  plan(wanted: Frame): Operation[] {
    const { cells, size } = wanted;
    if (!this.backend.writesLastCell) {
      cells.fill(BLANK, isRightHalf(cells, cells.length - 1) ? -2 : -1);
    }
    this.operations = [];
    let { shown } = this;
    if (shown?.size.rows !== size.rows || shown.size.columns !== size.columns) {
      this.emit({ kind: "clear" });
      shown = new Frame(size);
    }
    let rows = changedRows(shown, wanted);
    if (rows.length >= LEAST_SHIFTED_ROWS && shown === this.shown && this.scroll(shown, wanted)) {
      rows = changedRows(shown, wanted);
    }
    for (const row of rows) this.updateRow(row, shown.row(row), wanted.row(row));
    this.moveTo(wanted.cursor.row, wanted.cursor.column);
    this.shown = wanted;
    return this.operations;
  }

  private emit(operation: Operation): void {
    this.operations.push(operation);
    this.pen = penAfter(this.pen, operation);
  }

  private moveTo(row: number, column: number): void {
    const { at } = this.pen;
    if (at?.row !== row || at.column !== column) this.emit({ kind: "move", row, column });
  }

  private useStyle(style: StyleId): void {
    if (this.pen.style !== style) this.emit({ kind: "style", style });
  }

  private scroll(shown: Frame, wanted: Frame): boolean {
    const shift = bestRowShift(shown, wanted);
    if (!shift) return false;
    const operation: Operation = { kind: "scroll", ...shift };
    if (this.backend.cost(operation, this.pen) >= shift.cellsSaved) return false;
    this.useStyle(PLAIN);
    this.emit(operation);
    shiftRows(shown, shift);
    return true;
  }

  private updateRow(row: number, old: Int32Array, now: Int32Array): void {
    const filled = now.findLastIndex((cell) => cell !== BLANK) + 1;
    const stale = old.findLastIndex((cell) => cell !== BLANK) + 1 - filled;
    const erases = stale > 0 && this.backend.cost(ERASE, this.pen) <= stale;
    const end = erases ? filled : now.length;

    for (let from = 0; from < end; from++) {
      if (old[from] === now[from]) continue;
      // Touching half of a wide character destroys all of it, so a run covers both halves.
      while (isRightHalf(now, from) || isRightHalf(old, from)) from--;
      let to = from + 1;
      for (let probe = to; probe < end && probe <= to + SHORT_GAP; probe++) {
        const split = probe === to && (isRightHalf(now, probe) || isRightHalf(old, probe));
        if (split || old[probe] !== now[probe]) to = probe + 1;
      }
      this.write(row, now, from, to);
      from = to - 1;
    }
    if (erases) {
      this.moveTo(row, filled);
      this.useStyle(PLAIN);
      this.emit(ERASE);
    }
  }

  private write(row: number, cells: Int32Array, from: number, to: number): void {
    for (let column = from; column < to;) {
      const start = column;
      const style = styleIdOf(cells[start] ?? BLANK);
      let text = "";
      let doubtful = false;
      while (column < to && !doubtful && styleIdOf(cells[column] ?? BLANK) === style) {
        const glyph = glyphOf(cells[column] ?? BLANK);
        const wide = isRightHalf(cells, column + 1);
        doubtful = hasDoubtfulWidth(glyph, wide);
        text += textOfGlyph(glyph);
        column += wide ? 2 : 1;
      }
      this.useStyle(style);
      if (doubtful && isRightHalf(cells, column - 1)) {
        // A terminal that draws the glyph narrow would leave its second cell as it was.
        this.moveTo(row, column - 1);
        this.emit({ kind: "write", text: " ", cells: undefined });
      }
      this.moveTo(row, start);
      // Terminals also differ on where the cursor is after the last column.
      const trusted = !doubtful && column < cells.length;
      this.emit({ kind: "write", text, cells: trusted ? column - start : undefined });
    }
  }
}
