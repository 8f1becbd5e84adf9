// REP beside the two other ways to edit a remote file, and a server under load.
import { spawn } from "node:child_process";
import { createReadStream, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { inRoot } from "../project.js";
import { importSource } from "../source.js";
import { editing, inScratchFolder, peakMegabytes } from "./session.js";
import { slowLink } from "./slow-link.js";
import { DONE, echoDelays, ledger, LINES_PER_MB, quantile, TOP } from "./texts.js";

const ROUND_TRIP_MS = 300;
const [CLIENTS, CROWD_MS] = [32, 10_000];

const loadSource = () =>
  importSource(`export { processesIn, stopServersIn } from "./test/support/sshd.ts";
    export * from "./src/remote/rep/frames.ts";
    export { Replica } from "./src/remote/rep/replica.ts";`);

async function overRep(command, text, use) {
  const { stopServersIn } = await loadSource();
  const options = {
    argument: "ssh://far/~/text",
    environment: { TEDIT_SSH: inRoot("scripts", "bench", "slow-ssh.js"), ROUND_TRIP_MS },
  };
  const stopping = (session) => use(session).finally(() => stopServersIn(session.folder));
  return editing(command, text, stopping, options);
}

/** Opens the file, types 200 keys on its first line, and saves. */
async function changeFirstLine(session, text) {
  const firstScreen = (await session.sees(TOP)) - session.started;
  await session.time(`i${DONE}`, DONE);
  const delays = await echoDelays(session, 200);
  await session.expectSaved(DONE + "WXYZ".repeat(50) + text);
  return {
    "first screen (ms)": firstScreen,
    "echo, median (ms)": quantile(delays, 0.5),
    "echo, 95th percentile (ms)": quantile(delays, 0.95),
  };
}

const timeToCopy = (path) =>
  new Promise((resolve) => {
    const start = performance.now();
    let left = statSync(path).size;
    const send = slowLink(ROUND_TRIP_MS, ({ length }) => {
      if ((left -= length) === 0) resolve(performance.now() - start);
    });
    slowLink(ROUND_TRIP_MS, () => createReadStream(path).on("data", send))(path);
  });

const large = (scale) => ledger(100 * LINES_PER_MB * scale);
const own = (measure) => ({ keys: "own", measure });

/** A client of the real server that inserts or deletes whenever its last change has been acknowledged. */
function busyClient(source, folder, [program, script], number, isOver) {
  const { COMMANDS, REPLY, VERSION_LINE, FrameDecoder, Replica, encodeFrame } = source;
  const relay = spawn(program, [script, "--rep-stdio"], { env: { HOME: folder } });
  const decoder = new FrameDecoder();
  const state = { relay, text: "", replica: undefined };
  let [id, seq, random] = [0, 0, number + 1];
  const send = (command, body) => relay.stdin.write(encodeFrame({ command, client: id, body }));
  const apply = ({ at, removedLength, inserted }) =>
    (state.text = state.text.slice(0, at) + inserted + state.text.slice(at + removedLength));
  function edit() {
    const at = (random = (random * 48271) % 0x7fffffff) % state.text.length;
    const [removedLength, inserted] = seq % 2 ? [1, ""] : [0, `${number % 10}`];
    apply({ at, removedLength, inserted });
    state.replica.edit([{ from: at, to: at + removedLength, insert: inserted }]);
    send(COMMANDS.write, state.replica.nextWrite());
  }
  relay.stdout.on("data", (bytes) => {
    for (const { command, client, body } of decoder.decode(bytes)) {
      if (command === COMMANDS.open + REPLY) {
        [id, state.replica] = [client, new Replica(body, () => ++seq)];
        state.text = state.replica.takeText(body);
      } else state.replica.takeUpdate(body, id)?.forEach(apply);
      if (!state.replica.hasUnsent && isOver() === false) edit();
    }
  });
  relay.stdin.write(VERSION_LINE);
  send(COMMANDS.open, { path: "text", count: 60_000 });
  return Object.assign(state, { edit });
}

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function until(condition, what) {
  for (let tries = 0; !condition(); await sleep(50))
    if (++tries > 1200) throw new Error(`The clients did not ${what}`);
}

async function crowd(command, folder) {
  const source = await loadSource();
  let isOver;
  const clients = Array.from({ length: CLIENTS }, (_, number) =>
    busyClient(source, folder, command, number, () => isOver),
  );
  try {
    await until(() => clients.every(({ replica }) => replica), "connect");
    isOver = false;
    for (const client of clients) client.edit();
    await sleep(CROWD_MS);
    isOver = true;
    const [first] = clients;
    const changes = first.replica.version;
    await until(
      () => clients.every(({ replica, text }) => !replica.hasUnsent && text === first.text),
      "converge",
    );
    return {
      "changes a second": changes / (CROWD_MS / 1000),
      "server's peak memory (MB)": peakMegabytes(source.processesIn(folder, "--rep-server")[0]),
    };
  } finally {
    for (const { relay } of clients) relay.kill();
    source.stopServersIn(folder);
  }
}

export const REP_WORKLOADS = {
  "far-file-by-rep": own((command, scale) =>
    overRep(command, large(scale), async (session) => {
      const figures = await changeFirstLine(session, large(scale));
      const { sent, received } = JSON.parse(readFileSync(join(session.folder, "counts.json")));
      return { ...figures, "sent (bytes)": sent, "received (bytes)": received };
    }),
  ),
  "far-file-by-far-editor": own((command, scale) =>
    editing(
      command,
      large(scale),
      async (session) => ({
        ...(await changeFirstLine(session, large(scale))),
        "sent (bytes)": session.typedBytes,
        "received (bytes)": session.bytes,
      }),
      { roundTripMs: ROUND_TRIP_MS },
    ),
  ),
  "far-file-by-copying": own((command, scale) =>
    editing(command, large(scale), async (session) => {
      const received = statSync(session.path).size;
      const figures = await changeFirstLine(session, large(scale));
      figures["first screen (ms)"] += await timeToCopy(session.path);
      return {
        ...figures,
        "sent (bytes)": statSync(session.path).size,
        "received (bytes)": received,
      };
    }),
  ),
  "far-shell": own((command) =>
    overRep(command, ledger(100), async (session) => {
      await session.sees(TOP);
      await session.time(":rep-shell\rPS1=$(printf '\\345\\217\\202')\r", DONE);
      await session.type(["sleep 30\r"], 1000);
      return { "C-c to prompt (ms)": await session.time("\x03", DONE) };
    }),
  ),
  "far-crowd": own((command) =>
    inScratchFolder({ text: ledger(100) }, (folder) => crowd(command, folder)),
  ),
};
