export const NEWLINE = 10;

/**
 * The start of every line of a page, itself stored with a gap. Entries before the gap count from
 * the start of the text and entries after it from the end, so an edit at the gap rewrites none.
 */
export class LineIndex {
  /** No line is longer than this. */
  longest = 0;
  private starts: Int32Array;
  private before = 1;
  private after = 0;
  private lastFound = 0;
  private textLength = 0;

  constructor(content: string, expectedLines: number) {
    this.starts = new Int32Array(Math.ceil(expectedLines) + 8);
    this.replace(0, 0, content);
  }

  get count(): number {
    return this.before + this.after;
  }

  start(line: number): number {
    const { starts, before } = this;
    if (line < before) return starts[line] ?? 0;
    return this.textLength - (starts[starts.length - before - this.after + line] ?? 0);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.before + this.after - 1;
    // Most questions are about the line of the previous one, or the line after that.
    const guess = this.lastFound;
    if (guess <= high && this.start(guess) <= offset) {
      if (guess === high || offset < this.start(guess + 1)) return guess;
      low = guess + 1;
      if (low < high && offset < this.start(low + 1)) high = low;
    }
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.start(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return (this.lastFound = low);
  }

  replace(at: number, removedLength: number, inserted: string): void {
    this.moveGap(this.lineAt(at) + 1);
    while (this.after > 0 && this.start(this.before) <= at + removedLength) this.after--;
    for (let i = inserted.indexOf("\n"); i >= 0; i = inserted.indexOf("\n", i + 1))
      this.push(at + i + 1);
    this.textLength += inserted.length - removedLength;
    const end = this.after > 0 ? this.start(this.before) : this.textLength;
    this.longest = Math.max(this.longest, end - this.start(this.before - 1));
  }

  private moveGap(before: number): void {
    if (before === this.before) return;
    const { starts, textLength, count } = this;
    const gap = starts.length - count;
    for (let line = this.before - 1; line >= before; line--)
      starts[line + gap] = textLength - (starts[line] ?? 0);
    for (let line = this.before; line < before; line++)
      starts[line] = textLength - (starts[line + gap] ?? 0);
    this.before = before;
    this.after = count - before;
  }

  private push(start: number): void {
    const { starts, before, after } = this;
    if (before + after === starts.length) {
      this.starts = new Int32Array(2 * starts.length);
      this.starts.set(starts.subarray(0, before));
      this.starts.set(starts.subarray(before), this.starts.length - after);
    }
    this.longest = Math.max(this.longest, start - (starts[before - 1] ?? 0));
    this.starts[this.before++] = start;
  }
}
