import type { EditBuffer } from "../../../editor/buffer.js";
import { spanBetween } from "../../../text/change.js";
import { nextGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, atLineStart, inIndent } from "../../../text/lines.js";
import type { Range, Shape, Target } from "./declarations.js";

export function characterRange(buffer: EditBuffer, from: number, to: number): Range {
  const { text, point } = buffer;
  const firstLine = text.lineAt(from);
  const lastLine = text.lineAt(to);
  return {
    shape: "characters",
    from,
    to,
    firstLine,
    lastLine,
    left: 0,
    right: 0,
    start: from,
    origin: point,
  };
}

export function lineRange(
  buffer: EditBuffer,
  firstLine: number,
  lastLine: number,
  start?: number,
): Range {
  const { text, point } = buffer;
  const from = text.lineStart(firstLine);
  const to = text.lineEnd(lastLine);
  return {
    shape: "lines",
    from,
    to,
    firstLine,
    lastLine,
    left: 0,
    right: 0,
    start: start ?? from,
    origin: point,
  };
}

/** The block with graphemes at two opposite corners. */
export function blockRange(buffer: EditBuffer, a: number, b: number, toLineEnds = false): Range {
  const { text } = buffer;
  const after = (offset: number): number =>
    atLineEnd(text, offset)
      ? buffer.columnAt(offset) + 1
      : buffer.columnAt(nextGrapheme(text, offset));
  const lines = lineRange(buffer, text.lineAt(Math.min(a, b)), text.lineAt(Math.max(a, b)));
  const left = Math.min(buffer.columnAt(a), buffer.columnAt(b));
  const start = buffer.columns.locate(lines.firstLine, left, buffer.metrics).offset;
  return { ...lines, shape: "block", left, right: Math.max(after(a), after(b)), start, toLineEnds };
}

/** The range that an operator gets for a motion from `origin` to `target`. */
export function motionRange(
  buffer: EditBuffer,
  origin: number,
  target: Target,
  forced?: Shape,
): Range {
  const { text } = buffer;
  const { from, to } = spanBetween(origin, target.offset);
  if (forced === "block" && from === to && target.kind === "exclusive")
    return motionRange(buffer, origin, target);
  if (forced === "block") return blockRange(buffer, from, to);
  let { kind } = target;
  if (forced === "lines") kind = "linewise";
  else if (forced) kind = kind === "exclusive" || kind === "whole" ? "inclusive" : "exclusive";

  const firstLine = text.lineAt(from);
  const lastLine = text.lineAt(to);
  if (kind === "linewise") return lineRange(buffer, firstLine, lastLine, from);
  if (kind === "inclusive")
    return characterRange(buffer, from, atLineEnd(text, to) ? to : nextGrapheme(text, to));
  if (kind === "whole" || lastLine === firstLine || !atLineStart(text, to))
    return { ...characterRange(buffer, from, to), isExclusive: true };
  // Having only just reached a line, the motion does not take in the break before it.
  const range = inIndent(text, from)
    ? lineRange(buffer, firstLine, lastLine - 1, from)
    : characterRange(buffer, from, to - 1);
  return { ...range, stoppedShort: true };
}

/** Of selected lines: the cursor if it is on the last, or else the start of that. */
export const lastCorner = ({ text }: EditBuffer, { origin, lastLine }: Range): number =>
  text.lineAt(origin) === lastLine ? origin : text.lineStart(lastLine);
