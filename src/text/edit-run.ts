import type { Change } from "./change.js";
import type { GapBuffer } from "./gap-buffer.js";

/** Edits in order, kept in columns, as there may be millions. */
export interface EditColumns {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  readonly contents: readonly string[];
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
    private readonly columns: EditColumns,
    private readonly first: number,
    private readonly end: number,
    private readonly shift: number,
  ) {
    let [removed, inserted, greatest] = [0, 0, 0];
    this.forEach((_, removedLength, content) => {
      removed += removedLength;
      inserted += content.length;
      greatest = Math.max(greatest, inserted - removed);
    });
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
    const { starts, ends, contents } = this.columns;
    for (let index = this.first, shift = this.shift; index < this.end; index++) {
      const start = starts[index] ?? 0;
      const removedLength = (ends[index] ?? 0) - start;
      const content = contents[index] ?? "";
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
