import { isCodeTag, isHighSurrogate, isLowSurrogate } from "./raw-bytes.js";
import { type Characters, charactersOf } from "./text-view.js";

/** A longer run of joined characters is cut, so that no text makes one step slow. */
const LONGEST = 64;

/** Code points that may belong to the grapheme before them. */
let joiner: RegExp | undefined;
let cluster: RegExp | undefined;

const ZERO_WIDTH_JOINER = 0x200d;

/** Whether a unit is a whole character that never attaches to the one before it. */
export const standsAlone = (code: number): boolean =>
  code < 0x300 ||
  (code >= 0x3041 && code < 0xa000 && code !== 0x3099 && code !== 0x309a) ||
  (code >= 0x2190 && code < 0x2c00) ||
  (code >= 0x3000 && code < 0x302a) ||
  (code >= 0xac00 && code <= 0xd7a3) ||
  // Half-width voicing marks take a cell of their own, so they are edited on their own.
  (code >= 0xff00 && code < 0xfff0);

export function codePointAt(text: Characters, offset: number): number {
  const code = text.codeAt(offset);
  if (!isHighSurrogate(code)) return code;
  const low = text.codeAt(offset + 1);
  return isLowSurrogate(low) ? 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00) : code;
}

export const nextCodePoint = (text: Characters, offset: number): number =>
  offset + (codePointAt(text, offset) > 0xffff ? 2 : 1);

export const previousCodePoint = (text: Characters, offset: number): number =>
  offset - (codePointAt(text, offset - 2) > 0xffff ? 2 : 1);

function mayJoinPrevious(text: Characters, offset: number): boolean {
  if (text.codeAt(offset - 1) === ZERO_WIDTH_JOINER) return true;
  if (standsAlone(text.codeAt(offset))) return false;
  const point = codePointAt(text, offset);
  joiner ??= /[\p{M}\p{Grapheme_Extend}\p{EMod}\p{RI}\p{sc=Hangul}\u0e33\u0eb3]|\u200d/u;
  return isCodeTag(point) || joiner.test(String.fromCodePoint(point));
}

/** The end of the grapheme that starts at `offset`. */
export function nextGrapheme(text: Characters, offset: number): number {
  if (offset >= text.end) return text.end;
  const code = text.codeAt(offset);
  if (code < 32 || (standsAlone(code) && standsAlone(text.codeAt(offset + 1)))) return offset + 1;
  const next = nextCodePoint(text, offset);
  if (next >= text.end || !mayJoinPrevious(text, next)) return next;
  if (isLowSurrogate(code)) return next;
  let end = isCodeTag(text.codeAt(next)) ? next : offset + segmentLength(text, offset);
  while (isCodeTag(text.codeAt(end)) && end - offset < LONGEST) end++;
  return end;
}

/** The rules of Unicode's annex 29. `Intl.Segmenter` is slow to load, and ends a Node that has small ICU. */
function clusterPattern(): RegExp {
  const extend = String.raw`[\p{Grapheme_Extend}\p{EMod}]`;
  const lead = "[\u1100-\u115f\ua960-\ua97c]";
  const vowel = "[\u1160-\u11a7\ud7b0-\ud7c6]";
  const tail = "[\u11a8-\u11ff\ud7cb-\ud7fb]";
  const hangul = `${lead}*(?:[\uac00-\ud7a3]|${vowel})${vowel}*${tail}*|${lead}+|${tail}+`;
  const emoji = String.raw`\p{ExtPict}(?:${extend}*\u200d\p{ExtPict})*`;
  const consonant = String.raw`(?=\p{Lo})[\p{sc=Deva}\p{sc=Beng}\p{sc=Gujr}\p{sc=Orya}\p{sc=Telu}\p{sc=Mlym}]`;
  const conjunct = String.raw`${consonant}(?:\p{Mn}?[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d]\u200d?${consonant})*`;
  const control = String.raw`(?!${extend}|\u200d)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]`;
  const base = String.raw`\p{RI}{2}|${hangul}|${emoji}|${conjunct}|[^]`;
  return new RegExp(
    String.raw`^(?:${control}|(?:${base})(?:${extend}|[\p{Mc}\u0e33\u0eb3]|\u200d)*)`,
    "u",
  );
}

function segmentLength(text: Characters, offset: number): number {
  cluster ??= clusterPattern();
  // What is edited on its own ends a grapheme, whatever Unicode says.
  let end = offset + 1;
  while (
    end - offset < LONGEST &&
    end < text.end &&
    (!standsAlone(text.codeAt(end)) || text.codeAt(end - 1) === ZERO_WIDTH_JOINER)
  )
    end++;
  return cluster.exec(text.slice(offset, end))?.[0].length ?? 1;
}

/** The start of the grapheme that holds `offset`. */
export function graphemeStart(text: Characters, offset: number): number {
  if (offset <= text.start || offset >= text.end) return offset;
  let start = codePointAt(text, offset - 1) > 0xffff ? offset - 1 : offset;
  while (start > text.start && offset - start < LONGEST && mayJoinPrevious(text, start)) {
    start = previousCodePoint(text, start);
  }
  while (start < offset) {
    const next = nextGrapheme(text, start);
    if (next > offset) break;
    start = next;
  }
  return start;
}

export const previousGrapheme = (text: Characters, offset: number): number =>
  offset <= text.start ? text.start : graphemeStart(text, offset - 1);

export const graphemeAt = (text: Characters, offset: number): string =>
  text.slice(offset, nextGrapheme(text, offset));

export function splitGraphemes(content: string): string[] {
  const text = charactersOf(content);
  const graphemes: string[] = [];
  for (let offset = 0; offset < text.end;) {
    const grapheme = graphemeAt(text, offset);
    graphemes.push(grapheme);
    offset += grapheme.length;
  }
  return graphemes;
}

export const withoutLastGrapheme = (content: string): string =>
  content.slice(0, previousGrapheme(charactersOf(content), content.length));
