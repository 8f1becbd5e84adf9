import type { EditBuffer } from "../../../editor/buffer.js";
import { fail } from "../../../editor/errors.js";
import { attached } from "../../../editor/registry.js";
import { type Change } from "../../../text/change.js";
import { lineStartAt } from "../../../text/lines.js";
import { defineAction } from "../grammar/declarations.js";
import { lineChangeBy, offsetOf, placeAt } from "./places.js";

/** The latest changes, for as long as they were all within one line. */
export const lineHistoryOf = attached<
  EditBuffer,
  /** `U` puts the cursor at `index`, or else where the first change was. */
  { line: number; index: number | undefined; changes: Change[] }
>((buffer) => {
  const history = { line: -1, index: undefined as number | undefined, changes: [] as Change[] };
  const forget = (): void => {
    history.line = -1;
    if (history.changes.length > 0) history.changes = [];
  };
  const note = (change: Change): void => {
    const { text } = buffer;
    const line = text.lineAt(change.at);
    const lineBreak = change.removed.indexOf("\n");
    if (
      line === history.line &&
      lineBreak >= 0 &&
      !change.inserted.includes("\n") &&
      !lineChangeBy(buffer, change).whole
    ) {
      // To this line, a deletion that runs on into others is a new tail.
      const inserted = text.slice(change.at, text.lineEnd(line));
      return void history.changes.push({
        at: change.at,
        removed: change.removed.slice(0, lineBreak),
        inserted,
      });
    }
    if (lineBreak >= 0 || change.inserted.includes("\n")) return forget();
    if (line === history.line) return void history.changes.push(change);
    history.line = line;
    history.index = undefined;
    history.changes = [change];
  };
  buffer.store.onChange((changes) => {
    if (changes.author === "reading") return;
    const leavesLine =
      changes.count === 1 && changes.touchesBreaks && changes.line !== history.line;
    if (changes.author === "other" || leavesLine) return forget();
    // Only the ranges on the last line that was changed can count.
    let index = changes.count - 1;
    const start = index > 0 ? lineStartAt(buffer.text, changes.startOf(index)) : 0;
    while (index > 0 && changes.startOf(index - 1) >= start) index--;
    if (index > 0) forget();
    for (; index < changes.count; index++) note(changes.changeAt(index));
  });
  return history;
});

export const restoreLine = defineAction({
  name: "restore-line",
  doc: "Take back all the latest changes on one line.",
  run({ buffer }) {
    const history = lineHistoryOf(buffer);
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
