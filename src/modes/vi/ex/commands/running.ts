import { fail } from "../../../../editor/errors.js";
import { fileExists } from "../../../../editor/files/saving.js";
import { readOptionalSettings } from "../../../../editor/files/settings-files.js";
import { shortPath } from "../../../../editor/files/visiting.js";
import { ESC, keysFromText } from "../../../../editor/input/keys.js";
import { memoizeLast } from "../../../../editor/memo.js";
import { securely } from "../../../../editor/secure.js";
import { macroRegister } from "../../actions/repeat.js";
import { restCursor } from "../../editing/cursor.js";
import { readRegister } from "../../editing/registers.js";
import { runNextCommand } from "../../grammar/execute.js";
import type { ExCommand, ExContext } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { runCommands } from "../run.js";
import { nestedRun, runScript } from "../script.js";

const keysIn = memoizeLast(keysFromText);

async function normal({
  editor,
  buffer,
  text,
  first,
  last,
  addressCount,
  bang,
  argument,
}: ExContext): Promise<void> {
  if (argument === "") fail("The command needs keys to type");
  const keys = keysIn(argument);
  const { interrupts } = editor.keys;
  // Without a range it runs once, even in a closed fold.
  const end = addressCount > 0 ? last : first;
  for (let line = first; line <= end && editor.keys.interrupts === interrupts; line++) {
    if (addressCount > 0) buffer.point = text.lineStart(Math.min(line, text.lastLine));
    restCursor(editor);
    await editor.loop.runKeys(keys, () => runNextCommand(editor), ESC, !bang);
  }
}

export const runningCommands: readonly ExCommand[] = [
  {
    spelling: "norm[al]",
    doc: "Type keys in command state, on each line given.",
    reach: "lines",
    range: "line",
    takesBang: true,
    argument: "line",
    isUnsafe: true,
    execute: normal,
  },
  {
    spelling: "so[urce]",
    doc: "Run a file of ex commands, or bring back a session.",
    argument: "file",
    execute({ editor, run, argument }) {
      const path = parseFileArgument(editor, argument).path ?? fail("No file name");
      const isSession = readOptionalSettings(editor, path)?.startsWith("tedit session ");
      return isSession
        ? editor.loop.call("desktop-read", undefined, [path])
        : runScript(editor, path, nestedRun(run));
    },
  },
  {
    spelling: "mks[ession]",
    doc: "Save the buffers, windows, tab pages and cursors in a file, by default Session.tedit.",
    takesBang: true,
    argument: "file",
    execute({ editor, bang, argument }) {
      const { path = fail() } = parseFileArgument(editor, argument || "Session.tedit");
      if (!bang && fileExists(editor, path))
        fail(`${shortPath(editor, path)} exists (add ! to override)`);
      return editor.loop.call("desktop-save", undefined, [path]);
    },
  },
  {
    spelling: "safer",
    doc: "Run a file of ex commands under secure.",
    argument: "file",
    execute: ({ editor, run, argument }) =>
      securely(editor, () =>
        runScript(
          editor,
          parseFileArgument(editor, argument).path ?? fail("No file name"),
          nestedRun(run),
        ),
      ),
  },
  {
    spelling: "@",
    doc: "Run a register as ex commands.",
    range: "line",
    takesRegister: true,
    async execute({ editor, buffer, text, run, last, register = '"' }) {
      if (last !== buffer.line) buffer.point = text.lineStart(last);
      const lines = readRegister(editor, macroRegister(editor, register)).text.split("\n");
      for (const line of lines) await runCommands(editor, line, nestedRun(run));
    },
  },
];
