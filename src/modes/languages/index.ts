import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Binding } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import {
  chosenLanguage,
  languageNameOf,
  modeNameOf,
} from "../../editor/languages/buffer-language.js";
import {
  assist,
  electricIndent,
  electricPair,
  indentExpression,
  indentKeys,
} from "../../editor/languages/options.js";
import {
  addMajorMode,
  addMinorMode,
  FUNDAMENTAL,
  interpreterOf,
  LONGEST_FIRST_LINES,
  type MajorMode,
  setMajorMode,
} from "../../editor/modes.js";
import { lispSyntaxTable } from "../../text/lisp-indent.js";
import { adoptCustoms, dropCustoms } from "./customs.js";
import { derivedModes } from "./derived-modes.js";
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
function modeFor(editor: Editor, buffer: EditBuffer): MajorMode | undefined {
  const { majorModes } = editor;
  const { text, file } = buffer;
  const head = text.slice(0, LONGEST_FIRST_LINES);
  const marked = /^(?:#!.*\n)?.*?-\*-(.*?)-\*-/.exec(head)?.[1] ?? "";
  const name =
    (/(?:^|;)\s*mode:\s*([\w+-]+)/i.exec(marked) ??
      /^\s*([\w+-]+)\s*$/.exec(marked))?.[1]?.toLowerCase() ?? "";
  const interpreter = interpreterOf(buffer);
  // A mode that an extension has added wins.
  const all = majorModes.all.filter(({ isSpecial }) => !isSpecial).reverse();
  const language = editor.get(assist) ? languageNameOf(buffer) : undefined;
  const ofLanguage = language && all.find((mode) => mode.name === modeNameOf(language));
  return (
    (buffer.get(chosenLanguage) === language ? ofLanguage || undefined : undefined) ??
    all.find((mode) => mode.name === `${OTHER_NAMES[name] ?? name}-mode`) ??
    all.find(({ interpreters }) => interpreters?.test(interpreter)) ??
    all.find(({ files }) => files?.test(basename(file?.path ?? ""))) ??
    (ofLanguage || undefined)
  );
}

export function installLanguages(editor: Editor): void {
  const written = [FUNDAMENTAL, ...Object.values(modes)];
  for (const mode of written)
    addMajorMode(editor, mode, mode.syntax === lispSyntaxTable ? LISP_KEYS : []);
  for (const mode of derivedModes(written)) addMajorMode(editor, mode);
  editor.options.add(chosenLanguage, assist, indentExpression, indentKeys);
  addMinorMode(editor, { option: electricIndent });
  addMinorMode(editor, { option: electricPair });
  // A new name may call for another mode, unless the user has chosen one.
  const guessed = new WeakMap<EditBuffer, MajorMode>();
  const guessMode = (buffer: EditBuffer): void => {
    const isGuess = buffer.mode === FUNDAMENTAL || buffer.mode === guessed.get(buffer);
    const mode = isGuess ? modeFor(editor, buffer) : undefined;
    if (!mode || mode === buffer.mode) return;
    guessed.set(buffer, mode);
    setMajorMode(editor, buffer, mode);
  };
  const followLanguage = (buffer: EditBuffer): void => {
    dropCustoms(editor, buffer);
    if (editor.get(assist)) adoptCustoms(editor, buffer);
  };
  editor.hooks.inStepWithFile.add((buffer, how) => {
    guessMode(buffer);
    if (how === "opened") followLanguage(buffer);
  });
  editor.hooks.modeEntered.add(followLanguage);
  editor.hooks.optionSet.add((option) => {
    const affected =
      option === assist ? editor.buffers.all : option === chosenLanguage ? [editor.buffer] : [];
    for (const buffer of affected) {
      guessMode(buffer);
      followLanguage(buffer);
    }
  });
}
