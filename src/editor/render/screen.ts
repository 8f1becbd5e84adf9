import { BLANK, cellOf, glyphOf, styleIdOf } from "../../display/cell.js";
import { Frame, type Position, type Rectangle, type Size } from "../../display/frame.js";
import { PLAIN } from "../../display/style.js";
import { clamp } from "../../text/change.js";
import { visibleText } from "../../text/width.js";
import { mouse, shapesCursor, title } from "../core-options.js";
import { scrollBind } from "../diff/options.js";
import type { Editor } from "../editor.js";
import type { Colourer, InlineText, Popup } from "../render/decorations.js";
import { Viewport, viewportOf } from "../windows/viewport.js";
import type { Window } from "../windows/window.js";
import { drawEchoArea } from "./echo-area.js";
import type { Faces } from "./faces.js";

import { writeAt } from "./flow.js";
import { fillCharactersOf } from "./line-marks.js";
import { drawModeLine } from "./mode-line.js";
import { trueColour } from "./options.js";
import { drawPopup } from "./popup.js";
import { drawTabLine } from "./tab-line.js";
import { type DrawnText, drawWindowText, type Overlay } from "./window-text.js";

/** A taller echo area covers the windows instead of making them scroll. */
const MOST_ROWS_TAKEN = 4;

function erase(frame: Frame, { row, column, rows, columns }: Rectangle): void {
  for (let index = row; index < row + rows; index++)
    frame.row(index).fill(BLANK, column, column + columns);
}

export function overlayOf(editor: Editor, window: Window): Overlay {
  const { keySet } = editor;
  const selected = window === editor.windows.selected;
  const colourers: Colourer[] = [];
  editor.decorators.colourers.forEach((colourerFor) => {
    const colourer = colourerFor(window);
    if (colourer) colourers.push(colourer);
  });
  const highlighters = selected ? keySet.highlighters() : [];
  if (selected && editor.decorators.highlighters.size > 0)
    highlighters.push(...editor.decorators.highlighters);
  const { input } = window.buffer;
  const preedit = selected && input?.preedit;
  const hint = selected && (input?.hints.after ?? keySet.ghost);
  const atCursor: InlineText[] = [];
  if (preedit) atCursor.push({ text: preedit, face: "Preedit", side: "before" });
  if (hint) atCursor.push({ text: hint, face: "Hint", side: "after" });
  return {
    faces: editor.faces,
    colourers,
    highlighters,
    atCursor,
    cursorAtTabEnd: keySet.cursorAtTabEnd ?? false,
  };
}

function drawText(frame: Frame, editor: Editor, viewport: Viewport): DrawnText {
  const { window } = viewport;
  const { area } = window;
  for (const painterFor of editor.decorators.painters) {
    const paint = painterFor(window);
    if (paint) return { cursor: paint(frame, area), showsCursorLine: true, showsEnd: true };
  }
  const overlay = overlayOf(editor, window);
  // Drawing tells whether the cursor is in view more cheaply than counting rows does.
  const isLed = window.get(scrollBind) && window !== editor.windows.selected;
  let drawn =
    isLed || viewport.mayStay ? drawWindowText(frame, viewport, viewport.top, overlay) : undefined;
  if (!drawn || !(isLed || drawn.showsCursorLine)) {
    if (drawn) erase(frame, area);
    viewport.reveal();
    drawn = drawWindowText(frame, viewport, viewport.top, overlay);
  }
  const overflow = (drawn.cursor?.row ?? 0) - (area.row + area.rows - 1);
  if (overflow > 0 && !isLed) {
    erase(frame, area);
    drawn = drawWindowText(frame, viewport, viewport.step(viewport.top, overflow), overlay);
  }

  return drawn;
}

