/** How folds look. */
import { markersIn, markersOf } from "../../editor/folding/fold-methods.js";
import type { Fold } from "../../editor/folding/fold-tree.js";
import { closedFold, foldsOf } from "../../editor/folding/folds.js";
import { foldText } from "../../editor/folding/options.js";
import { commentString } from "../../editor/mode-options.js";
import type { LineDecorations } from "../../editor/render/decorations.js";
import { fillCharactersOf } from "../../editor/render/line-marks.js";
import type { Window } from "../../editor/windows/window.js";
import { isBlankLine } from "../../text/lines.js";

const LONGEST_SUMMARY = 1000;
const MOST_SKIPPED_LINES = 100;

function summaryOf(window: Window, fold: Fold): string {
  const { text } = window.buffer;
  const startOf = (line: number): string =>
    text.slice(
      text.lineStart(line),
      Math.min(text.lineEnd(line), text.lineStart(line) + LONGEST_SUMMARY),
    );
  if (window.get(foldText) !== "foldtext()") return startOf(fold.first);
  let line = fold.first;
  while (line < Math.min(fold.last, fold.first + MOST_SKIPPED_LINES) && isBlankLine(text, line))
    line++;
  let content = startOf(line);
  for (const { index, length } of markersIn(content, markersOf(window)).reverse())
    content = content.slice(0, index) + content.slice(index + length);
  for (const mark of window.get(commentString).split("%s"))
    content = content.replaceAll(mark.trim(), "");
  const dashes = "-".repeat(foldsOf(window).around(fold.first).indexOf(fold) + 1);
  return `+-${dashes}${String(fold.last - fold.first + 1).padStart(3)} lines: ${content.trimStart().replaceAll("\t", " ")}`;
}

/** One mark for each fold around the line. If they do not all fit, the innermost are shown, with their levels. */
function foldMarks(window: Window, line: number, columns: number, isFirstRow: boolean): string {
  const { foldopen, foldclose, foldsep } = fillCharactersOf(window);
  const closed = closedFold(window, line);
  const all = foldsOf(window).around(line);
  const chain = closed ? all.slice(0, all.indexOf(closed) + 1) : all;
  const skipped = Math.max(chain.length - Math.max(columns - 1, 1), 0);
  return chain
    .map((fold, depth) => {
      if (fold === closed) return foldclose;
      if (fold.first === line && isFirstRow) return foldopen;
      return skipped === 0 ? foldsep : depth < 9 ? String(depth + 1) : ">";
    })
    .slice(skipped)
    .join("");
}

export const foldDecorations = (window: Window): LineDecorations => ({
  hiddenAround(line) {
    const fold = closedFold(window, line);
    if (!fold) return undefined;
    const { first, last, keepsFirstLine } = fold;
    return { first, last, summary: keepsFirstLine ? undefined : () => summaryOf(window, fold) };
  },
  foldMarksOf: (line, columns, isFirstRow) => foldMarks(window, line, columns, isFirstRow),
});
