import type { EditBuffer } from "../../../../editor/buffer.js";
import { type CommandContext, defineCommand } from "../../../../editor/command.js";
import { tabStop } from "../../../../editor/core-options.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import { makeEdits } from "../../../../editor/editing/edit-list.js";
import { deleteBlanksAround, indentTo } from "../../../../editor/editing/indentation.js";
import { edgeAt, spaces } from "../../../../editor/editing/rectangles.js";
import type { Span } from "../../../../text/change.js";
import { blanksBetween } from "../../../../text/columns.js";
import { NEWLINE } from "../../../../text/line-index.js";
import {
  atLineEnd,
  atLineStart,
  FORM_FEED,
  isBlank,
  isBlankLine,
  isWhiteSpace,
  lineStartAt,
  lineStartFrom,
  seesText,
  skipBackward,
  skipForward,
  SPACE,
} from "../../../../text/lines.js";
import { linesTouching, rewriteMatches, wholeText } from "../../lines.js";
import { fillPrefix } from "../../options.js";

export const deleteHorizontalSpace = defineCommand({
  name: "delete-horizontal-space",
  doc: "Delete the blanks around the cursor; with C-u, only those before it.",
  run({ buffer, argument }) {
    if (argument) buffer.replace(skipBackward(buffer.text, buffer.point), buffer.point, "");
    else deleteBlanksAround(buffer);
  },
});

export const justOneSpace = defineCommand({
  name: "just-one-space",
  doc: "Leave one space, or N, of the blanks around the cursor; a negative N takes line breaks too.",
  run({ buffer, count }) {
    const { text } = buffer;
    const skips = count < 0 ? isWhiteSpace : isBlank;
    const from = skipBackward(text, buffer.point, skips);
    buffer.point = Math.min(
      skipForward(text, from, (code) => code === SPACE),
      from + Math.abs(count),
    );
    buffer.insert(spaces(from + Math.abs(count) - buffer.point));
    buffer.replace(buffer.point, skipForward(text, buffer.point, skips), "");
  },
});

export const deleteBlankLines = defineCommand({
  name: "delete-blank-lines",
  doc: "Leave one of the blank lines here, or delete a lone one; on a line of text, delete those after it.",
  run({ buffer }) {
    const { text, line } = buffer;
    const isBlankAt = (other: number): boolean =>
      other >= text.firstLine && other <= text.lastLine && isBlankLine(text, other);
    const isLone = isBlankAt(line) && !isBlankAt(line - 1) && !isBlankAt(line + 1);
    if (isBlankAt(line)) {
      buffer.point = lineStartFrom(text, buffer.point, Number(isLone));
      const textEnd = skipBackward(text, buffer.point, isWhiteSpace);
      buffer.replace(
        textEnd > text.start ? lineStartFrom(text, textEnd, 1) : text.start,
        buffer.point,
        "",
      );
    }
    if (!isLone) {
      const from = lineStartFrom(text, buffer.point, 1);
      const nextText = skipForward(text, from, isWhiteSpace);
      buffer.replace(from, nextText < text.end ? lineStartAt(text, nextText) : text.end, "");
    }
    const end = skipForward(text, buffer.point);
    if (atLineStart(text, buffer.point) && end === text.end - 1 && atLineEnd(text, end))
      buffer.replace(buffer.point, text.end, "");
  },
});

/** Joins `line` to the one before, leaving the cursor at the joint. */
export function joinToPrevious(buffer: EditBuffer, line: number): void {
  const { text, tokens } = buffer;
  const prefix = buffer.get(fillPrefix);
  const start = text.lineStart(line);
  buffer.point = start;
  buffer.replace(start - 1, start + (seesText(text, start, prefix) ? prefix.length : 0), "");
  deleteBlanksAround(buffer);
  const { point } = buffer;
  const hugs =
    tokens.syntaxAt(point) === "close" || ["open", "prefix"].includes(tokens.syntaxAt(point - 1));
  if (!hugs && !atLineStart(text, point) && !atLineEnd(text, point))
    buffer.replace(point, point, " ");
}

export const deleteIndentation = defineCommand({
  name: "delete-indentation",
  aliases: ["join-line"],
  doc: "Join this line to the one before; with C-u, to the next; or join all lines of the active region.",
  run({ buffer, argument }) {
    const { text } = buffer;
    const region = argument ? undefined : activeRegion(buffer);
    const own =
      buffer.line + Number(argument !== undefined && text.lineStart(buffer.line) < text.end);
    const [first, last] = region
      ? [text.lineAt(region.from) + 1, text.lineAt(region.to)]
      : [own, own];
    buffer.requireChangeable();
    buffer.region.active = false;
    buffer.point = region?.from ?? text.lineStart(Math.min(own, text.lastLine));
    if (last > text.lastLine) buffer.point = text.end;
    for (let line = last; line >= first && line > text.firstLine && line <= text.lastLine; line--)
      joinToPrevious(buffer, line);
  },
});

export const splitLine = defineCommand({
  name: "split-line",
  doc: "Move the rest of the line straight down, to a new line.",
  run({ buffer }) {
    const { text } = buffer;
    const point = (buffer.point = skipForward(text, buffer.point));
    const prefix = buffer.get(fillPrefix);
    const { column } = buffer;
    buffer.insert(`\n${seesText(text, lineStartAt(text, point), prefix) ? prefix : ""}`);
    indentTo(buffer, column);
    buffer.point = point;
  },
});

export const deleteTrailingWhitespace = defineCommand({
  name: "delete-trailing-whitespace",
  doc: "Delete the blanks at the ends of lines, and the empty lines at the end; an active region limits it.",
  run({ buffer }) {
    const { text, syntax } = buffer;
    const region = activeRegion(buffer);
    const span = region ?? wholeText(buffer);
    const isTrailing = (code: number): boolean =>
      code !== NEWLINE && code !== FORM_FEED && syntax.of(code) === "space";
    const edits = linesTouching(text, span)
      .map((line) => text.lineEnd(line))
      .map((to) => ({
        from: Math.max(skipBackward(text, to, isTrailing), span.from),
        to,
        content: "",
      }))
      .filter(({ from, to }) => from < to && to <= span.to);
    makeEdits(buffer, edits);
    const end = skipBackward(text, text.end, (code) => code === NEWLINE) + 1;
    if (!region && end < text.end && text.end === buffer.store.length)
      buffer.replace(end, text.end, "");
  },
});

const spanToConvert = ({ buffer, argument }: CommandContext): Span =>
  argument ? wholeText(buffer) : buffer.regionSpan;

export const untabify = defineCommand({
  name: "untabify",
  doc: "Change the region's tabs to spaces; with C-u, the whole buffer's.",
  run(context) {
    const { buffer } = context;
    const { line, column } = buffer;
    rewriteMatches(buffer, spanToConvert(context), /\t+/g, ({ from, to }) =>
      spaces(buffer.columnAt(to) - buffer.columnAt(from)),
    );
    buffer.point = edgeAt(buffer, line, column).to;
  },
});

export const tabify = defineCommand({
  name: "tabify",
  doc: "Change the region's runs of spaces to tabs where they fit; with C-u, the whole buffer's.",
  run(context) {
    const { buffer } = context;
    rewriteMatches(buffer, spanToConvert(context), / [ \t]+/g, ({ from, to }) =>
      blanksBetween(buffer.columnAt(from), buffer.columnAt(to), buffer.get(tabStop)),
    );
  },
});
