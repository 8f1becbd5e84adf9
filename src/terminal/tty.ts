/** The terminal's device, used without ever waiting for it. */
import type * as ChildProcess from "node:child_process";
import { constants, openSync, readSync, writeSync } from "node:fs";
import { UNKNOWN_LINE, type LineSettings } from "./capabilities.js";

const RETRY_MS = 4;
/** A terminal that takes nothing for this long is not waited for on the way out. */
const PATIENCE_MS = 3000;

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

export const sleep = (ms: number): void => void Atomics.wait(NEVER_NOTIFIED, 0, 0, ms);

/** A descriptor of our own, so that making it non-blocking does not touch the shell's. */
export function reopen(descriptor: number, access: number): number | undefined {
  for (const path of [`/proc/self/fd/${descriptor}`, "/dev/tty"]) {
    try {
      return openSync(path, access | constants.O_NONBLOCK | constants.O_NOCTTY);
    } catch {
      // After `su`, the device belongs to someone else, though /dev/tty still leads to it.
    }
  }
  return undefined;
}

/** The bytes that are waiting at a non-blocking descriptor. */
export function readWaiting(descriptor: number): Buffer {
  const bytes = Buffer.allocUnsafe(1024);
  try {
    return bytes.subarray(0, readSync(descriptor, bytes));
  } catch {
    return bytes.subarray(0, 0);
  }
}

/** Node cannot ask the tty for its settings, so `stty` does. */
export function readLineSettings(
  { spawnSync }: typeof ChildProcess,
  descriptor: number,
): LineSettings {
  const env = { PATH: "/bin:/usr/bin", LC_ALL: "C" };
  const { status, stdout } = spawnSync("stty", ["-a"], {
    stdio: [descriptor, "pipe", "ignore"],
    env,
    encoding: "latin1",
    timeout: PATIENCE_MS,
  });
  if (status !== 0) return UNKNOWN_LINE;
  const has = (setting: string): boolean => stdout.split(/\s+/).includes(setting);
  return {
    baud: Number(/speed (\d+)/.exec(stdout)?.[1] ?? 0),
    passesTabs: !has("opost") || has("tab0") || has("-oxtabs"),
    addsReturns: has("opost") && has("onlcr"),
  };
}

/** Output that a slow link cannot take yet waits here, while the editor goes on reading keys. */
export class TtyOutput {
  private readonly descriptor: number;
  private backlog = "";
  private timer: NodeJS.Timeout | undefined;

  constructor(
    descriptor: number,
    private readonly onDrained: () => void,
  ) {
    this.descriptor = reopen(descriptor, constants.O_WRONLY) ?? descriptor;
  }

  get isCongested(): boolean {
    return this.backlog !== "";
  }

  /** `bytes` holds one in each unit. */
  send(bytes: string): void {
    this.backlog += bytes;
    if (this.writeSome()) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.send("");
      if (!this.isCongested) this.onDrained();
    }, RETRY_MS);
  }

  /** Waits until all has been taken. */
  drain(): void {
    for (let waited = 0, left = 0; !this.writeSome() && waited < PATIENCE_MS; waited += RETRY_MS) {
      if (left !== this.backlog.length) [waited, left] = [0, this.backlog.length];
      sleep(RETRY_MS);
    }
  }

  /** Says whether nothing is left. */
  private writeSome(): boolean {
    try {
      while (this.backlog !== "")
        this.backlog = this.backlog.slice(writeSync(this.descriptor, this.backlog, null, "latin1"));
    } catch (error) {
      // Anything but a full queue means that the terminal has gone, which the input reports.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") this.backlog = "";
    }
    return this.backlog === "";
  }
}
