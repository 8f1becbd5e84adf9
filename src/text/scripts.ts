/** The kinds of character that words are told apart by. */
export type Script =
  "space" | "punctuation" | "letter" | "hiragana" | "katakana" | "kanji" | "hangul" | "emoji";

export type PointRange = readonly [first: number, last: number];

export const HIRAGANA: readonly PointRange[] = [[0x3040, 0x309f]];
export const KATAKANA: readonly PointRange[] = [[0x30a0, 0x30ff]];
export const KANJI: readonly PointRange[] = [
  [0x3300, 0x9fff],
  [0xf900, 0xfaff],
  [0x20000, 0x3ffff],
];
export const HANGUL: readonly PointRange[] = [[0xac00, 0xd7a3]];

export const SPACES: readonly PointRange[] = [
  [0xa0, 0xa0],
  [0x1680, 0x1680],
  [0x2000, 0x200b],
  [0x2028, 0x2029],
  [0x202f, 0x202f],
  [0x205f, 0x205f],
  [0x3000, 0x3000],
];

export const PUNCTUATION: readonly PointRange[] = [
  [0x200c, 0x27ff],
  [0x2900, 0x2998],
  [0x2e00, 0x2e7f],
  [0x3001, 0x3020],
  [0x3030, 0x3030],
  [0x303d, 0x303d],
  [0xfe30, 0xfe6b],
  [0xff00, 0xff0f],
  [0xff1a, 0xff20],
  [0xff3b, 0xff40],
  [0xff5b, 0xff65],
];

function inRanges(point: number, ranges: readonly PointRange[]): boolean {
  for (let index = 0, range; (range = ranges[index]); index++)
    if (point >= range[0] && point <= range[1]) return true;
  return false;
}

/** The script of a code point beyond Latin-1. */
export function scriptOf(point: number): Script {
  // Kana and kanji are most of what is asked about, so they need no search of the ranges.
  if (point >= 0x3040 && point < 0x3100) return point < 0x30a0 ? "hiragana" : "katakana";
  return point >= 0x3300 && point < 0xa000 ? "kanji" : rarerScriptOf(point);
}

function rarerScriptOf(point: number): Script {
  if (inRanges(point, KANJI)) return "kanji";
  if (inRanges(point, HANGUL)) return "hangul";
  if (inRanges(point, SPACES)) return "space";
  if (point > 0x2000 && /\p{Emoji}/u.test(String.fromCodePoint(point))) return "emoji";
  return inRanges(point, PUNCTUATION) ? "punctuation" : "letter";
}

const escapePoint = (point: number): string => `\\u{${point.toString(16)}}`;

/** `ranges` as the inside of a `RegExp` character class. */
export const rangesSource = (ranges: readonly PointRange[]): string =>
  ranges.map(([first, last]) => `${escapePoint(first)}-${escapePoint(last)}`).join("");
