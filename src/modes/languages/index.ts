import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import {
  addMajorMode,
  FUNDAMENTAL,
  interpreterOf,
  LONGEST_FIRST_LINES,
  setMajorMode,
  type MajorMode,
} from "../../editor/modes.js";
import * as modes from "./modes.js";

const OTHER_NAMES: Readonly<Record<string, string>> = {
  "emacs-lisp": "lisp",
  javascript: "js",
  typescript: "js",
  "shell-script": "sh",
  "c++": "c",
};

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
    addMajorMode(editor, mode, mode === modes.LISP ? [["<C-M-q>", "indent-sexp"]] : []);
  editor.hooks.inStepWithFile.add((buffer) => {
    const mode = buffer.mode === FUNDAMENTAL ? modeFor(editor, buffer) : undefined;
    if (mode) setMajorMode(editor, buffer, mode);
  });
}
