// Prints how the built-in dictionary compares with other SKK dictionaries, by default Debian's
// SKK-JISYO.S and SKK-JISYO.M (package skkdic-extra). They are a yardstick, never a source.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { inRoot } from "./project.js";

function readEntries(path, encoding) {
  const lines = new TextDecoder(encoding).decode(readFileSync(path)).split("\n");
  const entries = lines.flatMap((line) => {
    const [, reading, body] = /^([^;\s]\S*) \/(.*)\/$/.exec(line) ?? [];
    return reading ? [[reading, body.split("/").map((word) => word.split(";")[0])]] : [];
  });
  return new Map(entries);
}

const ours = readEntries(inRoot("dist", "data", "SKK-JISYO.builtin"), "utf-8");
const given = process.argv.slice(2);
const yardsticks =
  given.length > 0 ? given : ["S", "M"].map((size) => `/usr/share/skk/SKK-JISYO.${size}`);

const KINDS = {
  all: () => true,
  "okuri-ari": (reading) => /[ぁ-ん][a-z]$/.test(reading),
  words: (reading, first) => /^[ぁ-んー]+$/.test(reading) && first.length > 1,
  "single kanji": (reading, first) => /^[ぁ-んー]+$/.test(reading) && first.length === 1,
  other: (reading) => !/^[ぁ-んー]+[a-z]?$/.test(reading),
};

console.log(`built-in: ${ours.size} headwords`);
for (const path of yardsticks) {
  const theirs = [...readEntries(path, "euc-jp")];
  for (const [kind, includes] of Object.entries(KINDS)) {
    const chosen = theirs.filter(([reading, [first]]) => includes(reading, first));
    const ranks = chosen.map(([reading, [first]]) => ours.get(reading)?.indexOf(first));
    const share = (test) => `${((100 * ranks.filter(test).length) / ranks.length).toFixed(1)}%`;
    const figures = [
      `${share((rank) => rank !== undefined)} covered`,
      `their first among our first three ${share((rank) => rank >= 0 && rank < 3)}`,
      `our first ${share((rank) => rank === 0)}`,
    ];
    console.log(`${basename(path)}, ${kind} (${ranks.length}): ${figures.join(", ")}`);
  }
}
