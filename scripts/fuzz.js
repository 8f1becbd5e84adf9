// Gives each parser bad input: node scripts/fuzz.js [--runs N] [--seed FIRST] [TARGET...].
// An input that throws, or takes over three seconds or 1 GB, is reported with its seed.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { threadFor } from "./thread.js";

const PATIENCE_MS = 3000;
const MOST_FAILURES = 20;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "2000" }, seed: { type: "string", default: "1" } },
});
const threads = Array.from({ length: availableParallelism() }, () =>
  threadFor("test/fuzz/targets.ts"),
);
const waiting =
  positionals.length > 0 ? positionals : (await threads[0].call(PATIENCE_MS, "targetNames")).value;

async function fuzz(thread, name) {
  const kinds = new Set();
  let [runs, failures, slowest] = [0, 0, 0];
  await thread.call(PATIENCE_MS, "targetNames");
  for (; runs < Number(values.runs) && failures < MOST_FAILURES; runs++) {
    const [seed, start] = [Number(values.seed) + runs, performance.now()];
    const { trouble } = await thread.call(PATIENCE_MS, "fuzz", name, seed);
    if (!trouble) slowest = Math.max(slowest, performance.now() - start);
    else failures++;
    const kind = trouble?.replace(/\d/g, "").slice(0, 60);
    if (trouble && kinds.size < kinds.add(kind).size)
      console.log(`${name}, seed ${seed}: ${trouble}\n`);
  }
  console.log(
    `${name}: ${failures} of ${runs} fail; the slowest of the rest takes ${Math.round(slowest)} ms`,
  );
  if (failures > 0) process.exitCode = 1;
}

await Promise.all(
  threads.map(async (thread) => {
    while (waiting.length > 0) await fuzz(thread, waiting.shift());
    await thread.end();
  }),
);
