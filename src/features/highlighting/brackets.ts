import type { Editor } from "../../editor/editor.js";
import { unbalancedBracket } from "../../text/motions/brackets.js";
import { BRACKETS } from "../../text/pairs.js";
import { narrowedView, type ReadonlyText } from "../../text/text-view.js";

/** No screen holds more than this, so a partner further away would not show. */
const FURTHEST = 20_000;

const OPENERS = new Map(BRACKETS.map((pair) => [pair[0].charCodeAt(0), pair]));
const CLOSERS = new Map(BRACKETS.map((pair) => [pair[1].charCodeAt(0), pair]));

function withPartner(text: ReadonlyText, offset: number, direction: 1 | -1): number[] | undefined {
  const pair = (direction > 0 ? OPENERS : CLOSERS).get(text.codeAt(offset));
  if (!pair) return undefined;
  const near = narrowedView(text, {
    from: Math.max(offset - FURTHEST, text.start),
    to: Math.min(offset + FURTHEST, text.end),
  });
  const partner = unbalancedBracket(near, offset, direction, pair);
  return partner === undefined ? [] : [offset, partner];
}

/** The bracket that the cursor is at, and its partner. */
export function bracketsAtCursor({ windows, keySet }: Editor): number[] {
  const { text, point } = windows.selected.buffer;
  // A cursor between characters is at a closer before it, or at an opener after it.
  const closer = keySet.cursorShape === "block" ? point : point - 1;
  return withPartner(text, closer, -1) ?? withPartner(text, point, 1) ?? [];
}
