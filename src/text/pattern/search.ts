import { clamp, type Span } from "../change.js";
import { graphemeStart, nextGrapheme } from "../graphemes.js";
import { lineEndAt, lineStartAt } from "../lines.js";
import { isHighSurrogate, isLowSurrogate } from "../raw-bytes.js";
import { type ReadonlyText, viewOf } from "../text-view.js";
import type { Watch } from "../watch.js";
import { pulseAt } from "../watch.js";
import { type Pattern, TOO_LARGE } from "./compile.js";
import { PatternError } from "./tree.js";

export interface Match extends Span {
  /** The text of a group; 0 is the whole match. One that took no part is empty. */
  group(number: number): string;
}

/** The text is matched in slices, so that no search makes one string of it. */
const FIRST_SLICE = 1 << 8;
const LARGEST_SLICE = 1 << 15;
/** How far beyond its slice a match can see: within a very long line, or over line breaks. */
const CONTEXT = 1 << 16;
const LONGEST_SKIP = 1 << 22;
/** A guard costs as much as matching a slice, so one that cannot take long goes without. */
const MOST_UNGUARDED_STEPS = 1e8;

class SliceMatch implements Match {
  readonly from: number;
  readonly to: number;

  /** `end` is that of the text, which a final line break that is only imagined lies beyond. */
  constructor(
    private readonly pattern: Pattern,
    private readonly found: RegExpExecArray,
    base: number,
    end: number,
  ) {
    this.from = Math.min(base + this.startIndex, end);
    this.to = Math.min(base + this.endIndex, end);
  }

  group(number: number): string {
    if (number === 0) return this.found.input.slice(this.startIndex, this.endIndex);
    return this.found[this.pattern.groups[number] ?? -1] ?? "";
  }

  private get startIndex(): number {
    const { found, pattern } = this;
    return (found.indices && this.edge(pattern.edges.start)) ?? found.index;
  }

  private get endIndex(): number {
    const { found, pattern } = this;
    const whole = found.index + found[0].length;
    return found.indices ? Math.max(this.startIndex, this.edge(pattern.edges.end) ?? whole) : whole;
  }

  private edge(groups: readonly number[]): number | undefined {
    return groups
      .map((group) => this.found.indices?.[group]?.[0])
      .findLast((at) => at !== undefined);
  }
}

/** The offsets that a match starting between `from` and `to` may need to see. */
function contextOf(text: ReadonlyText, pattern: Pattern, { from, to }: Span, most: number): Span {
  // One unit more on each side keeps a slice's edge from passing for the edge of the text.
  const before = pattern.spansLines ? lineStartAt(text, Math.max(from - 1, 0)) : from;
  const start = Math.max(lineStartAt(text, before), from - CONTEXT) - 1;
  const end = Math.min(pattern.spansLines ? text.end : lineEndAt(text, to) + 1, to + most);
  return { from: Math.max(start, text.start), to: Math.min(end, text.end) };
}

/** What was found in one slice, and where the search goes on. */
interface Batch {
  readonly matches: readonly Match[];
  readonly next: number;
  /** Whether a match ran into the end of the slice, and so needs to see more. */
  readonly isCutShort: boolean;
}

interface MatchOptions {
  readonly overlapping?: boolean;
  /** Set by a caller that is likely to stop at the first match. */
  readonly isLazy?: boolean;
  readonly oncePerLine?: boolean;
  /** Where the cursor stays. Otherwise it starts with the search, and moves to the end of each match. */
  readonly cursor?: number;
}

/** V8 compiles a pattern at its first use, and may run out of stack then or while it backtracks. */
function execute(regExp: RegExp, subject: string): RegExpExecArray | null {
  try {
    return regExp.exec(subject);
  } catch (error) {
    throw new PatternError(
      error instanceof SyntaxError ? TOO_LARGE : "The pattern needs too much memory",
    );
  }
}

/** For a short string, such as a name. */
export function isFoundIn(subject: string, { regExp }: Pattern): boolean {
  regExp.lastIndex = 0;
  return execute(regExp, subject) !== null;
}

