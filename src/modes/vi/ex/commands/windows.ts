import type { EditBuffer } from "../../../../editor/buffer.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { visitFile } from "../../../../editor/files/visiting.js";
import type { Axis } from "../../../../editor/windows/window-tree.js";
import {
  UNNAMED,
  discardChanges,
  refuseToHideChanges,
  wouldHideChanges,
} from "../../buffer-switching.js";
import { hidden, splitBelow, splitRight } from "../../options.js";
import type { ExCommand } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { runCommands } from "../run.js";

/** `changes` says what happens to unsaved changes that no other window shows. */
export function closeWindow(editor: Editor, changes: "refuse" | "hide" | "discard"): void {
  const { windows, buffer } = editor;
  if (changes === "refuse" && windows.all.length > 1) refuseToHideChanges(editor);
  const discards = changes === "discard" && wouldHideChanges(editor);
  windows.close(windows.selected, editor.get(splitBelow) ? "before" : "after");
  windows.balance();
  if (discards) discardChanges(editor, buffer);
}

/** Opens and selects a window on `buffer`, by default this one. */
export function openWindow(editor: Editor, axis: Axis, buffer?: EditBuffer): void {
  const { windows } = editor;
  windows.select(
    windows.split(axis, editor.get(axis === "rows" ? splitBelow : splitRight) ? "after" : "before"),
  );
  windows.balance();
  if (buffer) windows.show(buffer);
}

const splitting = (spelling: string, doc: string, axis: Axis, fresh: boolean): ExCommand => ({
  spelling,
  doc,
  range: "number",
  argument: "file",
  async execute({ editor, run, argument, addressCount, last }) {
    const { path, format, command } = parseFileArgument(editor, argument);
    const blank = fresh && path === undefined ? editor.buffers.create(UNNAMED) : undefined;
    openWindow(editor, axis, path === undefined ? blank : visitFile(editor, path, format));
    if (addressCount > 0) editor.windows.enlarge(axis, last + 1 - editor.window.area[axis]);
    if (command !== undefined) await runCommands(editor, command, run);
  },
});

export const windowCommands: readonly ExCommand[] = [
  splitting("sp[lit]", "Split the window, perhaps to edit another file.", "rows", false),
  splitting("vs[plit]", "Split the window side by side.", "columns", false),
  splitting("new", "Open a window on a new buffer.", "rows", true),
  splitting("vne[w]", "Open a window on a new buffer, side by side.", "columns", true),
  {
    spelling: "clo[se]",
    doc: "Close the window.",
    takesBang: true,
    execute: ({ editor, bang }) => closeWindow(editor, bang ? "hide" : "refuse"),
  },
  {
    spelling: "hid[e]",
    doc: "Close the window, keeping its changes.",
    execute: ({ editor }) => closeWindow(editor, "hide"),
  },
  {
    spelling: "on[ly]",
    doc: "Close all other windows.",
    takesBang: true,
    execute({ editor, buffer, bang }) {
      const unsaved = editor.windows.all.find(
        (window) => window.buffer !== buffer && window.buffer.modified,
      );
      if (unsaved && !bang && !editor.get(hidden))
        fail(`${unsaved.buffer.name} has changes (add ! to override)`);
      editor.windows.closeOthers();
    },
  },
];
