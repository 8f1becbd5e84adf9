/** A terminal in a window. The emulator is loaded when one is first opened. */
import { type Binding, defineCommand } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { addMajorMode, type MajorMode } from "../../editor/modes.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { emulationCode } from "./emulation-code.js";

const TERM_MODE: MajorMode = {
  name: "term-mode",
  label: "Term",
  doc: "A terminal. While keys do not go to its program, it is a text to scroll through and copy from.",
  isSpecial: true,
};

const commands = [
  defineCommand({
    name: "term",
    aliases: ["ansi-term"],
    doc: "Run a shell on a terminal in this window.",
    run: ({ editor }) => emulationCode().open(editor, TERM_MODE, ""),
  }),
  defineCommand<[string]>({
    name: "term-run",
    doc: "Run a shell command on a terminal in this window.",
    parameters: [parameter.shellCommand("Run on a terminal")],
    run: ({ editor }, command) => emulationCode().open(editor, TERM_MODE, command),
  }),
  defineCommand({
    name: "term-char-mode",
    doc: "Send keys to the terminal's program again.",
    run: ({ buffer }) => emulationCode().requireRunning(buffer).resumeTyping(),
  }),
  defineCommand({
    name: "term-line-mode",
    doc: "Make the terminal a text to scroll through and copy from.",
    run: ({ buffer }) => emulationCode().requireRunning(buffer).showAsText(),
  }),
];

const KEYS: KeyTable<Binding> = [
  ...["i", "a", "I", "A", "<C-c><C-k>"].map((keys) => [keys, "term-char-mode"] as const),
  ["<C-c><C-j>", "term-line-mode"],
];

export function installTerminal(editor: Editor): void {
  editor.commands.add(...commands);
  addMajorMode(editor, TERM_MODE, KEYS);
}
