import type { Position } from "./frame.js";
import { PLAIN, type StyleId } from "./style.js";

/** The rows from `top` up to `bottom`. */
export interface RowRange {
  readonly top: number;
  readonly bottom: number;
}

/** The virtual terminal, after that of SUPDUP. */
export type Operation =
  | ({ readonly kind: "move" } & Position)
  | { readonly kind: "style"; readonly style: StyleId }
  /** `cells` is nothing if the cursor's place afterwards cannot be trusted. */
  | { readonly kind: "write"; readonly text: string; readonly cells: number | undefined }
  | { readonly kind: "clear" | "eraseToLineEnd" | "eraseToScreenEnd" }
  | { readonly kind: "eraseCells" | "insertCells" | "deleteCells"; readonly count: number }
  /** The rows below the cursor's move, as far as the end of the region. */
  | { readonly kind: "insertRows" | "deleteRows"; readonly count: number }
  /** With the cursor on the region's last row and its first, respectively. */
  | { readonly kind: "scrollUp" | "scrollDown"; readonly count: number }
  /** Confines scrolling to `rows`, or with none frees it. */
  | { readonly kind: "region"; readonly rows: RowRange | undefined };

/** The state of the terminal that the meaning and cost of an operation depend on. */
export interface Pen {
  readonly row: number | undefined;
  readonly column: number | undefined;
  readonly style: StyleId | undefined;
  /** It stays set between frames, so that scrolling on costs only a line feed. */
  readonly region: RowRange | undefined;
}

export const UNKNOWN_PEN: Pen = {
  row: undefined,
  column: undefined,
  style: undefined,
  region: undefined,
};

export function penAfter(pen: Pen, operation: Operation): Pen {
  let { row, column, style, region } = pen;
  switch (operation.kind) {
    case "move":
      ({ row, column } = operation);
      break;
    case "style":
      ({ style } = operation);
      break;
    case "write":
      if (column === undefined || operation.cells === undefined) row = column = undefined;
      else column += operation.cells;
      break;
    case "clear":
      [row, column, style] = [0, 0, PLAIN];
      break;
    case "insertRows":
    case "deleteRows":
    case "scrollUp":
    case "scrollDown":
      // Some terminals, and the tty after a line feed, go back to the first column.
      if (column !== 0) column = undefined;
      break;
    case "region":
      [row, column, region] = [undefined, undefined, operation.rows];
      break;
    default:
      return pen;
  }
  return { row, column, style, region };
}

/** A kind of real terminal, as the planner sees it. */
export interface Backend {
  /** True where a character in the last column sends the cursor to the next row at once. */
  readonly wrapsAtOnce: boolean;
  /** True where the terminal is told how wide each character is. */
  readonly trustsWidths?: boolean;
  /** In bytes; `Infinity` for an operation that the terminal lacks. */
  cost(operation: Operation, pen: Pen): number;
}
