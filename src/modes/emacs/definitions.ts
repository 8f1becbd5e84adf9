/** Functions and the like: what opens with a bracket in the first column, or as the mode says. */

import type { EditBuffer } from "../../editor/buffer.js";
import { movesByTree } from "../../editor/languages/buffer-language.js";
import { treeCode } from "../../editor/languages/tree-code.js";
import type { Span } from "../../text/change.js";
import {
  atLineEnd,
  atLineStart,
  isBlankLine,
  isOneOf,
  lineEndAt,
  lineStartAt,
  lineStartFrom,
  skipForward,
} from "../../text/lines.js";
import { type Reach, reached, repeatStep, stoppedAt } from "../../text/motions/motion.js";
import { expressions, type Unit } from "./units.js";

const LONGEST_HEADING = 500;

function startsDefinition(buffer: EditBuffer, line: number): boolean {
  const { text, tokens, mode } = buffer;
  const start = text.lineStart(line);
  const fits = mode.definitionStart
    ? mode.definitionStart.test(
        text.slice(start, Math.min(text.lineEnd(line), start + LONGEST_HEADING)),
      )
    : tokens.syntaxAt(start) === "open";
  return fits && !tokens.contextAt(start).within;
}

const KINDS = ["function", "class"] as const;

/** By the parse tree, a method is a definition too. Its edges are taken to be those of its lines. */
function stepInTree(buffer: EditBuffer, offset: number, count: number, edge: "from" | "to"): Reach {
  const { text } = buffer;
  const isAtLineStart = atLineStart(text, offset);
  const origin =
    edge === "from"
      ? count > 0
        ? lineEndAt(text, offset)
        : isAtLineStart
          ? offset
          : lineEndAt(text, offset)
      : count > 0
        ? offset
        : lineStartFrom(text, offset, -1);
  const found = treeCode().nextDefinition(buffer, origin, Math.sign(count), edge, KINDS);
  if (!found) return stoppedAt(count > 0 ? text.end : text.start);
  return reached(lineStartFrom(text, found[edge], Number(edge === "to")));
}

/** The start of the `count`th definition after `from`, or for a negative count before it. */
export const definitionStarts: Unit = (buffer, from, count) =>
  repeatStep(from, Math.abs(count), (offset) => {
    if (movesByTree(buffer)) return stepInTree(buffer, offset, count, "from");
    const { text } = buffer;
    const first = text.lineAt(offset) + (count > 0 ? 1 : -Number(atLineStart(text, offset)));
    for (
      let line = first;
      line >= text.firstLine && line <= text.lastLine;
      line += Math.sign(count)
    )
      if (startsDefinition(buffer, line)) return reached(text.lineStart(line));
    return stoppedAt(count > 0 ? text.end : text.start);
  });

/** The start of the line after the definition at `start`, unless more code follows on its last. */
function endOf(buffer: EditBuffer, start: number): number {
  const { text, tokens, mode } = buffer;
  if (mode.definitionStart) {
    let last = text.lineAt(start);
    for (let line = last + 1; line <= text.lastLine; line++) {
      if (isBlankLine(text, line)) continue;
      if (!isOneOf(text, text.lineStart(line), " \t{}])")) break;
      last = line;
    }
    return lineStartFrom(text, text.lineStart(last), 1);
  }
  const end = expressions(buffer, start, 1).offset;
  if (atLineStart(text, end)) return end;
  const next = skipForward(text, end);
  return atLineEnd(text, next) || tokens.syntaxAt(next) === "comment"
    ? lineStartFrom(text, next, 1)
    : next;
}

/** From the head of a class, the end is that of the class, and not of its first method. */
function endInTree(buffer: EditBuffer, offset: number, count: number): Reach {
  const { text } = buffer;
  const [own] = count > 0 ? treeCode().definitionsAround(buffer, offset, KINDS) : [];
  const isOnHead = own && text.lineAt(own.whole.from) === text.lineAt(offset);
  return isOnHead
    ? reached(lineStartFrom(text, own.whole.to, 1))
    : stepInTree(buffer, offset, count, "to");
}

export const definitionEnds: Unit = (buffer, from, count) =>
  repeatStep(from, Math.abs(count), (offset) => {
    if (movesByTree(buffer)) return endInTree(buffer, offset, count);
    const { text } = buffer;
    let start = definitionStarts(buffer, lineEndAt(text, offset), -1).offset;
    if (count > 0) {
      const end = endOf(buffer, start);
      return reached(
        end > offset ? end : endOf(buffer, definitionStarts(buffer, offset, 1).offset),
      );
    }
    while (start > text.start && endOf(buffer, start) >= offset)
      start = definitionStarts(buffer, start, -1).offset;
    const end = endOf(buffer, start);
    return reached(end < offset ? end : text.start);
  });

/** The definition that `offset` is in, or else the next. */
export function definitionAround(buffer: EditBuffer, offset = buffer.point): Span {
  const { text } = buffer;
  const [own] = movesByTree(buffer)
    ? treeCode()
        .definitionsAround(buffer, offset, KINDS)
        .filter(({ whole }) => whole.linewise)
    : [];
  if (own)
    return { from: lineStartAt(text, own.whole.from), to: lineStartFrom(text, own.whole.to, 1) };
  const to = definitionEnds(buffer, offset, 1).offset;
  return { from: definitionStarts(buffer, to, -1).offset, to };
}
