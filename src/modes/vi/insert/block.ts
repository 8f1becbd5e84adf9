import { EditList } from "../../../editor/editing/edit-list.js";
import { edgeAt, insertAtColumn, insertionAt } from "../../../editor/editing/rectangles.js";
import { indentEnd } from "../../../text/lines.js";
import { byGraphemesInLine, offLineEnd } from "../../../text/motions/characters.js";
import { stringWidth } from "../../../text/width.js";
import { defineOperator, type Range, type ViContext } from "../grammar/declarations.js";
import { lastCorner } from "../grammar/range.js";
import { offsetOf, placeAt } from "../marks/places.js";
import { insert, runInsertion } from "./loop.js";

/** Inserts on the block's first line, then copies what was typed to the others. */
export async function insertInBlock(
  context: ViContext,
  range: Range,
  column: number,
  how: "insert" | "append" | "change",
): Promise<void> {
  const { buffer, text, count } = context;
  const { firstLine, lastLine } = range;
  const atEnds = how === "append" && range.toLineEnds;
  if (atEnds) buffer.point = text.lineEnd(firstLine);
  else if (range.isVirtual) buffer.point = insertAtColumn(buffer, firstLine, column, "");
  else if (how === "append" && edgeAt(buffer, firstLine, column).missing > 0) {
    buffer.point = insertAtColumn(buffer, firstLine, column, "");
  } else if (how !== "change")
    buffer.point = edgeAt(buffer, firstLine, column)[how === "append" ? "to" : "from"];

  const { end, lastLine: linesBefore } = text;
  const indentLength = (): number => indentEnd(text, firstLine) - text.lineStart(firstLine);
  // Shifting the line while typing within its text is no part of what is copied.
  const indentBefore = buffer.point > indentEnd(text, firstLine) ? indentLength() : undefined;
  const origin = buffer.point;
  const insertion = await runInsertion(context, { count: how === "change" ? 1 : count });
  const shift =
    indentBefore === undefined || text.lastLine < firstLine ? 0 : indentLength() - indentBefore;
  const length = Math.max(text.end - end - shift, 0);
  // The cursor may have been moved on before anything was typed.
  const from = Math.max(origin + shift, length === insertion.typed.length ? insertion.start : 0);
  const typed = text.slice(from, from + length);
  const typedColumn = column + (typed ? stringWidth(text.slice(origin + shift, from)) : 0);
  const last = byGraphemesInLine(text, buffer.point, -1).offset;
  const copies =
    typed !== "" &&
    text.lastLine === linesBefore &&
    buffer.line === firstLine &&
    insertion.ended !== "abruptly";
  const edits = new EditList(buffer);
  for (let line = firstLine + 1; copies && line <= lastLine; line++) {
    const edge = atEnds ? undefined : edgeAt(buffer, line, typedColumn);
    if (!edge) edits.add(text.lineEnd(line), text.lineEnd(line), typed);
    else if (how === "append" || range.isVirtual || edge.missing === 0)
      edits.push(insertionAt(buffer, edge, typed));
  }
  edits.apply();
  buffer.point = copies && how !== "change" ? range.start : last;
}

export const insertBefore = defineOperator({
  name: "insert-before-selection",
  doc: "Insert before the selection; in a block, on each of its lines.",
  apply(context, range) {
    if (range.shape === "block") return insertInBlock(context, range, range.left, "insert");

    return insert(context, { count: context.count });
  },
});

export const appendAfter = defineOperator({
  name: "append-after-selection",
  doc: "Insert after the selection; in a block, on each of its lines.",
  onLines: true,
  apply(context, range) {
    if (range.shape === "block") return insertInBlock(context, range, range.right, "append");
    const { vi, buffer, text, command } = context;
    const corner = offLineEnd(
      text,
      command.isRepeat && vi.lastSelectionSize?.columns !== Infinity
        ? offsetOf({ ...placeAt(buffer, range.start), line: range.lastLine })
        : lastCorner(buffer, range),
    );
    // As in Vim, the corner of a selection one column wide is inserted before.
    buffer.point =
      vi.corners.right - vi.corners.left === 1 ? corner : byGraphemesInLine(text, corner, 1).offset;
    return insert(context, { count: context.count });
  },
});
