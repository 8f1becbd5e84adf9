import { indentEnd, isBlankLine, skipBackward, skipForward } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { tabStop } from "../core-options.js";
import { indentExpression } from "../languages/options.js";
import { shiftWidth } from "../mode-options.js";

export const indentOf = (buffer: EditBuffer, line: number): number =>
  buffer.columnAt(indentEnd(buffer.text, line));

/** Gives `line` an indentation of `columns`. A cursor within the old one ends up after the new. */
export function setIndent(buffer: EditBuffer, line: number, columns: number): void {
  const { text, point } = buffer;
  const from = text.lineStart(line);
  const to = indentEnd(text, line);
  const blanks = buffer.blanks(0, Math.max(columns, 0));
  if (blanks !== text.slice(from, to)) buffer.replace(from, to, blanks);
  if (point >= from && point <= to) buffer.point = from + blanks.length;
}

/** Like `setIndent`, but an indentation of the right width stays as it is written. */
export function indentLineTo(buffer: EditBuffer, line: number, columns: number): void {
  const end = indentEnd(buffer.text, line);
  if (buffer.columnAt(end) !== columns) setIndent(buffer, line, columns);
  else if (buffer.line === line && buffer.point < end) buffer.point = end;
}

/** Inserts blanks at the cursor up to a column. */
export const indentTo = (buffer: EditBuffer, column: number): void =>
  buffer.insert(buffer.blanks(buffer.column, column));

export function deleteBlanksAround(buffer: EditBuffer, offset = buffer.point): void {
  buffer.replace(skipBackward(buffer.text, offset), skipForward(buffer.text, offset), "");
}

/** Indents a line as the language of the buffer would, or else like the line above. */
export function indentByMode(buffer: EditBuffer, line = buffer.line): void {
  const { text, mode } = buffer;
  const likeAbove = (): number =>
    line === 0 || isBlankLine(text, line - 1) ? 0 : indentOf(buffer, line - 1);
  buffer.widened(() => {
    const column = mode.indent ? mode.indent(buffer, line) : likeAbove();
    if (column !== undefined) indentBlock(buffer, line, column);
  });
}

/** Where blocks are told by their indentation, a tab among spaces would change the meaning. */
export function indentBlock(buffer: EditBuffer, line: number, column: number): void {
  indentLineTo(buffer, line, column);
  const { text, mode } = buffer;
  if (!mode.outdentStep || mode.outdentStep(buffer) === buffer.get(tabStop)) return;
  buffer.rewrite({ from: text.lineStart(line), to: indentEnd(text, line) }, () =>
    " ".repeat(column),
  );
}

export const shiftWidthOf = (buffer: EditBuffer): number =>
  buffer.get(shiftWidth) || buffer.get(tabStop);

/** The column that `indentexpr` gives a line; nothing to leave it as it is. */
export function indentByExpression(buffer: EditBuffer, line: number): number | undefined {
  const { point } = buffer;
  buffer.point = buffer.line === line ? point : buffer.text.lineStart(line);
  const column = parseInt(
    buffer.evaluateOption(buffer.get(indentExpression), { lnum: line + 1 }) ?? "",
  );
  buffer.point = point;
  return column >= 0 ? column : undefined;
}
