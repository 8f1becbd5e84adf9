import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import type { Axis } from "../../editor/windows/panes.js";
import type { Window } from "../../editor/windows/window.js";
import { discardChanges, refuseToHideChanges, wouldHideChanges } from "./buffer-switching.js";
import type { ExRun } from "./ex/command.js";
import { splitBelow, splitRight, switchBuffer } from "./options/index.js";

/** `changes` says what happens to unsaved changes that no other window shows. */
export function closeWindow(editor: Editor, changes: "refuse" | "hide" | "discard"): void {
  const { windows, buffer } = editor;
  if (changes === "refuse" && windows.hasOthers) refuseToHideChanges(editor);
  const discards = changes === "discard" && wouldHideChanges(editor);
  windows.close(windows.selected, editor.get(splitBelow) ? "before" : "after");
  windows.balance();
  if (discards) discardChanges(editor, buffer);
}

/** Opens and selects a window on `buffer`, by default this one. */
export function openWindow(
  editor: Editor,
  axis: Axis,
  buffer?: EditBuffer,
  side?: "before" | "after",
): void {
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

/** Opens a window where the modifiers of an ex command say. */
export function openWindowFor(
  editor: Editor,
  run: ExRun,
  buffer?: EditBuffer,
  usualAxis: Axis = "rows",
): void {
  const { windows } = editor;
  const axis = run.isVertical ? "columns" : usualAxis;
  if (run.tab === undefined) openWindow(editor, axis, undefined, run.side);
  else if (run.tab > windows.pages.length) fail(`There is no tab page ${run.tab}`);
  else windows.openPage(run.tab);
  if (run.isAtEdge) windows.moveToEdge(axis, run.side ?? "before");
  if (buffer) windows.show(buffer);
}

/** A window that shows `buffer` already, if `switchbuf` says to use one. */
export function windowToReuse(editor: Editor, buffer: EditBuffer): Window | undefined {
  const { windows } = editor;
  const ways = editor.get(switchBuffer);
  if (!/useopen|usetab/.test(ways)) return undefined;
  return (
    windows.inView(buffer) ?? (ways.includes("usetab") ? windows.showing(buffer)[0] : undefined)
  );
}

const ALL_THE_ROOM = 10_000;

export const resizeTo = ({ windows }: Editor, axis: Axis, cells = ALL_THE_ROOM): void =>
  windows.enlarge(axis, cells - windows.selected.area[axis]);
