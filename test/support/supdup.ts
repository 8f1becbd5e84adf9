import { deepStrictEqual } from "node:assert";
import { choosers } from "../../scripts/compare/random.js";
import { BLANK, glyphOf, styleIdOf } from "../../src/display/cell.js";
import { showsOnBlank } from "../../src/display/style.js";
import { parametersOf } from "../../src/remote/supdup/sgr.js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ESC, parseKeys } from "../../src/editor/input/keys.js";
import { renderScreen } from "../../src/editor/render/screen.js";
import { Client } from "../../src/remote/supdup/client.js";
import { OutputDecoder, TD } from "../../src/remote/supdup/codes.js";
import { Server } from "../../src/remote/supdup/server.js";
import { editing } from "./editor.js";

/** The parts of the word TTYSMT. */
export const SMARTS = { none: 0, editing: 0o100000, saving: 0o24000, anticipation: 0o1400 };

/** The codes in a server's output, with their arguments, from the end of its greeting. */
export const codesIn = (bytes) => [
  ...new OutputDecoder().decode(bytes.slice(bytes.indexOf(TD.NOP))),
];

/** What a keyboard gives in one read each: Meta and its key come together. */
export const strokesOf = (notation) =>
  (notation.match(/<(?:[CMS]-)*(?:\w+|[^])>|[^]/gu) ?? []).map(parseKeys);

export const traceOf = (name) =>
  readFileSync(join(import.meta.dirname, `../remote/traces/${name}.keys`), "utf8").replaceAll(
    "\n",
    "",
  );

/** An editor that serves its screen, in this process and on a clock that moves only when told to. */
export async function serving(text, flags = [], { isPlain = false, ...options } = {}) {
  const session = await editing(text, flags, options);
  const { editor, clock } = session;
  const passwords = [];
  const server = new Server(editor, isPlain, (password) => passwords.push(password));
  editor.host.screen = server;
  server.awaitClient();

  async function settle() {
    do await new Promise(setImmediate);
    while (!editor.keys.waiting && !editor.hasEnded);
  }

  async function pass(ms) {
    await settle();
    for (let left = ms; left > 0 || clock.untilNext <= 0; await settle()) {
      const step = Math.max(Math.min(left, clock.untilNext), 0);
      clock.advance(step);
      left -= step;
    }
  }

  /** One direction of a connection. Bytes keep their order, whatever each is delayed by. */
  function wire(delay, deliver) {
    const waiting = [];
    return (bytes) => {
      waiting.push(bytes);
      clock.after(delay(), () => deliver(waiting.shift()));
    };
  }

  /** A connection with no client on it. */
  function dial(delay = () => 0, receive = () => undefined) {
    const down = wire(delay, receive);
    const peer = {
      received: [],
      sentBytes: 0,
      isClosed: false,
      isCongested: false,
      write(bytes) {
        peer.received.push(...bytes);
        down(bytes);
      },
      close: () => (peer.isClosed = true),
    };
    const connection = server.connect(peer);
    return Object.assign(peer, {
      connection,
      send: wire(delay, (bytes) => connection.receive(bytes)),
    });
  }

  /** A client that has logged in. `split` may divide what it reads. */
  async function attach({
    size = { rows: 24, columns: 80 },
    options,
    smarts,
    delay,
    split = (bytes) => [bytes],
  } = {}) {
    const peer = dial(delay, (bytes) => split(bytes).forEach((part) => client.receive(part)));
    const client = new Client({ clock, send: peer.send, bell() {} }, size, options, smarts);
    client.type([...passwords.at(-1), "\r"]);
    await pass(3000);
    return {
      client,
      peer,
      get lines() {
        return client.frame.toLines();
      },
      /** Gives the bytes that the server sent meanwhile. */
      async type(notation, pause = () => 150) {
        const before = peer.received.length;
        for (const stroke of strokesOf(notation)) {
          client.type(stroke);
          // Otherwise a slow link could make Esc and the next key look like a sequence.
          await pass(stroke.at(-1) === ESC ? 1500 : pause());
        }
        return peer.received.length - before;
      },
    };
  }

  return Object.assign(session, {
    server,
    passwords,
    pass,
    dial,
    attach,
    wanted: () => renderScreen(editor),
  });
}

/** Types a stored trace at 150 ms a key, over a round trip of 100 ms. */
export async function playTrace(name) {
  const host = await serving("", [name === "vi" ? "--vi" : "--emacs", "--dict", "builtin"]);
  const user = await host.attach({ delay: () => 50 });
  const trace = traceOf(name);
  await user.type(trace);
  await host.pass(5000);
  const keys = strokesOf(trace).length;
  return { host, user, keys, share: user.client.localKeys / keys };
}

export function randomText(seed, lines) {
  const { pick, several } = choosers(seed);
  const word = () =>
    pick([
      "the ",
      "ferry ",
      "leaves, ",
      "at ",
      "seven ",
      "(noon) ",
      "x_y ",
      " ",
      "港の",
      "e\u0301 ",
      "\t",
      "\x01",
      "timetable ",
    ]);
  return Array.from(
    { length: lines },
    () => `${pick([0, 1, 1, 1]) ? several(12, word) : ""}\n`,
  ).join("");
}

/** The client has the editor's text and cursor, and its styles wherever they can be seen. */
export function expectRightScreen(host, { client }) {
  const seen = (frame) => ({ lines: frame.toLines(), cursor: frame.cursor });
  const styles = ({ cells }) =>
    Array.from(cells.subarray(0, -1), (cell) =>
      glyphOf(cell) > BLANK || showsOnBlank(styleIdOf(cell)) ? parametersOf(styleIdOf(cell)) : "",
    ).join(" ");
  const [shown, wanted] = [client.frame, host.wanted()];
  deepStrictEqual(seen(shown), seen(wanted));
  deepStrictEqual(styles(shown), styles(wanted));
}

/** The bytes for five pages back, and for the next page after a pause. */
export async function paging(smarts, forgets = false) {
  const { pick } = choosers(6);
  const line = () =>
    Array.from({ length: 15 }, () => pick(["lock", "gate", "weir", "boat", "pier"])).join(" ");
  const host = await serving(Array.from({ length: 400 }, line).join("\n"), ["--emacs"]);
  const user = await host.attach({ smarts, delay: () => 50 });
  const page = async (key, times) => {
    let bytes = 0;
    for (let left = times; left > 0; left--) {
      if (forgets) user.client.display.labels.clear();
      bytes += await user.type(key, () => 290);
      expectRightScreen(host, user);
    }
    return bytes;
  };
  await page("<C-v>", 5);
  const back = await page("<M-v>", 5);
  await user.type("<M-g>g200<CR>");
  await host.pass(3000);
  return { back, next: await page("<C-v>", 1) };
}
