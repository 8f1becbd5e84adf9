/** Finds the terminal, which need not be standard input or output. */
import { openSync } from "node:fs";
import { isatty, WriteStream } from "node:tty";
import { attempt } from "../files/file-system.js";
import { lazy } from "../files/installation.js";
import { TerminalError } from "../terminal/terminfo.js";

/** A descriptor for other programs to inherit. The editor's own streams would make it non-blocking. */
const sharedTerminal = lazy(() => attempt(() => openSync("/dev/tty", "r+")));

/** The standard input, output and error for a program that is lent the terminal. */
export const terminalDescriptors = (): number[] =>
  [0, 1, 2].map((own) => (isatty(own) ? own : (sharedTerminal() ?? own)));

export interface TerminalDevice {
  readonly keyboard: number;
  readonly screen: WriteStream & { fd: number };
}

function controllingTerminal(which: string, access: string): number {
  const descriptor = attempt(() => openSync("/dev/tty", access));
  if (descriptor !== undefined) return descriptor;
  throw new TerminalError(`standard ${which} is not a terminal; for scripts, use --batch --keys`);
}

function screenOn(fd: number): TerminalDevice["screen"] {
  const screen = Object.assign(new WriteStream(fd), { fd });
  // Node follows the size of its standard streams only, and has no public way to ask again.
  process.on("SIGWINCH", () => (screen as { _refreshSize?: () => void })._refreshSize?.());
  return screen;
}

export function openDevice(): TerminalDevice {
  const screen = isatty(1) ? process.stdout : screenOn(controllingTerminal("output", "w"));
  return { keyboard: isatty(0) ? 0 : controllingTerminal("input", "r"), screen };
}
