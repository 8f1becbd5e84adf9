/** Commands on balanced brackets. */

import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import { fail } from "../../../../editor/errors.js";
import { previousCodePoint } from "../../../../text/graphemes.js";
import { inIndent, lineStartFrom, skipForward } from "../../../../text/lines.js";
import { scanBalanced } from "../../../../text/motions/expressions.js";
import { reached } from "../../../../text/motions/motion.js";
import { type Syntax, SyntaxTable } from "../../../../text/syntax-table.js";
import { Tokens } from "../../../../text/syntax-tokens.js";
import { narrowedView } from "../../../../text/text-view.js";
import { areMatchingBrackets } from "../../bracket-matching.js";
import { commentOn } from "../../comments.js";
import { expressions, scanOrFail } from "../../units.js";
import { joinToPrevious } from "../editing/white-space.js";
import { markBy } from "../moving/marking.js";
import { indentComment } from "./comments.js";
import { breakAndIndent, indentSpan } from "./indenting.js";

function goOutward(buffer: EditBuffer, count: number): void {
  const { text, tokens } = buffer;
  for (let left = Math.abs(count); left > 0; left--) {
    const { within } = tokens.contextAt(buffer.point);
    const view = within ? narrowedView(text, within) : text;
    const inner = within ? new Tokens(view, new SyntaxTable([], buffer.syntax, [])) : tokens;
    let scan = scanBalanced(inner, buffer.point, Math.sign(count), 1, false);
    if (within && typeof scan === "string") {
      const edge = (buffer.point = count > 0 ? within.to : within.from);
      scan =
        within.kind === "string"
          ? reached(edge)
          : scanBalanced(tokens, edge, Math.sign(count), 1, false);
    }
    buffer.point = typeof scan === "string" ? fail("This is the top level") : scan.offset;
  }
}

export const upList = defineCommand({
  name: "up-list",
  doc: "Move forward out of the enclosing brackets or string.",
  run: ({ buffer, count }) => goOutward(buffer, count),
});

export const backwardUpList = defineCommand({
  name: "backward-up-list",
  doc: "Move backward out of the enclosing brackets or string.",
  run: ({ buffer, count }) => goOutward(buffer, -count),
});

export const downList = defineCommand({
  name: "down-list",
  doc: "Move into the next brackets.",
  run({ buffer, count }) {
    for (let left = Math.abs(count); left > 0; left--)
      buffer.point = scanOrFail(buffer, buffer.point, Math.sign(count), -1).offset;
  },
});

export const markExpression = defineCommand({
  name: "mark-sexp",
  doc: "Set the mark after the next expression; again, after one more.",
  run: (context) => markBy(context, expressions),
});

export const insertParentheses = defineCommand({
  name: "insert-parentheses",
  doc: "Insert a pair of parentheses, around the active region or the next N expressions.",
  run({ buffer, argument }) {
    const { text, tokens, region } = buffer;
    if (region.active) {
      const { from, to } = buffer.regionSpan;
      buffer.replace(to, to, ")");
      buffer.point = from;
      return buffer.insert("(");
    }
    const count = argument?.value ?? 0;
    const touches = (offset: number, bracket: Syntax): boolean =>
      ["word", "symbol", bracket].includes(tokens.syntaxAt(offset));
    buffer.point =
      count > 0
        ? skipForward(text, buffer.point)
        : count < 0
          ? expressions(buffer, buffer.point, count).offset
          : buffer.point;
    buffer.insert(touches(previousCodePoint(text, buffer.point), "close") ? " (" : "(");
    const end = expressions(buffer, buffer.point, Math.abs(count)).offset;
    buffer.replace(end, end, touches(end, "open") ? ") " : ")");
  },
});

export const movePastClose = defineCommand({
  name: "move-past-close-and-reindent",
  doc: "Move past the enclosing bracket, drawing it up to the text before it, and start a new line.",
  run({ buffer }) {
    const { text, tokens } = buffer;
    buffer.point = scanOrFail(buffer, buffer.point, 1, 1).offset - 1;
    while (
      inIndent(text, buffer.point) &&
      buffer.line > text.firstLine &&
      !tokens.contextAt(text.lineEnd(buffer.line - 1)).within
    )
      joinToPrevious(buffer, buffer.line);
    buffer.point++;
    breakAndIndent(buffer);
  },
});

export const checkParentheses = defineCommand({
  name: "check-parens",
  doc: "Go to the first bracket or quote that has no partner.",
  run({ editor, buffer }) {
    const { text, tokens } = buffer;
    const opens: number[] = [];
    let stray: number | undefined;
    for (const { kind, from, isUnclosed } of tokens.between(text.start, text.end)) {
      if (kind === "open") opens.push(from);
      else if (
        kind === "close"
          ? !areMatchingBrackets(text, opens.pop(), from)
          : kind === "string" && isUnclosed
      )
        stray ??= from;
    }
    stray ??= opens[0];
    if (stray === undefined) return editor.echo.say("Every bracket and quote has its partner");
    buffer.region.push(buffer.point);
    buffer.point = stray;
    fail("This bracket or quote has no partner");
  },
});

export const indentExpression = defineCommand({
  name: "indent-sexp",
  doc: "Indent the later lines of the expression after the cursor.",
  async run({ editor, buffer }) {
    const { text, line } = buffer;
    const end = text.lineEnd(line);
    const anotherFollows = (offset: number): boolean =>
      !["close", "comment"].includes(buffer.tokens.after(offset, end)?.kind ?? "close");
    let to = expressions(buffer, buffer.point, 1).offset;
    while (to < end && anotherFollows(to)) to = expressions(buffer, to, 1).offset;
    const last = text.lineAt(to);
    await indentSpan(editor, { from: Math.min(lineStartFrom(text, buffer.point, 1), to), to });
    for (let inner = line; inner < last; inner++) {
      const comment = commentOn(buffer, inner);
      if (comment && (inner === line || !inIndent(text, comment.from)))
        buffer.excursion(() => {
          buffer.point = comment.from;
          indentComment(buffer);
        });
    }
  },
});
