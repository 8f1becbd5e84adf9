import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import { rewriteByLines } from "../../../../editor/editing/edit-list.js";
import { blockRowSpan, linesOf } from "../../../../editor/editing/rectangles.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { capitalize, downcase, swapCase, upcase, upcaseInitials } from "../../../../text/case.js";
import { type Span, spanBetween } from "../../../../text/change.js";
import { regionBlock } from "../../rectangles.js";
import { words } from "../../units.js";

/** It is an undo step even if no letter changes. Gives the end of the new text. */
function recase(buffer: EditBuffer, span: Span, convert: (content: string) => string): number {
  if (buffer.point === span.to && !buffer.undo.hasOpenStep) buffer.undo.boundary(span.to);
  return rewriteByLines(buffer, span, convert, true);
}

function converting(
  verb: string,
  effect: string,
  convert: (content: string) => string,
): [word: Command, region: Command] {
  return [
    defineCommand({
      name: `${verb}-word`,
      reach: "lines",
      doc: `${effect} up to the end of the word; with a negative argument, the words before.`,
      run({ buffer, count }) {
        buffer.point = recase(
          buffer,
          spanBetween(buffer.point, words(buffer, buffer.point, count).offset),
          convert,
        );
      },
    }),
    defineCommand({
      name: `${verb}-region`,
      doc: `${effect} in the region.`,
      parameters: [parameter.region],
      run({ editor, buffer }, span) {
        if (!buffer.region.isRectangle) return void recase(buffer, span, convert);
        const block = regionBlock(editor);
        const { point } = buffer;
        for (const line of linesOf(block))
          buffer.rewrite(blockRowSpan(buffer, line, block), convert);
        buffer.goTo(point);
      },
    }),
  ];
}

export const [upcaseWord, upcaseRegion] = converting("upcase", "Make letters upper case", upcase);
export const [downcaseWord, downcaseRegion] = converting(
  "downcase",
  "Make letters lower case",
  downcase,
);
export const [capitalizeWord, capitalizeRegion] = converting(
  "capitalize",
  "Capitalize words",
  capitalize,
);
export const upcaseInitialsRegion = defineCommand({
  name: "upcase-initials-region",
  doc: "Make the first letter of each word in the region upper case.",
  run: ({ buffer }) => void recase(buffer, buffer.regionSpan, upcaseInitials),
});
export const [invertCaseWord, invertCaseRegion] = converting(
  "invert-case",
  "Swap the case of letters",
  swapCase,
);
