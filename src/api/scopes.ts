/** Wrappers that put something back after a body, which may throw or be asynchronous. */
import type { EditBuffer } from "../editor/buffer.js";
import type { Editor } from "../editor/editor.js";
import { Settings } from "../editor/option.js";
import { Window } from "../editor/windows/window.js";
import { unwinding } from "./guarding.js";

export function withBuffer<T>(editor: Editor, buffer: EditBuffer, body: () => T): T {
  const outer = editor.unseenWindow;
  const { selected } = editor.windows;
  const window =
    buffer === selected.buffer ? undefined : new Window(buffer, new Settings(editor.settings));
  if (window) window.area = selected.area;
  editor.unseenWindow = window;
  return unwinding(body, () => {
    editor.unseenWindow = outer;
    window?.release();
  });
}

export function saveExcursion<T>(editor: Editor, body: () => T): T {
  const { buffer, window } = editor;
  const mark = buffer.store.marks.create(buffer.point);
  return unwinding(body, () => {
    if (editor.windows.all.includes(window)) editor.windows.select(window);
    if (editor.buffer !== buffer && editor.buffers.all.includes(buffer))
      editor.windows.show(buffer);
    buffer.point = mark.offset;
    buffer.store.marks.release(mark);
  });
}

export function saveRestriction<T>(buffer: EditBuffer, body: () => T): T {
  const { marks } = buffer.store;
  const [from, to] = [
    marks.create(buffer.accessible.from),
    marks.create(buffer.accessible.to, "after"),
  ];
  return unwinding(body, () => {
    buffer.narrow({ from: from.offset, to: to.offset });
    for (const mark of [from, to]) marks.release(mark);
  });
}

export function saveWindows<T>({ windows }: Editor, body: () => T): T {
  const { layout } = windows;
  return unwinding(body, () => (windows.layout = layout));
}
