/** What the pattern items for positions mean. They look at the editor when a search runs. */
import { edgesOf } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import type { Span } from "../../../text/change.js";
import type { PositionTest } from "../../../text/pattern/positions.js";
import type { PositionItem } from "../../../text/pattern/vi-dialect.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import { viBufferOf } from "../buffer-state.js";
import { blockRange } from "../grammar/range.js";
import { findMark } from "../marks/marks.js";
import { offsetOf, placeAt } from "../marks/places.js";
import { viOf } from "../state.js";

const within = (text: ReadonlyText, line: number, from: number, to: number): Span => ({
  from: Math.max(from, text.lineStart(line)),
  to: Math.min(to, text.lineEnd(line)),
});

/** The part of a line that lies before, at or after an offset. */
const relativeTo = (text: ReadonlyText, line: number, relation: string, at: number): Span =>
  within(
    text,
    line,
    relation === "<" ? 0 : at + Number(relation === ">"),
    relation === ">" ? Infinity : at - Number(relation === "<"),
  );

function selected(editor: Editor, text: ReadonlyText, line: number): Span | undefined {
  const { buffer, goalColumn } = editor.textWindow;
  const { selection } = viOf(editor);
  const marks = [findMark(editor, "<"), findMark(editor, ">")].flatMap((place) =>
    place ? offsetOf(place) : [],
  );
  const ends = selection ? [selection.anchor, buffer.point] : marks;
  const { shape, goal } = selection
    ? { shape: selection.shape, goal: goalColumn }
    : viBufferOf(buffer).previousSelection;
  const from = Math.min(...ends);
  const to = Math.max(...ends);
  if (ends.length < 2 || line < text.lineAt(from) || line > text.lineAt(to)) return undefined;
  if (shape !== "block")
    return shape === "lines" ? within(text, line, 0, Infinity) : within(text, line, from, to);
  const [left, right] = edgesOf(buffer, line, blockRange(buffer, from, to));
  if (left.missing > 0) return undefined;
  return within(
    text,
    line,
    left.to,
    goal === Infinity || right.missing > 0 ? Infinity : right.to - 1,
  );
}

/** `number` counts from 1. Where a line is too short, or a character covers the column, nothing is at it. */
function atColumn(
  editor: Editor,
  text: ReadonlyText,
  line: number,
  { kind, relation, number }: PositionItem,
): Span | undefined {
  const { buffer } = editor.textWindow;
  const columnOf = (offset: number): number =>
    kind === "c" ? placeAt(buffer, offset).index : buffer.columnAt(offset);
  const wanted = number === undefined ? columnOf(buffer.point) : number - 1;
  if (wanted < 0) return relation === ">" ? within(text, line, 0, Infinity) : undefined;
  const at =
    kind === "c"
      ? offsetOf({ buffer, line, index: wanted })
      : buffer.columns.locate(line, wanted, buffer.metrics).offset;
  if (columnOf(at) === wanted || relation === ">") return relativeTo(text, line, relation, at);
  return relation === "<" ? within(text, line, 0, at) : undefined;
}

export const positionTest =
  (editor: Editor, item: PositionItem): PositionTest =>
  (text, line) => {
    const { buffer } = editor.textWindow;
    const { kind, relation, number, mark = "" } = item;
    if (kind === "l") {
      const order = Math.sign(line - (number === undefined ? buffer.line : number - 1));
      return order === "<=>".indexOf(relation || "=") - 1
        ? within(text, line, 0, Infinity)
        : undefined;
    }
    // The other items are about the selected buffer, and hold nowhere in any other text.
    if (text !== buffer.text) return undefined;
    if (kind === "V") return selected(editor, text, line);
    if (kind === "#") return relativeTo(text, line, "", buffer.point);
    if (kind !== "'") return atColumn(editor, text, line, item);
    const place = findMark(editor, mark);
    return place?.buffer === buffer ? relativeTo(text, line, relation, offsetOf(place)) : undefined;
  };
