import type * as ChildProcess from "node:child_process";
import { ReadStream } from "node:tty";
import { terminalsOf } from "../api/editor.js";
import { ambiguousWidth } from "../editor/core-options.js";
import type { Editor } from "../editor/editor.js";
import type { Host } from "../editor/host.js";
import { pasteKey } from "../editor/input/keys.js";
import { dataPath, lazy, loadPackage } from "../files/installation.js";
import { localeCodec } from "../files/locale.js";
import { loadDescription } from "../terminal/database.js";
import type { TerminalEncoding } from "../terminal/encoding.js";
import { Keyboard } from "../terminal/keyboard.js";
import { Terminal } from "../terminal/terminal.js";
import { unfitness } from "../terminal/terminfo-backend.js";
import { type Description, descriptionFrom } from "../terminal/terminfo.js";
import { readLineSettings } from "../terminal/tty.js";
import type { CommandLine } from "./arguments.js";
import { LineTerminal } from "./line-terminal.js";
import { terminalEncoding } from "./locale.js";
import { nodeHost } from "./node-host.js";
import { isRedirected } from "./standard-input.js";
import { configureEditor, startWork } from "./start-up.js";
import { openDevice, type TerminalDevice } from "./terminal-device.js";
import { KeyboardWatchdog } from "./watchdog.js";

const LIGHT_COLOURS = ["7", "15"];
const FATAL_SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;

/** However the process ends, what can be kept is kept and the terminal is given back. Gives the function for a hang-up. */
export function guardExits(editor: Editor, terminal?: Terminal | LineTerminal): () => void {
  let isDying = false;
  const windUp = (): void => {
    isDying = true;
    try {
      editor.hooks.dying.run();
    } finally {
      terminal?.leave();
    }
  };
  const dieOf = (signal: NodeJS.Signals): void => {
    // Giving back a terminal that has gone fails, which is reported as one more hang-up.
    if (isDying) return;
    if (terminal?.isLent && (signal === "SIGINT" || signal === "SIGQUIT")) return;
    try {
      windUp();
    } finally {
      process.removeAllListeners(signal).kill(process.pid, signal);
    }
  };
  for (const signal of FATAL_SIGNALS) process.on(signal, dieOf);
  process.on("exit", () => (editor.hasEnded ? terminal?.leave() : windUp()));
  // A stray fault, as in an extension's own timer, must not cost the text.
  process.on("uncaughtException", (error) =>
    editor.inBackground(() => {
      throw error;
    }),
  );
  // Node's own listener would write over the screen.
  process.removeAllListeners("warning").on("warning", ({ message }) => {
    editor.warn(`Node: ${message}`);
    editor.refresh();
  });
  return () => dieOf("SIGHUP");
}

function descriptionFor(editor: Editor): Description {
  const type = process.env.TERM ?? "";
  const given = terminalsOf(editor).get(type);
  return given ? descriptionFrom(type, given) : loadDescription(process.env, dataPath(""));
}

/** What a terminal such as rxvt says of its colours in the environment. */
function isDarkByEnvironment(): boolean | undefined {
  const background = /;(\d+)$/.exec(process.env.COLORFGBG ?? "")?.[1];
  return background === undefined ? undefined : !LIGHT_COLOURS.includes(background);
}

export function openTerminal(
  { keyboard: descriptor, screen }: TerminalDevice,
  description: Description,
  encoding: TerminalEncoding,
): Terminal {
  return new Terminal(description, new Keyboard(descriptor, description, encoding), screen, {
    hasTrueColour: /^(?:truecolor|24bit)$/i.test(process.env.COLORTERM ?? ""),
    isInGnuScreen:
      !process.env.TMUX && (!!process.env.STY || description.name.startsWith("screen")),
    encoding,
    usesColour: !process.env.NO_COLOR,
    isDark: isDarkByEnvironment(),

    readLineSettings: () =>
      readLineSettings(loadPackage("node:child_process") as typeof ChildProcess, descriptor),
  });
}

export async function runInteractively(given: CommandLine): Promise<number> {
  const device = openDevice();
  const readsPipe =
    given.files.length === 0 && !given.tag && !given.tutor && !given.session && isRedirected();
  const invocation = readsPipe ? { ...given, files: ["-"] } : given;
  const codec = localeCodec(process.env);
  const encoding = terminalEncoding(codec);
  const { rows, columns } = device.screen;
  const host: Host = {
    ...nodeHost(),
    initialSize: rows && columns ? { rows, columns } : undefined,
  };
  // Every two-byte character takes two cells on a terminal of a Japanese encoding.
  const editor = await configureEditor(host, invocation, codec ? [[ambiguousWidth, "double"]] : []);
  // The terminal comes second, since the init file may describe it.
  const description = descriptionFor(editor);
  const lack = unfitness(description);
  if (lack) {
    const screen = new LineTerminal(
      new ReadStream(device.keyboard),
      device.screen,
      encoding,
      `Terminal type "${description.name}" ${lack}`,
    );
    Object.assign(host, { screen });
    await startWork(editor, { ...invocation, startsIn: "command" });
    screen.serve(editor, guardExits(editor, screen));
    return editor.run();
  }

  const screen = openTerminal(device, description, encoding);
  const open = lazy(() => {
    screen.listen({
      input: (keys) =>
        editor.keys.type(keys.map((key) => (typeof key === "string" ? key : pasteKey(key.pasted)))),
      refresh: () => editor.refresh(),
      returned: () => editor.hooks.returned.run(),
      lostFocus: () => editor.hooks.focusLost.run(),
      hangUp: guardExits(editor, screen),
      escapeWaitMs: () => editor.escapeWaitMs,
    });
    return screen;
  });
  Object.assign(host, {
    screen: Object.assign(screen, { open }),
    watchdog: new KeyboardWatchdog(screen.keyboard),
  });
  try {
    await startWork(editor, invocation);
  } catch (error) {
    // The complaint belongs on the shell's screen.
    screen.leave();
    throw error;
  }
  open();
  return editor.run();
}
