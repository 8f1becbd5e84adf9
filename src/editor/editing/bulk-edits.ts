/** Very many edits in one command are made as few changes, since each change has its followers. */
import type { Span } from "../../text/change.js";
import type { EditBuffer } from "../buffer.js";

export interface Edit extends Span {
  readonly content: string;
}

/** Fewer edits than this are not worth merging. */
export const MANY_EDITS = 1000;
const LONGEST_RUN = 1 << 15;
/** Edits further apart stay apart, so that undo and the journal keep little that has not changed. */
const WIDEST_GAP = 1 << 10;

/** The one edit that does what `run` does, in a text where all before it has moved by `shift`. */
function merged({ text }: EditBuffer, run: readonly Edit[], shift: number): Edit {
  const [from, to] = [run[0]?.from ?? 0, run.at(-1)?.to ?? 0];
  const old = run.length > 1 ? text.slice(from + shift, to + shift) : "";
  const parts: string[] = [];
  let done = from;
  for (const edit of run) {
    parts.push(old.slice(done - from, edit.from - from), edit.content);
    done = edit.to;
  }
  return { from: from + shift, to: to + shift, content: parts.join("") };
}

/**
 * Makes `edits`, which are in order and count in the text as it now is. No merged change reaches
 * into one of `markedLines`, or a line with a mark, so every mark moves as for single edits.
 */
export function makeEdits(
  buffer: EditBuffer,
  edits: readonly Edit[],
  markedLines: readonly number[],
): void {
  const { text, store } = buffer;
  const offsets = edits.length < MANY_EDITS ? [] : store.marks.offsets;
  const marked = [...markedLines, ...offsets.map((offset) => text.lineAt(offset))]
    .filter((line) => line <= text.lastLine)
    .sort((a, b) => b - a)
    .map((line) => ({ from: text.lineStart(line), to: text.lineEnd(line) }));
  const runs: Edit[][] = [];
  let open: Edit[] | undefined;
  for (const edit of edits) {
    for (; (marked.at(-1)?.to ?? Infinity) < edit.from; marked.pop()) open = undefined;
    const standsAlone = edits.length < MANY_EDITS || (marked.at(-1)?.from ?? Infinity) <= edit.to;
    const isNear =
      edit.from - (open?.at(-1)?.to ?? 0) <= WIDEST_GAP &&
      edit.to - (open?.[0]?.from ?? 0) <= LONGEST_RUN;
    if (!open || standsAlone || !isNear) runs.push((open = []));
    open.push(edit);
    if (standsAlone) open = undefined;
  }
  let shift = 0;
  for (const run of runs) {
    const { from, to, content } = merged(buffer, run, shift);
    buffer.replace(from, to, content);
    shift += content.length - (to - from);
  }
}