/** The first match in a string, from a unit on. `guard` runs a match that might take very long. */
export function matchInString(
  subject: string,
  pattern: Pattern,
  from: number,
  guard: Watch["guard"],
): Match | undefined {
  const { effort } = pattern;
  const regExp = pattern.withPositions?.(viewOf(subject), subject, 0) ?? pattern.regExp;
  const find = (): RegExpExecArray | null => ((regExp.lastIndex = from), execute(regExp, subject));
  const found = effort(subject.length) > MOST_UNGUARDED_STEPS ? guard(find) : find();
  return found ? new SliceMatch(pattern, found, 0, subject.length) : undefined;
}

/** The `RegExp` for a slice in which the cursor stands at `cursor`. */
const regExpAt = (pattern: Pattern, slice: string, cursor: number, { from, to }: Span): RegExp =>
  (cursor >= 0 && cursor <= to - from && pattern.withCursor?.(slice.slice(0, cursor))) ||
  pattern.regExp;

function matchSlice(
  text: ReadonlyText,
  pattern: Pattern,
  starts: Span,
  seen: Span,
  options: MatchOptions,
  firstCursor: number,
): Batch {
  const base = seen.from;
  const { end } = text;
  const finalBreak = pattern.seesFinalBreak && seen.to === end && !text.isCutShort ? "\n" : "";
  const slice = text.slice(base, seen.to) + finalBreak;
  const placed = pattern.withPositions?.(text, slice, base) ?? pattern.regExp;
  const matches: Match[] = [];
  let next = starts.from;
  while (next <= starts.to && !(options.isLazy && matches.length > 0)) {
    const regExp = pattern.withCursor
      ? regExpAt(pattern, slice, (options.cursor ?? matches.at(-1)?.to ?? firstCursor) - base, seen)
      : placed;
    regExp.lastIndex = next - base;
    const found = execute(regExp, slice);
    if (!found || base + found.index > starts.to)
      return { matches, next: starts.to + 1, isCutShort: false };
    if (regExp.lastIndex === slice.length && seen.to < end)
      return { matches, next, isCutShort: true };
    const match = new SliceMatch(pattern, found, base, end);
    const start = base + found.index;
    // A `u` pattern backs up when asked to start inside a surrogate pair, and V8 finds empty
    // matches there.
    const counts =
      start >= next &&
      !(
        isHighSurrogate(slice.charCodeAt(found.index - 1)) &&
        isLowSurrogate(slice.charCodeAt(found.index))
      );
    if (counts) matches.push(match);
    next =
      options.overlapping || match.to <= start
        ? base + found.index + ((slice.codePointAt(found.index) ?? 0) > 0xffff ? 2 : 1)
        : match.to;
    if (counts && options.oncePerLine) next = lineEndAt(text, match.from) + 1;
    else if (!options.overlapping && base + regExp.lastIndex > end) next = end + 1;
  }
  return { matches, next, isCutShort: false };
}

const guardedSlice: typeof matchSlice = (text, ...others) =>
  text.watch.guard(() => matchSlice(text, ...others));

const beforeLastLine = (text: ReadonlyText, matches: readonly Match[]): Match[] =>
  matches.filter(({ to }) => to < lineStartAt(text, text.end));

/** Passes over lines that lack what every match holds, which is far quicker than matching them. */
function skipBarrenLines(
  text: ReadonlyText,
  { needle, spansLines }: Pattern,
  from: number,
  last: number,
): number {
  if (needle === "" || spansLines) return from;
  const end = Math.min(lineEndAt(text, last), from + LONGEST_SKIP);
  return clamp(lineStartAt(text, text.find(needle, from, end)), from, last);
}

/** Ends a slice with the last whole line of its page, and gives the line across two pages a slice of its own. */
function sliceEnd(text: ReadonlyText, from: number, to: number): number {
  const edge = text.pageEnd(from);
  if (edge > to) return to;
  const across = text.lineAt(edge);
  const before = text.lineStart(across) - 1;
  return before > from ? before : Math.min(text.lineEnd(across), to);
}

