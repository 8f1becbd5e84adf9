import type { EditBuffer } from "../../../editor/buffer.js";
import { fail } from "../../../editor/errors.js";
import type { ChangeSet } from "../../../text/change-set.js";
import { type Change } from "../../../text/change.js";
import { lineChangeBy } from "../../../text/line-change.js";
import { lineStartAt } from "../../../text/lines.js";
import { viBufferOf } from "../buffer-state.js";
import { defineAction } from "../grammar/declarations.js";
import { offsetOf, placeAt } from "./places.js";

/** The latest changes, for as long as they were all within one line. */
export interface LineHistory {
  line: number;
  /** `U` puts the cursor here, or else where the first change was. */
  index: number | undefined;
  changes: Change[];
}

function forget(history: LineHistory): void {
  history.line = -1;
  if (history.changes.length > 0) history.changes = [];
}

function note(buffer: EditBuffer, history: LineHistory, change: Change): void {
  const { text } = buffer;
  const line = text.lineAt(change.at);
  const lineBreak = change.removed.indexOf("\n");
  if (
    line === history.line &&
    lineBreak >= 0 &&
    !change.inserted.includes("\n") &&
    !lineChangeBy(buffer.text, change).whole
  ) {
    // To this line, a deletion that runs on into others is a new tail.
    const inserted = text.slice(change.at, text.lineEnd(line));
    return void history.changes.push({
      at: change.at,
      removed: change.removed.slice(0, lineBreak),
      inserted,
    });
  }
  if (lineBreak >= 0 || change.inserted.includes("\n")) return forget(history);
  if (line === history.line) return void history.changes.push(change);
  history.line = line;
  history.index = undefined;
  history.changes = [change];
}

export function noteLineChanges(
  buffer: EditBuffer,
  history: LineHistory,
  changes: ChangeSet,
): void {
  const leavesLine = changes.count === 1 && changes.touchesBreaks && changes.line !== history.line;
  if (changes.author === "other" || leavesLine) return forget(history);
  // Only the ranges on the last line that was changed can count.
  let index = changes.count - 1;
  const start = index > 0 ? lineStartAt(buffer.text, changes.startOf(index)) : 0;
  while (index > 0 && changes.startOf(index - 1) >= start) index--;
  if (index > 0) forget(history);
  for (; index < changes.count; index++) note(buffer, history, changes.changeAt(index));
}

export const restoreLine = defineAction({
  name: "restore-line",
  doc: "Take back all the latest changes on one line.",
  run({ buffer }) {
    const history = viBufferOf(buffer).lineHistory;
    const { line, changes } = history;
    if (line < 0) fail();
    const start = changes[0]?.at ?? buffer.point;
    const cursor = placeAt(buffer, buffer.point);
    for (const { at, removed, inserted } of history.changes.splice(0).reverse()) {
      buffer.replace(at, at + inserted.length, removed);
    }
    const index = history.index ?? placeAt(buffer, start).index;
    history.index = cursor.line === line ? cursor.index : index;
    buffer.point = offsetOf({ buffer, line, index });
  },
});
