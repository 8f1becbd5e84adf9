// Types random command sequences into tedit and into the installed Vim, GNU Emacs or DDSKK, and compares text
// and cursor. Usage: node scripts/compare.js vim|emacs|ddskk SEED [COUNT]. Each disagreement is shrunk and
// printed as a row for test/cases/; the share that agree goes to standard error.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadTestSupport } from "./source.js";

const [name, ...numbers] = process.argv.slice(2);
const [seed, count = 2000] = numbers.map(Number);
if (!["vim", "emacs", "ddskk"].includes(name) || !Number.isInteger(seed))
  throw new Error("Usage: compare.js vim|emacs|ddskk SEED [COUNT]");
const support = await loadTestSupport();
const folder = mkdtempSync(join(tmpdir(), "tedit-compare-"));
const { suite, sequenceMaker, keysOf, referenceIn } = await import(`./compare/${name}.js`);
const reference = referenceIn(folder, support);

const rowOf = ({ text, file }, commands) => ({
  id: `${suite}/random`,
  suite,
  file,
  text,
  keys: keysOf(commands),
});

/** The row that shows how the two differ; nothing if they agree. */
async function disagreement(row, known) {
  const want = known ?? (await reference.outcomeOf(row));
  const got = await support.outcomeOf(row).catch((error) => String(error.stack));
  return got === want || want === null ? undefined : { ...row, want, got };
}

async function shrink(sequence) {
  const { commands } = sequence;
  const differs = (part) => disagreement(rowOf(sequence, part));
  let length = 1;
  while (length < commands.length && !(await differs(commands.slice(0, length)))) length++;
  let kept = commands.slice(0, length);
  for (let index = kept.length - 2; index >= 0; index--) {
    if (await differs(kept.toSpliced(index, 1))) kept = kept.toSpliced(index, 1);
  }
  return differs(kept);
}

const next = sequenceMaker(seed);
let agreed = 0;
for (let number = 1; number <= count; number++) {
  let [sequence, want] = [undefined, null];
  while (want === null) {
    sequence = next();
    want = await reference.outcomeOf(rowOf(sequence, sequence.commands));
  }
  const found = await disagreement(rowOf(sequence, sequence.commands), want);
  if (!found) agreed++;
  else
    console.log(
      JSON.stringify({
        ...((await shrink(sequence)) ?? found),
        id: `${suite}/random/${seed}-${number}`,
      }),
    );
}
reference.end?.();
rmSync(folder, { recursive: true });
console.error(`${agreed} of ${count} agree (${((100 * agreed) / count).toFixed(2)}%)`);
