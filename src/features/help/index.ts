import { commandsIn, type Binding } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { SPECIAL_KEYS } from "../../editor/listings/display.js";
import { addMajorMode } from "../../editor/modes.js";
import * as help from "./commands.js";
import { hintDelay, offerKeyHints } from "./key-hints.js";
import * as manual from "./manual.js";

const HELP_KEYS: KeyTable<Binding> = [
  ["k", "describe-key"],
  ["c", "describe-key-briefly"],
  ["f", "describe-function"],
  ["x", "describe-function"],
  ["v", "describe-variable"],
  ["w", "where-is"],
  ["a", "apropos-command"],
  ["b", "describe-bindings"],
  ["m", "describe-mode"],
  ["s", "describe-syntax"],
  ["l", "view-lossage"],
  ["e", "view-echo-area-messages"],
  ["i", "info"],
  ["t", "help-with-tutorial"],
  ["?", "help-for-help"],
  ["<C-h>", "help-for-help"],
];

export function installHelp(editor: Editor): void {
  editor.commands.add(...commandsIn(help, manual));
  editor.options.add(hintDelay);
  for (const prefix of ["<C-h>", "<F1>"])
    editor.keymap("global").bindAll(HELP_KEYS.map(([key, name]) => [prefix + key, name]));
  addMajorMode(editor, manual.INFO, [
    ...SPECIAL_KEYS,
    ["<Tab>", "info-next-link"],
    ["<CR>", "info-follow-link"],
    ["l", "info-back"],
    ["<C-o>", "info-back"],
  ]);
  offerKeyHints(editor);
}
