/** Buffers whose text the editor makes: help, output and lists. */

import type { EditBuffer } from "../buffer.js";
import { type Binding, defineCommand } from "../command.js";
import type { Editor } from "../editor.js";
import type { KeyTable } from "../input/keymap.js";
import { popUpWindows } from "../mode-options.js";
import { type MajorMode, setMajorMode } from "../modes.js";
import type { Window } from "../windows/window.js";

export const SPECIAL_KEYS: KeyTable<Binding> = [
  ["q", "quit-window"],
  ["<Space>", "scroll-up-command"],
  ["<BS>", "scroll-down-command"],
  ["<lt>", "beginning-of-buffer"],
  [">", "end-of-buffer"],
  ["?", "describe-mode"],
  ["h", "describe-mode"],
  ["-", "negative-argument"],
  ...Array.from("0123456789", (digit) => [digit, "digit-argument"] as const),
];

export const SPECIAL: MajorMode = {
  name: "special-mode",
  label: "Help",
  doc: "Text to be read.",
  isSpecial: true,
};

/** The windows that were made to show a listing, and go when it is left. */
const poppedUp = new WeakMap<Window, EditBuffer>();

export const notePoppedUp = (window: Window): void => void poppedUp.set(window, window.buffer);

/** Makes `content` the text of the buffer of this name, which has no file and is made if need be. */
export function fillListing(
  editor: Editor,
  name: string,
  content: string,
  mode = SPECIAL,
): EditBuffer {
  const existing = editor.buffers.named(name);
  const buffer = existing?.isScratch && !existing.file ? existing : editor.buffers.create(name);
  buffer.isScratch = true;
  buffer.regenerate(content);
  buffer.readOnly = mode.isSpecial === true;
  if (buffer.mode !== mode) setMajorMode(editor, buffer, mode);
  return buffer;
}

/** A window besides the selected one, which is made if there is none. */
export function otherWindow({ windows }: Editor): Window {
  return windows.all.length > 1 ? windows.cycle(1) : windows.split("rows", "after");
}

/** Shows `buffer`, if it can in another window than the selected one; gives that window. */
export function displayBuffer(editor: Editor, buffer: EditBuffer): Window {
  const { windows } = editor;
  const showing = windows.inView(buffer);
  if (showing) return showing;
  const splits = windows.all.length === 1;
  const hasRoom = editor.get(popUpWindows) && windows.canSplit("rows");
  const window = splits && !hasRoom ? windows.selected : otherWindow(editor);
  if ((splits && hasRoom) || poppedUp.get(window) === window.buffer) poppedUp.set(window, buffer);
  windows.show(buffer, window);
  return window;
}

/** Lines of which some may come from files, and must not pass for several. */
export const linesAsText = (lines: readonly string[]): string =>
  lines.map((line) => `${line.replaceAll("\n", "^J")}\n`).join("");

export const showListing = (
  editor: Editor,
  name: string,
  lines: readonly string[],
  mode?: MajorMode,
): Window => displayBuffer(editor, fillListing(editor, name, linesAsText(lines), mode));

/** Puts the selected window's buffer out of sight. */
export function quitWindow(editor: Editor): void {
  const { windows, buffers } = editor;
  const { selected } = windows;
  const { buffer, alternate } = selected;
  if (poppedUp.get(selected) === buffer && windows.all.length > 1)
    windows.close(selected, "before");
  else windows.show(alternate ?? buffers.other(buffer) ?? buffer);
  buffers.bury(buffer);
}

export const quit = defineCommand({
  name: "quit-window",
  doc: "Put this buffer out of sight, closing the window if it was made for it.",
  run: ({ editor }) => quitWindow(editor),
});
