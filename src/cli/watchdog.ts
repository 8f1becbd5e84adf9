/** Running code that only a clock or a key can stop, such as a pattern that backtracks for ever. */
import type * as V8 from "node:v8";
import { Script } from "node:vm";
import type * as Threads from "node:worker_threads";
import type { Watchdog } from "../editor/host.js";
import { errorCode } from "../files/file-system.js";
import { loadPackage } from "../files/installation.js";
import type { Keyboard } from "../terminal/keyboard.js";

/** The places in the memory that the two threads share. `BEAT` grows at each sign of life. */
const [STATE, BEAT, TYPED_COUNT, IS_READING, KEY] = [0, 1, 2, 3, 4];
/** The values of `STATE`. Work is not cut off while it is paused. */
const [IDLE, WORKING, PAUSED, STOPPING] = [0, 1, 2, 3];
const MOST_TYPED = 1 << 16;
const SILENCE_MS = 150;
const PATIENCE_MS = 1000;
const FULLEST_HEAP = 0.8;

/**
 * A thread that reads the keyboard once work has been silent for a while, and on the key sends this
 * process the signal that ends a script. Having the tty send it would also kill the program that
 * started the editor. A hang-up counts as the key, and so do the forms that a control key has in
 * the kitty keyboard protocol and with xterm's modifyOtherKeys.
 */
const LISTENER = String.raw`
  const { descriptor, control, typed } = require("node:worker_threads").workerData;
  const read = (place) => Atomics.load(control, place);
  function listen() {
    const key = read(${KEY});
    let count = read(${TYPED_COUNT});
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
    const letter = key + 0x60;
    const sequence = new RegExp("\x1b\\[(?:(?:\\d+:\\d*:)?" + letter + "[:\\d]*;(?:5|69|133|197)u|27;5;" + letter + "~)");
    const isWanted = text.includes(String.fromCharCode(key)) || sequence.test(text) || count === typed.length;
    if (isWanted && Atomics.compareExchange(control, ${STATE}, ${WORKING}, ${STOPPING}) === ${WORKING}) process.kill(process.pid, "SIGINT");
  }
  for (;;) {
    Atomics.wait(control, ${STATE}, ${IDLE});
    const beat = read(${BEAT});
    Atomics.wait(control, ${BEAT}, beat, ${SILENCE_MS});
    Atomics.store(control, ${IS_READING}, 1);
    while (read(${BEAT}) === beat && (read(${STATE}) === ${WORKING} || read(${STATE}) === ${PAUSED})) {
      listen();
      Atomics.wait(control, ${BEAT}, beat, 10);
    }
    Atomics.store(control, ${IS_READING}, 0);
    Atomics.notify(control, ${IS_READING});
  }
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
    return { value: script.runInThisContext({ ...limits, displayErrors: false }) as T };
  } catch (error) {
    if (errorCode(error)?.startsWith("ERR_SCRIPT_EXECUTION_")) return undefined;
    throw error;
  } finally {
    Reflect.set(globalThis, WORK, undefined);
  }
}

export class KeyboardWatchdog implements Watchdog {
  private readonly control = new Int32Array(new SharedArrayBuffer(20));
  private typed: Uint8Array | undefined;

  constructor(private readonly keyboard: Keyboard) {}

  get isShortOfMemory(): boolean {
    const heap = (loadPackage("node:v8") as typeof V8).getHeapStatistics();
    return heap.used_heap_size > FULLEST_HEAP * heap.heap_size_limit;
  }

  pollKeys(): void {
    this.takeTyped();
    this.keyboard.poll();
  }

  within<T>(timeout: number, work: () => T): { value: T } | undefined {
    return run(work, { timeout });
  }

  untilKey<T>(key: string, work: () => T): { value: T } | undefined {
    const { control } = this;
    const { descriptor, stream } = this.keyboard;
    // Until the terminal is ours, what is typed at it is not.
    if (descriptor === undefined || !stream.isRaw) return { value: work() };
    this.typed ??= this.startListener(descriptor);
    Atomics.store(control, KEY, key.charCodeAt(0));
    const outer = this.enter(PAUSED);
    const watched = (): T => {
      Atomics.store(control, STATE, WORKING);
      Atomics.notify(control, STATE);
      try {
        return work();
      } finally {
        this.enter(PAUSED);
      }
    };
    try {
      return run(watched, { breakOnSigint: true });
    } finally {
      this.takeTyped();
      Atomics.store(control, STATE, outer);
    }
  }

  unbroken<T>(work: () => T): T {
    if (Atomics.load(this.control, STATE) === IDLE) return work();
    const outer = this.enter(PAUSED);
    try {
      return work();
    } finally {
      Atomics.store(this.control, STATE, outer);
    }
  }

  /** Gives the state before. A signal that is on its way must still find the script, or it would end the editor. */
  private enter(state: number): number {
    const outer = Atomics.exchange(this.control, STATE, state);
    if (outer === STOPPING) Atomics.wait(this.control, STATE, state, PATIENCE_MS);
    return outer === STOPPING ? WORKING : outer;
  }

  private startListener(descriptor: number): Uint8Array {
    const typed = new Uint8Array(new SharedArrayBuffer(MOST_TYPED));
    const { Worker } = loadPackage("node:worker_threads") as typeof Threads;
    new Worker(LISTENER, {
      eval: true,
      workerData: { descriptor, control: this.control, typed },
    }).unref();
    return typed;
  }

  /** Shows the other thread that this one is alive, and takes over what it has read. */
  private takeTyped(): void {
    const { control, typed } = this;
    if (!typed) return;
    Atomics.add(control, BEAT, 1);
    while (Atomics.load(control, IS_READING) === 1) {
      Atomics.notify(control, BEAT);
      Atomics.wait(control, IS_READING, 1, 1);
    }
    const count = Atomics.exchange(control, TYPED_COUNT, 0);
    if (count > 0) this.keyboard.receive(Buffer.from(typed.subarray(0, count)));
  }
}
