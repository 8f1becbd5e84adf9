/** Changes within one row of the record. None leaves half of a wide character. */
import {
  BLANK,
  cellOf,
  glyphFor,
  isRightHalf,
  RIGHT_HALF,
  type Glyph,
} from "../../display/cell.js";
import { PLAIN, type StyleId } from "../../display/style.js";
import { splitGraphemes } from "../../text/graphemes.js";
import { stringWidth } from "../../text/width.js";
import { CONTINUED_AT_END, FORM, TEXT_SPACE, type Line } from "./record.js";

const LONGEST_GRAPHEME = 64;

/** Blanks the wide character that lies across the left edge of `column`, if one does. */
function part(cells: Int32Array, column: number): void {
  if (isRightHalf(cells, column)) cells.fill(TEXT_SPACE, Math.max(column - 1, 0), column + 1);
}

export function eraseFrom(line: Line, column: number): void {
  part(line.cells, column);
  line.cells.fill(BLANK, column);
  line.flags &= column === 0 ? 0 : ~CONTINUED_AT_END;
}

export function insertCells({ cells }: Line, column: number, count: number): void {
  const room = Math.min(count, cells.length - column);
  part(cells, column);
  part(cells, cells.length - room);
  cells.copyWithin(column + room, column).fill(TEXT_SPACE, column, column + room);
}

export function deleteCells(line: Line, column: number, count: number): void {
  const { cells } = line;
  const taken = Math.min(count, cells.length - column);
  part(cells, column);
  part(cells, column + taken);
  cells.copyWithin(column, column + taken).fill(BLANK, cells.length - taken);
  line.flags &= ~CONTINUED_AT_END;
}

export function copyCells(from: Line, to: Line, start: number, end: number): void {
  const source = from.cells.slice();
  for (const cells of [source, to.cells]) for (const edge of [start, end]) part(cells, edge);
  to.cells.set(source.subarray(start, end), start);
  to.flags = from.flags;
}

/** Gives the column after it. What does not fit is dropped. */
export function putGlyph(
  { cells }: Line,
  column: number,
  glyph: Glyph,
  width = 1,
  style = PLAIN,
): number {
  if (column + width > cells.length) return cells.length;
  part(cells, column);
  part(cells, column + width);
  cells[column] = cellOf(glyph, style);
  if (width > 1) cells[column + 1] = cellOf(RIGHT_HALF, style);
  return column + width;
}

/** Puts characters into cells. Each method gives the column that comes next. */
export class LineWriter {
  style: StyleId = PLAIN;
  /** The cells that MLT has announced and that have not come yet. */
  private announced = 0;
  /** More code points may come for this one. */
  private open:
    | {
        text: string;
        readonly column: number;
        readonly width: number;
        readonly isAnnounced: boolean;
      }
    | undefined;

  announce(width: number): void {
    this.announced = width;
  }

  endGrapheme(): void {
    this.open = undefined;
  }

  ascii(line: Line, column: number, code: number): number {
    const glyph = this.announced > 0 ? FORM + code : code === BLANK ? TEXT_SPACE : code;
    if (this.announced > 0) this.announced--;
    else this.open = { text: String.fromCharCode(code), column, width: 1, isAnnounced: false };
    return putGlyph(line, column, glyph, 1, this.style);
  }

  quoted(line: Line, column: number, character: string): number {
    if (
      this.open &&
      (this.open.isAnnounced || splitGraphemes(this.open.text + character).length === 1)
    ) {
      if (this.open.text.length < LONGEST_GRAPHEME) this.open.text += character;
    } else {
      const width = Math.min(this.announced || stringWidth(character) || 1, 2);
      this.open = { text: character, column, width, isAnnounced: this.announced > 0 };
      this.announced = 0;
    }
    const { text, column: start, width } = this.open;
    return putGlyph(line, start, text === " " ? TEXT_SPACE : glyphFor(text), width, this.style);
  }
}
