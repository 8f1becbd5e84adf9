import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { TD } from "../../src/remote/supdup/codes.js";
import { editing, TEST_DICTIONARY } from "../support/editor.js";
import { emulator, linesOn } from "../support/emulator.js";
import { environmentIn, eventually, readIn, scratchFolder } from "../support/program.js";
import { startServer } from "../support/supdup-server.js";
import { codesIn, strokesOf } from "../support/supdup.js";

const MISSING = ["putty", "Xvfb", "xdotool"].filter(
  (name) => spawnSync("sh", ["-c", 'command -v "$0"', name]).status !== 0,
);
const OBEYED = "MV0 FS EOL DLF CLR ILP DLP ICP DCP NOP BEL ORS QOT"
  .split(" ")
  .map((name) => TD[name]);
const NAMES = { "\r": "Return", "\x1b": "Escape", " ": "space", "\x7f": "BackSpace" };
const ROWS = 24;

function started(program, args, options) {
  const child = spawn(program, args, options);
  onTestFinished(() => child.kill());
  return child;
}

/** Passes a connection on to `port`, and keeps what comes back. */
async function recordingRelay(port) {
  const received = [];
  const relay = createServer((near) => {
    const far = connect(port, "127.0.0.1").on("data", (bytes) => received.push(...bytes));
    for (const socket of [near, far]) socket.on("error", () => undefined);
    near.pipe(far).pipe(near);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void relay.close());
  await once(relay, "listening");
  return { port: relay.address().port, received };
}

async function startPutty(folder, port, columns) {
  const screen = started(
    "Xvfb",
    ["-displayfd", "3", "-nolisten", "tcp", "-screen", "0", "2400x800x24"],
    {
      stdio: ["ignore", "ignore", "ignore", "pipe"],
    },
  );
  const env = environmentIn(folder, {
    DISPLAY: `:${String(await once(screen.stdio[3], "data")).trim()}`,
  });
  const log = join(folder, "log");
  mkdirSync(join(folder, ".putty/sessions"), { recursive: true });
  const settings = `Protocol=supdup HostName=127.0.0.1 PortNumber=${port} TermWidth=${columns} TermHeight=${ROWS}
    LineCodePage=UTF-8 LogType=2 LogFileClash=0 LogFlush=1 LogHeader=0 CloseOnExit=2 WarnOnClose=0`;
  writeFileSync(
    join(folder, ".putty/sessions/t"),
    [...settings.split(/\s+/), `LogFileName=${log}`, ""].join("\n"),
  );
  const { pid } = started("putty", ["-load", "t"], { env, stdio: "ignore" });
  const xdotool = (...args) =>
    execFileSync("xdotool", args, { env, encoding: "utf8", timeout: 30_000 });
  xdotool(
    "windowfocus",
    "--sync",
    xdotool("search", "--sync", "--onlyvisible", "--pid", `${pid}`).split("\n")[0],
  );
  return {
    type(notation) {
      const named = (key) =>
        NAMES[key] ??
        (key < " "
          ? `ctrl+${String.fromCharCode(key.charCodeAt(0) + 96)}`
          : `0x${key.charCodeAt(0).toString(16)}`);
      xdotool(
        "key",
        ...strokesOf(notation).map(([first, second]) =>
          second ? `alt+${named(second)}` : named(first),
        ),
      );
    },
    /** The log holds PuTTY's translation of what it has been sent. */
    async screen() {
      const terminal = emulator(ROWS, columns);
      await new Promise((resolve) => terminal.write(readFileSync(log), resolve));
      const { cursorY: row, cursorX: column } = terminal.buffer.active;
      return { lines: linesOn(terminal), cursor: { row, column } };
    },
  };
}

test.for([80, 200])(
  "PuTTY, %i columns wide, shows what a local editor does",
  async (columns, { skip }) => {
    skip(MISSING.length > 0, `not installed: ${MISSING.join(", ")}`);
    const text = Array.from(
      { length: 90 },
      (_, line) => `${line} 行目 ${"some words ".repeat(line % 17)}\n`,
    ).join("");
    const folder = scratchFolder({ file: text, dict: TEST_DICTIONARY });
    const server = await startServer(folder, ["--dict", "dict", "file"]);
    const relay = await recordingRelay(server.port);
    const putty = await startPutty(folder, relay.port, columns);
    const local = await editing(text, [], { size: { rows: ROWS, columns } });
    await eventually(async () => expect((await putty.screen()).lines).toContain("Password:"));
    putty.type(`${server.passwords[0]}<CR>`);

    const steps = [
      "16G$",
      "bbiwide <Esc>",
      "3Gdd",
      "Oopened<Esc>",
      "wwxx",
      "<C-f>",
      "<C-e><C-e>",
      "<C-y>",
    ];
    steps.push(
      "<C-z>",
      "<M-f> and",
      "<C-x><C-j>Kanji ",
      "<C-j>l",
      "<C-v>",
      "<M-v>",
      "<C-k><C-k>",
      "<C-x><C-s>",
    );
    for (const step of steps) {
      putty.type(step);
      await local.type(step);
      const { cursor } = local.screen.frame;
      await eventually(async () =>
        expect(await putty.screen(), step).toEqual({ lines: local.lines, cursor }),
      );
    }
    expect(readIn(folder, "file")).toBe(local.read("file"));
    expect(readIn(folder, "file")).toContain("漢字");
    const codes = codesIn(relay.received).filter(([code]) => code < 0o40 || code > 0o176);
    expect(codes.filter(([code]) => !OBEYED.includes(code))).toEqual([]);
    expect(
      codes.filter(([code, ...values]) => code !== TD.QOT && values.some((it) => it > 0o177)),
    ).toEqual([]);
  },
);
