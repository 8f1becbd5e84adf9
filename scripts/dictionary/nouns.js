// Okuri-nasi entries: whole words, single kanji, affixes, counters and the compounds of affixes.
import { countKanjiReadings, isAllKanji, KANJI } from "./kanji.js";
import { isHeadword, isProper } from "./ranking.js";

const SINGLE_KANJI = { cost: 7200, perLogUse: 850 };
const SINGLE_WORD_BONUS = 1300;
const AFFIX = 600;
const COMPOUND = 6000;
/** Only words that cost less than this are common enough to be worth their compounds. */
const COMMON = 4500;

/** Productive suffixes, by the kind of noun that they follow. */
const SUFFIXES = {
  サ変接続:
    "者しゃ 的てき 性せい 中ちゅう 後ご 前まえ 時じ 用よう 法ほう 力りょく 会かい 書しょ 機き 率りつ 上じょう 先さき 日び 費ひ 量りょう 数すう 型がた 化か 済ずみ",
  一般: "的てき 化か 性せい 用よう 上じょう 名めい 内ない 別べつ 学がく 中ちゅう 数すう 型がた 式しき",
  形容動詞語幹: "性せい 化か 的てき 度ど",
};
const PREFIXES = {
  サ変接続: "再さい 未み 不ふ 無む 御ご",
  形容動詞語幹: "不ふ 非ひ",
  一般: "各かく 全ぜん 新しん",
};
const affixesOf = (list = "") =>
  list
    .split(" ")
    .filter(Boolean)
    .map((item) => ({ surface: item[0], reading: item.slice(1) }));

function addCompounds(word, cost, entries) {
  const { surface, reading, detail } = word;
  if (surface.length !== 2 || !isAllKanji(surface) || cost > COMMON) return;
  for (const suffix of affixesOf(SUFFIXES[detail]))
    entries.add(reading + suffix.reading, surface + suffix.surface, cost + COMPOUND);
  for (const prefix of affixesOf(PREFIXES[detail]))
    entries.add(prefix.reading + reading, prefix.surface + surface, cost + COMPOUND);
}

/** Towns and prefectures with their 市 or 県, where a longer name shows that the pair is in use. */
function addPlaceCompounds(word, cost, ranking, entries) {
  for (const suffix of affixesOf("市し 県けん 区く 府ふ 都と 町ちょう 駅えき 語ご 人じん")) {
    const surface = word.surface + suffix.surface;
    if (word.surface.length > 1 && ranking.compounds(surface) > 0)
      entries.add(word.reading + suffix.reading, surface, cost + AFFIX);
  }
}

function addAffix({ surface, reading, part, detail, subDetail }, cost, entries) {
  if (part === "接頭詞") entries.add(`${reading}>`, surface, cost);
  if (detail === "数接続")
    for (const slot of ["#1", "#0", "#3"]) entries.add(`${reading}#`, surface + slot, cost++);
  if (detail === "接尾") entries.add(`>${reading}`, surface, cost);
  if (subDetail === "助数詞")
    for (const slot of ["#1", "#0", "#3"]) entries.add(`#${reading}`, slot + surface, cost++);
}

export function addNouns(words, ranking, entries) {
  const headwords = words.filter((word) => isHeadword(word) && KANJI.test(word.surface));
  for (const word of headwords) {
    const { surface, reading, part, detail } = word;
    if (word.form !== "*" || (/[ぁ-ん]$/.test(surface) && (part !== "名詞" || surface.length < 2)))
      continue;
    const isAffix = part === "接頭詞" || detail === "接尾";
    const isNativeSingle = surface.length === 1 && !isProper(word) && !isAffix;
    const cost =
      ranking.costOf(word) + (isAffix ? AFFIX : 0) - (isNativeSingle ? SINGLE_WORD_BONUS : 0);
    entries.add(reading, surface, cost);
    addAffix(word, cost, entries);
    addCompounds(word, cost, entries);
    if (word.subDetail === "地域") addPlaceCompounds(word, cost, ranking, entries);
  }

  const nouns = headwords.filter((word) => word.part === "名詞" && !isProper(word));
  for (const [key, uses] of countKanjiReadings(
    nouns,
    (word) => 1 + Math.log1p(ranking.compounds(word.surface)),
  )) {
    const [kanji, reading] = [key[0], key.slice(1)];
    const cost =
      SINGLE_KANJI.cost -
      SINGLE_KANJI.perLogUse * Math.log1p(uses) +
      Math.max(ranking.spellingCost(kanji), 0);
    entries.add(reading, kanji, cost);
  }
}
