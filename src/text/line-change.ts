import type { ChangeSet } from "./change-set.js";
import { type Change, countLineBreaks } from "./change.js";
import { atLineEnd, atLineStart } from "./lines.js";
import type { ReadonlyText } from "./text-view.js";

/** A change in terms of lines: `removed` lines from `first` on gave way to `inserted` others. */
export interface LineChange {
  readonly first: number;
  readonly removed: number;
  readonly inserted: number;
  /** If it began or ended within a line, `first` is the line after the one that it began in. */
  readonly whole: boolean;
}

/** What one range of `changes` has done. The text is as they left it. */
export function lineChangeOf(text: ReadonlyText, changes: ChangeSet, index: number): LineChange {
  const { line, removedBreaks, insertedBreaks, count } = changes;
  const change = changes.changeAt(index);
  return count > 1
    ? lineChangeBy(text, change)
    : lineChangeBy(text, change, line, removedBreaks, insertedBreaks);
}

export function lineChangeBy(
  text: ReadonlyText,
  { at, removed, inserted }: Change,
  line = text.lineAt(at),
  removedBreaks = countLineBreaks(removed),
  insertedBreaks = countLineBreaks(inserted),
): LineChange {
  const endLines =
    (removed === "" || removed.endsWith("\n")) && (inserted === "" || inserted.endsWith("\n"));
  if (endLines && atLineStart(text, at))
    return { first: line, removed: removedBreaks, inserted: insertedBreaks, whole: true };
  const startLines =
    (removed === "" || removed.startsWith("\n")) && (inserted === "" || inserted.startsWith("\n"));
  const whole = startLines && atLineEnd(text, at + inserted.length);
  return { first: line + 1, removed: removedBreaks, inserted: insertedBreaks, whole };
}

/** Tells of each range of `changes` that has changed the number of lines. */
export function eachLineChange(
  text: ReadonlyText,
  changes: ChangeSet,
  follow: (change: LineChange) => void,
): void {
  if (!changes.touchesBreaks) return;
  for (let index = 0; index < changes.count; index++) {
    const change = lineChangeOf(text, changes, index);
    if (change.removed !== change.inserted) follow(change);
  }
}
