/** The commands for files on other machines. They are declared here so that help knows them before their code is loaded. */
import { defineCommand } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { addMajorMode, type MajorMode } from "../editor/modes.js";

const TERMINAL: MajorMode = {
  name: "rep-shell-mode",
  label: "Terminal",
  doc: "A shell on another machine. C-] switches between typing to it and looking around.",
  isSpecial: true,
  keepsFinalBreak: true,
};

export function installRemoteCommands(editor: Editor): void {
  editor.commands.add(
    defineCommand({
      name: "rep-shell",
      doc: "Open a terminal on the machine of this file, or type to this one.",
      reach: "cursor",
      run: () => editor.remoteFiles().openShell(),
    }),
    defineCommand({
      name: "rep-reconnect",
      doc: "Try the links that are down now, letting ssh ask for a password.",
      reach: "cursor",
      run: () => editor.remoteFiles().reconnect(),
    }),
    defineCommand({
      name: "rep-keep-local",
      doc: "Put the local text in the place of the server's, after the two have parted.",
      reach: "cursor",
      run: () => editor.remoteFiles().keepLocalText(),
    }),
  );
  addMajorMode(editor, TERMINAL, [["<C-]>", "rep-shell"]]);
}
