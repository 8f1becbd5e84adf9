// The world of an editor under stress. Nothing here leaves the process, and nothing depends on real time.
import { Planner } from "../../src/display/planner.js";
import { dataPath } from "../../src/files/installation.js";
import { Capabilities } from "../../src/terminal/capabilities.js";
import { loadDescription } from "../../src/terminal/database.js";
import { TerminfoBackend } from "../../src/terminal/terminfo-backend.js";
import { manualClock } from "../support/editor.js";
import { differenceOn, emulator } from "../support/emulator.js";

const OUTPUTS = [
  "",
  "file:2:3: error: 壊れた\nnotes.txt:1:found\n",
  "\x1b[31mred\x1b[0m\x1b]0;title\x07\rover\bstruck\n$ ",
  "@(#) speller\n& teh 2 1: the, ten\n\n",
].map((text) => Buffer.from(text));

const numberOf = ({ words }) => words.join("").length;

/** Time passes as it is looked at, so that a command that never ends gets to be interrupted. */
export function hurriedClock() {
  const clock = manualClock();
  const { now } = clock;
  let readings = 0;
  return Object.assign(clock, { now: () => now() + readings++ });
}

export const fakePrograms = (clock) => ({
  runProgram(request) {
    const number = numberOf(request);
    const output = (number % 3 && request.input) || OUTPUTS[number % OUTPUTS.length];
    const result = {
      status: Number(number % 5 === 0),
      output: Buffer.from(output),
      onlyComplained: false,
    };
    return { result: Promise.resolve(result), stop() {} };
  },
  startChild(request, listener) {
    let number = numberOf(request);
    let hasEnded = false;
    const soon = (action) => void clock.after(10, () => hasEnded || action());
    const speak = () => soon(() => listener.output(OUTPUTS[number++ % OUTPUTS.length]));
    const end = (how) => soon(() => ((hasEnded = true), listener.end(how)));
    speak();
    if (number % 2) end(number % 3);
    return {
      id: 1,
      write: speak,
      endInput: () => end(0),
      pause() {},
      resume() {},
      signal: (name) => end(`was ended by ${name}`),
    };
  },
  connect(_host, _port, listener) {
    clock.after(10, () => listener.closed("nobody is there"));
    return { write() {}, close() {} };
  },
});

const descriptions = new Map();

/** A screen that goes through the planner and a real description into an emulator. */
export function emulatedScreen(size, term) {
  if (!descriptions.has(term))
    descriptions.set(term, loadDescription({ TERM: term }, dataPath("")));
  const terminal = emulator(size.rows, size.columns);
  const backend = new TerminfoBackend(new Capabilities(descriptions.get(term)), () => screen.size);
  const planner = new Planner(backend);
  // The public way to write takes a turn of the timers.
  const send = (operations) =>
    terminal._core.writeSync(Buffer.from(backend.encode(operations), "latin1"));
  const screen = {
    size,
    frame: undefined,
    show: (frame) => send(planner.plan((screen.frame = frame))),
    spareFrame: () => planner.takeSpare(),
    repaint() {
      send(planner.forget());
      backend.forget();
    },
    resize(rows, columns) {
      screen.size = { rows, columns };
      terminal.resize(columns, rows);
      screen.repaint();
    },
    difference: () => differenceOn(terminal, screen.frame),
    control: () => JSON.stringify(/[\0-\x1f\x7f-\x9f]/.exec(screen.frame.toLines().join(""))?.[0]),
    dispose: () => terminal.dispose(),
    bell() {},
    suspend() {},
    release() {},
    pause() {},
    reclaim() {},
  };
  return screen;
}
