import { advance, type Metrics } from "./columns.js";
import { nextGrapheme } from "./graphemes.js";
import { type Kinsoku, mayBreakBetween, type Piece } from "./kinsoku.js";
import { isBlank } from "./lines.js";
import { charactersOf } from "./text-view.js";

/** Beyond this, a line is not prose, and typing does not break it. */
export const LONGEST_TYPED_LINE = 1 << 14;

export interface FillRules {
  readonly width: number;
  readonly metrics: Metrics;
  /** If given, a line may break beside a wide character with no blank there. */
  readonly kinsoku?: Kinsoku;
  /** Further characters that may not start a line. */
  readonly neverFirst?: RegExp;
}

const PLAIN_ASCII = /^[ -~]*$/;

export const columnAfter = (content: string, metrics: Metrics, column = 0): number =>
  metrics.rowWidth === 0 && PLAIN_ASCII.test(content)
    ? column + content.length
    : advance(charactersOf(content), { offset: 0, column }, Infinity, Infinity, metrics).column;

function piecesOf(content: string, { kinsoku, neverFirst }: FillRules): Piece[] {
  const pieces: Piece[] = [];
  const text = charactersOf(content);
  // The blanks of the open piece lie from `blanks` to `start`, and its text from there to `end`.
  let [blanks, start, end, previous] = [0, -1, 0, 0];
  const close = (to: number): number =>
    pieces.push({ blanks: content.slice(blanks, start), text: content.slice(start, to) });
  for (let at = 0, next; at < content.length; at = next) {
    next = nextGrapheme(text, at);
    if (next === at + 1 && isBlank(content.charCodeAt(at))) continue;
    const mayBreak =
      at > end ||
      (kinsoku !== undefined &&
        mayBreakBetween(content.slice(previous, at), content.slice(at, next), kinsoku));
    if (start < 0) start = at;
    else if (mayBreak && !neverFirst?.test(content.slice(at, next))) {
      close(end);
      blanks = end;
      start = at;
    }
    previous = at;
    end = next;
  }
  if (start >= 0) close(content.length);
  return pieces;
}

/** Breaks `content` into lines that start with the prefixes given. A word is never split. */
export function breakLines(
  content: string,
  firstPrefix: string,
  laterPrefix: string,
  rules: FillRules,
): string[] {
  const { width, metrics, kinsoku } = rules;
  const pieces = piecesOf(content, rules);
  const lines: string[] = [];
  let line = firstPrefix;
  let column = columnAfter(line, metrics);
  let kept = 0;
  pieces.forEach(({ blanks, text }, index) => {
    const overflow = (part: string): number =>
      columnAfter((blanks + part).trimEnd(), metrics, column) - width;
    if (index === 0) kept = 1;
    kept ||= kinsoku
      ? kinsoku.piecesKept(text, pieces[index + 1], overflow)
      : Number(overflow(text) <= 0);
    if (kept === 0) {
      lines.push(line);
      line = laterPrefix + text;
      column = columnAfter(line, metrics);
    } else {
      kept--;
      line += blanks + text;
      column = columnAfter(blanks + text, metrics, column);
    }
  });
  return [...lines, line];
}
