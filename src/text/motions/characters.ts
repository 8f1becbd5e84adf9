import { nextGrapheme, previousGrapheme } from "../graphemes.js";
import { atLineEnd, atLineStart, seesText } from "../lines.js";
import type { ReadonlyText } from "../text-view.js";
import { type Motion, reached, repeatStep } from "./motion.js";

export const byGraphemes: Motion = (text, from, count) =>
  repeatStep(from, Math.abs(count), (offset) =>
    reached(count > 0 ? nextGrapheme(text, offset) : previousGrapheme(text, offset)),
  );

export const byGraphemesInLine: Motion = (text, from, count) =>
  repeatStep(from, Math.abs(count), (offset) => {
    if (count > 0) return reached(atLineEnd(text, offset) ? offset : nextGrapheme(text, offset));
    return reached(atLineStart(text, offset) ? offset : previousGrapheme(text, offset));
  });

/** The last grapheme of the line that ends at `offset`; any other offset stays. */
export const offLineEnd = (text: ReadonlyText, offset: number): number =>
  atLineEnd(text, offset) && !atLineStart(text, offset) ? previousGrapheme(text, offset) : offset;

/** The `count`th grapheme beside `from`, on its line, that begins with `wanted`. */
export function findInLine(
  text: ReadonlyText,
  from: number,
  count: number,
  wanted: string,
): number | undefined {
  const direction = Math.sign(count);
  let offset = from;
  for (let left = Math.abs(count); left > 0;) {
    if (direction > 0 ? atLineEnd(text, offset) : atLineStart(text, offset)) return undefined;
    offset = direction > 0 ? nextGrapheme(text, offset) : previousGrapheme(text, offset);
    if (seesText(text, offset, wanted)) left--;
  }
  return offset;
}
