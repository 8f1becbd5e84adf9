import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pty from "@lydell/node-pty";
import iconv from "iconv-lite";
import { expect, onTestFinished, vi } from "vitest";
import { parseKeys } from "../../src/editor/input/keys.js";
import { emulator, linesOn } from "./emulator.js";
import { removeFolder } from "./folders.js";

export const PROGRAM = join(import.meta.dirname, "../../bin/tedit.js");

/** A real folder that is both the home and the working folder, removed after the test. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tedit-test-"));
  onTestFinished(() => removeFolder(folder));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export const readIn = (folder, name) => readFileSync(join(folder, name), "utf8");
export const environmentIn = (folder, more) => ({
  PATH: process.env.PATH,
  HOME: folder,
  TERM: "xterm-256color",
  LANG: "C.UTF-8",
  ...more,
});

export const runProgram = (folder, args, options = {}) =>
  spawnSync(process.execPath, [PROGRAM, ...args], {
    cwd: folder,
    env: environmentIn(folder),
    encoding: "utf8",
    ...options,
  });

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 10 });

/** A program on a real pseudo-terminal, whose screen an emulator keeps. */
export function onTerminal(
  folder,
  command,
  { rows = 10, columns = 40, environment, encoding, translate = (data) => data } = {},
) {
  const terminal = emulator(rows, columns);
  const child = pty.spawn(command[0], command.slice(1), {
    rows,
    cols: columns,
    cwd: folder,
    env: environmentIn(folder, environment),
    encoding: encoding ? null : "utf8",
  });
  const decoder = encoding && iconv.getDecoder(encoding);
  const session = {
    terminal,
    child,
    output: "",
    exit: undefined,
    ended: new Promise((resolve) => child.onExit((exit) => resolve((session.exit = exit)))),
    send: (bytes) => child.write(bytes),
    type: (notation) => child.write(parseKeys(notation).join("")),
    signal: (name) => child.kill(name),
    resize(newRows, newColumns) {
      terminal.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    get lines() {
      return linesOn(terminal);
    },
    shows: (text) => eventually(() => expect(session.lines.join("\n")).toContain(text)),
  };
  child.onData((received) => {
    const data = decoder ? decoder.write(received) : received;
    session.output += data;
    terminal.write(translate(data));
  });
  onTestFinished(() => session.exit ?? child.kill("SIGKILL"));
  return session;
}

export const startProgram = (folder, args, options) =>
  onTerminal(folder, [process.execPath, PROGRAM, ...args], options);
