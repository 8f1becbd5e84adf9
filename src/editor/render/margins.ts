/** What is drawn beside a line's text, and across it. */
import { cellOf, glyphOf, isRightHalf, styleIdOf } from "../../display/cell.js";
import type { Frame } from "../../display/frame.js";
import { mergeStyles, PLAIN, type StyleId } from "../../display/style.js";
import { lineNumbers, relativeNumbers } from "../core-options.js";
import { textWidth } from "../mode-options.js";
import { listItems } from "../option.js";
import type { Viewport } from "../windows/viewport.js";
import type { Sign } from "./decorations.js";
import type { Faces } from "./faces.js";
import { writeAt } from "./flow.js";
import * as options from "./options.js";

/** Merges `style` beneath the cells of a row from `from` to `to`, taking wide characters whole. */
export function underlay(cells: Int32Array, from: number, to: number, style: StyleId): void {
  const end = isRightHalf(cells, to) ? to + 1 : to;
  for (let at = isRightHalf(cells, from) ? from - 1 : from; at < end; at++) {
    const cell = cells[at] ?? 0;
    cells[at] = cellOf(glyphOf(cell), mergeStyles(style, styleIdOf(cell)));
  }
}

/** The columns of `colorcolumn`, counted from 0. */
export function markedColumns({ window }: Viewport): number[] {
  const list = window.get(options.colourColumns);
  if (list === "") return [];
  const width = window.get(textWidth);
  return listItems(list).flatMap((item) =>
    /^\d/.test(item) ? Number(item) - 1 : width > 0 ? width + Number(item) - 1 : [],
  );
}

function numberOf(viewport: Viewport, line: number, distance: number): string {
  const { window, margins } = viewport;
  if (!window.get(relativeNumbers)) return String(line + 1).padStart(margins.numbers - 1);
  return distance === 0 && window.get(lineNumbers)
    ? String(line + 1)
    : String(distance).padStart(margins.numbers - 1);
}

function signOf({ decorations }: Viewport, line: number): Sign | undefined {
  let minor: Sign | undefined;
  for (const it of decorations) {
    const sign = it.signOf?.(line);
    if (sign && !sign.isMinor) return sign;
    minor ??= sign;
  }
  return minor;
}

/** Draws the margin of one row of `line`. Only its first row has a `distance` from the cursor's line. */
export function drawGutter(
  frame: Frame,
  viewport: Viewport,
  faces: Faces,
  row: number,
  line: number,
  distance: number | undefined,
): void {
  const { window, margins, decorations, metrics } = viewport;
  let { column } = window.area;
  const write = (columns: number, text: string, style: StyleId): void => {
    writeAt(frame, { row, column }, columns, text.padEnd(columns), style, metrics.ambiguousAsWide);
    column += columns;
  };
  if (margins.folds > 0) {
    const marks = decorations.map((it) =>
      it.foldMarksOf?.(line, margins.folds, distance !== undefined),
    );
    write(margins.folds, marks.find(Boolean) ?? "", faces.get("FoldColumn"));
  }
  const wanted = window.get(options.signColumn);
  const sign = distance === undefined || wanted === "no" ? undefined : signOf(viewport, line);
  const signStyle = mergeStyles(faces.get("SignColumn"), faces.get(sign?.face));
  if (margins.signs > 0) write(margins.signs, sign?.text ?? "", signStyle);
  if (margins.numbers === 0) return;
  const isMarked =
    distance === 0 &&
    window.get(options.cursorLine) &&
    window.get(options.cursorLineParts) !== "line";
  if (sign && wanted === "number") write(margins.numbers, sign.text, signStyle);
  else
    write(
      margins.numbers,
      distance === undefined ? "" : numberOf(viewport, line, distance),
      faces.get(isMarked ? "CursorLineNr" : "LineNr"),
    );
}

/** Marks the rows of a line that go on, in the column that is kept for it. */
export function markContinuation(
  frame: Frame,
  viewport: Viewport,
  firstRow: number,
  rows: number,
): void {
  const { window, gutter, width, metrics, conventions } = viewport;
  const { column, columns } = window.area;
  if (conventions.continuationMark === "" || gutter + width >= columns) return;
  if (metrics.wrapping && window.get(options.lineBreak)) return;
  const mark = metrics.rowWidth > 0 ? conventions.continuationMark : "$";
  for (let row = firstRow; row < firstRow + rows; row++)
    writeAt(frame, { row, column: column + gutter + width }, 1, mark, PLAIN);
}
