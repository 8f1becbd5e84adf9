/** Very many edits in one command are made as few changes, since each change has its followers. */
import type { Span } from "../../text/change.js";
import { EditColumns, EditRun } from "../../text/edit-run.js";
import type { EditBuffer } from "../buffer.js";
import { fail } from "../errors.js";

export interface Edit extends Span {
  readonly content: string;
}

/** Fewer edits than this are not worth merging. */
export const MANY_EDITS = 1000;
const MOST_EDITS = 20_000_000;
/** Undo makes strings of all that a run spans, so no run is long, or has much between its edits. */
const LONGEST_RUN = 1 << 17;

const WIDEST_GAP = 1 << 10;

export class EditList extends EditColumns {
  /** One that is not there is empty, and lies before the text. */
  at(index: number): Edit {
    return index >= 0 && index < this.length
      ? { from: this.starts[index] ?? 0, to: this.ends[index] ?? 0, content: this.contentAt(index) }
      : { from: -1, to: -1, content: "" };
  }

  /** No merged change reaches into one of `markedLines`, or a line with a mark, so every mark moves as for single edits. */
  make(buffer: EditBuffer, markedLines: () => readonly number[] = () => []): void {
    const { starts, length } = this;
    const marked = length < MANY_EDITS ? undefined : markedSpans(buffer, markedLines());

    for (let first = 0, end, shift = 0; first < length; first = end) {
      const from = starts[first] ?? 0;
      while (marked && (marked.at(-1)?.to ?? Infinity) < from) marked.pop();
      const limit = marked ? Math.min(marked.at(-1)?.from ?? Infinity, from + LONGEST_RUN) : 0;
      end = this.endOfRun(first, limit);
      const { to, content } = this.at(first);
      const run = end > first + 1 ? new EditRun(this, first, end, shift) : undefined;
      if (run) buffer.replaceRun(run);
      else buffer.replace(from + shift, to + shift, content);
      shift += run?.growth ?? content.length - (to - from);
    }
  }

  protected override extend(count: number, content: string): number {
    if (this.length + count > MOST_EDITS)
      fail("Too many changes for one command (the limit is 20 million)");
    return super.extend(count, content);
  }

  /** The index after the last of the edits that follow `first` closely and end before `limit`. */
  private endOfRun(first: number, limit: number): number {
    const { starts, ends, length } = this;
    let end = first + 1;
    while (
      end < length &&
      (ends[end] ?? 0) < limit &&
      (starts[end] ?? 0) - (ends[end - 1] ?? 0) <= WIDEST_GAP
    )
      end++;
    return end;
  }
}

/** The last comes first. */
function markedSpans({ text, store }: EditBuffer, lines: readonly number[]): Span[] {
  return [...lines, ...store.marks.offsets.map((offset) => text.lineAt(offset))]
    .filter((line) => line <= text.lastLine)
    .sort((a, b) => b - a)
    .map((line) => ({ from: text.lineStart(line), to: text.lineEnd(line) }));
}

export function makeEdits(buffer: EditBuffer, edits: readonly Edit[]): void {
  const list = new EditList();
  for (const { from, to, content } of edits) list.add(from, to, content);
  list.make(buffer);
}
