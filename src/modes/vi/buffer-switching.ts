import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { fileExists, save } from "../../editor/files/saving.js";
import { describeFile, isVisiting, revert, visitFile } from "../../editor/files/visiting.js";
import { firstNonBlank } from "./editing/cursor.js";
import { endSelection } from "./editing/selection.js";
import { recordJump } from "./marks/marks.js";
import { autoWrite, hidden, startOfLine } from "./options/index.js";

export const UNNAMED = "[No Name]";

/** Whether leaving the selected window's buffer would put unsaved changes out of sight. */
export function wouldHideChanges(editor: Editor): boolean {
  const { buffer } = editor.windows.selected;
  return buffer.modified && !editor.get(hidden) && editor.windows.showing(buffer).length === 1;
}

export function refuseToHideChanges(editor: Editor): void {
  if (wouldHideChanges(editor)) fail("No write since the last change (add ! to override)");
}

export async function saveIfAutomatic(
  editor: Editor,
  buffers: readonly EditBuffer[] = [editor.buffer],
): Promise<void> {
  for (const buffer of editor.get(autoWrite) ? buffers : [])
    if (buffer.modified && buffer.file && !buffer.readOnly) await save(editor, buffer);
}

/** With `autowrite`, saves the changes that going to another buffer would hide. */
export async function saveBeforeLeaving(editor: Editor): Promise<void> {
  if (wouldHideChanges(editor)) await saveIfAutomatic(editor);
}

/** Makes `#` stand for a file that a command has read, written or left. */
export function noteAlternate(editor: Editor, path: string | undefined): void {
  if (path !== undefined && !isVisiting(editor, editor.buffer, path))
    editor.window.alternateFile = path;
}

export function alternateBuffer(editor: Editor): EditBuffer {
  const { alternate, alternateFile } = editor.window;
  if (alternateFile !== undefined) return visitFile(editor, alternateFile);
  return alternate ?? fail("There is no alternate buffer");
}

/** Shows `buffer` in the selected window. With `force`, changes may go out of sight. */
export function switchTo(editor: Editor, buffer: EditBuffer, force = false): void {
  const left = editor.buffer;
  if (buffer === left) return;
  if (!force) refuseToHideChanges(editor);
  endSelection(editor);
  recordJump(editor);
  editor.windows.show(buffer);
  editor.echo.say(describeFile(editor, buffer));
  const unused = !left.file && !left.modified && left.store.length === 0;
  if (unused && editor.windows.showing(left).length === 0) editor.buffers.kill(left);
}

/** A buffer that is come back to from `left` keeps its column only without `startofline`. */
export function resumeOnLine(
  editor: Editor,
  left: EditBuffer,
  at: "first-non-blank" | "line-start",
): void {
  const { buffer } = editor;
  if (buffer === left || !editor.get(startOfLine)) return;
  const { line, text } = buffer;
  buffer.point = at === "first-non-blank" ? firstNonBlank(buffer, line) : text.lineStart(line);
}

/** Gives up the changes of a buffer that has gone out of view. Undo can still bring them back. */
export function discardChanges(editor: Editor, buffer: EditBuffer): void {
  if (buffer.file && fileExists(editor, buffer.file.path))
    revert(editor, buffer, { codec: buffer.format.codec });
  else editor.buffers.kill(buffer);
}

/** Drops a buffer, with the windows that show it. */
export function closeBuffer(editor: Editor, buffer: EditBuffer, force: boolean): void {
  if (buffer.modified && !force)
    fail(`${buffer.name} has not been written since its last change (add ! to override)`);
  for (const window of editor.windows.showing(buffer))
    if (editor.windows.hasOthers) editor.windows.close(window, "after");
  editor.buffers.kill(buffer);
}
