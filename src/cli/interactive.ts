import { openSync } from "node:fs";
import { isatty, ReadStream } from "node:tty";
import { escapeWait } from "../editor/core-options.js";
import type { Editor } from "../editor/editor.js";
import { pasteKey } from "../editor/input/keys.js";
import { attempt } from "../files/file-system.js";
import { dataPath } from "../files/installation.js";
import { loadDescription } from "../terminal/database.js";
import { Terminal } from "../terminal/terminal.js";
import { TerminalError } from "../terminal/terminfo.js";
import type { Invocation } from "./arguments.js";
import { nodeHost } from "./node-host.js";
import { createEditor } from "./start-up.js";

/** Where Esc does nothing alone, waiting longer for a function key costs nothing. */
const META_WAIT_MS = 100;
const FATAL_SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;

function openTerminal({ files }: Invocation): Terminal {
  // With the text on standard input, the keys have to come from the terminal itself.
  const keyboard = files.includes("-") ? attempt(() => openSync("/dev/tty", "r")) : 0;
  if (keyboard === undefined || !isatty(keyboard) || !isatty(1)) {
    throw new TerminalError(
      `standard ${isatty(1) ? "input" : "output"} is not a terminal; for scripts, use --batch --keys`,
    );
  }
  const description = loadDescription(process.env, dataPath(""));
  return new Terminal(
    description,
    keyboard === 0 ? process.stdin : new ReadStream(keyboard),
    process.stdout,
  );
}

/** However the process ends, what can be kept is kept and the terminal is given back. */
function guardExits(editor: Editor, terminal: Terminal): (signal: NodeJS.Signals) => void {
  const windUp = (): void => {
    try {
      editor.hooks.dying.run();
    } finally {
      terminal.leave();
    }
  };
  const dieOf = (signal: NodeJS.Signals): void => {
    if (terminal.isLent && (signal === "SIGINT" || signal === "SIGQUIT")) return;
    try {
      windUp();
    } finally {
      process.removeAllListeners(signal).kill(process.pid, signal);
    }
  };
  for (const signal of FATAL_SIGNALS) process.on(signal, dieOf);
  process.on("exit", () => terminal.leave());
  process.on("uncaughtExceptionMonitor", windUp);
  return dieOf;
}

export async function runInteractively(invocation: Invocation): Promise<number> {
  const terminal = openTerminal(invocation);
  const editor = await createEditor({ ...nodeHost(), screen: terminal }, invocation);
  const dieOf = guardExits(editor, terminal);
  terminal.listen({
    input: (keys) =>
      editor.keys.type(keys.map((key) => (typeof key === "string" ? key : pasteKey(key.pasted)))),
    refresh: () => editor.refresh(),
    hangUp: () => dieOf("SIGHUP"),
    escapeWaitMs: () =>
      Math.max(editor.get(escapeWait), editor.conventions.escapeIsMeta ? META_WAIT_MS : 0),
  });
  return editor.run();
}
