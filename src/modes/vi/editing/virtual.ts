/**
 * With `virtualedit`, the cursor may stand within a tab or beyond a line's end. The column that
 * vertical motion aims for then says where, and spaces are put there once the text is changed.
 */
import type { EditBuffer } from "../../../editor/buffer.js";
import { edgeAt, spaces } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { nextGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, TAB } from "../../../text/lines.js";
import { virtualEdit } from "../options/index.js";
import { viOf } from "../state.js";

export function isVirtual(editor: Editor): boolean {
  const when = editor.get(virtualEdit);
  if (when === "" || editor.prompt) return false;
  const { selection, insertion, visiting } = viOf(editor);
  return (
    when.includes("all") ||
    (when.includes("block") && selection?.shape === "block") ||
    (when.includes("insert") && insertion !== undefined && !visiting)
  );
}

/** Whether each cell at `offset` is a place of its own. */
export const isOpenSpace = ({ text }: EditBuffer, offset: number): boolean =>
  atLineEnd(text, offset) || text.codeAt(offset) === TAB;

/** How many cells to the right of its character the cursor stands. */
export function virtualCells(editor: Editor): number {
  const { buffer, window } = editor;
  const goal = isVirtual(editor) ? window.goalColumn : undefined;
  if (goal === undefined || goal === Infinity || !isOpenSpace(buffer, buffer.point)) return 0;
  const isWithin = atLineEnd(buffer.text, buffer.point) || goal < buffer.columnAt(buffer.point + 1);
  return isWithin ? Math.max(goal - buffer.column, 0) : 0;
}

export const virtualColumn = (editor: Editor): number =>
  editor.buffer.column + virtualCells(editor);

/** The place `steps` characters or empty cells from the cursor, within its line. */
export function stepVirtually(editor: Editor, steps: number): { offset: number; goal: number } {
  const { buffer } = editor;
  const { text, line } = buffer;
  const end = buffer.columnAt(text.lineEnd(line));
  let column = virtualColumn(editor);
  for (let left = Math.abs(steps); left > 0 && (steps > 0 || column > 0); left--) {
    const free = steps > 0 ? (column >= end ? left : 0) : Math.min(column - end, left);
    const { from } = edgeAt(buffer, line, steps > 0 ? column : column - 1);
    if (free > 0) {
      column += Math.sign(steps) * free;
      left -= free - 1;
    } else if (isOpenSpace(buffer, from)) column += Math.sign(steps);
    else column = buffer.columnAt(steps > 0 ? nextGrapheme(text, from) : from);
  }
  return { offset: edgeAt(buffer, line, column).from, goal: column };
}

/** Turns a tab at `column` into spaces, and with `pads` makes a short line reach it. Gives the column's offset. */
export function makeReal(buffer: EditBuffer, line: number, column: number, pads: boolean): number {
  const { text } = buffer;
  const { from, cellsBefore, missing } = edgeAt(buffer, line, column);
  const isTab = text.codeAt(from) === TAB;
  if (isTab)
    buffer.replace(from, from + 1, spaces(buffer.columnAt(from + 1) - buffer.columnAt(from)));
  else if (pads) buffer.replace(from, from, spaces(missing));
  return from + (isTab ? cellsBefore : pads ? missing : 0);
}

/** For a command that acts behind the cursor: makes the empty cell under it a space. */
export function stepOverCell(editor: Editor): void {
  const { buffer } = editor;
  const isEmpty =
    isVirtual(editor) &&
    isOpenSpace(buffer, buffer.point) &&
    (virtualColumn(editor) > 0 || !atLineEnd(buffer.text, buffer.point));
  if (!isEmpty) return;
  makeCursorReal(editor, { takesCell: true });
  if (atLineEnd(buffer.text, buffer.point)) buffer.replace(buffer.point, buffer.point, " ");
}

/** Before a change at the cursor. With `takesCell`, even the first cell of a tab is one of its own. */
export function makeCursorReal(editor: Editor, { pads = true, takesCell = false } = {}): void {
  const { buffer } = editor;
  if (!isVirtual(editor) || (virtualCells(editor) === 0 && !takesCell)) return;
  const { version } = buffer.store;
  const offset = makeReal(buffer, buffer.line, virtualColumn(editor), pads);
  if (buffer.store.version !== version) buffer.point = offset;
}
