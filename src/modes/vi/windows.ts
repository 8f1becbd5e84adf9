import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import type { Axis } from "../../editor/windows/window-tree.js";
import { discardChanges, refuseToHideChanges, wouldHideChanges } from "./buffer-switching.js";
import { splitBelow, splitRight } from "./options/index.js";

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
export function openWindow(editor: Editor, axis: Axis, buffer?: EditBuffer, side?: "after"): void {
  const { windows } = editor;
  windows.select(
    windows.split(
      axis,
      side ?? (editor.get(axis === "rows" ? splitBelow : splitRight) ? "after" : "before"),
    ),
  );
  windows.balance();
  if (buffer) windows.show(buffer);
}

const ALL_THE_ROOM = 10_000;

export const resizeTo = ({ windows }: Editor, axis: Axis, cells = ALL_THE_ROOM): void =>
  windows.enlarge(axis, cells - windows.selected.area[axis]);
