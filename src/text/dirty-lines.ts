import type { ChangeSet } from "./change-set.js";
import type { Text } from "./text.js";

/** Which lines of a text may have changed since a result was worked out: all but some at each end. */
export class DirtyLines {
  /** How many lines at the start, and at the end, are as they were. */
  head = 0;
  tail = 0;
  private formerCount: number;

  constructor(private readonly text: Text) {
    this.formerCount = text.lineCount;
  }

  get isClean(): boolean {
    return this.head === Infinity;
  }

  /** By how many lines the text has grown. */
  get growth(): number {
    return this.text.lineCount - this.formerCount;
  }

  /** The line after the last that may have changed. */
  get end(): number {
    return this.text.lineCount - this.tail;
  }

  note({ line, insertedBreaks }: ChangeSet): void {
    this.head = Math.min(this.head, line);
    this.tail = Math.min(this.tail, this.text.lineCount - 1 - line - insertedBreaks);
  }

  markAll(): void {
    this.head = this.tail = 0;
  }

  clear(): void {
    this.head = this.tail = Infinity;
    this.formerCount = this.text.lineCount;
  }
}
