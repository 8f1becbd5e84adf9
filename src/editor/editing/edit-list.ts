import { ChangeSet } from "../../text/change-set.js";
import type { Span } from "../../text/change.js";
import { lineEndAt } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { fail, requireLength } from "../errors.js";

export interface Edit extends Span {
  readonly content: string;
}

const MOST_EDITS = 20_000_000;
/** Applying a set copies all that it spans, so none is long or has much between its ranges. */
const LONGEST_SET = 1 << 18;
const WIDEST_GAP = 1 << 12;

/** Collects a command's edits in order, all counting in the text as it now is, into change sets. */
export class EditList {
  count = 0;
  /** By how much the edits so far lengthen the text. */
  growth = 0;
  /** The span of the last edit. */
  from = -1;
  to = -1;
  private readonly sets: ChangeSet[] = [];
  private bounds: number[] = [];
  private inserted = "";
  private start = 0;
  private end = 0;
  private shift = 0;
  private removedUnits = 0;

  constructor(private readonly buffer: EditBuffer) {}

  add(from: number, to: number, content: string): void {
    if (++this.count > MOST_EDITS)
      fail("Too many changes for one command (the limit is 20 million)");
    this.from = from;
    this.to = to;
    if (from === to && content === "") return;
    const size = to - this.start + this.inserted.length + content.length;
    if (size > LONGEST_SET || from - this.end > WIDEST_GAP) this.closeSet();
    if (this.bounds.length === 0) this.start = from;
    this.inserted += content;
    this.bounds.push(from - this.start, to - this.start, this.inserted.length);
    this.end = to;
    this.growth += content.length - (to - from);
    this.removedUnits += to - from;
  }

  push({ from, to, content }: Edit): void {
    this.add(from, to, content);
  }

  apply(): void {
    this.closeSet();
    for (const changes of this.sets) this.buffer.change(changes);
  }

  private closeSet(): void {
    if (this.bounds.length === 0) return;
    requireLength(Math.max(this.removedUnits, this.removedUnits + this.growth));
    const { buffer, start, shift, bounds, inserted } = this;
    this.sets.push(ChangeSet.ofRanges(buffer.store, start, start + shift, bounds, inserted));
    this.shift = this.growth;
    this.bounds = [];
    this.inserted = "";
  }
}

export function makeEdits(buffer: EditBuffer, edits: Iterable<Edit>): void {
  const list = new EditList(buffer);
  for (const edit of edits) list.push(edit);
  list.apply();
}

const PIECE = 1 << 15;

/** Like the buffer's `rewrite`, for a `convert` that may be given a few lines at a time, and so can be stopped. */
export function rewriteByLines(
  buffer: EditBuffer,
  { from, to }: Span,
  convert: (lines: string) => string,
  changesAnyway = false,
): number {
  const edits = new EditList(buffer);
  for (let start = from, end; start < to; start = end) {
    end = start + PIECE < to ? Math.min(lineEndAt(buffer.text, start + PIECE), to) : to;
    const old = buffer.read({ from: start, to: end });
    const converted = convert(old);
    if (converted !== old || changesAnyway) edits.add(start, end, converted);
  }
  edits.apply();
  return to + edits.growth;
}
