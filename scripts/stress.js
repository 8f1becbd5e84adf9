// Types random keys into the whole editor: node scripts/stress.js [--keys N] [--seed FIRST] [--jobs N].
// The first failures of each kind are shrunk, and printed as rows for test/stress/rows.jsonl.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { threadFor } from "./thread.js";

const [RUN_MS, SHRINKING_MS] = [20_000, 60_000];
const SHRUNK_OF_A_KIND = 2;

const number = (initial) => ({ type: "string", default: String(initial) });
const { values } = parseArgs({
  options: { keys: number(5e6), seed: number(1), jobs: number(availableParallelism()) },
});
const seedsByKind = new Map();
let [keys, nextSeed] = [0, Number(values.seed)];

async function job() {
  const { call, end } = threadFor("test/stress/driver.ts");
  while (keys < Number(values.keys)) {
    const seed = nextSeed++;
    const { value: played, trouble } = await call(RUN_MS, "playSeed", seed);
    const { kind = trouble, details = trouble } = played?.failure ?? {};
    keys += played?.keys ?? 0;
    if (!kind) continue;
    seedsByKind.set(kind, [...(seedsByKind.get(kind) ?? []), seed]);
    if (seedsByKind.get(kind).length > SHRUNK_OF_A_KIND) continue;
    const small = played && (await call(SHRINKING_MS, "shrink", played.row, kind)).value;
    console.log(`seed ${seed}: ${details}\n${JSON.stringify(small) ?? ""}\n`);
  }
  await end();
}

await Promise.all(Array.from({ length: Number(values.jobs) }, job));
for (const [kind, seeds] of seedsByKind)
  console.log(`${seeds.length} times: ${kind} (seeds ${seeds.slice(0, 9)})`);
console.log(
  `${keys} keys, with the seeds ${values.seed} to ${nextSeed - 1}; ${seedsByKind.size} kinds of failure`,
);
process.exitCode = Number(seedsByKind.size > 0);
