import type { Editor } from "../../../editor/editor.js";
import { Keymap } from "../../../editor/input/keymap.js";
import { isPrintable, parseKeys } from "../../../editor/input/keys.js";
import { assist } from "../../../editor/languages/options.js";
import { setOption } from "../../../editor/set-option.js";
import { redraw } from "../actions/session.js";
import { toggleUndo } from "../actions/undo.js";
import { escapeAccepting } from "../keys/prompt.js";
import { dialect } from "../options/index.js";
import { viOf } from "../state.js";
import type { Dialect } from "./dialect.js";
import { elvis } from "./elvis.js";
import { vip, viper } from "./viper.js";
import { xvi } from "./xvi.js";

const vi: Dialect = {
  commandKeys: [
    ["u", toggleUndo],
    ["<C-r>", redraw],
  ],
  promptKeys: [["<Esc>", escapeAccepting]],
  options: { backspace: "", whichwrap: "", joinspaces: true, sentencegap: 2, report: 5 },
  rules: { strictLineCounts: true, change: "overtypes" },
};

const DIALECTS: Readonly<Record<string, Dialect>> = { vi, viper, vip, xvi, elvis };
/** Typing cannot do without these, whoever has the other control keys. */
const BASIC_KEYS = "<CR><C-j><Tab><BS><Esc><C-\\>";

function insertKeymapOf(editor: Editor, { onlyInsertKeys }: Dialect): ReturnType<Editor["keymap"]> {
  const all = editor.keymap("vi-insert");
  if (onlyInsertKeys === undefined) return all;
  const kept = parseKeys(BASIC_KEYS + onlyInsertKeys);
  const isKept = (key = ""): boolean => key.length > 1 || isPrintable(key) || kept.includes(key);
  const keymap: typeof all = new Keymap();
  for (const [keys, binding] of all.entries()) if (isKept(keys[0])) keymap.bind(keys, binding);
  return keymap;
}

/** Takes away what the last dialect laid over the default, and lays the option's. */
export function adoptDialect(editor: Editor): void {
  const state = viOf(editor);
  const chosen = DIALECTS[editor.get(dialect)] ?? {};
  for (const name of Object.keys({ ...state.dialect.options, ...chosen.options })) {
    const option = editor.options.get(name);
    if (option) setOption(editor, option, chosen.options?.[name] ?? option.initial);
  }
  // The old editors gave no help with typing code, and Vim's dialect gets back what it had.
  const isOld = editor.get(dialect) in DIALECTS;
  if (isOld ? editor.get(assist) : state.hasSuspendedAssist) {
    state.hasSuspendedAssist = isOld;
    setOption(editor, assist, !isOld);
  }
  state.rules = chosen.rules ?? {};
  state.dialect = {
    options: chosen.options,
    command: new Keymap(chosen.commandKeys),
    insert: [new Keymap(chosen.insertKeys), insertKeymapOf(editor, chosen)],
    prompt: new Keymap(chosen.promptKeys),
  };
}
