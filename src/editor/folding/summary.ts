/** The text that a closed fold shows. */
import { isBlankLine } from "../../text/lines.js";
import { commentString } from "../mode-options.js";
import type { Window } from "../windows/window.js";
import { markersIn, markersOf } from "./fold-methods.js";
import type { Fold } from "./fold-tree.js";
import { foldsOf } from "./folds.js";
import { foldText } from "./options.js";

const LONGEST_SUMMARY = 1000;
const MOST_SKIPPED_LINES = 100;

export function summaryOf(window: Window, fold: Fold, source = window.get(foldText)): string {
  const { text } = window.buffer;
  const startOf = (line: number): string =>
    text.slice(
      text.lineStart(line),
      Math.min(text.lineEnd(line), text.lineStart(line) + LONGEST_SUMMARY),
    );
  const foldlevel = foldsOf(window).around(fold.first).indexOf(fold) + 1;
  const dashes = "-".repeat(foldlevel);

  if (source === "") return startOf(fold.first);
  const variables = {
    foldstart: fold.first + 1,
    foldend: fold.last + 1,
    foldlevel,
    folddashes: dashes,
  };
  const own =
    source === "foldtext()" ? undefined : window.buffer.evaluateOption(source, variables, window);
  if (own !== undefined) return own.slice(0, LONGEST_SUMMARY);
  let line = fold.first;
  while (line < Math.min(fold.last, fold.first + MOST_SKIPPED_LINES) && isBlankLine(text, line))
    line++;
  let content = startOf(line);
  for (const { index, length } of markersIn(content, markersOf(window)).reverse())
    content = content.slice(0, index) + content.slice(index + length);
  for (const mark of window.get(commentString).split("%s"))
    content = content.replaceAll(mark.trim(), "");

  return `+-${dashes}${String(fold.last - fold.first + 1).padStart(3)} lines: ${content.trimStart().replaceAll("\t", " ")}`;
}
