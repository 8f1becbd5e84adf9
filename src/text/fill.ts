import { advance, type Metrics } from "./columns.js";
import { nextGrapheme } from "./graphemes.js";
import { type Kinsoku, mayBreakBetween, type Piece } from "./kinsoku.js";
import { isBlank } from "./lines.js";
import { charactersOf } from "./text-view.js";
import { UNWATCHED, type Watch } from "./watch.js";

/** Beyond this, a line is not prose, and typing does not break it. */
export const LONGEST_TYPED_LINE = 1 << 14;

const LINES_BETWEEN_PULSES = 256;

export interface FillRules {
  readonly width: number;
  readonly metrics: Metrics;
  /** If given, a line may break beside a wide character with no blank there. */
  readonly kinsoku?: Kinsoku;
  /** Further characters that may not start a line. */
  readonly neverFirst?: RegExp;
  /** What a line may not end in, with the blanks after it. */
  readonly neverLast?: RegExp;
  /** Whether a line keeps the blanks at which it is broken. */
  readonly keepsBlanks?: boolean;
  /** What the second line starts with, if not as the later ones do. */
  readonly secondPrefix?: string;
}

export function columnAfter(content: string, metrics: Metrics, column = 0): number {
  let plain = 0;
  for (let code; (code = content.charCodeAt(plain)) >= 32 && code < 127;) plain++;
  return plain === content.length && metrics.rowWidth === 0
    ? column + plain
    : advance(charactersOf(content), { offset: 0, column }, Infinity, Infinity, metrics).column;
}

/** Cuts `content` at the places where a line may break. */
function* piecesOf(
  content: string,
  { kinsoku, neverFirst, neverLast }: FillRules,
): Generator<Piece, undefined> {
  const text = charactersOf(content);
  // The blanks of the open piece lie from `blanks` to `start`, and its text from there to `end`.
  let blanks = 0;
  let start = -1;
  let end = 0;
  let previous = 0;
  for (let at = 0, next; at < content.length; at = next) {
    next = nextGrapheme(text, at);
    if (next === at + 1 && isBlank(content.charCodeAt(at))) continue;
    const mayBreak =
      at > end ||
      (kinsoku !== undefined &&
        mayBreakBetween(content.slice(previous, at), content.slice(at, next), kinsoku));
    if (start < 0) start = at;
    else if (
      mayBreak &&
      !neverFirst?.test(content.slice(at, next)) &&
      !neverLast?.test(content.slice(Math.max(end - 3, 0), at))
    ) {
      yield { blanks: content.slice(blanks, start), text: content.slice(start, end) };
      blanks = end;
      start = at;
    }
    previous = at;
    end = next;
  }
  if (start >= 0) yield { blanks: content.slice(blanks, start), text: content.slice(start) };
  return undefined;
}

/** Breaks `content` into lines that start with the prefixes given. A word is never split. */
export function breakLines(
  content: string,
  firstPrefix: string,
  laterPrefix: string,
  rules: FillRules,
  watch: Watch = UNWATCHED,
): string[] {
  const { width, metrics, kinsoku } = rules;
  const pieces = piecesOf(content, rules);
  const lines: string[] = [];

  let prefix = firstPrefix;
  let column = columnAfter(prefix, metrics);
  // The open line is the part of `content` from `start` to `end`.
  let start = 0;
  let end = 0;
  let kept = 1;
  let blanks = "";
  const overflow = (part: string): number => {
    const trimmed = part.trimEnd();
    return (
      (trimmed === ""
        ? column
        : columnAfter(trimmed, metrics, columnAfter(blanks, metrics, column))) - width
    );
  };
  for (let piece = pieces.next().value, next; piece; piece = next) {
    const { text } = piece;
    blanks = piece.blanks;
    next = pieces.next().value;
    kept ||= kinsoku ? kinsoku.piecesKept(text, next, overflow) : Number(overflow(text) <= 0);
    if (kept === 0) {
      const line = prefix + content.slice(start, rules.keepsBlanks ? end + blanks.length : end);
      if (lines.push(line) % LINES_BETWEEN_PULSES === 0) watch.pulse(end / content.length);
      prefix = (lines.length === 1 ? rules.secondPrefix : undefined) ?? laterPrefix;
      start = end + blanks.length;
      column = columnAfter(prefix, metrics);
    } else {
      kept--;
      column = columnAfter(blanks, metrics, column);
    }
    column = columnAfter(text, metrics, column);
    end += blanks.length + text.length;
  }
  lines.push(prefix + content.slice(start, end));
  return lines;
}
