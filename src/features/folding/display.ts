/** How folds look. */
import { closedFold, foldsOf } from "../../editor/folding/folds.js";
import { summaryOf } from "../../editor/folding/summary.js";
import type { LineDecorations } from "../../editor/render/decorations.js";
import { fillCharactersOf } from "../../editor/render/line-marks.js";
import type { Window } from "../../editor/windows/window.js";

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
