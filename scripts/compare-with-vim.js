// Types random command sequences into the installed Vim and into tedit, and compares text and cursor.
// Usage: node scripts/compare-with-vim.js SEED [COUNT]. Each disagreement is shrunk and printed as a
// row for test/cases/; the share that agree goes to standard error.
import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadTestSupport } from "./vim/test-support.js";
import { sequenceMaker } from "./vim/sequences.js";

const SETTINGS =
  "set encoding=utf-8 backspace=indent,eol,start nojoinspaces nrformats=bin,hex nomore noshowmode laststatus=2 lines=24 columns=80";

const [seed, count = 2000] = process.argv.slice(2).map(Number);
if (!Number.isInteger(seed)) throw new Error("Usage: compare-with-vim.js SEED [COUNT]");
const { outcomeOf, parseKeys, VI_FINISH } = await loadTestSupport();
let last = {};
const folder = mkdtempSync(join(tmpdir(), "tedit-vim-"));

/**
 * Null if Vim does not end, or cuts a character in two: then it is no reference.
 * Keys from a pipe count as typed, whereas those of a script would all be one undo step.
 */
function inVim(text, keys) {
  if (last.text !== text || last.keys !== keys) last = { text, keys, saved: runVim(text, keys) };
  return last.saved;
}

function runVim(text, keys) {
  writeFileSync(join(folder, "case"), text);
  const flags = ["-u", "NONE", "-i", "NONE", "-N", "-n", "-T", "dumb", "--not-a-term"];
  const { status, error } = spawnSync(
    "vim",
    [...flags, "--cmd", SETTINGS, "--cmd", "call test_override('ui_delay', 1)", "case"],
    {
      cwd: folder,
      input: parseKeys(keys + VI_FINISH).join(""),
      stdio: ["pipe", "ignore", "ignore"],
      timeout: 3000,
    },
  );
  if (error?.code === "ENOENT") throw new Error("Vim is not installed");
  const saved = readFileSync(join(folder, "case"));
  return status === 0 && isUtf8(saved) ? saved.toString() : null;
}

/**
 * The first yank keeps the unnamed register from being empty, which Vim's visual put mishandles.
 * The count keeps Esc and a bracket from being read as a function key.
 */
const keysOf = (commands) => `yl${commands.join("")}`.replace(/<Esc>(?=[[\]}])/g, "<Esc>1");

/** The row that shows how the two differ; nothing if they agree. */
async function disagreement(text, commands) {
  const row = { id: `vi/random/${seed}`, suite: "vi", text, keys: keysOf(commands) };
  const want = inVim(text, row.keys);
  const got = await outcomeOf(row).catch((error) => String(error.stack));
  return got === want || want === null ? undefined : { ...row, want, got };
}

async function shrink(text, commands) {
  let length = 1;
  while (!(await disagreement(text, commands.slice(0, length)))) length++;
  let kept = commands.slice(0, length);
  for (let index = kept.length - 2; index >= 0; index--) {
    if (await disagreement(text, kept.toSpliced(index, 1))) kept = kept.toSpliced(index, 1);
  }
  return disagreement(text, kept);
}

const next = sequenceMaker(seed);
let agreed = 0;
for (let number = 1; number <= count; number++) {
  let sequence = next();
  while (inVim(sequence.text, keysOf(sequence.commands)) === null) sequence = next();
  const { text, commands } = sequence;
  if (!(await disagreement(text, commands))) agreed++;
  else
    console.log(
      JSON.stringify({ ...(await shrink(text, commands)), id: `vi/random/${seed}-${number}` }),
    );
}
rmSync(folder, { recursive: true });
console.error(`${agreed} of ${count} agree (${((100 * agreed) / count).toFixed(2)}%)`);
