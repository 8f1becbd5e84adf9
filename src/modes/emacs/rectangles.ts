/** Emacs's rectangles. Unlike vi, it never cuts a wide character: an edge within one lies after it. */

import type { EditBuffer } from "../../editor/buffer.js";
import { characterClip, type Clip } from "../../editor/clips.js";
import { EditList } from "../../editor/editing/edit-list.js";
import {
  type Block,
  edgesOf,
  linesOf,
  type Parting,
  partingAt,
  spaces,
} from "../../editor/editing/rectangles.js";
import type { Editor } from "../../editor/editor.js";
import { spanBetween } from "../../text/change.js";
import { atLineEnd, atLineStart } from "../../text/lines.js";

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

/** What a line has within a rectangle. */
export interface Row {
  readonly line: number;
  readonly left: Parting;
  readonly right: Parting;
  readonly content: string;
}

export interface RowEditing {
  /** Whether short lines are made to reach the left edge, and the right one. */
  readonly padsLeft: boolean;
  readonly padsRight?: boolean;
  /** Emacs deletes a row from its far end, which is where undo then leaves the cursor. */
  readonly undoesToEnd?: boolean;
}

/** Puts what `convert` gives in the place of each row, or nothing to keep it. Returns where the last one ends. */
export function editRows(
  buffer: EditBuffer,
  block: Block,
  { padsLeft, padsRight, undoesToEnd }: RowEditing,
  convert: (row: Row) => string | undefined,
): number {
  const edits = new EditList(buffer);
  let end = 0;
  for (const line of linesOf(block)) {
    const left = partingAt(buffer, line, block.left, padsLeft);
    const right = partingAt(buffer, line, block.right, padsRight);
    const from = Math.max(right.from, left.to);
    // Both edges may lie within one tab, or beyond the end of the line.
    const isOneGap = left.from === right.from && left.before !== "";
    const content = isOneGap
      ? buffer.blanks(left.column, right.column)
      : left.after + buffer.read({ from: left.to, to: from }) + right.before;
    const converted = convert({ line, left, right, content });
    if (converted === undefined) {
      edits.add(left.from, left.to, left.before + left.after);
      continue;
    }
    if (undoesToEnd && edits.count === 0 && from > left.to) buffer.undo.expectChange(left.to, from);
    edits.add(left.from, left.to, left.before);
    // Marks in the row end up before its new text, as after a deletion and an insertion.
    edits.add(left.to, from, "");
    edits.add(from, from, converted);
    end = from + edits.growth;
    edits.add(from, Math.max(right.to, from), right.after);
  }
  edits.apply();
  return end;
}

export function cutRectangle(buffer: EditBuffer, block: Block, pads = false): Clip {
  const rows: string[] = [];
  editRows(buffer, block, { padsLeft: pads, padsRight: true }, ({ left, content }) => {
    const isShort = left.column < block.left;
    rows.push(isShort ? spaces(block.right - block.left) : content);
    return isShort ? undefined : "";
  });
  return blockClip(rows, block);
}

export const deleteRectangle = (buffer: EditBuffer, block: Block, pads = false): void =>
  void editRows(buffer, block, { padsLeft: pads, undoesToEnd: true }, ({ left }) =>
    left.column === block.left ? "" : undefined,
  );

/** Inserts a clip at the cursor, which ends up after it. The rows of a block go one below the other. */
export function insertClip(buffer: EditBuffer, { text: content, shape }: Clip): void {
  if (shape !== "block") return buffer.insert(content);
  const { text, column } = buffer;
  const [first = "", ...rows] = content.split("\n");
  buffer.insert(first);
  if (rows.length === 0) return;
  const firstLine = buffer.line + 1;
  const lastLine = Math.min(buffer.line + rows.length, text.lastLine);
  const block = { firstLine, lastLine, left: column, right: column };
  const end = editRows(buffer, block, { padsLeft: true }, ({ line }) => rows[line - firstLine]);
  const beyond = rows.slice(lastLine + 1 - firstLine).map((row) => buffer.blanks(0, column) + row);
  // A last line that is empty takes the next row itself.
  const needsBreak = (index: number): boolean =>
    index > 0 ? beyond[index - 1] !== "" : !atLineStart(text, text.end);
  buffer.point = beyond.length > 0 ? text.end : end;
  buffer.insert(beyond.map((row, index) => (needsBreak(index) ? `\n${row}` : row)).join(""));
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
