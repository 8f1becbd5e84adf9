import type { Span } from "../../text/change.js";
import { nextGrapheme } from "../../text/graphemes.js";
import { atLineEnd } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { repeatText } from "../errors.js";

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

export const spaces = (count: number): string => repeatText(" ", count);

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

/** Puts `content` in place of what `line` holds within the block; returns where it starts. */
export function replaceBlockRow(
  buffer: EditBuffer,
  line: number,
  block: Block,
  content: string,
): number {
  const [left, right] = edgesOf(buffer, line, block);
  const before = spaces(left.cellsBefore + (content === "" ? 0 : left.missing));
  buffer.replace(left.from, right.to, before + content + spaces(right.cellsAfter));
  return left.from + before.length;
}

/** Inserts at a column, padding a short line and splitting a tab; returns where `content` starts. */
export function insertAtColumn(
  buffer: EditBuffer,
  line: number,
  column: number,
  content: string,
): number {
  const edge = edgeAt(buffer, line, column);
  const splits = buffer.text.slice(edge.from, edge.to) === "\t";
  const before = spaces(edge.cellsBefore + edge.missing);
  // A wide character cannot be split, so it moves aside whole.
  buffer.replace(
    edge.from,
    splits ? edge.to : edge.from,
    before + content + spaces(splits ? edge.cellsAfter : 0),
  );
  return edge.from + before.length;
}

/**
 * The offset of a column, or the first beyond it. A tab there is split, and with `pads` a short
 * line is made long enough.
 */
export function reachColumn(
  buffer: EditBuffer,
  line: number,
  column: number,
  pads = false,
): number {
  const { from, to, cellsBefore, cellsAfter, missing } = edgeAt(buffer, line, column);
  const isTab = buffer.text.slice(from, to) === "\t";
  if (!isTab && (!pads || missing === 0)) return to;
  const before = isTab ? spaces(cellsBefore) : buffer.blanks(column - missing, column);
  buffer.replace(from, to, before + buffer.blanks(column, column + cellsAfter));
  return from + before.length;
}

/** The graphemes of `line` that lie wholly within the block. */
export function blockRowSpan(buffer: EditBuffer, line: number, block: Block): Span {
  const [left, right] = edgesOf(buffer, line, block);
  return { from: left.to, to: Math.max(left.to, right.from) };
}
