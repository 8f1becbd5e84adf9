/** What a word typed in romaji may stand for in a search, in the manner of Migemo. */
import type { Dictionary, Entry } from "./dictionary/entry.js";
import { okuriLetter, toFullWidth, toHalfWidthKana, toKatakana } from "./kana.js";
import type { RomajiTable } from "./romaji.js";

/** A pattern with more words than this would be slow to build, and would match nearly anything. */
const MOST_WORDS = 5000;

/** Each reading that `romaji` could be the start of. */
function readingsOf(romaji: string, table: RomajiTable): string[] {
  let [kana, pending] = ["", ""];
  for (const key of romaji) {
    if (!table.knows(pending + key)) {
      const rule = table.ruleFor(pending);
      if (!rule || !table.knows(key)) return [];
      [kana, pending] = [kana + rule.hiragana, ""];
    }
    pending += key;
    const rule = table.continues(pending) ? undefined : table.ruleFor(pending);
    if (rule) [kana, pending] = [kana + rule.hiragana, rule.next];
  }
  return pending === ""
    ? [kana]
    : [...new Set(table.startingWith(pending).map(({ hiragana }) => kana + hiragana))];
}

const wordsOf = (entry: Entry | undefined): string[] =>
  entry?.words.map(({ word }) => word).filter((word) => !/^\(.*\)$|#\d/.test(word)) ?? [];

export function spellingsOf(
  word: string,
  table: RomajiTable,
  dictionaries: readonly Dictionary[],
): string[] {
  const romaji = word.toLowerCase();
  // People type `konnichiha` as often as `konnnichiha`.
  const variants = [
    romaji,
    romaji.replace(/nn(?=[aiueoy])/g, "nnn"),
    romaji.replace(/m(?=[bp])/g, "n").replaceAll("tch", "cch"),
  ];
  const readings = [
    ...new Set([...new Set(variants)].flatMap((variant) => readingsOf(variant, table))),
  ];
  const found = new Set([
    toFullWidth(word),
    ...readings.flatMap((it) => [it, toKatakana(it), toHalfWidthKana(it)]),
  ]);

  for (const dictionary of dictionaries) {
    for (const reading of [...readings, romaji]) {
      for (const it of wordsOf(dictionary.lookUp(reading, false))) found.add(it);
      for (let cut = 1; cut < reading.length && reading !== romaji; cut++) {
        const okuri = reading.slice(cut);
        for (const stem of wordsOf(
          dictionary.lookUp(reading.slice(0, cut) + (okuriLetter(okuri) ?? ""), true),
        ))
          found.add(stem + okuri);
      }
    }
  }
  // Then the words that are only begun, if there is enough of a beginning to tell by.
  for (const reading of readings.filter((it) => it.length > 1)) {
    for (const dictionary of dictionaries) {
      for (const [, entry] of dictionary.startingWith?.(reading) ?? []) {
        if (found.size >= MOST_WORDS) return [...found];
        for (const it of wordsOf(entry)) found.add(it);
      }
    }
  }
  return [...found];
}
