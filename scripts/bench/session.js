import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";
import { slowLink } from "./slow-link.js";

const PATIENCE_MS = 300_000;

/** An editor on a pseudo-terminal of its own. */
class Session {
  bytes = 0;
  typedBytes = 0;
  #output = "";
  #onOutput;
  #send;

  /** With `roundTripMs` it is as if the editor ran on a remote machine. */
  constructor([program, ...words], folder, { name, argument = name, environment, roundTripMs }) {
    const env = {
      PATH: process.env.PATH,
      HOME: folder,
      TERM: "xterm-256color",
      LANG: "C.UTF-8",
      ...environment,
    };
    const linked = (deliver) => (roundTripMs ? slowLink(roundTripMs, deliver) : deliver);
    this.folder = folder;
    this.path = join(folder, name);
    // The remote machine would have got the command half a round trip after it was given.
    this.started = performance.now() - (roundTripMs ?? 0) / 2;
    this.child = pty.spawn(program, [...words, argument], {
      rows: 30,
      cols: 100,
      cwd: folder,
      env,
    });
    this.ended = new Promise((resolve) => this.child.onExit(resolve));
    this.#send = linked((keys) => this.child.write(keys));
    this.child.onData(
      linked((data) => {
        this.bytes += Buffer.byteLength(data);
        this.#output += data;
        // Emacs would wait two seconds for the terminal's version.
        if (data.includes("\x1b[>0c")) this.child.write("\x1b[>0;10;1c");
        this.#onOutput?.();
      }),
    );
  }

  #write(keys) {
    this.typedBytes += Buffer.byteLength(keys);
    this.#send(keys);
  }

  /** Gives the time at which `marker` is drawn. */
  sees(marker) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`${marker} was never drawn`)), PATIENCE_MS);
      this.#onOutput = () => {
        if (!this.#output.includes(marker)) return;
        resolve(performance.now());
        clearTimeout(timer);
      };
      this.#onOutput();
    });
  }

  /** Types `keys`, and gives the milliseconds until `marker` is drawn. */
  async time(keys, marker) {
    this.#output = "";
    const start = performance.now();
    this.#write(keys);
    return (await this.sees(marker)) - start;
  }

  /** Types each of `strokes` once the screen has been still for `ms`. */
  async type(strokes, ms = 25) {
    for (const stroke of strokes) {
      this.#write(stroke);
      await this.settle(stroke === "\x1b" ? 120 : ms);
    }
  }

  async settle(ms = 300) {
    for (let before; before !== this.bytes; await sleep(ms)) before = this.bytes;
  }

  async expectSaved(text, keys = "\x1b:wq\r") {
    this.#write(keys);
    await this.ended;
    if (readFileSync(this.path, "utf8") !== text) throw new Error("The saved text is wrong");
  }
}

/** Only Linux tells this. */
export const peakMegabytes = (id) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]) / 1024;

export async function inScratchFolder(files, use) {
  const folder = mkdtempSync(join(tmpdir(), "tedit-bench-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

export const editing = (command, text, use, { name = "text", files, ...options } = {}) =>
  inScratchFolder({ [name]: text, ...files }, async (folder) => {
    const session = new Session(command, folder, { name, ...options });
    try {
      return await use(session);
    } finally {
      session.child.kill("SIGKILL");
      await session.ended;
    }
  });
