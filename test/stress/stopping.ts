// Runs every command of the tables on a long text, and presses the interrupt key while it works.
import { keysFromText, parseKeys } from "../../src/editor/input/keys.js";
import { fullName } from "../../src/modes/vi/ex/command.js";
import { exCommands } from "../../src/modes/vi/ex/commands/index.js";
import { viOf } from "../../src/modes/vi/state.js";
import { manualClock, memoryFileSystem, startEditor } from "../support/editor.js";

const LINE = "  12 one Two (three), 四 の [five]\tsix.  seven e \n";
const COUNT = [..."9999999"];
/** What is typed at the questions that a command asks. */
const ANSWERS = ["e\r", "f\r", "!", "\r"];
const EX_ARGUMENTS = {
  substitute: "/e/f/g",
  global: "/e/normal x",
  vglobal: "/q/d",
  normal: "x",
  sleep: "0",
  copy: "0",
  t: "0",
  move: "$",
};

export const textOf = (bytes) => LINE.repeat(Math.ceil(bytes / Buffer.byteLength(LINE)));

/** Each job is a key set and the keys to type. */
export async function allJobs() {
  const { editor } = await startEditor([]);
  const { command, visual, motion, operator } = viOf(editor).keymaps;
  const sequences = (keymap) => [...keymap.entries()].map(([keys]) => keys);
  const vi = [
    ...[...sequences(command), ...sequences(motion)].map((keys) => [...COUNT, ...keys]),
    ...[...command.entries()].flatMap(([keys, { kind }]) =>
      kind === "operator" ? [[...keys, "G"]] : [],
    ),
    ...sequences(operator).map((keys) => ["d", ...COUNT, ...keys]),
    ...["V", "\x16"].flatMap((shape) =>
      sequences(visual).map((keys) => ["y", "l", shape, "G", "l", ...keys]),
    ),
    ...exCommands.map((it) =>
      keysFromText(`:${it.range ? "%" : ""}${fullName(it)} ${EX_ARGUMENTS[fullName(it)] ?? ""}\r`),
    ),
  ];
  const emacs = editor.commands.all.flatMap(({ name }) => [
    parseKeys(`<C-x>h<M-x>${name}<CR>`),
    parseKeys(`<C-u>${COUNT.join("")}<M-x>${name}<CR>`),
  ]);
  return [...vi.map((keys) => ["vi", keys]), ...emacs.map((keys) => ["emacs", keys])];
}

/**
 * The key is pressed at the first chance after `patience` of the clock `now`. Gives the longest
 * time without such a chance, and what is wrong with the text afterwards.
 */
export async function runStopped([keySet, keys], content, now, patience) {
  const state = { editor: undefined, since: 0, last: 0, longest: 0, typed: 0, isStopped: false };
  const note = () => {
    state.longest = Math.max(state.longest, now() - state.last);
    state.last = now();
  };
  const poll = () => {
    const { editor } = state;
    if (!editor) return;
    note();
    if (state.typed < keys.length - 1 || now() - state.since < patience) return;
    state.isStopped = true;
    editor.keys.type([editor.conventions.interruptKey]);
  };
  const clock = { ...manualClock(), now, yield: async () => poll() };
  const watchdog = {
    pollKeys: poll,
    within: (_, work) => ({ value: work() }),
    untilKey: (_, work) => ({ value: work() }),
    unbroken: (work) => work(),
  };
  const program = { status: 0, output: Buffer.from("output\n"), onlyComplained: false };
  const host = {
    watchdog,
    runProgram: () => ({ result: Promise.resolve(program), stop() {} }),
    startChild(_, listener) {
      setImmediate(() => listener.end(0));
      return { write() {}, endInput() {}, pause() {}, resume() {}, signal() {} };
    },
  };
  const fs = memoryFileSystem({ file: content });
  const session = await startEditor([`--${keySet}`, "file"], { fs, clock, host });
  const { editor } = session;
  const { buffer } = editor;
  state.editor = editor;
  for (const key of [
    ...keys,
    ...ANSWERS.flatMap(keysFromText),
    ...(keySet === "vi" ? ["\x1b"] : []),
  ]) {
    state.since = state.last = now();
    await session.press(key);
    note();
    const isAsking =
      editor.prompt ||
      editor.echo.standIn ||
      editor.echo.message ||
      viOf(editor).insertion ||
      viOf(editor).pendingKeys.length > 0;
    if (state.isStopped || (++state.typed >= keys.length && !isAsking)) break;
  }
  state.editor = undefined;
  if (!state.isStopped) return { longest: state.longest, isStopped: false };
  const { undo, store } = buffer;
  if (store.toString() !== content) undo.undo(undo.end);
  const trouble =
    store.toString() === content ? undefined : "one undo does not bring the text back";
  return { longest: state.longest, isStopped: true, trouble };
}

let longText = "";

/** The same by the real clock. */
export function measure(job, bytes) {
  longText ||= textOf(bytes);
  return runStopped(job, longText, Date.now, 400);
}
