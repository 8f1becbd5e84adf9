import { type CommandContext, defineCommand } from "../../../../editor/command.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import { spaces } from "../../../../editor/editing/rectangles.js";
import { erasePartner } from "../../../../editor/languages/electric.js";
import { electricPair } from "../../../../editor/languages/options.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { spanBetween } from "../../../../text/change.js";
import { atLineEnd, lineStartAt } from "../../../../text/lines.js";
import { rewriteMatches } from "../../lines.js";
import { overwriting } from "../../options.js";
import { takeRegion } from "../../rectangles.js";
import { characters, failAtEdge } from "../../units.js";
import { kill } from "./killing.js";

function deleteCharacters(context: CommandContext, count: number): void {
  const { buffer, argument } = context;
  const { offset, complete } = characters(buffer, buffer.point, count);
  const { from, to } = spanBetween(buffer.point, offset);
  if (!complete) failAtEdge(count);
  if (argument) kill(context, buffer.point, offset);
  else buffer.replace(from, to, "");
}

/** Deletes an active region in place of one character; says whether it did. */
function deletedRegion({ editor, buffer, count }: CommandContext): boolean {
  const span = count === 1 ? activeRegion(buffer) : undefined;
  if (span) takeRegion(editor, true);
  return span !== undefined;
}

export const deleteChar = defineCommand({
  name: "delete-char",
  local: "deleteForward",
  doc: "Delete the character after the cursor; with an argument, kill that many.",
  reach: "lines",
  run: (context) => deleteCharacters(context, context.count),
});

export const deleteForwardChar = defineCommand({
  name: "delete-forward-char",
  doc: "Delete the active region, or else the character after the cursor.",
  reach: "lines",
  run: (context) => void (deletedRegion(context) || deleteCharacters(context, context.count)),
});

export const deleteBackwardChar = defineCommand({
  name: "delete-backward-char",
  local: ({ buffer }) => !buffer.get(overwriting) && !buffer.get(electricPair) && "deleteBackward",
  doc: "Delete the active region, or else the character before the cursor.",
  reach: "cursor",
  run(context) {
    if (deletedRegion(context)) return;
    const { buffer, count } = context;
    const { text, point } = buffer;
    const keepsColumns =
      buffer.get(overwriting) &&
      count > 0 &&
      !atLineEnd(text, point) &&
      !/[\t\n]/.test(text.slice(point - 1, point));
    const column = keepsColumns ? buffer.column : 0;
    if (count === 1) erasePartner(buffer);
    deleteCharacters(context, -count);
    if (keepsColumns)
      buffer.replace(buffer.point, buffer.point, " ".repeat(Math.max(column - buffer.column, 0)));
  },
});

export const deleteRegion = defineCommand({
  name: "delete-region",
  doc: "Delete the region without keeping it.",
  parameters: [parameter.region],
  run: ({ buffer }, { from, to }) => buffer.replace(from, to, ""),
});

export const eraseBuffer = defineCommand({
  name: "erase-buffer",
  doc: "Delete all of the text without keeping it.",
  run({ buffer }) {
    buffer.narrow();
    buffer.replace(0, buffer.store.length, "");
  },
});

export const deleteBackwardUntabify = defineCommand({
  name: "backward-delete-char-untabify",
  local: "deleteBackward",
  doc: "Delete the column before the cursor, changing a tab there to spaces first.",
  run(context) {
    const { buffer, count } = context;
    const { text, point } = buffer;
    if (deletedRegion(context)) return;
    const from = Math.max(
      characters(buffer, point, -Math.max(count, 0)).offset,
      lineStartAt(text, point),
    );
    rewriteMatches(buffer, { from, to: point }, /\t/g, (tab) =>
      spaces(buffer.columnAt(tab.to) - buffer.columnAt(tab.from)),
    );
    if (count === 1) erasePartner(buffer);
    deleteCharacters(context, -count);
  },
});
