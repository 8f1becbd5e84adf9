/**
 * Most patterns that are run over a whole file are a word, perhaps with a set in it. Such a one is
 * matched on the text's own units, since making a string of them and an object of each match takes
 * far longer than the matching.
 */
import { NEWLINE } from "../line-index.js";
import { lineEndAt } from "../lines.js";
import { isCodeTag } from "../raw-bytes.js";
import type { PointRange } from "../scripts.js";
import type { ReadonlyText } from "../text-view.js";
import type { PatternNode } from "./tree.js";
import { pulseAt } from "./watch.js";

/** The ranges that one unit may lie in, or any number of code tags. */
type Hole = readonly PointRange[] | "tags";

/** Every match starts with `head`, and goes on through the holes. */
export interface Stencil {
  readonly head: string;
  readonly holes: readonly Hole[];
}

/** Matches in order, and the line of each. */
export interface Fits {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly lines: Uint32Array;
}

/** A character from here on may be followed by code tags. */
export const FIRST_TAGGED = 0xa0;
const FIRST_SURROGATE = 0xd800;
const PIECE = 1 << 16;

function holesFor(node: PatternNode): (Hole | undefined)[] {
  if (node.kind === "sequence" || (node.kind === "choice" && node.items.length === 1))
    return node.items.flatMap(holesFor);
  if (node.kind === "character") {
    const only: Hole = [[node.point, node.point]];
    return node.point < FIRST_TAGGED ? [only] : [only, "tags"];
  }
  const isListed =
    node.kind === "set" && !node.negated && !node.matchesLineBreak && node.classes.length === 0;
  return [isListed ? node.ranges : undefined];
}

const isSimple = (hole: Hole | undefined): hole is Hole =>
  hole === "tags" ||
  (hole?.every(([first, last]) => first > NEWLINE && last < FIRST_SURROGATE) ?? false);

/** `head` is the plain text that `tree` starts with. Nothing for a pattern that needs a `RegExp`. */
export function stencilOf(tree: PatternNode, head: string): Stencil | undefined {
  const holes = holesFor(tree);
  return head !== "" && holes.every(isSimple)
    ? { head, holes: holes.slice(head.length) }
    : undefined;
}

// These loops go by index, since most of their work is done before V8 has optimised its iterators away.
function isWithin(ranges: readonly PointRange[], code: number): boolean {
  for (let index = 0, range; (range = ranges[index]); index++)
    if (code >= range[0] && code <= range[1]) return true;
  return false;
}

/** Where the holes end if they start at `from`, or -1 if the text does not fit them. */
function endOfHoles(text: ReadonlyText, holes: readonly Hole[], from: number): number {
  let at = from;
  for (let index = 0, hole; (hole = holes[index]); index++) {
    if (hole === "tags") while (isCodeTag(text.codeAt(at))) at++;
    else if (!isWithin(hole, text.codeAt(at++))) return -1;
  }
  return at;
}

function fitsAmong(
  text: ReadonlyText,
  { head, holes }: Stencil,
  places: Uint32Array,
  oncePerLine: boolean,
): Fits {
  const ends = new Uint32Array(places.length);
  const lines = new Uint32Array(places.length);
  let count = 0;
  for (let index = 0, lastEnd = 0, lastLine = -1; index < places.length; index++) {
    const start = places[index] ?? 0;
    const end = start < lastEnd ? -1 : endOfHoles(text, holes, start + head.length);
    if (end < 0) continue;
    const line = text.lineAt(start);
    if (oncePerLine && line === lastLine) continue;
    places[count] = start;
    ends[count] = lastEnd = end;
    lines[count++] = lastLine = line;
  }
  return {
    starts: places.subarray(0, count),
    ends: ends.subarray(0, count),
    lines: lines.subarray(0, count),
  };
}

/** The matches that start from `from` to `last` inclusive, a piece of the text at a time. */
export function* fitsOf(
  text: ReadonlyText,
  stencil: Stencil,
  from: number,
  last: number,
  oncePerLine: boolean,
): Generator<Fits, undefined> {
  for (let offset = from; offset <= last;) {
    const to = Math.min(offset + PIECE, last);
    const places = text.placesOf(
      stencil.head,
      offset,
      Math.min(to + stencil.head.length, text.end),
    );
    const fits = fitsAmong(text, stencil, places, oncePerLine);
    offset = to + 1;
    if (fits.starts.length > 0) {
      const end = fits.ends.at(-1) ?? 0;
      offset = Math.max(offset, oncePerLine ? lineEndAt(text, end) : end);
      yield fits;
    }
    pulseAt(text, offset);
  }
  return undefined;
}

/** The stencil of `pattern`, if it has one that pays for so much of `text`. */
export const stencilFor = (
  text: ReadonlyText,
  { stencil }: { readonly stencil?: Stencil },
  length: number,
): Stencil | undefined => (length > PIECE && !text.isCutShort ? stencil : undefined);
