import { eastAsianWidth } from "get-east-asian-width";
import { codePointAt, nextGrapheme, splitGraphemes, standsAlone } from "./graphemes.js";
import { byteOfRawUnit, isRawByte } from "./raw-bytes.js";
import { type Characters, charactersOf } from "./text-view.js";

const hex = (value: number, digits: number): string =>
  `<${value.toString(16).padStart(digits, "0")}>`;

/** Characters that are invisible, or that a terminal would obey instead of drawing. */
const isUndrawable = (point: number): boolean =>
  point === 0x61c ||
  point === 0x180e ||
  (point >= 0x200b && point <= 0x200f) ||
  (point >= 0x2028 && point <= 0x202e) ||
  (point >= 0x2060 && point <= 0x206f) ||
  (point >= 0xd800 && point <= 0xdfff) ||
  point === 0xfeff ||
  (point >= 0xfff9 && point <= 0xfffb) ||
  point === 0xfffe ||
  point === 0xffff ||
  (point >= 0xe0000 && point <= 0xe007f);

/** The ASCII that is drawn in place of a code point that must not reach the terminal. */
export function visibleForm(point: number): string | undefined {
  if (point < 32 || point === 127) return `^${String.fromCharCode(point ^ 64)}`;
  if (point < 127) return undefined;
  if (point < 0xa0) return hex(point, 2);
  if (isRawByte(point)) return hex(byteOfRawUnit(point), 2);
  return isUndrawable(point) ? hex(point, 4) : undefined;
}

/** `content` on one line, with nothing in it that a terminal would obey. */
export const visibleText = (content: string): string =>
  content.replace(/[^ -~]/gu, (point) => visibleForm(point.codePointAt(0) ?? 0) ?? point);

/** Makes text safe to print but keeps its tabs, for a terminal that is written to line by line. */
export const visibleWithTabs = (content: string): string =>
  content.split("\t").map(visibleText).join("\t");

const isKanaOrKanji = (point: number): boolean =>
  (point >= 0x3041 && point <= 0x3096) ||
  (point >= 0x30a1 && point <= 0x30ff) ||
  (point >= 0x4e00 && point <= 0x9fff);

const isRegionalIndicator = (point: number): boolean => point >= 0x1f1e6 && point <= 0x1f1ff;

/** The cells taken by the grapheme between `from` and `to`. A tab is the caller's business. */
export function graphemeWidth(
  text: Characters,
  from: number,
  to: number,
  ambiguousAsWide: boolean,
): number {
  const point = codePointAt(text, from);
  if (point >= 32 && point < 127) return 1;
  if (isKanaOrKanji(point)) return 2;
  const form = visibleForm(point);
  if (form) return form.length;
  // A mark with nothing to attach to is drawn on a space.
  if (!standsAlone(point) && /[\p{Mn}\p{Me}]/u.test(String.fromCodePoint(point))) return 1;
  if (isRegionalIndicator(point)) return to - from > 2 ? 2 : 1;
  if (to - from > 1 && /[\p{Mc}\u0e33\u0eb3]/u.test(text.slice(from + 1, to))) return 2;
  return eastAsianWidth(point, { ambiguousAsWide });
}

export function stringWidth(content: string, ambiguousAsWide = false): number {
  if (!/[^ -~]/.test(content)) return content.length;
  const text = charactersOf(content);
  let width = 0;
  for (let offset = 0; offset < text.end;) {
    const next = nextGrapheme(text, offset);
    width += graphemeWidth(text, offset, next, ambiguousAsWide);
    offset = next;
  }
  return width;
}

export const octalForm = (point: number): string | undefined =>
  point < 32 || point === 127 ? `\\${point.toString(8).padStart(3, "0")}` : undefined;

/** As much of the visible form of `content` as fits. */
export function cutToColumns(content: string, columns: number): string {
  let room = columns;
  return splitGraphemes(visibleText(content.slice(0, 8 * columns)))
    .filter((grapheme) => (room -= stringWidth(grapheme)) >= 0)
    .join("");
}
