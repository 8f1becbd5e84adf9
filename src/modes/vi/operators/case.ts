import type { EditBuffer } from "../../../editor/buffer.js";
import { fail } from "../../../editor/errors.js";
import { downcase, rot13, swapCase, upcase } from "../../../text/case.js";
import { atLineEnd } from "../../../text/lines.js";
import { byGraphemesInLine, offLineEnd } from "../../../text/motions/characters.js";
import { type Reach, reached, repeatStep } from "../../../text/motions/motion.js";
import {
  defineAction,
  defineOperator,
  type Operator,
  type Range,
} from "../grammar/declarations.js";
import { markRange, markStretch } from "../marks/marks.js";
import { wrapsWith } from "../options/settings.js";
import { rewrite } from "./rewrite.js";

/** As in Vim, an empty range at a line's start takes the line, or in the first line a character. */
function widened({ text }: EditBuffer, range: Range): Range {
  const { from, to, shape, firstLine } = range;
  if (from !== to || shape !== "characters" || from !== text.lineStart(firstLine)) return range;
  return {
    ...range,
    to: from === text.start ? byGraphemesInLine(text, from, 1).offset : text.lineEnd(firstLine),
  };
}

const converting = (name: string, doc: string, convert: (content: string) => string): Operator =>
  defineOperator({
    name,
    reach: "lines",
    doc,
    apply({ buffer }, given) {
      const range = widened(buffer, given);
      rewrite(buffer, range, convert);
      markRange(buffer, range);
    },
  });

export const toggleCase = converting("swap-case", "Swap the case of letters.", swapCase);
export const lowerCase = converting("lower-case", "Make letters lower case.", downcase);
export const upperCase = converting("upper-case", "Make letters upper case.", upcase);
export const rotate = converting("rot13", "Encode letters by ROT13.", rot13);

export const toggleCharacters = defineAction({
  name: "swap-case-forward",
  doc: "Swap the case of the character under the cursor, and move on.",
  reach: "lines",
  repeatable: true,
  run({ buffer, text, count }) {
    const from = buffer.point;
    const wraps = wrapsWith(buffer, "~");
    if (atLineEnd(text, from) && !wraps) fail();
    const step = (offset: number): Reach => {
      const next = byGraphemesInLine(text, offset, 1).offset;
      return reached(wraps && atLineEnd(text, next) && next < text.end ? next + 1 : next);
    };
    const to = repeatStep(from, count, step).offset;
    const swapped = swapCase(buffer.read({ from, to }));
    buffer.undo.openStep(from);
    if (swapped !== buffer.read({ from, to })) {
      buffer.replace(from, to, swapped);
      markStretch(buffer, from, offLineEnd(text, to));
    }
    buffer.point = to;
  },
});
