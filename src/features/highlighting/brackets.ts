import type { Editor } from "../../editor/editor.js";
import { unitAt } from "../../text/lines.js";
import { unbalancedBracket, type Pair } from "../../text/motions/brackets.js";
import { narrowedView } from "../../text/text-view.js";

const PAIRS: readonly Pair[] = [
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["「", "」"],
  ["（", "）"],
  ["『", "』"],
];
/** No screen holds more than this, so a partner further away would not show. */
const FURTHEST = 20_000;

/** The bracket that the cursor is at, and its partner. */
export function bracketsAtCursor({ windows, keySet }: Editor): number[] {
  const { text, point } = windows.selected.buffer;
  // A cursor between characters is at a closer before it, or at an opener after it.
  const places =
    keySet.cursorShape === "block"
      ? [
          [point, 0],
          [point, 1],
        ]
      : [
          [point - 1, 1],
          [point, 0],
        ];
  for (const [offset = 0, side = 0] of places) {
    const unit = unitAt(text, offset);
    const pair = PAIRS.find((it) => it[side] === unit);
    if (!pair) continue;
    const near = narrowedView(text, {
      from: Math.max(offset - FURTHEST, text.start),
      to: Math.min(offset + FURTHEST, text.end),
    });
    const partner = unbalancedBracket(near, offset, unit === pair[0] ? 1 : -1, pair);
    return partner === undefined ? [] : [offset, partner];
  }
  return [];
}
