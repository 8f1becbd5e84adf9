import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Binding } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import {
  addMajorMode,
  FUNDAMENTAL,
  interpreterOf,
  LONGEST_FIRST_LINES,
  type MajorMode,
  setMajorMode,
} from "../../editor/modes.js";
import { lispSyntaxTable } from "../../text/lisp-indent.js";
import * as modes from "./modes.js";

const OTHER_NAMES: Readonly<Record<string, string>> = {
  javascript: "js",
  typescript: "js",
  "shell-script": "sh",
  "c++": "c",
};

const LISP_KEYS: KeyTable<Binding> = [
  ["<C-M-q>", "indent-sexp"],
  ["<BS>", "backward-delete-char-untabify"],
];

/** What the first lines ask for, or else what the file's name does. Only a mode is ever read there. */
function modeFor({ majorModes }: Editor, buffer: EditBuffer): MajorMode | undefined {
  const { text, file } = buffer;
  const head = text.slice(0, LONGEST_FIRST_LINES);
  const marked = /^(?:#!.*\n)?.*?-\*-(.*?)-\*-/.exec(head)?.[1] ?? "";
  const name =
    (/(?:^|;)\s*mode:\s*([\w+-]+)/i.exec(marked) ??
      /^\s*([\w+-]+)\s*$/.exec(marked))?.[1]?.toLowerCase() ?? "";
  const interpreter = interpreterOf(buffer);
  // A mode that an extension has added wins.
  const all = majorModes.all.filter(({ isSpecial }) => !isSpecial).reverse();
  return (
    all.find((mode) => mode.name === `${OTHER_NAMES[name] ?? name}-mode`) ??
    all.find(({ interpreters }) => interpreters?.test(interpreter)) ??
    all.find(({ files }) => files?.test(basename(file?.path ?? "")))
  );
}

export function installLanguages(editor: Editor): void {
  for (const mode of [FUNDAMENTAL, ...Object.values(modes)])
    addMajorMode(editor, mode, mode.syntax === lispSyntaxTable ? LISP_KEYS : []);
  // A new name may call for another mode, unless the user has chosen one.
  const guessed = new WeakMap<EditBuffer, MajorMode>();
  editor.hooks.inStepWithFile.add((buffer) => {
    const isGuess = buffer.mode === FUNDAMENTAL || buffer.mode === guessed.get(buffer);
    const mode = isGuess ? modeFor(editor, buffer) : undefined;
    if (!mode || mode === buffer.mode) return;
    guessed.set(buffer, mode);
    setMajorMode(editor, buffer, mode);
  });
}
