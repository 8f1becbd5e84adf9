import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createFsFromVolume, Volume } from "memfs";
import { parseArguments } from "../../src/cli/arguments.js";
import { startChild } from "../../src/cli/children.js";
import { runProgram } from "../../src/cli/programs.js";
import { createEditor } from "../../src/cli/start-up.js";
import { isExpected } from "../../src/editor/errors.js";
import { parseKeys, pasteKey } from "../../src/editor/input/keys.js";
import { nodeFileSystem } from "../../src/files/node-file-system.js";
import { removeFolder } from "./folders.js";

export const HOME = "/home/user";
export const CURSOR = "‸";
export const TEST_DICTIONARY = readFileSync(join(import.meta.dirname, "../cases/test.jisyo"));

export function memoryFileSystem(files = {}) {
  const fs = Object.assign(createFsFromVolume(new Volume()), { extendedAttributes: () => "" });
  fs.mkdirSync(HOME, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    const path = name.startsWith("/") ? name : join(HOME, name);
    fs.mkdirSync(join(path, ".."), { recursive: true });
    fs.writeFileSync(path, content);
  }
  return fs;
}

/** A clock that moves only when told to. */
export function manualClock() {
  let now = new Date(2026, 11, 20, 9, 5, 7).getTime();
  const timers = new Set();
  return {
    now: () => now,
    yield: () => new Promise(setImmediate),
    after(ms, action) {
      const timer = { at: now + ms, action };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    /** How long it is until a timer goes off. */
    get untilNext() {
      return Math.min(...Array.from(timers, ({ at }) => at - now));
    },
    advance(ms) {
      now += ms;
      for (const timer of [...timers]) if (timer.at <= now && timers.delete(timer)) timer.action();
    },
  };
}

/** Editors that share this know which of them are running. */
export function processTable() {
  const running = new Set();
  let lastId = 0;
  return {
    running,
    start() {
      const self = { machine: "test", id: ++lastId, started: "" };
      running.add(self.id);
      return { self, isRunning: ({ id }) => running.has(id), sleep() {} };
    },
  };
}

/** The whole editor in this process, on a file system in memory. */
export async function startEditor(args = [], options = {}) {
  const {
    fs = memoryFileSystem(options.files),
    clock = manualClock(),
    table = processTable(),
    home = HOME,
  } = options;
  const screen = {
    size: options.size ?? { rows: 24, columns: 80 },
    frame: undefined,
    bells: 0,
    frames: 0,
    show(frame) {
      screen.frame = frame;
      screen.frames++;
    },
    flashes: 0,
    bell: (isVisual) => (isVisual ? screen.flashes++ : screen.bells++),
    repaint() {},
    suspend() {},
    release() {},
    pause() {},
    reclaim() {},
  };
  const faults = [];
  const host = {
    fs,
    clock,
    screen,
    processes: table.start(),
    folder: home,
    userId: fs.statSync(home).uid,
    startChild,
    runProgram: (request) => runProgram({ ...request, usesTerminal: false }),
    environment: { HOME: home, ...options.environment },
    setVariable(name, value) {
      this.environment[name] = value || undefined;
    },
    onFailure: (_, error) => isExpected(error) || faults.push(error),
    ...options.host,
  };
  const invocation = parseArguments(args, options.programName);
  const editor = await createEditor(host, invocation);
  let status;
  const ready = editor.keys.nextIdle();
  const ended = editor.run().then((code) => (status = code));
  await Promise.race([ready, ended]);

  async function press(key) {
    if (status !== undefined) return;
    const idle = editor.keys.nextIdle();
    editor.keys.type([key]);
    await Promise.race([idle, ended]);
    if (faults.length > 0 && !options.allowFaults) throw faults[0];
  }

  return {
    editor,
    fs,
    clock,
    screen,
    /** Types one key at a time, with a redisplay after each. */
    async type(notation) {
      for (const key of parseKeys(notation)) await press(key);
    },
    press,
    paste: (text) => press(pasteKey(text)),
    /** Ends as if by SIGKILL. */
    kill: () => table.running.delete(host.processes.self.id),
    resize(rows, columns) {
      screen.size = { rows, columns };
      editor.refresh();
    },
    read: (name) => fs.readFileSync(join(home, name), "utf8"),
    bytes: (name) => Buffer.from(fs.readFileSync(join(home, name))),
    get status() {
      return status;
    },
    /** The selected buffer, with the cursor marked. */
    get text() {
      const { store, point } = editor.windows.selected.buffer;
      return store.slice(0, point) + CURSOR + store.slice(point, store.length);
    },
    get lines() {
      return screen.frame.toLines();
    },
    get message() {
      return editor.echo.message?.lines.join("\n");
    },
  };
}

/** The same in a real folder, which other programs can see; `use` gets the editor. */
export async function inRealFolder(args, { files, ...options }, use) {
  const home = mkdtempSync(join(tmpdir(), "tedit-test-"));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(home, name), content);
    return await use(
      await startEditor(args, { ...options, home, fs: { ...nodeFileSystem, readFileSync } }),
    );
  } finally {
    await removeFolder(home);
  }
}

/** An editor on a file that holds `marked`, with the cursor where that has it. */
export async function editing(marked, flags = [], options = {}) {
  const files = { "/dict": TEST_DICTIONARY, file: marked.replace(CURSOR, ""), ...options.files };
  const session = await startEditor(
    [...(flags.includes("--dict") ? [] : ["--dict", "/dict"]), ...flags, "file"],
    { ...options, files },
  );
  if (marked.includes(CURSOR)) session.editor.buffer.point = marked.indexOf(CURSOR);
  session.editor.refresh();
  return session;
}

export async function play(marked, keys, flags, options) {
  const session = await editing(marked, flags, options);
  await session.type(keys);
  return session.text;
}
