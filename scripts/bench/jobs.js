// Everyday edits of a whole file. Each job has its megabytes, its keys, and what it must make of the lines.
import { editing } from "./session.js";
import { DONE, ledger, LINES_PER_MB, TOP } from "./texts.js";

const each = (change) => (lines) => lines.map(change);
const isLate = (line) => line.includes("late");
const numberOf = (line) => Number(/-?\d+/.exec(line)?.[0] ?? -1e9);

function joinedAfterLate(lines) {
  const joined = [];
  for (let at = 0; at < lines.length; at++)
    joined.push(
      isLate(lines[at]) && at + 1 < lines.length ? `${lines[at]} ${lines[++at]}` : lines[at],
    );
  return joined;
}

function filled(lines, width) {
  const cells = (text) => text.length + (text.match(/[^\0-\x7f]/g)?.length ?? 0);
  const rows = [];
  for (const word of lines.join(" ").split(" ")) {
    if (rows.length > 0 && cells(rows.at(-1)) + 1 + cells(word) <= width)
      rows.push(`${rows.pop()} ${word}`);
    else rows.push(word);
  }
  return rows;
}

const VI_JOBS = {
  "substitute-groups": [
    10,
    ":%s/\\(order\\) \\(\\w\\+\\)/\\2 \\1/g\r",
    each((it) => it.replace(/(order) (\w+)/g, "$2 $1")),
  ],
  "substitute-words": [
    5,
    ":%s/\\<\\l/\\u&/g\r",
    each((it) => it.replace(/\b[a-z]/g, (first) => first.toUpperCase())),
  ],
  "substitute-undo": [5, ":%s/\\d\\+/N/g\ru", (lines) => lines],
  "global-delete": [10, ":g/late/d\r", (lines) => lines.filter((it) => !isLate(it))],
  "global-substitute": [
    5,
    ":g/late/s/paid/due/\r",
    each((it) => (isLate(it) ? it.replace("paid", "due") : it)),
  ],
  "global-copy": [5, ":g/late/t$\r", (lines) => lines.concat(lines.filter(isLate))],
  "global-join": [5, ":g/late/j\r", joinedAfterLate],
  "global-normal": [2, ":g/late/normal A!\r", each((it) => (isLate(it) ? `${it}!` : it))],
  "reverse-lines": [1, ":g/^/m0\r", (lines) => lines.toReversed()],
  "sort-numbers": [5, ":sort n\r", (lines) => lines.toSorted((a, b) => numberOf(a) - numberOf(b))],
  shift: [10, ">G", each((it) => `\t${it}`)],
  "upper-case": [5, "gUG", each((it) => it.toUpperCase())],
  fill: [1, ":set tw=50\rgqG", (lines) => filled(lines, 50)],
  "block-insert": [5, "\x16GI> \x1b", each((it) => `> ${it}`)],
  "yank-put": [20, "yGGp", (lines) => lines.concat(lines)],
  filter: [10, ":%!cat\r", (lines) => lines],
};
const EMACS_JOBS = {
  "replace-string": [
    5,
    "\x1bxreplace-string\rlate\r遅延\r",
    each((it) => it.replaceAll("late", "遅延")),
  ],
  "flush-lines": [5, "\x1bxflush-lines\rlate\r", (lines) => lines.filter((it) => !isLate(it))],
};

const workload = (keySet, [megabytes, keys, expected]) => ({
  unit: "ms",
  keys: keySet,
  measure(command, scale) {
    const text = ledger(megabytes * LINES_PER_MB * scale);
    return editing(command, text, async (session) => {
      await session.sees(TOP);
      await session.settle();
      const ms = await session.time(`${keys}${keySet === "vi" ? "gg0i" : "\x1b<"}${DONE}`, DONE);
      const result = `${DONE}${expected(text.split("\n").slice(0, -1)).join("\n")}\n`;
      await session.expectSaved(result, keySet === "vi" ? undefined : "\x18\x13\x18\x03");
      return ms;
    });
  },
});

export const JOBS = Object.fromEntries([
  ...Object.entries(VI_JOBS).map(([name, job]) => [name, workload("vi", job)]),
  ...Object.entries(EMACS_JOBS).map(([name, job]) => [name, workload("emacs", job)]),
]);
