import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";

const PATIENCE_MS = 300_000;

/** An editor on a pseudo-terminal of its own. */
class Session {
  bytes = 0;
  #output = "";
  #onOutput;

  constructor([program, ...words], folder, name) {
    const env = { PATH: process.env.PATH, HOME: folder, TERM: "xterm-256color", LANG: "C.UTF-8" };
    this.path = join(folder, name);
    this.started = performance.now();
    this.child = pty.spawn(program, [...words, name], { rows: 30, cols: 100, cwd: folder, env });
    this.ended = new Promise((resolve) => this.child.onExit(resolve));
    this.child.onData((data) => {
      this.bytes += Buffer.byteLength(data);
      this.#output += data;
      this.#onOutput?.();
    });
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
    this.child.write(keys);
    return (await this.sees(marker)) - start;
  }

  /** Types each of `strokes` once the screen has been still for `ms`. */
  async type(strokes, ms = 25) {
    for (const stroke of strokes) {
      this.child.write(stroke);
      await this.settle(stroke === "\x1b" ? 120 : ms);
    }
  }

  async settle(ms = 300) {
    for (let before; before !== this.bytes; await sleep(ms)) before = this.bytes;
  }

  /** Only Linux tells this. */
  get peakMegabytes() {
    return (
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, "utf8"))[1]) /
      1024
    );
  }

  async expectSaved(text) {
    this.child.write("\x1b:wq\r");
    await this.ended;
    if (readFileSync(this.path, "utf8") !== text) throw new Error("The saved text is wrong");
  }
}

export async function editing(command, text, use, name = "text") {
  const folder = mkdtempSync(join(tmpdir(), "tedit-bench-"));
  writeFileSync(join(folder, name), text);
  const session = new Session(command, folder, name);
  try {
    return await use(session);
  } finally {
    session.child.kill("SIGKILL");
    await session.ended;
    rmSync(folder, { recursive: true, force: true });
  }
}
