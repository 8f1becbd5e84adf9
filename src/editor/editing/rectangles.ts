import type { Span } from "../../text/change.js";
import { nextGrapheme } from "../../text/graphemes.js";
import { atLineEnd } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { repeatText } from "../errors.js";
import type { Edit } from "./edit-list.js";

/** A range of screen columns over a range of lines. `right` is the first column beyond it. */
export interface Block {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly left: number;
  readonly right: number;
}

/** Where a column falls on a line. */
export interface Edge extends Span {
  /** If it cuts the grapheme from `from` to `to`: the cells of that on each side. */
  readonly cellsBefore: number;
  readonly cellsAfter: number;
  /** The cells by which the line falls short of the column. */
  readonly missing: number;
}

export const spaces = (count: number): string => (count > 0 ? repeatText(" ", count) : "");

export function edgeAt(buffer: EditBuffer, line: number, column: number): Edge {
  const { offset, column: reached } = buffer.columns.locate(line, column, buffer.metrics);
  if (reached === column || atLineEnd(buffer.text, offset)) {
    return { from: offset, to: offset, cellsBefore: 0, cellsAfter: 0, missing: column - reached };
  }
  const to = nextGrapheme(buffer.text, offset);
  return {
    from: offset,
    to,
    cellsBefore: column - reached,
    cellsAfter: buffer.columnAt(to) - column,
    missing: 0,
  };
}

export const edgesOf = (buffer: EditBuffer, line: number, { left, right }: Block): [Edge, Edge] => [
  edgeAt(buffer, line, left),
  edgeAt(buffer, line, right),
];

export function* linesOf({
  firstLine,
  lastLine,
}: Pick<Block, "firstLine" | "lastLine">): Generator<number> {
  for (let line = firstLine; line <= lastLine; line++) yield line;
}

/** What `line` holds within the block. The part of a grapheme that an edge cuts is spaces. */
export function blockRowText(buffer: EditBuffer, line: number, block: Block): string {
  const [left, right] = edgesOf(buffer, line, block);
  if (left.to > right.from) return spaces(block.right - block.left);
  return (
    spaces(left.cellsAfter) + buffer.text.slice(left.to, right.from) + spaces(right.cellsBefore)
  );
}

/** An edit whose text proper comes after some `padding`. */
export interface PaddedEdit extends Edit {
  readonly padding: number;
}

/** The edit that puts `content` in place of what `line` holds within the block. */
export function blockRowEdit(
  buffer: EditBuffer,
  line: number,
  block: Block,
  content: string,
): PaddedEdit {
  const left = edgeAt(buffer, line, block.left);
  const right = edgeAt(buffer, line, block.right);
  const padding = left.cellsBefore + (content === "" ? 0 : left.missing);
  return {
    from: left.from,
    to: right.to,
    content: spaces(padding) + content + spaces(right.cellsAfter),
    padding,
  };
}

/** The edit that inserts at `edge`, padding a short line and splitting a tab. */
export function insertionAt({ text }: EditBuffer, edge: Edge, content: string): PaddedEdit {
  const { from, to } = edge;
  // A wide character cannot be split, so it moves aside whole.
  const splits = to > from && text.slice(from, to) === "\t";
  const padding = edge.cellsBefore + edge.missing;
  return {
    from,
    to: splits ? to : from,
    content: spaces(padding) + content + spaces(splits ? edge.cellsAfter : 0),
    padding,
  };
}

/** Returns where the text proper starts. */
function makePadded(buffer: EditBuffer, { from, to, content, padding }: PaddedEdit): number {
  buffer.replace(from, to, content);
  return from + padding;
}

export const replaceBlockRow = (
  buffer: EditBuffer,
  line: number,
  block: Block,
  content: string,
): number => makePadded(buffer, blockRowEdit(buffer, line, block, content));

export const insertAtColumn = (
  buffer: EditBuffer,
  line: number,
  column: number,
  content: string,
): number => makePadded(buffer, insertionAt(buffer, edgeAt(buffer, line, column), content));

/** How a line is parted at a column: the span gives way to `before` and `after`, and the parting lies between them. */
export interface Parting extends Span {
  readonly before: string;
  readonly after: string;
  /** The column that is reached: a later one after a wide character, an earlier one on a short line. */
  readonly column: number;
}

/** A tab there is split, and with `pads` a short line is made long enough. */
export function partingAt(buffer: EditBuffer, line: number, column: number, pads = false): Parting {
  const { from, to, cellsBefore, cellsAfter, missing } = edgeAt(buffer, line, column);
  const isTab = buffer.text.slice(from, to) === "\t";
  if (!isTab && (!pads || missing === 0))
    return { from: to, to, before: "", after: "", column: column + cellsAfter - missing };
  const before = isTab ? spaces(cellsBefore) : buffer.blanks(column - missing, column);
  return { from, to, before, after: buffer.blanks(column, column + cellsAfter), column };
}

/** Parts a line at a column, and gives the offset of the parting. */
export function reachColumn(
  buffer: EditBuffer,
  line: number,
  column: number,
  pads = false,
): number {
  const { from, to, before, after } = partingAt(buffer, line, column, pads);
  buffer.replace(from, to, before + after);
  return from + before.length;
}

/** The graphemes of `line` that lie wholly within the block. */
export function blockRowSpan(buffer: EditBuffer, line: number, block: Block): Span {
  const [left, right] = edgesOf(buffer, line, block);
  return { from: left.to, to: Math.max(left.to, right.from) };
}
