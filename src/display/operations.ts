import type { Position } from "./frame.js";
import { PLAIN, type StyleId } from "./style.js";

/** The virtual terminal, after that of SUPDUP. */
export type Operation =
  | ({ readonly kind: "move" } & Position)
  | { readonly kind: "style"; readonly style: StyleId }
  /** `cells` is nothing if the cursor's place afterwards cannot be trusted. */
  | { readonly kind: "write"; readonly text: string; readonly cells: number | undefined }
  | { readonly kind: "eraseToLineEnd" }
  | { readonly kind: "clear" }
  /** Moves the rows from `top` up to `bottom` by `count`: up if it is positive. */
  | {
      readonly kind: "scroll";
      readonly top: number;
      readonly bottom: number;
      readonly count: number;
    };

/** The state of the terminal that the meaning and cost of an operation depend on. */
export interface Pen {
  readonly at: Position | undefined;
  readonly style: StyleId | undefined;
}

export const UNKNOWN_PEN: Pen = { at: undefined, style: undefined };

export function penAfter(pen: Pen, operation: Operation): Pen {
  const { at, style } = pen;
  switch (operation.kind) {
    case "move":
      return { at: operation, style };
    case "style":
      return { at, style: operation.style };
    case "write": {
      const { cells } = operation;
      if (!at || cells === undefined) return { at: undefined, style };
      return { at: { row: at.row, column: at.column + cells }, style };
    }
    case "eraseToLineEnd":
      return pen;
    case "clear":
      return { at: { row: 0, column: 0 }, style: PLAIN };
    case "scroll":
      return { at: undefined, style };
  }
}

/** A kind of real terminal, as the planner sees it. */
export interface Backend {
  /** False where a character in the bottom right cell would scroll the screen. */
  readonly writesLastCell: boolean;
  /** In bytes; `Infinity` for an operation that the terminal lacks. */
  cost(operation: Operation, pen: Pen): number;
}
