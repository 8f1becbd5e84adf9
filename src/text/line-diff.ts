/** Compares two lists of lines in bounded time. */
import type { Differ } from "./alignment.js";

/** Lines of the first list, and the lines of the second that stand in their place. The ends are exclusive. */
export interface Hunk {
  from: number;
  to: number;
  otherFrom: number;
  otherTo: number;
}

/** The shortest edit costs the square of its length to find, so a longer one is first cut at lines that occur once. */
const LONGEST_EDIT = 1000;
/** After giving up this often, only short stretches are compared closely. */
const MOST_FAILURES = 8;
const SHORT_EDIT = 40;
const DEEPEST_CUT = 4;

/** The indexes into `values` of a longest rising sequence among them. */
function longestRising(values: readonly number[]): number[] {
  const ends: number[] = [];
  const before = new Int32Array(values.length);
  values.forEach((value, index) => {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((values[ends[middle] ?? 0] ?? 0) < value) low = middle + 1;
      else high = middle;
    }
    before[index] = ends[low - 1] ?? -1;
    ends[low] = index;
  });
  const chosen: number[] = [];
  for (let index = ends.at(-1) ?? -1; index >= 0; index = before[index] ?? -1) chosen.push(index);
  return chosen.reverse();
}

/** Pairs the equal lines of two lists, each of which is a list of numbers that stand for lines. */
class Matcher {
  /** For each line of `a`, its partner in `b`, or -1. */
  readonly partners: Int32Array;
  private failures = 0;

  constructor(
    private readonly diff: Differ,
    private readonly a: readonly number[],
    private readonly b: readonly number[],
    private readonly pulse: (share: number) => void,
  ) {
    this.partners = new Int32Array(a.length).fill(-1);
  }

  match({ from, to, otherFrom, otherTo }: Hunk, depth = 0): void {
    const { a, b, partners } = this;
    while (from < to && otherFrom < otherTo && a[from] === b[otherFrom])
      partners[from++] = otherFrom++;
    while (from < to && otherFrom < otherTo && a[to - 1] === b[otherTo - 1])
      partners[--to] = --otherTo;
    if (from === to || otherFrom === otherTo) return;
    this.pulse(from / a.length);
    const maxEditLength = this.failures < MOST_FAILURES ? LONGEST_EDIT : SHORT_EDIT;
    const changes = this.diff(a.slice(from, to), b.slice(otherFrom, otherTo), { maxEditLength });
    if (!changes) {
      this.failures++;
      if (depth < DEEPEST_CUT) this.matchAroundUnique({ from, to, otherFrom, otherTo }, depth + 1);
      return;
    }
    for (const { added, removed, count } of changes) {
      if (added) otherFrom += count;
      else if (removed) from += count;
      else for (let left = count; left > 0; left--) partners[from++] = otherFrom++;
    }
  }

  private matchAroundUnique({ from, to, otherFrom, otherTo }: Hunk, depth: number): void {
    const placesIn = (
      lines: readonly number[],
      start: number,
      end: number,
    ): Map<number, number> => {
      const places = new Map<number, number>();
      for (let at = start; at < end; at++)
        places.set(lines[at] ?? 0, places.has(lines[at] ?? 0) ? -1 : at);
      this.pulse(from / this.a.length);
      return places;
    };
    const others = placesIn(this.b, otherFrom, otherTo);
    const own: number[] = [];
    const theirs: number[] = [];
    placesIn(this.a, from, to).forEach((at, line) => {
      const other = others.get(line) ?? -1;
      if (at >= 0 && other >= 0 && own.push(at)) theirs.push(other);
    });
    if (own.length === 0) return;
    for (const index of longestRising(theirs)) {
      const gap = { from, to: own[index] ?? 0, otherFrom, otherTo: theirs[index] ?? 0 };
      this.match(gap, depth);
      this.partners[gap.to] = gap.otherTo;
      from = gap.to + 1;
      otherFrom = gap.otherTo + 1;
    }
    this.match({ from, to, otherFrom, otherTo }, depth);
  }
}

/** The indexes of those of `lines` that occur in `others` at all. */
function indexesShared(
  lines: readonly number[],
  others: readonly number[],
  kinds: number,
): number[] {
  const occurs = new Uint8Array(kinds);
  for (let at = 0; at < others.length; at++) occurs[others[at] ?? 0] = 1;
  const indexes: number[] = [];
  for (let at = 0; at < lines.length; at++) if (occurs[lines[at] ?? 0]) indexes.push(at);
  return indexes;
}

/** Where lines were only added or only removed, and could be placed in several ways, they go last. */
function slideDown(hunks: readonly Hunk[], a: readonly number[], b: readonly number[]): Hunk[] {
  const slid: Hunk[] = [];
  hunks.forEach((hunk, index) => {
    const limit = hunks[index + 1]?.from ?? a.length;
    const previous = slid.at(-1);
    if (previous?.to === hunk.from) {
      slid.pop();
      Object.assign(hunk, { from: previous.from, otherFrom: previous.otherFrom });
    }
    const isOneSided = hunk.from === hunk.to || hunk.otherFrom === hunk.otherTo;
    while (
      isOneSided &&
      hunk.to < limit &&
      a[hunk.from] === a[hunk.to] &&
      b[hunk.otherFrom] === b[hunk.otherTo]
    ) {
      hunk.from++;
      hunk.to++;
      hunk.otherFrom++;
      hunk.otherTo++;
    }
    slid.push(hunk);
  });
  return slid;
}

/** Equal lines have equal numbers, all less than `kinds`. `pulse` may throw. */
export function diffLines(
  diff: Differ,
  a: readonly number[],
  b: readonly number[],
  kinds: number,
  pulse: (share: number) => void,
): Hunk[] {
  const own = indexesShared(a, b, kinds);
  const theirs = indexesShared(b, a, kinds);
  const matcher = new Matcher(
    diff,
    own.map((at) => a[at] ?? 0),
    theirs.map((at) => b[at] ?? 0),
    pulse,
  );
  matcher.match({ from: 0, to: own.length, otherFrom: 0, otherTo: theirs.length });
  const hunks: Hunk[] = [];
  let from = 0;
  let otherFrom = 0;
  const keep = (to: number, otherTo: number): void => {
    if (to > from || otherTo > otherFrom) hunks.push({ from, to, otherFrom, otherTo });
    from = to + 1;
    otherFrom = otherTo + 1;
  };
  matcher.partners.forEach(
    (partner, index) => partner >= 0 && keep(own[index] ?? 0, theirs[partner] ?? 0),
  );
  keep(a.length, b.length);
  return slideDown(hunks, a, b);
}
