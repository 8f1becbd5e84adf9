import type { EditBuffer } from "../../editor/buffer.js";
import { fail } from "../../editor/errors.js";
import { attached } from "../../editor/registry.js";
import { type Change } from "../../text/change.js";
import { EditRun } from "../../text/edit-run.js";
import { defineAction } from "./grammar.js";
import { lineChangeOf, offsetOf, placeAt } from "./places.js";

/** The latest changes, for as long as they were all within one line. */
export const lineHistoryOf = attached<
  EditBuffer,
  { line: number; index: number; changes: Change[] }
>((buffer) => {
  const history = { line: -1, index: 0, changes: [] as Change[] };
  buffer.store.onChange((change) => {
    if (buffer.store.author === "reading") return;
    if (change instanceof EditRun || buffer.store.author === "other")
      return void Object.assign(history, { line: -1, changes: [] });
    const { text } = buffer;
    const line = text.lineAt(change.at);
    const lineBreak = change.removed.indexOf("\n");
    if (
      line === history.line &&
      lineBreak >= 0 &&
      !change.inserted.includes("\n") &&
      !lineChangeOf(buffer, change).whole
    ) {
      // To this line, a deletion that runs on into others is a new tail.
      const inserted = text.slice(change.at, text.lineEnd(line));
      return void history.changes.push({
        at: change.at,
        removed: change.removed.slice(0, lineBreak),
        inserted,
      });
    }
    if (line !== history.line)
      Object.assign(history, { line, index: placeAt(buffer, change.at).index, changes: [] });
    if (change.removed.includes("\n") || change.inserted.includes("\n"))
      Object.assign(history, { line: -1, changes: [] });
    else history.changes.push(change);
  });
  return history;
});

export const restoreLine = defineAction({
  name: "restore-line",
  doc: "Take back all the latest changes on one line.",
  run({ buffer }) {
    const history = lineHistoryOf(buffer);
    const { line, index } = history;
    if (line < 0) fail();
    const cursor = placeAt(buffer, buffer.point);
    for (const { at, removed, inserted } of history.changes.splice(0).reverse()) {
      buffer.replace(at, at + inserted.length, removed);
    }
    if (cursor.line === line) history.index = cursor.index;
    buffer.point = offsetOf({ buffer, line, index });
  },
});
