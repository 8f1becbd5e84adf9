/** What the commands share that put other characters in the place of those that are there. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { blockRowSpan, linesOf } from "../../../editor/editing/rectangles.js";
import type { Span } from "../../../text/change.js";
import { type Range } from "../grammar.js";
import { claimLines } from "../line-edits.js";

/** The part of `line` that lies within the range. */
export function spanOn(buffer: EditBuffer, range: Range, line: number): Span {
  const { text } = buffer;
  if (range.shape === "block") return blockRowSpan(buffer, line, range);
  const from = line === range.firstLine ? range.from : text.lineStart(line);
  return { from, to: line === range.lastLine ? range.to : text.lineEnd(line) };
}

/** Rewrites the range from its last line up, so that a change of length moves nothing yet to do. */
export function rewrite(
  buffer: EditBuffer,
  range: Range,
  convert: (content: string, line: number) => string,
): void {
  claimLines(buffer, range);
  const rows = Array.from(linesOf(range), (line) => {
    const span = spanOn(buffer, range, line);
    const old = buffer.read(span);
    return { ...span, old, converted: convert(old, line) };
  });
  for (const { from, to, old, converted } of rows.reverse()) {
    if (converted !== old) buffer.replace(from, to, converted);
  }
  buffer.point = range.start;
}
