// What Local Editing and Line Saving gain.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { importSource } from "../source.js";
import { inScratchFolder } from "./session.js";
import { slowLink } from "./slow-link.js";
import { quantile } from "./texts.js";

const [ROUND_TRIP_MS, KEY_MS] = [100, 150];
const SENTENCE = "The ferry leaves the north pier at seven and is back by noon.";

const loadSource = () =>
  importSource(`export * from "./test/support/supdup.ts";
    export { Client } from "./src/remote/supdup/client.ts";
    export { OWN_SMARTS } from "./src/remote/supdup/negotiation.ts";
    export { nodeHost } from "./src/cli/node-host.ts";`);

/** The real server, and the client's state machine in this process: the time until its screen has each key. */
async function echoDelay(source, [program, script], smarts, folder) {
  const words = [script, "--emacs", "--supdup-listen", "0", "text"];
  const server = spawn(program, words, { cwd: folder, env: { HOME: folder } });
  try {
    const [line] = await once(createInterface(server.stdout), "line");
    const [, port, password] = /:(\d+) password (\S+)/.exec(line);
    const socket = connect({ host: "127.0.0.1", port: Number(port), noDelay: true });
    const send = slowLink(ROUND_TRIP_MS, (bytes) => socket.write(bytes));
    const effects = { clock: source.nodeHost().clock, send, bell() {} };
    const client = new source.Client(effects, { rows: 24, columns: 80 }, undefined, smarts);
    let look = () => undefined;
    const receive = slowLink(ROUND_TRIP_MS, (bytes) => (client.receive(bytes), look()));
    socket.on("data", receive).on("error", () => undefined);
    client.type([...password, "\r"]);
    await sleep(1500);
    const delays = [];
    for (const key of SENTENCE) {
      const start = performance.now();
      await new Promise((resolve) => {
        look = () => client.frame.cursor.column > delays.length && resolve();
        client.type([key]);
        look();
      });
      delays.push(performance.now() - start);
      await sleep(KEY_MS - delays.at(-1));
    }
    return quantile(delays, 0.5);
  } finally {
    server.kill("SIGKILL");
  }
}

const withSource = (measure) => ({
  keys: "own",
  measure: async (command) => measure(await loadSource(), command),
});

export const SUPDUP_WORKLOADS = {
  "supdup-local-keys": withSource(async ({ playTrace }) => {
    const shares = {};
    for (const name of ["emacs", "vi", "skk"])
      shares[`${name} (%)`] = 100 * (await playTrace(name)).share;
    return shares;
  }),
  "supdup-echo": withSource(async (source, command) => {
    const delayWith = (smarts) =>
      inScratchFolder({}, (folder) => echoDelay(source, command, smarts, folder));
    return {
      "Local Editing on (ms)": await delayWith(source.OWN_SMARTS),
      "off (ms)": await delayWith(source.SMARTS.none),
    };
  }),
  "supdup-paging": withSource(async ({ paging, OWN_SMARTS, SMARTS }) => {
    const [on, off] = [await paging(OWN_SMARTS), await paging(SMARTS.none)];
    return {
      "five pages back, Line Saving on (bytes)": on.back,
      "five pages back, off (bytes)": off.back,
      "next page after a pause, on (bytes)": on.next,
      "next page, off (bytes)": off.next,
    };
  }),
};
