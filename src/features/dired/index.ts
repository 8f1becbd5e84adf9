import { commandsIn, type Binding } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { SPECIAL_KEYS } from "../../editor/listings/display.js";
import { addMajorMode } from "../../editor/modes.js";
import * as commands from "./commands.js";
import { DIRED, diredBuffer } from "./listing.js";

const KEYS: KeyTable<Binding> = [
  ...SPECIAL_KEYS,
  ["n", "dired-next-line"],
  ["<C-n>", "dired-next-line"],
  ["<Down>", "dired-next-line"],
  ["<Space>", "dired-next-line"],
  ["p", "dired-previous-line"],
  ["<C-p>", "dired-previous-line"],
  ["<Up>", "dired-previous-line"],
  ["<CR>", "dired-find-file"],
  ["f", "dired-find-file"],
  ["e", "dired-find-file"],
  ["o", "dired-find-file-other-window"],
  ["v", "dired-view-file"],
  ["^", "dired-jump"],
  ["d", "dired-flag-file-deletion"],
  ["~", "dired-flag-backup-files"],
  ["#", "dired-flag-auto-save-files"],
  ["m", "dired-mark"],
  ["u", "dired-unmark"],
  ["<BS>", "dired-unmark-backward"],
  ["U", "dired-unmark-all-marks"],
  ["x", "dired-do-flagged-delete"],
  ["D", "dired-do-delete"],
  ["R", "dired-do-rename"],
  ["C", "dired-do-copy"],
  ["+", "dired-create-directory"],
  ["!", "dired-do-shell-command"],
  ["k", "dired-do-kill-lines"],
  ["g", "dired-revert"],
];

export function installDired(editor: Editor): void {
  editor.commands.add(...commandsIn(commands));
  addMajorMode(editor, DIRED, KEYS);
  editor.keymap("global").bindAll([
    ["<C-x>d", "dired"],
    ["<C-x><C-d>", "list-directory"],
  ]);
  editor.folderOpener = (path) => diredBuffer(editor, path);
}
