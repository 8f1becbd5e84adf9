/** Conversions between the scripts and widths of Japanese text. */

const KANA_DISTANCE = 0x60;
const WIDTH_DISTANCE = 0xfee0;

const shifted = (text: string, pattern: RegExp, by: number): string =>
  text.replace(pattern, (character) => String.fromCharCode(character.charCodeAt(0) + by));

/** SKK spells the hiragana for ヴ with two characters, as JIS X 0208 has no single one. */
export const toKatakana = (text: string): string =>
  shifted(text.replaceAll("う゛", "ヴ"), /[ぁ-ゔゝゞ]/g, KANA_DISTANCE);
export const toHiragana = (text: string): string =>
  shifted(text.replaceAll("ヴ", "う゛"), /[ァ-ンヽヾ]/g, -KANA_DISTANCE);

/** Where the JIS X 0208 character differs from Unicode's full-width form. */
const JIS_FORMS = { ascii: " \"'`-~", wide: "\u3000”’‘\u2212\u301c" };

export const toFullWidth = (text: string): string =>
  text.replace(
    /[ -~]/g,
    (it) => JIS_FORMS.wide[JIS_FORMS.ascii.indexOf(it)] ?? shifted(it, /./, WIDTH_DISTANCE),
  );

export const toAscii = (text: string): string =>
  Array.from(
    shifted(text, /[！-～]/g, -WIDTH_DISTANCE),
    (it) => JIS_FORMS.ascii[JIS_FORMS.wide.indexOf(it)] ?? it,
  ).join("");

const HALF_WIDTH = Array.from({ length: 63 }, (_, index) =>
  String.fromCharCode(0xff61 + index),
).join("");
/** Kana with no half-width form, and the nearest that has one. */
const STAND_INS: Readonly<Record<string, string>> = {
  ヮ: "ワ",
  ヰ: "イ",
  ヱ: "エ",
  ヵ: "カ",
  ヶ: "ケ",
  "゛": "\u3099",
  "゜": "\u309a",
};

export function toHalfWidthKana(text: string): string {
  const wide = Array.from(HALF_WIDTH, (it) => it.normalize("NFKC")).join("");
  return toKatakana(text).replace(/[、。「」゛゜ァ-ー]/g, (kana) =>
    Array.from(
      (STAND_INS[kana] ?? kana).normalize("NFD"),
      (part) => HALF_WIDTH[wide.indexOf(part)] ?? part,
    ).join(""),
  );
}

export const toFullWidthKana = (text: string): string =>
  text.replace(/[｡-ﾟ]+/g, (run) =>
    run.normalize("NFKC").replaceAll("\u3099", "゛").replaceAll("\u309a", "゜"),
  );

/** The other script or width, as the first letter that has one decides. */
export function toOtherScript(text: string): string {
  const first = /[ぁ-ゔァ-ヶ!-~！-～]/.exec(text)?.[0] ?? "";
  if (/[ぁ-ゔ]/.test(first)) return toKatakana(text);
  if (/[ァ-ヶ]/.test(first)) return toHiragana(text);
  return first <= "~" ? toFullWidth(text) : toAscii(text);
}

const OKURI_LETTERS = Object.entries({
  a: "あ",
  i: "い",
  u: "う",
  e: "え",
  o: "お",
  k: "かきくけこ",
  g: "がぎぐげご",
  s: "さしすせそ",
  z: "ざずぜぞ",
  j: "じ",
  t: "たちつてと",
  d: "だぢづでど",
  n: "なにぬねのん",
  h: "はひふへほ",
  b: "ばびぶべぼ",
  p: "ぱぴぷぺぽ",
  m: "まみむめも",
  y: "やゆよ",
  r: "らりるれろ",
  w: "わゐゑを",
  x: "ぁぃぅぇぉっゃゅょゎ",
});

/** The letter under which dictionaries list a word with this okurigana, given in hiragana. */
export function okuriLetter(okuri: string): string | undefined {
  const kana = okuri.length > 1 && okuri.startsWith("っ") ? okuri.charAt(1) : okuri.charAt(0);
  return kana === "" ? undefined : OKURI_LETTERS.find(([, row]) => row.includes(kana))?.[0];
}
