import type { ChangeSet } from "./change-set.js";
import { mapOver, type Side, type Span } from "./change.js";

/** A position that follows the text around it. */
export interface Mark {
  offset: number;
  readonly side: Side;
}

/** A mark that a deletion moved, with its earlier place, so that undo can put it back. */
export interface DisplacedMark {
  readonly mark: Mark;
  readonly offset: number;
  /** What took the place of the text that the mark was in. */
  readonly within: Span;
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

  /** Moves every mark over `changes`; returns those that reversing it would not bring back. */
  follow(changes: ChangeSet): DisplacedMark[] | undefined {
    const { at, oldEnd, growth, count } = changes;
    const { marks } = this;
    let displaced: DisplacedMark[] | undefined;
    for (let number = 0, mark; (mark = marks[number]); number++) {
      const { offset } = mark;
      if (offset > oldEnd) mark.offset += growth;
      if (offset < at || offset > oldEnd) continue;
      let index = changes.rangeAt(offset);
      mark.offset += changes.insertedBefore(index) - changes.removedBefore(index);
      for (let from; index < count && (from = changes.startOf(index)) <= mark.offset; index++) {
        const removed = changes.removedBefore(index + 1) - changes.removedBefore(index);
        const to = from + changes.insertedBefore(index + 1) - changes.insertedBefore(index);
        if (mark.offset > from && mark.offset <= from + removed)
          (displaced ??= []).push({ mark, offset, within: { from, to } });
        mark.offset = mapOver(mark.offset, from, removed, to - from, mark.side);
      }
    }
    return displaced;
  }
}