function drawWindow(frame: Frame, editor: Editor, window: Window): Position {
  const { area } = window;
  if (area.rows === 0 || area.columns === 0) return area;
  const viewport = viewportOf(editor, window);
  const drawn = drawText(frame, editor, viewport);
  if (window.hasModeLine) drawModeLine(frame, editor, viewport, drawn.showsEnd);
  if (area.column + area.columns < frame.size.columns) {
    for (let { row } = area; row < area.row + area.rows; row++) {
      writeAt(
        frame,
        { row, column: area.column + area.columns },
        1,
        fillCharactersOf(window).vert,
        editor.faces.get("VertSplit"),
      );
    }
  }
  const { row, column } = drawn.cursor ?? area;
  return {
    row: Math.min(row, area.row + area.rows - 1),
    column: Math.min(
      column + ((window === editor.windows.selected && editor.keySet.cursorShift) || 0),
      area.column + area.columns - 1,
    ),
  };
}

function openPopup({ decorators }: Editor): Popup | undefined {
  for (const popupOf of decorators.popups) {
    const popup = popupOf();
    if (popup) return popup;
  }
  return undefined;
}

/** Gives every cell the colours of the face `Normal` where it has none. */
function paintNormal({ cells }: Frame, faces: Faces): void {
  for (let at = 0, own = -1, style = PLAIN; at < cells.length; at++) {
    const cell = cells[at] ?? BLANK;
    if (styleIdOf(cell) !== own) style = faces.overNormal((own = styleIdOf(cell)));
    cells[at] = cellOf(glyphOf(cell), style);
  }
}

/** The frame that shows the editor as it now is. */
export function renderScreen(editor: Editor, spare?: Frame): Frame {
  const { size, windows } = editor;
  const frame = new Frame(size, spare);
  editor.faces.followBackground();
  const echo = drawEchoArea(editor);
  const echoRows = echo?.rows ?? 1;
  windows.fit(echoRows <= MOST_ROWS_TAKEN ? echoRows : 1);
  let { cursor } = frame;
  if (windows.hasTabLine) drawTabLine(frame, editor);
  for (const window of windows.all) {
    const position = drawWindow(frame, editor, window);
    if (window === windows.selected) cursor = position;
  }
  if (echoRows > 1) windows.fit();
  const { below, cursorColour } = editor.field.input?.hints ?? {};
  frame.isTrueColour = editor.get(trueColour);
  frame.cursorColour = cursorColour ?? editor.faces.cursorColour;
  if (editor.get(shapesCursor)) frame.cursorShape = editor.keySet.cursorShape;
  if (editor.get(title)) frame.title = `${visibleText(windows.selected.buffer.name)} - tedit`;
  frame.reportsMouse = editor.get(mouse) !== "";

  const echoTop = size.rows - echoRows;
  if (echo)
    frame.cells.set(echo.frame.cells.subarray(0, echoRows * size.columns), echoTop * size.columns);
  if (echo?.cursor) cursor = { row: echoTop + echo.cursor.row, column: echo.cursor.column };
  const popup = below ? { lines: below } : openPopup(editor);
  if (popup) drawPopup(frame, cursor, popup, editor.faces, editor.buffer.metrics.ambiguousAsWide);
  if (editor.faces.get("Normal") !== PLAIN) paintNormal(frame, editor.faces);
  frame.cursor = {
    row: clamp(cursor.row, 0, size.rows - 1),
    column: clamp(cursor.column, 0, size.columns - 1),
  };
  return frame;
}

/** A frame that depends on nothing but `message`. */
export function messageScreen(size: Size, message: string): Frame {
  const frame = new Frame(size);
  writeAt(frame, frame.cursor, size.columns, message, PLAIN);
  return frame;
}

/** `frame`, if it still fits the screen, with `notice` on its last row. */
export function withNotice(frame: Frame | undefined, size: Size, notice: string): Frame {
  const fits = frame?.size.rows === size.rows && frame.size.columns === size.columns;
  const noticed = fits ? frame.copy() : new Frame(size);
  if (frame)
    Object.assign(noticed, {
      title: frame.title,
      reportsMouse: frame.reportsMouse,
      isTrueColour: frame.isTrueColour,
    });
  noticed.cursor = { row: size.rows - 1, column: 0 };
  noticed.row(size.rows - 1).fill(BLANK);
  writeAt(noticed, noticed.cursor, size.columns, notice, PLAIN);
  return noticed;
}