/** The matches that start from `from` to `last` inclusive, a slice at a time. The text must not change. */
export function* matchBatches(
  text: ReadonlyText,
  pattern: Pattern,
  from: number,
  last: number,
  options: MatchOptions = {},
): Generator<readonly Match[], undefined> {
  let size = FIRST_SLICE;
  let context = CONTEXT;
  let isSparse = false;
  let cursor = from;
  for (let offset = from; offset <= last; size = Math.min(4 * size, LARGEST_SLICE)) {
    if (size === LARGEST_SLICE && isSparse) offset = skipBarrenLines(text, pattern, offset, last);
    // Asking for a position costs as much as its distance from the start of the slice.
    const most = Math.min(
      pattern.withPositions ? lineEndAt(text, offset) : offset + size,
      offset + size,
      last,
    );
    const followsPages = size === LARGEST_SLICE && !pattern.spansLines;
    const starts = { from: offset, to: followsPages ? sliceEnd(text, offset, most) : most };
    const seen = contextOf(text, pattern, starts, context);
    const longestRun = Math.min(
      pattern.spansLines ? Infinity : text.longestLine,
      seen.to - seen.from,
    );
    // Rounded up, so that the bound is seldom worked out again.
    const steps =
      (seen.to - offset) *
      (pattern.withPositions ? seen.to - seen.from : 1) *
      pattern.effort(2 ** (32 - Math.clz32(longestRun)));
    const batch =
      steps > MOST_UNGUARDED_STEPS || pattern.withCursor
        ? guardedSlice(text, pattern, starts, seen, options, cursor)
        : matchSlice(text, pattern, starts, seen, options, cursor);
    // The last line of a text that is cut short may not be whole.
    const isAtEdge = text.isCutShort && starts.to >= lineStartAt(text, text.end);
    const matches = isAtEdge ? beforeLastLine(text, batch.matches) : batch.matches;
    if (matches.length > 0) yield matches;
    if (isAtEdge && batch.next >= lineStartAt(text, text.end)) text.watch.reachEdge();
    isSparse = batch.matches.length === 0;
    cursor = batch.matches.at(-1)?.to ?? cursor;
    if (batch.isCutShort) context *= 4;
    offset = batch.next;
    if (offset <= last) pulseAt(text, offset);
  }
  return undefined;
}

/** The matches that start from `from` to `last` inclusive, one by one. */
export function* matchesIn(
  text: ReadonlyText,
  pattern: Pattern,
  from: number,
  last: number = text.end,
  options?: MatchOptions,
): Generator<Match, undefined> {
  for (const matches of matchBatches(text, pattern, from, last, options)) yield* matches;
  return undefined;
}

export const findForward = (
  text: ReadonlyText,
  pattern: Pattern,
  from: number,
  last: number = text.end,
): Match | undefined => matchBatches(text, pattern, from, last, { isLazy: true }).next().value?.[0];

/**
 * The last match that starts at or before `last` and that `accepts` takes. Unless `overlapping`,
 * matches are counted off from the start of their line.
 */
export function findBackward(
  text: ReadonlyText,
  pattern: Pattern,
  last: number,
  accepts: (match: Match) => boolean,
  overlapping = false,
): Match | undefined {
  let size = FIRST_SLICE;
  for (let to = last; to >= text.start; size = Math.min(4 * size, LARGEST_SLICE)) {
    const from = scanStart(text, Math.max(to - size, text.start));
    let best: Match | undefined;
    for (const match of matchesIn(text, pattern, from, to, { overlapping, cursor: last })) {
      if (accepts(match)) best = match;
    }
    if (best) return best;
    to = from - 1;
  }
  return undefined;
}

/** The start of the line, or in a very long one a place well before `offset`. */
export const scanStart = (text: ReadonlyText, offset: number): number =>
  graphemeStart(text, Math.max(lineStartAt(text, offset), offset - LARGEST_SLICE));

/** `span` grown to whole graphemes. */
export function wholeGraphemes(text: ReadonlyText, { from, to }: Span): Span {
  const last = graphemeStart(text, to);
  return { from: graphemeStart(text, from), to: last === to ? to : nextGrapheme(text, last) };
}
