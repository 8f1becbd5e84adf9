/** What the commands share that put other characters in the place of those that are there. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { blockRowSpan } from "../../../editor/editing/rectangles.js";
import type { Span } from "../../../text/change.js";
import { viBufferOf } from "../buffer-state.js";
import { claimLines } from "../editing/line-edits.js";
import { type Range } from "../grammar/declarations.js";
import { moveLastChange } from "../marks/marks.js";

/** The part of `line` that lies within the range. */
export function spanOn(buffer: EditBuffer, range: Range, line: number): Span {
  const { text } = buffer;
  if (range.shape === "block") return blockRowSpan(buffer, line, range);
  const from = line === range.firstLine ? range.from : text.lineStart(line);
  return { from, to: line === range.lastLine ? range.to : text.lineEnd(line) };
}

export function rewrite(
  buffer: EditBuffer,
  range: Range,
  convert: (content: string, line: number) => string,
): void {
  claimLines(buffer, range);
  const edits = new EditList(buffer);
  let first = range.start;
  for (let line = range.firstLine; line <= range.lastLine; line++) {
    const span = spanOn(buffer, range, line);
    const old = buffer.read(span);
    const converted = convert(old, line);
    if (converted === old) continue;
    if (edits.count === 0) first = span.from;
    edits.add(span.from, span.to, converted);
  }
  edits.apply();
  if (edits.count > 1) {
    moveLastChange(buffer, first);
    viBufferOf(buffer).lineHistory.line = -1;
  }
  buffer.point = range.start;
}
