/** What both ends remember of the screen: enough to tell the text that it shows. */
import { BLANK, cellOf, glyphOf, styleIdOf, type Cell, type Glyph } from "../../display/cell.js";
import { Frame, type Position, type Size } from "../../display/frame.js";

/** `BLANK` is a cell beyond the end of the text, so the text's own blanks have other glyphs. */
export const [TEXT_SPACE, TAB_SPACE]: [Glyph, Glyph] = [1, 2];
/** Added to an ASCII character that is only a part of how something is shown, as in `^A`. No text has such a glyph. */
export const FORM: Glyph = 0xd800;
export const isForm = (glyph: Glyph): boolean => glyph >> 7 === FORM >> 7;

/** The flags of a row whose line of text begins before it, and of one whose line goes on. */
export const [CONTINUED_AT_START, CONTINUED_AT_END] = [1, 2];

export interface Line {
  readonly cells: Int32Array;
  flags: number;
}

export interface ScreenRecord {
  readonly lines: Line[];
  cursor: Position;
  /** By the row that each would have on a taller screen. */
  readonly invisible: Map<number, Line>;
}

export const blankLine = (columns: number): Line => ({
  cells: new Int32Array(columns).fill(BLANK),
  flags: 0,
});
export const copyOf = ({ cells, flags }: Line): Line => ({ cells: cells.slice(), flags });

export const blankRecord = ({ rows, columns }: Size): ScreenRecord => ({
  lines: Array.from({ length: rows }, () => blankLine(columns)),
  cursor: { row: 0, column: 0 },
  invisible: new Map(),
});

export function frameOf({ lines, cursor }: ScreenRecord, size: Size): Frame {
  const frame = new Frame(size);
  lines.forEach(({ cells }, row) => frame.row(row).set(cells));
  frame.cursor = { row: cursor.row, column: Math.min(cursor.column, size.columns - 1) };
  return frame;
}

/** The cell as a terminal is to show it. */
export function visibleCell(cell: Cell): Cell {
  const glyph = glyphOf(cell);
  if (glyph === TEXT_SPACE || glyph === TAB_SPACE) return cellOf(BLANK, styleIdOf(cell));
  return isForm(glyph) ? cell - FORM : cell;
}
