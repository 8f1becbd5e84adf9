import type { EditBuffer } from "../buffer.js";
import type { Axis } from "./panes.js";

/** The windows as they once were, to go back to. */
export type Layout =
  | { readonly share: number; readonly axis: Axis; readonly parts: readonly Layout[] }
  | {
      readonly share: number;
      readonly buffer: EditBuffer;
      readonly point: number;
      readonly topLine: number;
      readonly isSelected: boolean;
    };
