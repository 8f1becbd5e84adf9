/** Turns the editor's frame into what a client is sent: its styles, and what its blanks and rows mean. */
import { BLANK, cellOf, glyphOf, isRightHalf, RIGHT_HALF, styleIdOf } from "../../display/cell.js";
import type { Frame } from "../../display/frame.js";
import { filledLength } from "../../display/row-update.js";
import { PLAIN, showsOnBlank, type StyleId } from "../../display/style.js";
import type { Faces } from "../../editor/render/faces.js";
import type { Row } from "../../editor/windows/row-layout.js";
import type { Viewport } from "../../editor/windows/viewport.js";
import { clamp } from "../../text/change.js";
import { atLineEnd } from "../../text/lines.js";
import {
  CONTINUED_AT_END,
  CONTINUED_AT_START,
  FORM,
  isForm,
  TAB_SPACE,
  TEXT_SPACE,
} from "./record.js";
import { parametersOf, styleAfter } from "./sgr.js";

/** The flags of each row that has to have certain ones. */
export type RowFlags = ReadonlyMap<number, number>;

function markRow(
  cells: Int32Array,
  viewport: Viewport,
  faces: Faces,
  line: number,
  firstColumn: number,
): boolean {
  const { text, width } = viewport;
  const [from, to] = [
    viewport.offsetAt(line, firstColumn),
    viewport.offsetAt(line, firstColumn + width),
  ];
  const cellAt = (offset: number): number =>
    clamp(viewport.columnAt(offset) - firstColumn, 0, width);
  const mark = (start: number, end: number, glyph: number): void =>
    cells.subarray(start, end).forEach((cell, at, part) => {
      if (glyphOf(cell) === BLANK) part[at] = cellOf(glyph, styleIdOf(cell));
    });
  for (const { index } of text.slice(from, to).matchAll(/\t/g))
    mark(cellAt(from + index), cellAt(from + index + 1), TAB_SPACE);
  mark(0, cellAt(to), TEXT_SPACE);
  cells.forEach((cell, at) => {
    const isShownForm = [faces.get("SpecialKey"), faces.get("NonText")].includes(styleIdOf(cell));
    if (isShownForm && glyphOf(cell) > BLANK && glyphOf(cell) < 0o177) cells[at] = cell + FORM;
  });
  return !atLineEnd(text, to);
}

/** Marks the text of a window that has been drawn from `top`. */
export function markText(frame: Frame, viewport: Viewport, top: Row, faces: Faces): RowFlags {
  const {
    window: { area, leftColumn },
    text,
    width,
    gutter,
    metrics,
  } = viewport;
  const flags = new Map<number, number>();
  // The client may edit only rows that are plain slices of lines.
  if (!viewport.isPlain) return flags;
  const wraps = metrics.rowWidth > 0;
  let { line, row } = top;
  for (let at = area.row; at < area.row + area.rows; at++) {
    // The cursor must not be moved on to a row beyond the text.
    if (line > text.lastLine) return flags.set(at, CONTINUED_AT_START);
    const firstColumn = wraps ? row * width : leftColumn;
    const goesOn = markRow(
      frame.row(at).subarray(area.column + gutter),
      viewport,
      faces,
      line,
      firstColumn,
    );
    flags.set(at, (firstColumn > 0 ? CONTINUED_AT_START : 0) | (goesOn ? CONTINUED_AT_END : 0));
    [line, row] = wraps && goesOn ? [line, row + 1] : [line + 1, 0];
  }
  return flags;
}

const received = new Map<StyleId, StyleId>();

/** The style that a client makes of what it is sent for `style`. */
function asReceived(style: StyleId, isPlain: boolean): StyleId {
  if (isPlain) return showsOnBlank(style) ? styleAfter(PLAIN, "7") : PLAIN;
  if (!received.has(style)) received.set(style, styleAfter(PLAIN, parametersOf(style)));
  return received.get(style) ?? PLAIN;
}

/** Only what lies beyond a row's text stays blank. A space takes the style before it, which saves changing that. */
function fillSpaces(cells: Int32Array): void {
  let style = PLAIN;
  cells.subarray(0, filledLength(cells)).forEach((cell, at) => {
    const glyph = glyphOf(cell) === BLANK ? TEXT_SPACE : glyphOf(cell);
    const isSpace = glyph === TEXT_SPACE || glyph === TAB_SPACE;
    if (!isSpace || showsOnBlank(style) || showsOnBlank(styleIdOf(cell))) style = styleIdOf(cell);
    cells[at] = cellOf(glyph, style);
  });
}

export function adapt(frame: Frame, isPlain: boolean, isFollowed: boolean): void {
  const { cells, size } = frame;
  // On many terminals, writing the last cell scrolls the screen.
  cells.fill(BLANK, isRightHalf(cells, cells.length - 1) ? -2 : -1);
  cells.forEach((cell, at) => {
    const glyph = glyphOf(cell);
    const isReplaced = isPlain && (glyph === RIGHT_HALF || (glyph >= 0o200 && !isForm(glyph)));
    if (cell !== BLANK)
      cells[at] = cellOf(isReplaced ? 0o77 : glyph, asReceived(styleIdOf(cell), isPlain));
  });
  if (isFollowed) for (let row = 0; row < size.rows; row++) fillSpaces(frame.row(row));
}
