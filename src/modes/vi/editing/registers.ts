import { type Selection, UNREADABLE_CLIPBOARD } from "../../../editor/clipboard.js";
import { characterClip, type Clip } from "../../../editor/clips.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { relativePath } from "../../../editor/files/visiting.js";
import { viOf } from "../state.js";

const isWritableRegister = (name: string): boolean => /^[\w"+*-]$/.test(name);
export const isRegister = (editor: Editor, name: string): boolean =>
  /^[\w".:/%#=+*-]$/.test(name) ||
  (viOf(editor).rules.xviRegisters === true && "@<?!".includes(name));

const SELECTIONS: Readonly<Record<string, Selection>> = { "+": "clipboard", "*": "primary" };

const READ_ONLY: Readonly<Record<string, (editor: Editor) => string | undefined>> = {
  ".": (editor) => viOf(editor).insertions.current,
  ":": (editor) => viOf(editor).lastExLine,
  "/": (editor) => viOf(editor).search.latest?.source,
  "%": (editor) => fileName(editor, false),
  "#": (editor) => fileName(editor, true),
  _: () => "",
};

const XVI_REGISTERS: typeof READ_ONLY = {
  "<": (editor) => viOf(editor).insertions.current,
  "?": (editor) => viOf(editor).lastBackwardSearch,
  "!": (editor) => viOf(editor).lastShellCommand,
};

export function fileName(editor: Editor, alternate: boolean): string | undefined {
  const window = editor.textWindow;
  const path = alternate
    ? (window.alternateFile ?? window.alternate?.file?.path)
    : window.buffer.file?.path;
  return path && relativePath(editor, path);
}

export function findRegister(editor: Editor, name = '"'): Clip | undefined {
  const { xviRegisters } = viOf(editor).rules;
  if (name === "=") return viOf(editor).expression?.clip;
  if (SELECTIONS[name])
    return editor.clipboard.paste(SELECTIONS[name]) ?? fail(UNREADABLE_CLIPBOARD);
  if (name === '"' || (xviRegisters && name === "@")) {
    editor.clipboard.takeAsKill();
    return editor.killRing.current;
  }
  const text = (READ_ONLY[name] ?? (xviRegisters ? XVI_REGISTERS[name] : undefined))?.(editor);
  return text === undefined ? editor.registers.get(name.toLowerCase()) : characterClip(text);
}

export const readRegister = (editor: Editor, name = '"'): Clip =>
  findRegister(editor, name) ?? fail(`Register ${name} is empty`);

/** Stores in a register by its name; a capital appends. Returns what it then holds. */
export function writeRegister(editor: Editor, name: string, clip: Clip): Clip {
  if (!isWritableRegister(name)) fail(`Register ${name} cannot be written`);
  if (name !== name.toLowerCase()) return editor.registers.append(name.toLowerCase(), clip);
  if (SELECTIONS[name]) editor.clipboard.copy(clip, SELECTIONS[name]);
  else editor.registers.set(name === '"' ? "0" : name, clip);
  return clip;
}

export function storeYanked(editor: Editor, name: string | undefined, clip: Clip): void {
  if (name === "_") return;
  editor.killRing.push(writeRegister(editor, name ?? "0", clip));
  viOf(editor).scripts?.events.noteYank(name, clip);
}

/** Lines, and whatever a far-reaching motion took, push the numbered registers along. */
export function storeDeleted(
  editor: Editor,
  name: string | undefined,
  clip: Clip,
  { reachesFar = false, backward = false } = {},
): void {
  if (name === "_") return;
  viOf(editor).scripts?.events.noteYank(name, clip);
  const { registers, killRing } = editor;
  const { history } = editor.loop;
  const merges =
    viOf(editor).rules.mergesDeletes &&
    name === undefined &&
    history.current === "delete" &&
    history.previous === "delete";
  const before = killRing.current;
  if (merges && before?.shape === clip.shape)
    killRing.extend(clip.text, backward ? "front" : "back", clip.shape);
  else killRing.push(name === undefined ? clip : writeRegister(editor, name, clip));
  const small = clip.shape !== "lines" && !clip.text.includes("\n");
  if (!small || reachesFar) registers.pushNumbered(clip);
  if (small && name === undefined) registers.set("-", clip);
}
