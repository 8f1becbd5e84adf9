import { existsSync, readFileSync } from "node:fs";
import { CURSOR, inRealFolder, startEditor, TEST_DICTIONARY } from "./editor.js";

export const LARGE_DICTIONARY = "/usr/share/skk/SKK-JISYO.L";
export const largeDictionary = existsSync(LARGE_DICTIONARY)
  ? readFileSync(LARGE_DICTIONARY)
  : undefined;

export const VI_FINISH = `<Esc>i${CURSOR}<Esc>:w!<CR>:qa!<CR>`;
const EMACS_FINISH = `${CURSOR}<C-x><C-s><C-x><C-c>`;
const SUITES = {
  vi: { flags: ["--vi"], finish: VI_FINISH },
  "vi-skk": { flags: ["--vi"], finish: VI_FINISH },
  emacs: { flags: ["--emacs"], finish: EMACS_FINISH },
  skk: { flags: ["--emacs", "--skk"], finish: EMACS_FINISH },
};

export const readCases = (path) =>
  readFileSync(path, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The file that a case leaves, with the cursor marked; null if the editor did not end. */
export async function outcomeOf({ id, suite, text, keys, file = "case", files, dict }, watch) {
  const { finish } = SUITES[suite];
  // The reference editors were set not to indent while typing.
  const flags = [...SUITES[suite].flags, "--cmd", "set noassist"];
  const finishing = async (session) => {
    watch?.(session.editor);
    await session.type(keys + finish);
    return session.status === undefined ? null : session.read(file);
  };
  const all = { [file]: text, ...files };
  if (/filter|shell|find|^plugin/.test(id) || /system\(/.test(files?.["s.vim"]))
    return inRealFolder([...flags, file], { files: all }, finishing);
  all["/dict"] = dict === "L" ? largeDictionary : TEST_DICTIONARY;
  return finishing(await startEditor([...flags, "--dict", "/dict", file], { files: all }));
}
