// What can be learned about single kanji from the words that they are in.
import { readFileSync } from "node:fs";
import { inRoot } from "../project.js";

export const KANJI = /[一-鿿]/;
export const isAllKanji = (text) => /^[一-鿿々]+$/.test(text);

/** The first level of JIS X 0208, which holds the kanji in everyday use. */
export const everydayKanji = new Set(
  readFileSync(inRoot("data", "jis-x-0213.txt"), "utf8")
    .split("\n")
    .filter((line) => /^1-(1[6-9]|[23]\d|4[0-7])\t/.test(line))
    .flatMap((line) =>
      line
        .split("\t")[1]
        .split(" ")
        .slice(0, line.startsWith("1-47") ? 51 : undefined),
    ),
);

/** A Sino-Japanese reading is one syllable, perhaps with one of a few endings. */
const ON_READING =
  /^[^ゃゅょっんーぁ-ぉ][ゃゅょ]?[いうんきくちつっ]?$|^[あいうえお][いうんきくちつっ]?$/;

const unvoiced = (reading) => reading[0].normalize("NFD")[0] + reading.slice(1);

export class Counter extends Map {
  add(key, amount = 1) {
    this.set(key, this.count(key) + amount);
  }

  count(key) {
    return this.get(key) ?? 0;
  }
}

/** Each way of cutting the reading of a two-kanji word into two Sino-Japanese ones. */
function splitsOf(reading) {
  const cuts = Array.from(reading.slice(1), (_, index) => [
    reading.slice(0, index + 1),
    reading.slice(index + 1),
  ]);
  return cuts.filter(
    (halves) => halves.every((half) => ON_READING.test(half)) && !halves[1].endsWith("っ"),
  );
}

/** How much each kanji is used with each reading, keyed by the kanji and the reading together. */
export function countKanjiReadings(nouns, weightOf) {
  const pairs = nouns
    .filter(({ surface }) => /^[一-鿿]{2}$/.test(surface))
    .map((word) => ({ word, splits: splitsOf(word.reading) }));
  const tally = (choose) => {
    const uses = new Counter();
    for (const { word, splits } of pairs) {
      choose(word, splits)?.forEach((half, index) =>
        uses.add(word.surface[index] + half, weightOf(word)),
      );
    }
    return uses;
  };
  // The words that can be cut in only one way settle the others.
  const certain = tally((_, splits) => (splits.length === 1 ? splits[0] : undefined));
  const support = ({ surface }, halves) =>
    certain.count(surface[0] + halves[0]) + certain.count(surface[1] + halves[1]);
  const uses = tally(
    (word, splits) => splits.toSorted((a, b) => support(word, b) - support(word, a))[0],
  );

  // Within a word, a reading may be clipped or voiced; that use belongs to the plain one.
  for (const [key, count] of [...uses]) {
    const [kanji, reading] = [key[0], key.slice(1)];
    const forms = reading.endsWith("っ")
      ? Array.from("つくちきう", (end) => reading.slice(0, -1) + end)
      : [unvoiced(reading)];
    const plain = forms
      .map((form) => kanji + form)
      .find((other) => other !== key && uses.has(other));
    const isSoundChange = reading.endsWith("っ") || /^[ぱぴぷぺぽ]/.test(reading);
    if (isSoundChange) uses.delete(key);
    if (isSoundChange && plain) uses.add(plain, count);
  }
  return uses;
}
