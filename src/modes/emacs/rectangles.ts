/** Emacs's rectangles. Unlike vi, it never cuts a wide character: an edge within one lies after it. */

import type { EditBuffer } from "../../editor/buffer.js";
import { characterClip, type Clip } from "../../editor/clips.js";
import {
  edgesOf,
  linesOf,
  reachColumn,
  spaces,
  type Block,
} from "../../editor/editing/rectangles.js";
import type { Editor } from "../../editor/editor.js";
import { spanBetween } from "../../text/change.js";
import { atLineEnd, atLineStart, lineStartFrom } from "../../text/lines.js";

/** The rectangle with the cursor and the mark at two corners. */
export function regionBlock({ buffer, window }: Editor): Block {
  const { text, region, point } = buffer;
  const { from, to } = buffer.regionSpan;
  const isBeyondLine = region.isRectangle && atLineEnd(text, point);
  const own = Math.max(buffer.column, (isBeyondLine && window.goalColumn) || 0);
  const { from: left, to: right } = spanBetween(own, buffer.columnAt(point === from ? to : from));
  return { firstLine: text.lineAt(from), lastLine: text.lineAt(to), left, right };
}

const blockClip = (rows: readonly string[], { left, right }: Block): Clip => ({
  text: rows.join("\n"),
  shape: "block",
  width: right - left,
});

export function copyRectangle(buffer: EditBuffer, block: Block): Clip {
  const rows = Array.from(linesOf(block), (line) => {
    const [left, right] = edgesOf(buffer, line, block);
    const row = buffer
      .read({ from: left.to, to: right.to })
      .replace(/\t/g, (_, index: number) =>
        spaces(buffer.columnAt(left.to + index + 1) - buffer.columnAt(left.to + index)),
      );
    return spaces(left.cellsAfter) + row + spaces(right.missing - left.missing);
  });
  return blockClip(rows, block);
}

/** It is deleted from its far end, which is where undo then leaves the cursor. */
export const deleteRow = (buffer: EditBuffer, from: number, to: number): void =>
  buffer.excursion(() => {
    buffer.point = to;
    buffer.replace(from, to, "");
  });

export function cutRectangle(buffer: EditBuffer, block: Block, pads = false): Clip {
  const { left, right } = block;
  const rows = Array.from(linesOf(block), (line) => {
    const from = reachColumn(buffer, line, left, pads);
    if (buffer.columnAt(from) < left) return spaces(right - left);
    const to = Math.max(reachColumn(buffer, line, right, true), from);
    const row = buffer.read({ from, to });
    buffer.replace(from, to, "");
    return row;
  });
  return blockClip(rows, block);
}

/** Runs `edit` at the left edge of each line that reaches it exactly. */
export function atLeftEdges(
  buffer: EditBuffer,
  block: Block,
  pads: boolean,
  edit: (from: number, line: number) => void,
): void {
  for (const line of linesOf(block)) {
    const from = reachColumn(buffer, line, block.left, pads);
    if (buffer.columnAt(from) === block.left) edit(from, line);
  }
}

export const deleteRectangle = (buffer: EditBuffer, block: Block, pads = false): void =>
  atLeftEdges(buffer, block, pads, (from, line) =>
    deleteRow(buffer, from, reachColumn(buffer, line, block.right)),
  );

/** Inserts a clip at the cursor, which ends up after it. The rows of a block go one below the other. */
export function insertClip(buffer: EditBuffer, { text: content, shape }: Clip): void {
  if (shape !== "block") return buffer.insert(content);
  const { text, column } = buffer;
  content.split("\n").forEach((row, index) => {
    if (index > 0) {
      buffer.point = lineStartFrom(text, buffer.point, 1);
      if (!atLineStart(text, buffer.point)) buffer.insert("\n");
      buffer.point = reachColumn(buffer, buffer.line, column, true);
    }
    buffer.insert(row);
  });
}

/** The region, or the rectangle that it stands for; with `removes`, it is taken out. */
export function takeRegion(editor: Editor, removes: boolean): Clip {
  const { buffer } = editor;
  const span = buffer.regionSpan;
  if (buffer.region.isRectangle)
    return (removes ? cutRectangle : copyRectangle)(buffer, regionBlock(editor));
  const clip = characterClip(buffer.read(span));
  if (removes) buffer.replace(span.from, span.to, "");
  return clip;
}
