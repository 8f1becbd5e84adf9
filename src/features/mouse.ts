import type { Position } from "../display/frame.js";
import { defineCommand } from "../editor/command.js";
import { mouse } from "../editor/core-options.js";
import { symbolAtCursor } from "../editor/editing/at-cursor.js";
import type { Editor } from "../editor/editor.js";
import { ANY_MOUSE, type Key } from "../editor/input/keys.js";
import { switchedBy } from "../editor/modes.js";
import { attached } from "../editor/registry.js";
import { tabLabels } from "../editor/render/tab-line.js";
import { setOption } from "../editor/set-option.js";
import type { Axis } from "../editor/windows/panes.js";
import { viewportOf } from "../editor/windows/viewport.js";
import type { Window } from "../editor/windows/window.js";
import { clamp } from "../text/change.js";
import { previousGrapheme } from "../text/graphemes.js";

const WHEEL_ROWS = 3;
const DOUBLE_CLICK_MS = 400;

/** Where the button went down: in a window's text, or on the edge that ends it along an axis. */
interface Press extends Position {
  readonly window: Window;
  readonly time: number;
  readonly held: number | Axis;
}

const pressOf = attached<Editor, { press?: Press }>(() => ({}));

/** A row just outside the window gives the text that lies there, so that dragging scrolls. */
function offsetAt(editor: Editor, window: Window, { row, column }: Position): number {
  const viewport = viewportOf(editor, window);
  const { area, leftColumn } = window;
  const place = viewport.step(viewport.top, clamp(row - area.row, -1, area.rows));
  return viewport.offsetIn(place, leftColumn + Math.max(column - area.column - viewport.gutter, 0));
}

function press(editor: Editor, window: Window, at: Position): void {
  const state = pressOf(editor);
  const { area, buffer } = window;
  const time = editor.host.clock.now();
  const isDouble =
    state.press?.row === at.row &&
    state.press.column === at.column &&
    time - state.press.time < DOUBLE_CLICK_MS;
  const edge =
    at.row >= area.row + area.rows
      ? "rows"
      : at.column >= area.column + area.columns
        ? "columns"
        : undefined;
  editor.keySet.select(undefined);
  editor.windows.select(window);
  if (!edge) buffer.point = offsetAt(editor, window, at);
  state.press = { ...at, window, time, held: edge ?? buffer.point };
  const word = symbolAtCursor(buffer);
  if (edge || !isDouble || word.to === word.from) return;
  buffer.point =
    editor.keySet.cursorShape === "block" ? previousGrapheme(buffer.text, word.to) : word.to;
  editor.keySet.select(word.from);
}

function pressTabLine(editor: Editor, at: number): void {
  const label = tabLabels(editor).find(
    ({ column, columns }) => at >= column && at < column + columns,
  );
  const page = label && editor.windows.pages[label.page];
  editor.keySet.select(undefined);
  if (page) editor.windows.select(page.selected);
}

function drag(editor: Editor, at: Position): void {
  const { windows } = editor;
  const { window, held } = pressOf(editor).press ?? {};
  if (window !== windows.selected || held === undefined) return;
  if (typeof held === "number") {
    window.point = offsetAt(editor, window, at);
    return editor.keySet.select(clamp(held, window.buffer.text.start, window.buffer.text.end));
  }
  const box = windows.boxOf(window);
  const side = held === "rows" ? "row" : "column";
  const hasNeighbour = held === "columns" || windows.at(box.row + box.rows, box.column);
  if (hasNeighbour) windows.enlarge(held, at[side] - (box[side] + box[held] - 1));
}

function scroll(editor: Editor, window: Window, rows: number): void {
  const viewport = viewportOf(editor, window);
  const { margin, height } = viewport;
  viewport.top = viewport.step(viewport.top, rows);
  const depth = viewport.distance(viewport.top, viewport.rowAt(window.point), 2 * height);
  const wanted = clamp(
    depth,
    margin,
    Math.max(
      viewport.distance(viewport.top, { line: viewport.bottomLine, row: 0 }, height) - margin,
      margin,
    ),
  );
  if (wanted !== depth && (rows > 0 ? depth < wanted : depth > wanted))
    window.point = viewport.offsetIn(
      viewport.step(viewport.top, wanted),
      viewport.columnAt(window.point) % viewport.width,
    );
}

const mouseEvent = defineCommand<[Key]>({
  name: "mouse-event",
  doc: "Follow the mouse: a click moves, a drag selects or moves a window's edge, the wheel scrolls.",
  reach: "screens",
  parameters: [({ key }): Key => key],
  run({ editor }, key) {
    const [, action, row, column] = key.slice(0, -1).split(" ");
    const at = { row: Number(row), column: Number(column) };
    const window = editor.windows.at(at.row, at.column);
    if (editor.prompt) return;
    if (action === "drag") drag(editor, at);
    else if (action === "press" && at.row === 0 && editor.windows.hasTabLine)
      pressTabLine(editor, at.column);
    else if (window && action === "press") press(editor, window, at);
    else if (window) scroll(editor, window, action === "up" ? -WHEEL_ROWS : WHEEL_ROWS);
  },
});

const mouseMode = defineCommand({
  name: "xterm-mouse-mode",
  doc: "Switch the use of the mouse on or off.",
  run({ editor, argument }) {
    const isOn = switchedBy(argument, editor.get(mouse) !== "");
    setOption(editor, mouse, isOn ? "a" : "");
    editor.echo.say(`The mouse is ${isOn ? "on" : "off"}`);
  },
});

export function installMouse(editor: Editor): void {
  editor.commands.add(mouseEvent, mouseMode);
  editor.keymap("global").bindAll([[ANY_MOUSE, mouseEvent]]);
}
