import { isCodeTag, isRawByte } from "../../text/raw-bytes.js";
import { lazy, readData } from "../installation.js";

/** Made by scripts/dictionary/statistics.js. Each figure is minus the log of a probability. */
interface Statistics {
  /** For a kana or kanji among its own kind. */
  readonly characters: Readonly<Record<string, number>>;
  /** For a half-width kana after another; a space stands for the edge of a word. */
  readonly kanaPairs: Readonly<Record<string, number>>;
  /** All words of two kanji, sorted and run together. */
  readonly kanjiPairs: string;
}

const statistics = lazy(() => JSON.parse(readData("statistics.json").toString()) as Statistics);

type Kind = "ascii" | "letter" | "japanese" | "half-width" | "latin" | "other";

const DAMAGE = 14;
const UNSEEN_KANJI = 14;
const UNSEEN_KANA_PAIR = 11;
const COMMON_SIGNS = "、。「」（）・ー　！？：〜～々…―";
const COMMON_LATIN = "àáâãäåçèéêëìíîïñòóôõöøùúûüßæÀÄÅÇÉÖÜ";
const COMMON_WESTERN_SIGNS = "\xa0©®°±£¥§«»·×¿¡µ½²€‘’“”–—•…™";

const within = (unit: number, first: number, last: number): boolean =>
  unit >= first && unit <= last;

function kindOf(unit: number): Kind {
  if (unit < 0x80) return within(unit | 0x20, 0x61, 0x7a) ? "letter" : "ascii";
  if (within(unit, 0xff66, 0xff9f)) return "half-width";
  if (within(unit, 0x3000, 0x9fff) || within(unit, 0xff01, 0xff5e)) return "japanese";
  return unit < 0x180 ? "latin" : "other";
}

function ownCost(unit: number, kind: Kind): number {
  const character = String.fromCharCode(unit);
  if (unit < 0x20) return "\t\n\r".includes(character) ? 2.5 : unit === 0x1b ? 6 : 9;
  if (unit < 0x80) return unit === 0x20 ? 2 : within(unit, 0x61, 0x7a) ? 3 : 4.5;
  if (isRawByte(unit) || unit < 0xa0) return DAMAGE;
  if (COMMON_WESTERN_SIGNS.includes(character)) return 7;
  if (COMMON_SIGNS.includes(character)) return 4.5;
  if (kind === "latin") return COMMON_LATIN.includes(character) ? 5.5 : 9.5;
  if (within(unit, 0x3041, 0x30fa) || within(unit, 0x3400, 0x9fff)) {
    return 1 + (statistics().characters[character] ?? UNSEEN_KANJI);
  }
  if (within(unit, 0xff01, 0xff65) || within(unit, 0x3000, 0x303f)) return 7.5;
  if (within(unit, 0x2010, 0x266f) || within(unit, 0x391, 0x451)) return 9.5;
  return within(unit, 0xe000, 0xf8ff) ? 17 : 13;
}

/** Two kanji are likelier together if they are a word, and less likely if not. */
function kanjiPairCost(pair: string): number {
  const { kanjiPairs } = statistics();
  for (let low = 0, high = kanjiPairs.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    const found = kanjiPairs.slice(2 * middle, 2 * middle + 2);
    if (found === pair) return -4;
    if (found < pair) low = middle + 1;
    else high = middle;
  }
  return 2;
}

const isKanji = (unit: number): boolean => within(unit, 0x4e00, 0x9fff);

/** What it costs for a character of one kind to follow one of another. */
function joinCost(before: Kind, kind: Kind): number {
  if (before === "latin" && kind === "latin") return 3;
  if (kind === "half-width") return before === kind ? 0 : before === "ascii" ? 3 : 6;
  const mixesScripts = (a: Kind, b: Kind): boolean =>
    a === "letter" && (b === "japanese" || b === "half-width");
  return mixesScripts(before, kind) || mixesScripts(kind, before) ? 3 : 0;
}

/**
 * How surprising `text` is as Japanese or Western text: roughly minus the log of its probability.
 * Of several decodings of the same bytes, the least surprising is the likeliest.
 */
export function strangeness(text: string): number {
  let cost = 0;
  let before: Kind = "ascii";
  let kana = " ";
  for (let at = 0; at <= text.length; at++) {
    const unit = at < text.length ? text.charCodeAt(at) : 0x20;
    if (isCodeTag(unit) || within(text.charCodeAt(at - 1), 0xd800, 0xdbff)) continue;
    const kind = kindOf(unit);
    const nextKana = kind === "half-width" ? text.charAt(at) : " ";
    if (kana + nextKana !== "  ")
      cost += statistics().kanaPairs[kana + nextKana] ?? UNSEEN_KANA_PAIR;
    cost += joinCost(before, kind) + (kind === "half-width" ? 0 : ownCost(unit, kind));
    if (isKanji(unit) && isKanji(text.charCodeAt(at - 1)))
      cost += kanjiPairCost(text.slice(at - 1, at + 1));
    before = kind;
    kana = nextKana;
  }
  return cost;
}
