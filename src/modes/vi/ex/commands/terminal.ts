import { fail } from "../../../../editor/errors.js";
import { expandNames } from "../../editing/shell-commands.js";
import { openWindowFor } from "../../windows.js";
import type { ExCommand } from "../command.js";

export const terminalCommand: ExCommand = {
  spelling: "ter[minal]",
  doc: "Run a shell, or a command, on a terminal in a new window; with ++curwin, in this one.",
  isUnsafe: true,
  argument: "shell",
  execute({ editor, run, argument }) {
    const [, flag, command = ""] = /^(\+\+\w+)?\s*([^]*)$/.exec(argument.trim()) ?? [];
    if (flag && flag !== "++curwin") fail(`:terminal does not take ${flag}`);
    const expanded = expandNames(editor, command);
    if (!flag) openWindowFor(editor, run);
    return editor.loop.call("term-run", undefined, [expanded]);
  },
};
