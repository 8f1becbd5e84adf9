import { isatty } from "node:tty";
import { escapeWait } from "../editor/core-options.js";
import type { Editor } from "../editor/editor.js";
import { pasteKey } from "../editor/input/keys.js";
import { dataPath } from "../files/installation.js";
import { loadDescription } from "../terminal/database.js";
import { Terminal } from "../terminal/terminal.js";
import { TerminalError } from "../terminal/terminfo.js";
import type { Invocation } from "./arguments.js";
import { nodeHost } from "./node-host.js";
import { createEditor, runEditor } from "./start-up.js";

/** Where Esc does nothing alone, waiting longer for a function key costs nothing. */
const META_WAIT_MS = 100;
const FATAL_SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;

function openTerminal(): Terminal {
  if (!isatty(0) || !isatty(1)) {
    throw new TerminalError(
      `standard ${isatty(0) ? "output" : "input"} is not a terminal; for scripts, use --batch --keys`,
    );
  }
  return new Terminal(loadDescription(process.env, dataPath("")), process.stdin, process.stdout);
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
  const terminal = openTerminal();
  const editor = createEditor({ ...nodeHost(), screen: terminal }, invocation);
  const dieOf = guardExits(editor, terminal);
  terminal.listen({
    input: (keys) =>
      editor.keys.type(keys.map((key) => (typeof key === "string" ? key : pasteKey(key.pasted)))),
    refresh: () => editor.refresh(),
    hangUp: () => dieOf("SIGHUP"),
    escapeWaitMs: () =>
      Math.max(editor.get(escapeWait), editor.conventions.escapeIsMeta ? META_WAIT_MS : 0),
  });
  return runEditor(editor, invocation);
}
