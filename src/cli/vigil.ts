/** Running code that only a clock or a key can stop, such as a pattern that backtracks for ever. */
import { Script } from "node:vm";
import type * as Threads from "node:worker_threads";
import type { Vigil } from "../editor/host.js";
import { errorCode } from "../files/file-system.js";
import { loadPackage } from "../files/installation.js";
import type { Keyboard } from "../terminal/keyboard.js";

/** The places in the memory that the two threads share, and the values of the first. */
const [STATE, TYPED_COUNT, IS_READING] = [0, 1, 2];
const [WAITING, WORKING, STOPPING, ENDED] = [0, 1, 2, 3];
const MOST_TYPED = 1 << 16;
const PATIENCE_MS = 1000;

/**
 * A thread that reads the keyboard, and on the key sends this process the signal that ends a
 * script. Having the tty send it would also kill the program that started the editor.
 * A hang-up counts as the key.
 */
const LISTENER = `
  const { descriptor, key, sequence, control, typed } = require("node:worker_threads").workerData;
  Atomics.store(control, ${IS_READING}, 1);
  for (let count = 0; Atomics.load(control, ${STATE}) === ${WAITING} || Atomics.load(control, ${STATE}) === ${WORKING}; ) {
    let hasGone;
    try {
      const more = require("node:fs").readSync(descriptor, typed, count, typed.length - count, null);
      count += more;
      hasGone = more === 0;
    } catch (error) {
      hasGone = error.code !== "EAGAIN";
    }
    if (hasGone && count < typed.length) typed[count++] = key;
    Atomics.store(control, ${TYPED_COUNT}, count);
    const text = Buffer.from(typed.subarray(0, count)).toString("latin1");
    const isWanted = text.includes(String.fromCharCode(key)) || sequence.test(text) || count === typed.length;
    if (isWanted && Atomics.compareExchange(control, ${STATE}, ${WORKING}, ${STOPPING}) === ${WORKING}) process.kill(process.pid, "SIGINT");
    Atomics.wait(control, ${STATE}, ${WORKING}, 10);
  }
  Atomics.store(control, ${IS_READING}, 0);
  Atomics.notify(control, ${IS_READING});
`;

const WORK = Symbol.for("tedit.work");
let script: Script | undefined;

function run<T>(
  work: () => T,
  limits: { timeout: number } | { breakOnSigint: true },
): { value: T } | undefined {
  script ??= new Script(`globalThis[Symbol.for("tedit.work")]()`);
  Reflect.set(globalThis, WORK, work);
  try {
    return { value: script.runInThisContext(limits) as T };
  } catch (error) {
    if (errorCode(error)?.startsWith("ERR_SCRIPT_EXECUTION_")) return undefined;
    throw error;
  } finally {
    Reflect.set(globalThis, WORK, undefined);
  }
}

/** How a control key arrives in the kitty keyboard protocol, and with xterm's modifyOtherKeys. */
function controlSequence(key: string): RegExp {
  const letter = key.charCodeAt(0) + 0x60;
  return new RegExp(`\x1b\\[(?:(?:\\d+:\\d*:)?${letter}[:\\d]*;(?:5|69|133|197)u|27;5;${letter}~)`);
}

function untilKey<T>(keyboard: Keyboard, key: string, work: () => T): { value: T } | undefined {
  const { descriptor } = keyboard;
  if (descriptor === undefined) return { value: work() };
  const control = new Int32Array(new SharedArrayBuffer(12));
  const typed = new Uint8Array(new SharedArrayBuffer(MOST_TYPED));
  const { Worker } = loadPackage("node:worker_threads") as typeof Threads;
  new Worker(LISTENER, {
    eval: true,
    workerData: {
      descriptor,
      key: key.charCodeAt(0),
      sequence: controlSequence(key),
      control,
      typed,
    },
  }).unref();
  const watched = (): T => {
    Atomics.store(control, STATE, WORKING);
    try {
      return work();
    } finally {
      // A signal that is on its way must still find the script, or it would end the editor.
      if (Atomics.compareExchange(control, STATE, WORKING, ENDED) === STOPPING)
        Atomics.wait(control, STATE, STOPPING, PATIENCE_MS);
    }
  };
  try {
    return run(watched, { breakOnSigint: true });
  } finally {
    Atomics.store(control, STATE, ENDED);
    Atomics.notify(control, STATE);
    Atomics.wait(control, IS_READING, 1, PATIENCE_MS);
    keyboard.receive(Buffer.from(typed.subarray(0, Atomics.load(control, TYPED_COUNT))));
  }
}

export const vigilOver = (keyboard: Keyboard): Vigil => ({
  pollKeys: () => keyboard.poll(),
  within: (timeout, work) => run(work, { timeout }),
  untilKey: (key, work) => untilKey(keyboard, key, work),
});
