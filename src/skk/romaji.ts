import { toKatakana } from "./kana.js";

export interface Rule {
  readonly hiragana: string;
  readonly katakana: string;
  /** Keys left pending, as the second of a doubled consonant is. */
  readonly next: string;
}

/** Keys, hiragana, keys left pending, and the katakana if it is not the plain counterpart. */
export type RuleRow = readonly [keys: string, hiragana: string, next?: string, katakana?: string];

export class RomajiTable {
  private readonly rules = new Map<string, Rule>();
  private readonly prefixes = new Set<string>();

  /** Of two rows for the same keys, the later counts. */
  constructor(rows: readonly RuleRow[]) {
    for (const [keys, hiragana, next = "", katakana = toKatakana(hiragana)] of rows) {
      this.rules.set(keys, { hiragana, katakana, next });
      for (let length = 1; length < keys.length; length++) this.prefixes.add(keys.slice(0, length));
    }
  }

  ruleFor(keys: string): Rule | undefined {
    return this.rules.get(keys);
  }

  /** Whether a longer row starts with `keys`. */
  continues(keys: string): boolean {
    return this.prefixes.has(keys);
  }

  knows(keys: string): boolean {
    return this.rules.has(keys) || this.prefixes.has(keys);
  }

  /** The rows whose keys start with `keys`. */
  startingWith(keys: string): Rule[] {
    return [...this.rules].filter(([own]) => own.startsWith(keys)).map(([, rule]) => rule);
  }
}

/** A consonant, then its kana for `a i u e o`; a dot is a gap. */
export const SYLLABLES: Readonly<Record<string, string>> = {
  "": "あ い う え お",
  k: "か き く け こ",
  s: "さ し す せ そ",
  t: "た ち つ て と",
  n: "な に ぬ ね の",
  h: "は ひ ふ へ ほ",
  m: "ま み む め も",
  y: "や . ゆ いぇ よ",
  r: "ら り る れ ろ",
  w: "わ うぃ う うぇ を",
  g: "が ぎ ぐ げ ご",
  z: "ざ じ ず ぜ ぞ",
  d: "だ ぢ づ で ど",
  b: "ば び ぶ べ ぼ",
  p: "ぱ ぴ ぷ ぺ ぽ",
  f: "ふぁ ふぃ ふ ふぇ ふぉ",
  j: "じゃ じ じゅ じぇ じょ",
  v: "う゛ぁ う゛ぃ う゛ う゛ぇ う゛ぉ",
  sh: "しゃ し しゅ しぇ しょ",
  ch: "ちゃ ち ちゅ ちぇ ちょ",
  th: "てぁ てぃ てゅ てぇ てょ",
  dh: "でゃ でぃ でゅ でぇ でょ",
  ts: ". . つ . .",
  x: "ぁ ぃ ぅ ぇ ぉ",
  xy: "ゃ . ゅ . ょ",
  xw: "ゎ ゐ . ゑ .",
  xt: ". . っ . .",
  xts: ". . っ . .",
  ...Object.fromEntries(
    "kき sし tち cち nに hひ fふ mみ rり gぎ zじ jじ dぢ bび pぴ"
      .split(" ")
      .map(([consonant, kana]) => [
        `${consonant}y`,
        Array.from("ゃぃゅぇょ", (small) => `${kana}${small}`).join(" "),
      ]),
  ),
};

export const syllableRows = (syllables: Readonly<Record<string, string>>): RuleRow[] =>
  Object.entries(syllables).flatMap(([consonant, kana]) =>
    kana
      .split(" ")
      .flatMap((it, vowel) =>
        it === "." ? [] : [[consonant + "aiueo".charAt(vowel), it] as const],
      ),
  );

/** Rows written as `keys:text`, with spaces between them. */
export const pairRows = (pairs: string): RuleRow[] =>
  pairs
    .split(" ")
    .map((pair) => [pair.slice(0, pair.indexOf(":", 1)), pair.slice(pair.indexOf(":", 1) + 1)]);

export const standardRows = (): RuleRow[] => [
  ...syllableRows(SYLLABLES),
  ...Array.from(
    "bcdfghjkprstvwxyz",
    (consonant) => [consonant + consonant, "っ", consonant] as const,
  ),
  ["mm", "ん", "m"],
  ["xka", "か", "", "ヵ"],
  ["xke", "け", "", "ヶ"],
  ["z ", "\u3000"],
  ["z:", "゜"],
  ...pairRows("n:ん nn:ん n':ん -:ー ::： ;:； ?:？ [:「 ]:」"),
  ...pairRows(
    "zh:← zj:↓ zk:↑ zl:→ zL:⇒ z,:‥ z.:… z/:・ z-:〜 zn:ー z[:『 z]:』 z{:【 z}:】 z(:（ z):）",
  ),
  ...pairRows("z*:※ z0:○ z@:◎ z;:゛"),
];

/** The full stop and the comma of each style. */
export const PUNCTUATION_STYLES: Readonly<Record<string, string>> = {
  jp: "。、",
  en: "．，",
  "jp-en": "。，",
  "en-jp": "．、",
};

export const punctuationRows = (style: string): RuleRow[] =>
  Array.from(".,", (key, index) => [key, (PUNCTUATION_STYLES[style] ?? "。、").charAt(index)]);

/** The user's own rows: `keys:hiragana:katakana:next` between commas. `\` quotes a character. */
export function parseRuleList(list: string): RuleRow[] | undefined {
  const rows: RuleRow[] = [];
  for (const item of list.match(/(?:\\.|[^,])+/gu) ?? []) {
    const [keys, hiragana, katakana, next = ""] = item
      .split(/(?<!\\):/)
      .map((field) => field.replace(/\\(.)/gu, "$1"));
    // Keys left pending that are no fewer than those used would never come to an end.
    if (!keys || hiragana === undefined || next.length >= keys.length) return undefined;
    rows.push([keys, hiragana, next, katakana || undefined]);
  }
  return rows;
}
