import type { Span } from "../change.js";
import { codePointAt, graphemeStart, nextCodePoint, nextGrapheme } from "../graphemes.js";
import { lineEndAt, lineStartAt } from "../lines.js";
import { charactersOf, type ReadonlyText } from "../text-view.js";
import type { Pattern } from "./compile.js";

export interface Match extends Span {
  /** The text of a group; 0 is the whole match. One that took no part is empty. */
  group(number: number): string;
}

/** The text is matched in slices, so that no search makes one string of it. */
const FIRST_SLICE = 1 << 8;
const LARGEST_SLICE = 1 << 15;
/** How far beyond its slice a match can see: within a very long line, or over line breaks. */
const CONTEXT = 1 << 16;

class SliceMatch implements Match {
  readonly from: number;
  readonly to: number;

  constructor(
    private readonly pattern: Pattern,
    private readonly found: RegExpExecArray,
    private readonly base: number,
  ) {
    this.from = base + (this.edge(pattern.edges.start) ?? found.index);
    const end = this.edge(pattern.edges.end) ?? found.index + found[0].length;
    this.to = Math.max(this.from, base + end);
  }

  group(number: number): string {
    if (number === 0) return this.found.input.slice(this.from - this.base, this.to - this.base);
    return this.found[this.pattern.groups[number] ?? -1] ?? "";
  }

  private edge(groups: readonly number[]): number | undefined {
    if (groups.length === 0) return undefined;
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

/** Yields the matches that start from `from` to `last` inclusive. The text must not change. */
export function* matchesIn(
  text: ReadonlyText,
  pattern: Pattern,
  from: number,
  last: number = text.end,
  overlapping = false,
): Generator<Match, undefined> {
  const { regExp } = pattern;
  let offset = from;
  let size = FIRST_SLICE;
  let context = CONTEXT;
  while (offset <= last) {
    const sliceLast = Math.min(offset + size, last);
    const seen = contextOf(text, pattern, { from: offset, to: sliceLast }, context);
    const slice = text.slice(seen.from, seen.to);
    while (offset <= sliceLast) {
      regExp.lastIndex = offset - seen.from;
      const found = regExp.exec(slice);
      if (!found || seen.from + found.index > sliceLast) {
        offset = sliceLast + 1;
      } else if (regExp.lastIndex === slice.length && seen.to < text.end) {
        context *= 4; // The match was cut short by the slice.
        break;
      } else {
        const match = new SliceMatch(pattern, found, seen.from);
        const start = seen.from + found.index;
        // A `u` pattern backs up when asked to start inside a surrogate pair, and V8 finds empty
        // matches there.
        if (start >= offset && codePointAt(text, start - 1) <= 0xffff) yield match;
        const characters = overlapping || match.to <= start ? charactersOf(slice) : undefined;
        offset = characters ? seen.from + nextCodePoint(characters, found.index) : match.to;
      }
    }
    size = Math.min(4 * size, LARGEST_SLICE);
  }
  return undefined;
}

export const findForward = (
  text: ReadonlyText,
  pattern: Pattern,
  from: number,
  last: number = text.end,
): Match | undefined => matchesIn(text, pattern, from, last).next().value;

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
    for (const match of matchesIn(text, pattern, from, to, overlapping)) {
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
