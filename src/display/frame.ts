import { BLANK, glyphOf, textOfGlyph } from "./cell.js";

export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

export interface Rectangle extends Position, Size {}

export type CursorShape = "block" | "bar" | "underline";

/** What the screen is to show. */
export class Frame {
  readonly cells: Int32Array;
  cursor: Position = { row: 0, column: 0 };

  /** As `#rrggbb`; by default the terminal's own. */
  cursorColour: string | undefined;
  cursorShape: CursorShape | undefined;
  /** It must hold no control character. */
  title: string | undefined;
  reportsMouse = false;
  /** Set if the user has said that the terminal takes 24-bit colours. */
  isTrueColour = false;

  /** It takes over the memory of `spare`, since the first touch of fresh memory is slow. */
  constructor(
    readonly size: Size,
    spare?: Frame,
  ) {
    const length = size.rows * size.columns;
    this.cells = (spare?.cells.length === length ? spare.cells : new Int32Array(length)).fill(
      BLANK,
    );
  }

  /** Of the cells alone. */
  copy(): Frame {
    const copy = new Frame(this.size);
    copy.cells.set(this.cells);
    return copy;
  }

  row(index: number): Int32Array {
    return this.cells.subarray(index * this.size.columns, (index + 1) * this.size.columns);
  }

  /** Each row as text, without its trailing blanks. */
  toLines(): string[] {
    return Array.from({ length: this.size.rows }, (_, index) =>
      Array.from(this.row(index), (cell) => textOfGlyph(glyphOf(cell)))
        .join("")
        .trimEnd(),
    );
  }
}
