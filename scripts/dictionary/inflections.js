// Okuri-ari entries. IPADIC lists every conjugated form, so each is a form with its kana cut off.
import { Counter, KANJI } from "./kanji.js";
import { isHeadword, isProper } from "./ranking.js";

const LETTER_ROWS =
  "aあ iい uう eえ oお kかきくけこ gがぎぐげご sさしすせそ zざずぜぞ jじ tたちつてと dだぢづでど nなにぬねのん hはひふへほ bばびぶべぼ pぱぴぷぺぽ mまみむめも yやゆよ rらりるれろ wわを".split(
    " ",
  );

function okuriLetter(okuri) {
  const kana = okuri.startsWith("っ") ? (okuri[1] ?? "て") : okuri[0];
  return LETTER_ROWS.find((row) => row.includes(kana))?.[0];
}

/** Forms of the old written language and of slang, which would only bring unlikely candidates. */
const isUnusual = ({ form, conjugation }) =>
  /縮約|特殊|文語|命令ｙｏ|音便基本形/.test(form) || /文語|四段|[上下]二/.test(conjugation);

const NOT_A_VERB = 900;
const LONGER_STEM = 1500;
const PER_OKURI_KANA = 250;

/** For each verb and adjective: its cost, by its dictionary form and the words built on it. */
function lemmaCosts(words, ranking) {
  const compounds = new Counter();
  for (const { surface, base, form } of words) {
    if (form === "基本形" || form === "連用形")
      compounds.set(base, Math.max(compounds.count(base), ranking.compounds(surface)));
  }
  const costs = new Map();
  for (const word of words.filter(({ form }) => form === "基本形")) {
    costs.set(
      word.base + word.conjugation,
      Math.min(
        ranking.costOf(word, compounds.count(word.base)),
        costs.get(word.base + word.conjugation) ?? Infinity,
      ),
    );
  }
  return costs;
}

export function addInflections(words, ranking, entries) {
  const lemmas = lemmaCosts(words, ranking);
  for (const word of words) {
    const { surface, reading, base, conjugation, form } = word;
    if (isProper(word) || isUnusual(word)) continue;
    const cost =
      isHeadword(word) && form === "*"
        ? ranking.costOf(word) + NOT_A_VERB
        : lemmas.get(base + conjugation);
    const tail = /[ぁ-ん]*$/.exec(surface)[0];
    const stem = surface.slice(0, surface.length - tail.length);
    if (cost === undefined || !KANJI.test(stem) || !reading.endsWith(tail) || reading === tail)
      continue;
    const stemReading = reading.slice(0, reading.length - tail.length);
    const add = (key, text, own) =>
      entries.add(key, text, own + (/[ぁ-ん]/.test(stem) ? LONGER_STEM : 0));

    // A stem that is all kanji, as in 見る, takes every ending as its okurigana.
    const isBareStem = tail === "" && form === "連用形" && /一段|カ変/.test(conjugation);
    for (const letter of isBareStem ? "tmnrsy" : "") add(reading + letter, surface, cost);
    const letter = tail && okuriLetter(tail);
    if (!letter) continue;
    const baseTail = /[ぁ-ん]*$/.exec(base)[0];
    add(stemReading + letter, stem, cost + PER_OKURI_KANA * Math.max(baseTail.length - 2, 0));
    // Those who type `zi` for じ find the word under that letter in other programs.
    if (letter === "j") add(`${stemReading}z`, stem, cost);
  }
}
