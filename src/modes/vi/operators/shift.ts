import type { EditBuffer } from "../../../editor/buffer.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { indentOf, setIndent, shiftWidthOf } from "../../../editor/editing/indentation.js";
import { edgeAt } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { revealCursor } from "../../../editor/folding/folds.js";
import { atLineEnd, skipBackward, skipForward } from "../../../text/lines.js";
import { goToLine } from "../editing/cursor.js";
import { reportLines, touch } from "../editing/line-edits.js";
import { defineOperator, type Operator, type Range } from "../grammar/declarations.js";
import { markRange } from "../marks/marks.js";
import { offsetOf, placeAt } from "../marks/places.js";
import { shiftRound, smartIndent } from "../options/index.js";

/** Shifts right for positive `steps`; with `rounds`, to a multiple of the shift width. */
function shifted(buffer: EditBuffer, line: number, steps: number, rounds: boolean): number {
  const width = shiftWidthOf(buffer);
  const indent = indentOf(buffer, line);
  const base = rounds ? (steps > 0 ? Math.floor : Math.ceil)(indent / width) * width : indent;
  return Math.max(base + steps * width, 0);
}

export const shiftLine = (buffer: EditBuffer, line: number, steps: number, rounds: boolean): void =>
  setIndent(buffer, line, shifted(buffer, line, steps, rounds));

/** Widens or narrows the blanks at the block's left edge. */
function shiftBlockRow(
  buffer: EditBuffer,
  line: number,
  left: number,
  steps: number,
  edits: EditList,
): void {
  const { text } = buffer;
  const edge = edgeAt(buffer, line, left);
  if (edge.missing > 0 || (steps < 0 && atLineEnd(text, edge.from))) return;
  const to = skipForward(text, edge.from);
  const from = steps > 0 ? skipBackward(text, edge.from) : edge.from;
  const column = Math.max(buffer.columnAt(to) + steps * shiftWidthOf(buffer), left);
  const start = buffer.columnAt(from);
  if (steps > 0) return edits.add(from, to, buffer.blanks(start, column));
  const kept = Math.min(edgeAt(buffer, line, column).from, to);
  edits.add(
    kept,
    to,
    " ".repeat(Math.max(Math.min(column, buffer.columnAt(to)) - buffer.columnAt(kept), 0)),
  );
}

export function shiftRange(editor: Editor, range: Range, steps: number): void {
  const { buffer } = editor;
  const { text } = buffer;
  buffer.requireChangeable();
  buffer.undo.openStep(buffer.point);
  const goal = buffer.columnAt(range.origin);
  const start = placeAt(buffer, range.start);
  const edits = new EditList(buffer);
  const keepsDirectives = buffer.get(smartIndent) && range.shape !== "block";
  // A text has few different indentations.
  const shiftedBlanks = new Map<string, string>();
  for (let line = range.firstLine; line <= range.lastLine; line++) {
    const from = text.lineStart(line);
    if (atLineEnd(text, from) || (keepsDirectives && text.codeAt(from) === "#".charCodeAt(0)))
      continue;
    if (range.shape === "block") {
      shiftBlockRow(buffer, line, range.left, steps, edits);
      continue;
    }
    const old = text.slice(from, skipForward(text, from));
    let blanks = shiftedBlanks.get(old);
    if (blanks === undefined)
      shiftedBlanks.set(
        old,
        (blanks = buffer.blanks(0, shifted(buffer, line, steps, editor.get(shiftRound)))),
      );
    if (blanks !== old) edits.add(from, from + old.length, blanks);
  }
  edits.apply();
  touch(buffer, text.lineStart(range.firstLine));
  if (range.shape === "block") {
    buffer.point = Math.min(range.start, text.lineEnd(range.firstLine));
  } else {
    editor.window.goalColumn = goal;
    goToLine(editor, range.firstLine);
  }
  revealCursor(editor.window);
  markRange(buffer, { ...range, shape: "lines", from: offsetOf(start) });
  reportLines(editor, range.lastLine - range.firstLine + 1, "shifted");
}

const shifting = (side: string, direction: number): Operator =>
  defineOperator({
    name: `shift-${side}`,
    reach: "lines",
    doc: `Shift lines ${side} by shiftwidth.`,
    effect: "shift",
    onLines: true,
    apply: ({ editor, count }, range) =>
      shiftRange(editor, range, direction * (range.isVisual ? count : 1)),
  });

export const shiftRight = shifting("right", 1);
export const shiftLeft = shifting("left", -1);
