import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import type { Axis } from "../editor/windows/panes.js";
import type { Window } from "../editor/windows/window.js";
import { clamp } from "../text/change.js";
import { faceOf } from "./buffer.js";
import { requireInteger } from "./guarding.js";
import type * as Api from "./tedit.js";

const faces = new WeakMap<Window, Api.Window>();

function createFace(editor: Editor, window: Window): Api.Window {
  const { windows } = editor;
  const open = (): Window =>
    windows.everywhere.includes(window) ? window : fail("The window has been closed");
  const asSelected = <T>(action: () => T): T => {
    const { selected } = windows;
    windows.select(open());
    try {
      return action();
    } finally {
      windows.select(selected);
    }
  };
  const resize = (axis: Axis, cells: number): void =>
    asSelected(() => windows.enlarge(axis, requireInteger(cells, "size") - window.area[axis]));
  return {
    get buffer() {
      return faceOf(editor, window.buffer);
    },
    get rows() {
      return window.area.rows;
    },
    set rows(rows) {
      resize("rows", rows);
    },
    get columns() {
      return window.area.columns;
    },
    set columns(columns) {
      resize("columns", columns);
    },
    get topLine() {
      return window.topLine;
    },
    set topLine(line) {
      window.topLine = clamp(
        requireInteger(line, "line"),
        window.buffer.text.firstLine,
        window.buffer.text.lastLine,
      );
    },
    select: () => windows.select(open()),
    split: (side) =>
      faceOfWindow(
        editor,
        asSelected(() => windows.split(side === "right" ? "columns" : "rows", "after")),
      ),
    close: () => windows.close(open(), "before"),
  };
}

export function faceOfWindow(editor: Editor, window: Window): Api.Window {
  const face = faces.get(window) ?? createFace(editor, window);
  faces.set(window, face);
  return face;
}
