/** Between the editor's changes and the library's sets of them. */
import { ChangeSet } from "@codemirror/state";
import type { Edit } from "../../files/journal/format.js";

export interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** All offsets count in the text of `length`. Without the last argument, the library would drop carriage returns. */
export const changeSetOf = (replacements: readonly Replacement[], length: number): ChangeSet =>
  ChangeSet.of(replacements, length, "\n");

/** Each edit counts in the text as those before it leave it. */
export function editsOf(changes: ChangeSet): Edit[] {
  const edits: Edit[] = [];
  changes.iterChanges((from, to, at, _, inserted) =>
    edits.push({ at, removedLength: to - from, inserted: inserted.toString() }),
  );
  return edits;
}

/** The most that JSON can make of one unit, and what a replacement takes besides its text. */
const [BYTES_PER_UNIT, BYTES_PER_PART] = [6, 32];

/** A first part that fits in `bytes`, and the rest, which follows it. */
export function splitToFit(
  changes: ChangeSet,
  bytes: number,
): [first: ChangeSet, rest: ChangeSet | undefined] {
  const first: Replacement[] = [];
  const rest: Replacement[] = [];
  let [room, shift] = [bytes, 0];
  changes.iterChanges((from, to, _, __, inserted) => {
    const insert = inserted.toString();
    const taken = room > 0 ? insert.slice(0, Math.ceil(room / BYTES_PER_UNIT)) : undefined;
    if (taken === undefined) return void rest.push({ from: from + shift, to: to + shift, insert });
    first.push({ from, to, insert: taken });
    room -= BYTES_PER_PART + BYTES_PER_UNIT * taken.length;
    shift += taken.length - (to - from);
    if (taken !== insert)
      rest.push({ from: to + shift, to: to + shift, insert: insert.slice(taken.length) });
  });
  return rest.length > 0
    ? [changeSetOf(first, changes.length), changeSetOf(rest, changes.length + shift)]
    : [changes, undefined];
}

/** Changes one after another. Composing each onto all before it would take quadratic time. */
export class ChangeQueue {
  private stack: { readonly changes: ChangeSet; readonly count: number }[] = [];

  get isEmpty(): boolean {
    return this.stack.length === 0;
  }

  add(changes: ChangeSet): void {
    let top = { changes, count: 1 };
    for (let below; (below = this.stack.at(-1)) && below.count <= top.count; this.stack.pop())
      top = { changes: below.changes.compose(top.changes), count: below.count + top.count };
    this.stack.push(top);
  }

  take(): ChangeSet | undefined {
    const parts = this.stack.splice(0).map(({ changes }) => changes);
    return parts.length > 0 ? parts.reduce((all, next) => all.compose(next)) : undefined;
  }
}
