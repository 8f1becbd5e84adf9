import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { viewportOf } from "../../../editor/windows/viewport.js";
import { graphemeStart } from "../../../text/graphemes.js";
import { indentEnd, TAB } from "../../../text/lines.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import { selection, startOfLine, virtualEdit } from "../options/index.js";
import { viOf } from "../state.js";
import { isVirtual } from "./virtual.js";

export const firstNonBlank = ({ text }: EditBuffer, line: number): number =>
  offLineEnd(text, indentEnd(text, line));

/** Whether the cursor may stand after a line's last character. */
export function mayPassLineEnd(editor: Editor): boolean {
  const vi = viOf(editor);
  const isPast = vi.selection !== undefined || (vi.insertion !== undefined && !vi.visiting);
  return isPast || (editor.get(virtualEdit) !== "" && /all|onemore/.test(editor.get(virtualEdit)));
}

/** In command state the cursor rests on a character. */
export function restCursor(editor: Editor): void {
  const { window, buffer } = editor;
  const point = graphemeStart(buffer.text, buffer.point);
  const rested = mayPassLineEnd(editor) ? point : offLineEnd(buffer.text, point);
  if (rested === buffer.point) return;
  const { goalColumn } = window;
  buffer.point = rested;
  window.goalColumn = goalColumn;
}

export function showsOnTabEnd(editor: Editor): boolean {
  const vi = viOf(editor);
  if (isVirtual(editor)) return false;
  if (!vi.selection) return !vi.insertion || vi.visiting;
  return editor.buffer.point > vi.selection.anchor && editor.get(selection) === "inclusive";
}

/** The column that vertical motion aims for. */
export function goalColumn(editor: Editor): number {
  const { window, buffer } = editor;
  const { point } = buffer;
  if (window.goalColumn !== undefined) return window.goalColumn;
  const onTabEnd = buffer.text.codeAt(point) === TAB && showsOnTabEnd(editor);
  return onTabEnd ? viewportOf(editor).columnAt(point + 1) - 1 : viewportOf(editor).columnAt(point);
}

export function offsetAtColumn(editor: Editor, line: number, column: number): number {
  const { text } = editor.buffer;
  const offset =
    column === Infinity ? text.lineEnd(line) : viewportOf(editor).offsetAt(line, column);
  const { selection, insertion, visiting } = viOf(editor);
  const passes =
    selection || (insertion && !visiting) || (column < Infinity && mayPassLineEnd(editor));
  return passes ? offset : offLineEnd(text, offset);
}

/** Where the cursor lands on moving to `line` as a whole, and the column then aimed for. */
export function landingOn(editor: Editor, line: number): { offset: number; goal?: number } {
  if (editor.get(startOfLine)) return { offset: firstNonBlank(editor.buffer, line) };
  const goal = goalColumn(editor);
  return { offset: offsetAtColumn(editor, line, goal), goal };
}

export function goToLine(editor: Editor, line: number): void {
  const { offset, goal } = landingOn(editor, line);
  editor.buffer.point = offset;
  editor.window.goalColumn = goal;
}
