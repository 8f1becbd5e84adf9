import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import { realWords } from "../../../../editor/core-options.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import type { Span } from "../../../../text/change.js";
import { codePointAt, graphemeAt } from "../../../../text/graphemes.js";
import { FORM_FEED } from "../../../../text/lines.js";
import { byWords } from "../../../../text/motions/syntax-words.js";
import { plural } from "../../../../text/plural.js";
import { isHighSurrogate, isLowSurrogate } from "../../../../text/raw-bytes.js";
import { narrowedView } from "../../../../text/text-view.js";
import { countLines, wholeText } from "../../lines.js";
import { pageAround } from "./narrowing.js";

/** Positions count code points, from 1. */
function countCharacters({ store }: EditBuffer, { from, to }: Span): number {
  let count = to - from;
  for (let at = from + 1; at < to; at++)
    if (isLowSurrogate(store.codeAt(at)) && isHighSurrogate(store.codeAt(at - 1))) count--;
  return count;
}

const telling = (name: string, doc: string, tell: (buffer: EditBuffer) => string): Command =>
  defineCommand({ name, doc, run: ({ editor, buffer }) => editor.echo.say(tell(buffer)) });

function tally(buffer: EditBuffer, span: Span): string {
  let count = 0;
  const text = narrowedView(buffer.text, span);
  const step = byWords(buffer.syntax.isWord, buffer.get(realWords));
  for (let reach = step(text, span.from, 1); reach.complete; reach = step(text, reach.offset, 1))
    count++;
  return `${plural(countLines(buffer, span), "line")}, ${plural(count, "word")} and ${plural(countCharacters(buffer, span), "character")}`;
}

export const commands = [
  telling(
    "what-cursor-position",
    "Show the character at the cursor, and the cursor's position.",
    (buffer) => {
      const { text, point, store, column } = buffer;
      const [before, all] = [point, store.length].map((to) =>
        countCharacters(buffer, { from: 0, to }),
      );
      const place = `point=${(before ?? 0) + 1} of ${all} (${point < store.length ? `${Math.round((100 * point) / store.length)}%` : "end"}) column=${column}`;
      const code = codePointAt(text, point);
      return code < 0
        ? place
        : `Char: ${graphemeAt(text, point)} (${code}, #o${code.toString(8)}, #x${code.toString(16)}) ${place}`;
    },
  ),
  telling(
    "what-line",
    "Show the number of the cursor's line.",
    ({ line, text, isNarrowed }) =>
      `Line ${line + 1}${isNarrowed ? ` (${line - text.firstLine + 1} of the narrowed part)` : ""}`,
  ),
  telling("what-page", "Show the cursor's page, and its line on that.", ({ text, line }) => {
    let page = 1;
    let first = text.firstLine;
    for (let at = first; at < line; at++)
      if (text.codeAt(text.lineStart(at)) === FORM_FEED) [page, first] = [page + 1, at];
    return `Page ${page}, line ${line - first + 1}`;
  }),
  telling(
    "count-words-region",
    "Count the lines, words and characters of the region.",
    (buffer) => `The region has ${tally(buffer, buffer.regionSpan)}`,
  ),
  telling(
    "count-words",
    "Count the lines, words and characters of the buffer, or of the active region.",
    (buffer) => tally(buffer, activeRegion(buffer) ?? wholeText(buffer)),
  ),
  telling(
    "count-lines-page",
    "Count the lines of this page, before and after the cursor.",
    (buffer) => {
      const page = pageAround(buffer);
      const { point } = buffer;
      return `The page has ${plural(countLines(buffer, page), "line")} (${countLines(buffer, { ...page, to: point })} + ${countLines(buffer, { ...page, from: point })})`;
    },
  ),
];
