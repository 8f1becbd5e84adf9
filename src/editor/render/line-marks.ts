/** The marks and notes that are drawn at the edges of a line's text. */
import { BLANK, cellOf, isRightHalf } from "../../display/cell.js";
import type { Frame, Rectangle } from "../../display/frame.js";
import type { StyleId } from "../../display/style.js";
import { isEmptyLine } from "../../text/lines.js";
import { stringWidth } from "../../text/width.js";
import { memoizeLast } from "../memo.js";
import type { Viewport } from "../windows/viewport.js";
import type { Window } from "../windows/window.js";
import type { Faces } from "./faces.js";
import { writeAt } from "./flow.js";
import { type FillCharacters, parseFillCharacters } from "./list-marks.js";
import * as options from "./options.js";

const NOTE_GAP = 2;

const fillCharactersIn = memoizeLast(parseFillCharacters);

export const fillCharactersOf = (window: Window): FillCharacters =>
  fillCharactersIn(window.get(options.fillCharacters));

/** Puts a narrow character in one cell, and takes away all of a wide one that it would cut. */
function overwrite(cells: Int32Array, column: number, mark: string, style: StyleId): void {
  if (isRightHalf(cells, column)) cells[column - 1] = BLANK;
  if (isRightHalf(cells, column + 1)) cells[column + 1] = BLANK;
  cells[column] = cellOf(mark.charCodeAt(0), style);
}

export function markOverflow(
  frame: Frame,
  { window, conventions }: Viewport,
  style: StyleId,
): void {
  const { area } = window;
  const { length } = conventions.overflowMark;
  const cells = frame.row(area.row + area.rows - 1);
  for (let left = length < area.columns ? length : 0; left > 0; left--)
    overwrite(cells, area.column + area.columns - left, fillCharactersOf(window).lastline, style);
}

/** Draws `showbreak` on the later rows of a line, or the marks at the edges of one that is cut. */
export function markBreaks(
  frame: Frame,
  viewport: Viewport,
  faces: Faces,
  line: number,
  { row, column, rows, columns }: Rectangle,
  firstColumn: number,
  isCutShort: boolean,
): void {
  const { window, listMarks, metrics, text } = viewport;
  if (!metrics.wrapping && !listMarks) return;
  const style = faces.get("NonText");
  const { wrapping, ambiguousAsWide } = viewport.metricsOf(line);
  const mark = window.get(options.showBreak);
  for (let at = firstColumn > 0 ? 0 : 1; wrapping && mark !== "" && at < rows; at++) {
    const marksFirst = window.get(options.breakIndentOptions).includes("sbr");
    const blanks = marksFirst
      ? 0
      : Math.max(wrapping.indent - stringWidth(mark, ambiguousAsWide), 0);
    writeAt(
      frame,
      { row: row + at, column: column + blanks },
      wrapping.indent - blanks,
      mark,
      style,
      ambiguousAsWide,
    );
  }
  const cells = frame.row(row);
  if (listMarks?.precedes && firstColumn > 0 && !isEmptyLine(text, line))
    overwrite(cells, column, listMarks.precedes, style);
  if (listMarks?.extends && metrics.rowWidth === 0 && isCutShort)
    overwrite(cells, column + columns - 1, listMarks.extends, style);
}

/** Writes `note` after all that has been drawn on the last row of `area`. */
export function drawNote(
  frame: Frame,
  area: Rectangle,
  note: string,
  style: StyleId,
  ambiguousAsWide: boolean,
): void {
  const row = area.row + area.rows - 1;
  const cells = frame.row(row).subarray(area.column, area.column + area.columns);
  const start = cells.findLastIndex((cell) => cell !== BLANK) + 1 + NOTE_GAP;
  if (start < area.columns)
    writeAt(
      frame,
      { row, column: area.column + start },
      area.columns - start,
      note,
      style,
      ambiguousAsWide,
    );
}
