import { mapOffset, type Change, type Side } from "./change.js";

/** A position that follows the text around it. */
export interface Mark {
  offset: number;
  readonly side: Side;
}

/** A mark that a deletion moved, with its earlier place, so that undo can put it back. */
export interface DisplacedMark {
  readonly mark: Mark;
  readonly offset: number;
}

export class MarkSet {
  private readonly marks: Mark[] = [];

  get offsets(): number[] {
    return this.marks.map(({ offset }) => offset);
  }

  create(offset: number, side: Side = "before"): Mark {
    const mark = { offset, side };
    this.marks.push(mark);
    return mark;
  }

  /** Every change costs time for each live mark, so release those no longer needed. */
  release(mark: Mark): void {
    const index = this.marks.lastIndexOf(mark);
    if (index >= 0) this.marks.splice(index, 1);
  }

  /** For a change that ends at `from`, and has no mark within it. */
  shift(from: number, distance: number): void {
    for (const mark of this.marks) if (mark.offset >= from) mark.offset += distance;
  }

  /** Moves every mark over `change`; returns those that reversing it would not bring back. */
  follow(change: Change): DisplacedMark[] | undefined {
    const end = change.at + change.removed.length;
    let displaced: DisplacedMark[] | undefined;
    for (const mark of this.marks) {
      const { offset } = mark;
      if (offset < change.at) continue;
      if (offset > change.at && offset <= end) (displaced ??= []).push({ mark, offset });
      mark.offset = mapOffset(offset, change, mark.side);
    }
    return displaced;
  }
}
