import type { Change } from "./change.js";

/** The user, the user's undo or redo, someone else, or nobody as more of the text is read. */
export type Author = "self" | "undo" | "other" | "reading";

/** For each range: its distance from the start of the set, and where its two texts end. */
const STRIDE = 3;
/** Below this length a loop beats a call that copies. */
const SHORT = 24;

const SLICE = 1 << 12;

interface Sliceable {
  slice(from: number, to: number): string;
}

let scratch = Buffer.alloc(0);

/** Room for `length` units, as bytes and as units, which the next call takes back. */
function borrow(length: number): [Buffer, Uint16Array] {
  if (scratch.length < 2 * length) scratch = Buffer.allocUnsafeSlow(4 * length);
  return [scratch, new Uint16Array(scratch.buffer, 0, length)];
}

/** Writes a part of `text` at the start of `bytes`, in slices too short to need memory of their own. */
function load(bytes: Buffer, text: Sliceable, from: number, to: number): void {
  for (let at = from; at < to; at += SLICE)
    bytes.write(text.slice(at, Math.min(at + SLICE, to)), 2 * (at - from), "utf16le");
}

function copy(units: Uint16Array, target: number, from: number, to: number): number {
  if (to - from > SHORT) units.copyWithin(target, from, to);
  else for (let at = from, out = target; at < to;) units[out++] = units[at++] ?? 0;
  return target + to - from;
}

/**
 * Replacements of one or many ranges, in order, made as one change. It is the only way in which a
 * text changes, and holds enough to be taken back. The text between the ranges is not part of it.
 */
export class ChangeSet {
  /** The line of `at`, and the line breaks from there to the end, before and after. `Text` counts them. */
  line = 0;
  removedBreaks = 0;
  insertedBreaks = 0;

  /** The two texts hold those of all the ranges in a row. A set of one range needs no `ranges`. */
  constructor(
    readonly at: number,
    readonly removedText: string,
    readonly insertedText: string,
    readonly author: Author = "self",
    private readonly ranges?: Uint32Array,
  ) {}

  static of({ at, removed, inserted }: Change, author?: Author): ChangeSet {
    return new ChangeSet(at, removed, inserted, author);
  }

  /**
   * The ranges lie in `text` from `start` on, which will have moved to `at` when they are changed.
   * `bounds` has for each its start and end, counted from there, and the end of its inserted text.
   */
  static ofRanges(
    text: Sliceable,
    start: number,
    at: number,
    bounds: readonly number[],
    insertedText: string,
  ): ChangeSet {
    const length = bounds[bounds.length - 2] ?? 0;
    if (bounds.length === STRIDE)
      return new ChangeSet(at, text.slice(start, start + length), insertedText);
    const ranges = new Uint32Array(bounds);
    let first = 0;
    for (; first < ranges.length && ranges[first] === ranges[first + 1]; first += STRIDE)
      ranges[first + 1] = 0;
    if (first === ranges.length) return new ChangeSet(at, "", insertedText, "self", ranges);
    const [bytes, units] = borrow(length);
    load(bytes, text, start, start + length);
    let removed = 0;
    for (let index = first; index < ranges.length; index += STRIDE)
      ranges[index + 1] = removed = copy(
        units,
        removed,
        ranges[index] ?? 0,
        ranges[index + 1] ?? 0,
      );
    return new ChangeSet(
      at,
      bytes.toString("utf16le", 0, 2 * removed),
      insertedText,
      "self",
      ranges,
    );
  }

  get count(): number {
    return this.ranges ? this.ranges.length / STRIDE : 1;
  }

  get growth(): number {
    return this.insertedText.length - this.removedText.length;
  }

  /** Where the last range ends in the text as it was. */
  get oldEnd(): number {
    return this.ranges ? this.oldEndOf(this.count - 1) : this.at + this.removedText.length;
  }

  /** Whether any range removes or inserts a line break. */
  get touchesBreaks(): boolean {
    if (this.removedBreaks + this.insertedBreaks === 0) return false;
    return !this.ranges || this.removedText.includes("\n") || this.insertedText.includes("\n");
  }

  /** Where a range starts once the ranges before it have been replaced. */
  startOf(index: number): number {
    const start = this.at + (this.ranges?.[STRIDE * index] ?? 0);
    return start + this.insertedBefore(index) - this.removedBefore(index);
  }

  /** How much of `removedText` belongs to the ranges before this one. */
  removedBefore(index: number): number {
    return index === 0 ? 0 : (this.ranges?.[STRIDE * index - 2] ?? this.removedText.length);
  }

  insertedBefore(index: number): number {
    return index === 0 ? 0 : (this.ranges?.[STRIDE * index - 1] ?? this.insertedText.length);
  }

  /** One range, as it would be changed if the ranges were changed one after another. */
  changeAt(index: number): Change {
    return {
      at: this.startOf(index),
      removed: this.removedText.slice(this.removedBefore(index), this.removedBefore(index + 1)),
      inserted: this.insertedText.slice(this.insertedBefore(index), this.insertedBefore(index + 1)),
    };
  }

  toChanges(): Change[] {
    return Array.from({ length: this.count }, (_, index) => this.changeAt(index));
  }

  /** The first range that does not end before `offset` of the old text, or else the last. */
  rangeAt(offset: number): number {
    let low = 0;
    for (let high = this.count - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.oldEndOf(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** What takes the place of `text` from `at` to `oldEnd`. */
  rewrite(text: Sliceable): string {
    const { ranges, insertedText } = this;
    if (!ranges) return insertedText;
    const length = this.oldEnd - this.at;
    const base = length + insertedText.length;
    const [bytes, units] = borrow(base + length + this.growth);
    load(bytes, text, this.at, this.oldEnd);
    bytes.write(insertedText, 2 * length, "utf16le");
    let out = base;
    for (
      let index = 0, kept = 0, removed = 0, inserted = 0;
      index < ranges.length;
      index += STRIDE
    ) {
      const start = ranges[index] ?? 0;
      const removedEnd = ranges[index + 1] ?? 0;
      const insertedEnd = ranges[index + 2] ?? 0;
      out = copy(units, out, kept, start);
      out = copy(units, out, length + inserted, length + insertedEnd);
      kept = start + removedEnd - removed;
      removed = removedEnd;
      inserted = insertedEnd;
    }
    return bytes.toString("utf16le", 2 * base, 2 * out);
  }

  /** The set that takes this one back. */
  invert(): ChangeSet {
    const ranges = this.ranges?.slice();
    for (let index = 0, shift = 0; ranges && index < ranges.length; index += STRIDE) {
      const removedEnd = ranges[index + 1] ?? 0;
      const insertedEnd = ranges[index + 2] ?? 0;
      ranges[index] = (ranges[index] ?? 0) + shift;
      ranges[index + 1] = insertedEnd;
      ranges[index + 2] = removedEnd;
      shift = insertedEnd - removedEnd;
    }
    return new ChangeSet(this.at, this.insertedText, this.removedText, "undo", ranges);
  }

  private oldEndOf(index: number): number {
    const start = this.at + (this.ranges?.[STRIDE * index] ?? 0);
    return start + this.removedBefore(index + 1) - this.removedBefore(index);
  }
}
