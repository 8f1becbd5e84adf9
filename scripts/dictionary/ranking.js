// IPADIC's costs were fitted to cut sentences into words, not to choose among homophones. They are
// corrected here by how productive a word and its kanji are, which the dictionary itself shows.
import { readFileSync } from "node:fs";
import { inRoot } from "../project.js";
import { Counter, everydayKanji, isAllKanji, KANJI } from "./kanji.js";

const IPADIC_WEIGHT = 0.55;
const PROPER_NOUN = 3000;
const RARE_KANJI = 2500;
const PER_LOG_COMPOUND = 800;
const PER_LOG_KANJI_USE = 350;
const TYPICAL_COST = 4000;
const COMMON_WORD = 4000;
const HALF_SPELLED = 4000;

const commonWords = new Set(
  readFileSync(inRoot("dict", "common-words.txt"), "utf8").replace(/^#.*/gm, "").split(/\s+/),
);

export const isProper = ({ detail }) => detail === "固有名詞";
export const isHeadword = ({ form }) => form === "*" || form === "基本形";

export class Ranking {
  #compounds = new Counter();
  #kanjiUses = new Counter();
  #kanjiSpellings = new Map();

  constructor(words) {
    const seen = new Set();
    for (const word of words) {
      const { surface, reading } = word;
      if (isAllKanji(surface) && !isProper(word))
        this.#kanjiSpellings.set(reading, [...(this.#kanjiSpellings.get(reading) ?? []), surface]);
      if (!isHeadword(word) || seen.has(surface)) continue;
      seen.add(surface);
      // Place names and personal names say little about ordinary prose; the names of bodies do.
      const weight = !isProper(word) ? 1 : word.subDetail === "組織" ? 0.5 : 0.02;
      for (const kanji of surface)
        this.#kanjiUses.add(kanji, isProper(word) ? weight / 10 : weight);
      for (let length = 2; length <= 4 && length < surface.length; length++) {
        for (let at = 0; at + length <= surface.length; at++)
          this.#compounds.add(surface.slice(at, at + length), weight);
      }
    }
  }

  /** How many longer words hold `text`. */
  compounds(text) {
    return this.#compounds.count(text);
  }

  /** What the rarity of a spelling's kanji adds to its cost. */
  spellingCost(surface) {
    const kanji = Array.from(surface).filter((it) => KANJI.test(it));
    const use =
      kanji.reduce((sum, it) => sum + Math.log1p(this.#kanjiUses.count(it)), 0) /
      Math.max(kanji.length, 1);
    return (kanji.every((it) => everydayKanji.has(it)) ? 0 : RARE_KANJI) - PER_LOG_KANJI_USE * use;
  }

  /** Whether it is another word with kana in place of a kanji, as 感しゃ is for 感謝. */
  isHalfSpelled({ surface, reading, form }) {
    if (form !== "*" || !/[ぁ-ん]/.test(surface)) return false;
    const shape = new RegExp(`^${surface.replace(/[^\p{L}]/gu, ".").replace(/[ぁ-ん]+/g, ".+")}$`);
    return this.#kanjiSpellings.get(reading)?.some((other) => shape.test(other)) ?? false;
  }

  /** `compounds` is how many longer words are built on this one. */
  costOf(word, compounds = this.compounds(word.surface)) {
    const own = TYPICAL_COST + IPADIC_WEIGHT * word.cost + (isProper(word) ? PROPER_NOUN : 0);
    const usage = commonWords.has(word.surface)
      ? -COMMON_WORD
      : this.isHalfSpelled(word)
        ? HALF_SPELLED
        : 0;
    return own + usage + this.spellingCost(word.surface) - PER_LOG_COMPOUND * Math.log1p(compounds);
  }
}
