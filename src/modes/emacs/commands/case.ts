import { defineCommand, type Command } from "../../../editor/command.js";
import * as parameter from "../../../editor/prompt/parameters.js";
import { capitalize, downcase, swapCase, upcase, upcaseInitials } from "../../../text/case.js";
import { spanBetween } from "../../../text/change.js";
import { words } from "../units.js";

function converting(
  verb: string,
  effect: string,
  convert: (content: string) => string,
): [word: Command, region: Command] {
  return [
    defineCommand({
      name: `${verb}-word`,
      doc: `${effect} up to the end of the word; with a negative argument, the words before.`,
      run({ buffer, count }) {
        buffer.point = buffer.rewrite(
          spanBetween(buffer.point, words(buffer, buffer.point, count).offset),
          convert,
        );
      },
    }),
    defineCommand({
      name: `${verb}-region`,
      doc: `${effect} in the region.`,
      parameters: [parameter.region],
      run: ({ buffer }, span) => void buffer.rewrite(span, convert),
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
  run: ({ buffer }) => void buffer.rewrite(buffer.regionSpan, upcaseInitials),
});
export const [invertCaseWord, invertCaseRegion] = converting(
  "invert-case",
  "Swap the case of letters",
  swapCase,
);
