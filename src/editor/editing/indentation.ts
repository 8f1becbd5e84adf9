import { indentEnd } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";

export const indentOf = (buffer: EditBuffer, line: number): number =>
  buffer.columnAt(indentEnd(buffer.text, line));

/** Gives `line` an indentation of `columns`. A cursor within the old one ends up after the new. */
export function setIndent(buffer: EditBuffer, line: number, columns: number): void {
  const { text, point } = buffer;
  const [from, to] = [text.lineStart(line), indentEnd(text, line)];
  const blanks = buffer.blanks(0, Math.max(columns, 0));
  if (blanks !== text.slice(from, to)) buffer.replace(from, to, blanks);
  if (point >= from && point <= to) buffer.point = from + blanks.length;
}
