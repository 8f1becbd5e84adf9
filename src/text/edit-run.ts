import type { Change } from "./change.js";
import type { GapBuffer } from "./gap-buffer.js";

const FIRST_ROOM = 16;

/** It grows in great strides, since pages that are never written cost nothing. */
function enlarged(numbers: Uint32Array, needed: number): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(8 * needed);
  larger.set(numbers);
  return larger;
}

/** Edits in order, all counting in the text as it now is. There may be millions, so they are kept in columns. */
export class EditColumns {
  length = 0;
  starts = new Uint32Array(FIRST_ROOM);
  ends = new Uint32Array(FIRST_ROOM);
  /** For each edit, which of `contents` it inserts. */
  private picks = new Uint32Array(FIRST_ROOM);
  private readonly contents: string[] = [];

  add(from: number, to: number, content: string): void {
    const at = this.extend(1, content);
    this.starts[at] = from;
    this.ends[at] = to;
    this.picks[at] = this.contents.length - 1;
  }

  /** Edits that all insert the same. */
  addAll(starts: Uint32Array, ends: Uint32Array, content: string): void {
    const at = this.extend(starts.length, content);
    this.starts.set(starts, at);
    this.ends.set(ends, at);
    this.picks.fill(this.contents.length - 1, at, this.length);
  }

  contentAt(index: number): string {
    return this.contents[this.picks[index] ?? 0] ?? "";
  }

  /** Makes room for `count` edits that insert `content`, and gives the index of the first. */
  protected extend(count: number, content: string): number {
    const { contents, length } = this;
    if (length + count > this.starts.length) {
      const needed = length + count;
      this.starts = enlarged(this.starts, needed);
      this.ends = enlarged(this.ends, needed);
      this.picks = enlarged(this.picks, needed);
    }
    if (contents.length === 0 || contents[contents.length - 1] !== content) contents.push(content);
    this.length += count;
    return length;
  }
}

/**
 * Neighbouring edits that are made as one change, with no mark among them. Neither the old text
 * that they span nor the new is ever copied, unless the run is taken back.
 */
export class EditRun {
  /** What the edits have removed, one piece after another. */
  readonly removedUnits: Uint16Array;
  /** By how much the text grows, at the end and at the most on the way. */
  readonly growth: number;
  readonly greatestGrowth: number;

  /** The edits are those from `first` up to `end`, and the text has moved by `shift` since they were found. */
  constructor(
    readonly columns: EditColumns,
    readonly first: number,
    readonly end: number,
    readonly shift: number,
  ) {
    let removed = 0;
    let inserted = 0;
    let greatest = 0;
    for (let index = first; index < end; index++) {
      removed += (columns.ends[index] ?? 0) - (columns.starts[index] ?? 0);
      inserted += columns.contentAt(index).length;
      greatest = Math.max(greatest, inserted - removed);
    }
    this.removedUnits = new Uint16Array(removed);
    this.growth = inserted - removed;
    this.greatestGrowth = greatest;
  }

  get at(): number {
    return (this.columns.starts[this.first] ?? 0) + this.shift;
  }

  /** Where the run ended in the text as it was. */
  get oldEnd(): number {
    return (this.columns.ends[this.end - 1] ?? 0) + this.shift;
  }

  /** Each edit's offset counts in the text as the edits before it leave it. */
  forEach(visit: (at: number, removedLength: number, inserted: string) => void): void {
    const { starts, ends } = this.columns;
    for (let index = this.first, shift = this.shift; index < this.end; index++) {
      const start = starts[index] ?? 0;
      const removedLength = (ends[index] ?? 0) - start;
      const content = this.columns.contentAt(index);
      visit(start + shift, removedLength, content);
      shift += content.length - removedLength;
    }
  }

  /** The edits one by one. */
  toChanges(): Change[] {
    const removed = Buffer.from(this.removedUnits.buffer).toString("utf16le");
    const changes: Change[] = [];
    let taken = 0;
    this.forEach((at, length, inserted) =>
      changes.push({ at, removed: removed.slice(taken, (taken += length)), inserted }),
    );
    return changes;
  }

  /** The edits as one change. `units` must be as the run left them. */
  toChange(units: GapBuffer): Change {
    const { at } = this;
    const inserted = units.slice(at, this.oldEnd + this.growth);
    let [removed, done] = ["", 0];
    for (const edit of this.toChanges()) {
      removed += inserted.slice(done, edit.at - at) + edit.removed;
      done = edit.at - at + edit.inserted.length;
    }
    return { at, removed, inserted };
  }
}
