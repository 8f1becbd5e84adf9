import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { inRoot } from "../project.js";
import { Entries } from "./entries.js";
import { addInflections } from "./inflections.js";
import { readIpadic } from "./ipadic.js";
import { addNouns } from "./nouns.js";
import { Ranking } from "./ranking.js";
import { characterStatistics } from "./statistics.js";

const HEADER = `;; -*- coding: utf-8 -*-
;; The built-in dictionary of tedit: its own entries, and others derived from IPADIC 2.7.0.
;; The terms of IPADIC are in SKK-JISYO.builtin.NOTICE, which must stay with this file.`;

/** Costs for the project's own entries: before all derived ones, or among the likelier of them. */
const [FIRST, LATER] = [-100_000, 6500];

/** In dict/, words after an empty field (`//`) do not push the derived ones back. */
function addOwnEntries(okuriAri, okuriNasi) {
  for (const name of readdirSync(inRoot("dict"))
    .filter((it) => it.endsWith(".jisyo"))
    .sort()) {
    for (const line of readFileSync(inRoot("dict", name), "utf8").split("\n")) {
      if (line === "" || line.startsWith(";")) continue;
      const [, reading, body] = /^(\S+) (\/.+\/)$/.exec(line) ?? [];
      if (!reading) throw new Error(`dict/${name}: not an entry: ${line}`);
      const entries = /[ぁ-ん][a-z]$/.test(reading) ? okuriAri : okuriNasi;
      let cost = FIRST;
      for (const word of body.split("/").slice(1, -1)) {
        if (word === "") cost = LATER;
        else entries.add(reading, word, cost++);
      }
    }
  }
}

export function buildDictionary(inData) {
  const words = readIpadic();
  const [okuriAri, okuriNasi] = [new Entries(), new Entries()];
  const readable = words.filter(({ reading }) => /^[ぁ-んー゛]+$/.test(reading));
  const ranking = new Ranking(readable);
  addInflections(readable, ranking, okuriAri);
  addNouns(readable, ranking, okuriNasi);
  addOwnEntries(okuriAri, okuriNasi);
  const lines = [
    HEADER,
    ";; okuri-ari entries.",
    ...okuriAri.lines().reverse(),
    ";; okuri-nasi entries.",
    ...okuriNasi.lines(),
  ];
  writeFileSync(inData("SKK-JISYO.builtin"), `${lines.join("\n")}\n`);
  copyFileSync(inRoot("node_modules", "kuromoji", "NOTICE.md"), inData("SKK-JISYO.builtin.NOTICE"));
  writeFileSync(inData("statistics.json"), JSON.stringify(characterStatistics(words)));
}
