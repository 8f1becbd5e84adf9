import type { Change } from "./change.js";
import type { EditRun } from "./edit-run.js";

export const NEWLINE = 10;
const NEARBY = 8;

function longestStep(values: Uint32Array, from: number, to: number): number {
  let longest = 0;
  for (let at = from; at < to; at++)
    longest = Math.max(longest, (values[at] ?? 0) - (values[at - 1] ?? 0));
  return longest;
}

/**
 * The start of every line, itself stored with a gap. Entries before the gap count from the start
 * of the text and entries after it from the end, so an edit at the gap rewrites none of them.
 */
export class LineIndex {
  /** No line is longer than this. */
  longest = 0;
  private starts = new Uint32Array(256);
  private before = 1;
  private after = 0;
  private lastFound = 0;
  /** The line breaks that the last change removed and inserted. */
  lastChange = { removed: 0, inserted: 0 };

  textLength = 0;

  static of(units: Uint16Array): LineIndex {
    const index = new LineIndex();
    for (let at = units.indexOf(NEWLINE); at >= 0; at = units.indexOf(NEWLINE, at + 1))
      index.push(at + 1);
    index.extend(units.length, new Uint32Array());
    return index;
  }

  /** While the index is being made: takes in `length` more units, in which lines start at `starts`. */
  extend(length: number, starts: Uint32Array): void {
    this.reserve(starts.length);
    this.starts.set(starts, this.before);
    this.longest = Math.max(
      this.longest,
      longestStep(this.starts, this.before, (this.before += starts.length)),
    );
    this.textLength += length;
    this.measureLineAtGap();
  }

  get count(): number {
    return this.before + this.after;
  }

  start(line: number): number {
    if (line < this.before) return this.starts[line] ?? 0;
    return this.textLength - (this.starts[this.starts.length - this.count + line] ?? 0);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.count - 1;
    // Most questions are about the line of the previous one.
    const guess = this.lastFound;
    if (guess <= high && this.start(guess) <= offset) {
      if (guess === high || offset < this.start(guess + 1)) return guess;
      low = guess + 1;
      // The rest are mostly about one a little further on.
      if (low + NEARBY < high && offset < this.start(low + NEARBY)) high = low + NEARBY - 1;
    }
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.start(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return (this.lastFound = low);
  }

  apply({ at, removed, inserted }: Change): void {
    this.moveGap(this.lineAt(at) + 1);
    const { before, after } = this;
    while (this.after > 0 && this.start(this.before) <= at + removed.length) this.after--;
    for (let i = inserted.indexOf("\n"); i >= 0; i = inserted.indexOf("\n", i + 1))
      this.push(at + i + 1);
    this.lastChange = { removed: after - this.after, inserted: this.before - before };
    this.textLength += inserted.length - removed.length;
    this.measureLineAtGap();
  }

  applyRun(run: EditRun): void {
    this.moveGap(this.lineAt(run.at) + 1);
    const { columns } = run;
    const { before, after } = this;
    // The entries after the gap count back from here, in the offsets of the columns.
    const oldEnd = this.textLength - run.shift;
    for (let index = run.first, shift = run.shift; index < run.end; index++) {
      const from = columns.starts[index] ?? 0;
      const to = columns.ends[index] ?? 0;
      const inserted = columns.contentAt(index);
      for (const { starts } = this; this.after > 0; this.after--) {
        const start = oldEnd - (starts[starts.length - this.after] ?? 0);
        if (start > to) break;
        if (start <= from) starts[this.before++] = start + shift;
      }
      for (let at = 0; at < inserted.length; at++)
        if (inserted.charCodeAt(at) === NEWLINE) this.push(from + shift + at + 1);
      shift += inserted.length - (to - from);
    }
    this.lastChange = { removed: after - this.after, inserted: this.before - before };
    this.textLength += run.growth;
    this.longest = Math.max(this.longest, longestStep(this.starts, before, this.before));
    this.measureLineAtGap();
  }

  private measureLineAtGap(): void {
    const end = this.after > 0 ? this.start(this.before) : this.textLength;
    this.longest = Math.max(this.longest, end - this.start(this.before - 1));
  }

  private moveGap(before: number): void {
    const { starts, textLength, count } = this;
    const gap = starts.length - count;
    for (let line = this.before - 1; line >= before; line--)
      starts[line + gap] = textLength - (starts[line] ?? 0);
    for (let line = this.before; line < before; line++)
      starts[line] = textLength - (starts[line + gap] ?? 0);
    this.before = before;
    this.after = count - before;
  }

  private reserve(more: number): void {
    if (this.count + more > this.starts.length) {
      const larger = new Uint32Array(4 * (this.count + more));
      larger.set(this.starts.subarray(0, this.before));
      larger.set(this.starts.subarray(this.starts.length - this.after), larger.length - this.after);
      this.starts = larger;
    }
  }

  private push(start: number): void {
    this.reserve(1);
    this.longest = Math.max(this.longest, start - (this.starts[this.before - 1] ?? 0));
    this.starts[this.before++] = start;
  }
}
