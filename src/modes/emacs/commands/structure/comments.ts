import type { EditBuffer } from "../../../../editor/buffer.js";
import {
  type Argument,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../../../editor/command.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import {
  deleteBlanksAround,
  indentByMode,
  indentTo,
} from "../../../../editor/editing/indentation.js";
import { edgeAt, reachColumn } from "../../../../editor/editing/rectangles.js";
import { fail, repeatText } from "../../../../editor/errors.js";
import { commentMarksAt } from "../../../../editor/languages/comment-marks.js";
import { indentFreshLine } from "../../../../editor/languages/electric.js";
import { commentColumn, commentStart } from "../../../../editor/mode-options.js";
import { ask } from "../../../../editor/prompt/prompt.js";
import { type Span, spanBetween } from "../../../../text/change.js";
import {
  atLineEnd,
  indentEnd,
  inIndent,
  isBlankLine,
  isWhiteSpace,
  lineEndAt,
  lineStartAt,
  lineStartFrom,
  seesText,
  skipBackward,
  skipForward,
  unitAt,
} from "../../../../text/lines.js";
import {
  columnForComment,
  commentAround,
  commentOn,
  commentsIn,
  continuationOf,
} from "../../comments.js";
import { linesTouching } from "../../lines.js";
import { fillPrefix } from "../../options.js";
import { failAtEdge } from "../../units.js";
import { kill } from "../editing/killing.js";

async function requireCommentSyntax({ editor, buffer }: CommandContext): Promise<void> {
  buffer.requireChangeable();
  if (commentMarksAt(buffer)) return;
  const start = await ask(editor, {
    label: "This mode has no comments. Start them with: ",
    history: "comment",
  });
  buffer.settings.set(commentStart, start.trim() ? start : fail("No comment syntax is defined"));
}

const commenting = (name: string, doc: string, run: (context: CommandContext) => void): Command =>
  defineCommand({
    name,
    doc,
    async run(context) {
      await requireCommentSyntax(context);
      run(context);
    },
  });

/** In Lisp the number of semicolons says where a comment goes. */
const countsMarks = (buffer: EditBuffer): boolean => buffer.get(commentStart) === ";";

/** What stands on each side of a comment on a line of its own, with `count` marks. */
function marksOf(
  buffer: EditBuffer,
  count = countsMarks(buffer) ? 2 : 1,
): [start: string, end: string] {
  const [start = "", end = ""] = commentMarksAt(buffer) ?? [];
  const more = (mark: string): string => repeatText(mark, count - 1);
  const opener = start.trimEnd();
  const closer = end.trimStart();
  return [
    opener + more(opener.slice(-1)) + (start.slice(opener.length) || " "),
    closer && ` ${more(closer.charAt(0))}${closer}`,
  ];
}

/** Aligns the comment of the cursor's line, making one if need be, and goes into it. */
export function indentComment(buffer: EditBuffer): void {
  const { text, line } = buffer;
  if (!commentOn(buffer, line)) {
    buffer.point = text.lineEnd(line);
    indentTo(buffer, buffer.get(commentColumn));
    if (skipBackward(text, buffer.point) === buffer.point && buffer.column > 0) buffer.insert(" ");
    buffer.insert(commentMarksAt(buffer)?.join("") ?? "");
  }
  const { from, to, body, isBlock } =
    commentOn(buffer, line) ?? fail("A comment cannot start here");
  buffer.point =
    isBlock && body.from === body.to
      ? body.from - ((body.from - skipBackward(text, body.from)) >> 1)
      : body.from;
  const semicolons = countsMarks(buffer)
    ? (/^;*/.exec(text.slice(from, Math.min(to, from + 3)))?.[0].length ?? 0)
    : 0;
  const standsAlone = inIndent(text, from);
  if (standsAlone && semicolons !== 1 && semicolons !== 3)
    return buffer.excursion(() => indentByMode(buffer, line));
  const wanted = semicolons > 1 ? 0 : buffer.get(commentColumn);
  const column = standsAlone ? wanted : columnForComment(buffer, from, wanted);
  const start = skipBackward(text, from);
  if (column !== buffer.columnAt(from))
    buffer.replace(start, from, buffer.blanks(buffer.columnAt(start), column));
}

function commentOut(buffer: EditBuffer, span: Span, count?: number): void {
  const { text } = buffer;
  const from = Math.max(span.from, lineStartAt(text, skipForward(text, span.from, isWhiteSpace)));
  const to = Math.min(span.to, lineEndAt(text, skipBackward(text, span.to, isWhiteSpace)));
  if (from >= to) fail("There is nothing to comment");
  const [start, end] = marksOf(buffer, count);
  const lines = linesTouching(text, { from, to }).filter((line) => !isBlankLine(text, line));
  const textStart = (line: number): number =>
    skipForward(text, Math.max(text.lineStart(line), from));
  const column = lines.reduce(
    (least, line) => Math.min(least, buffer.columnAt(textStart(line))),
    Infinity,
  );
  if (end === "" && !atLineEnd(text, to)) {
    buffer.replace(to, to, "\n");
    buffer.excursion(() => indentByMode(buffer, text.lineAt(to) + 1));
  }
  for (const line of lines.reverse()) {
    const lineEnd = Math.min(text.lineEnd(line), to);
    buffer.replace(lineEnd, lineEnd, end);
    const at = edgeAt(buffer, line, column).from < from ? from : reachColumn(buffer, line, column);
    buffer.replace(at, at, start);
  }
}

/** A comment that starts before the span stays. With `count`, only so many marks go, if more are there. */
function uncomment(buffer: EditBuffer, span: Span, count = Infinity): void {
  const { text } = buffer;
  const comments = [...commentsIn(buffer, span)].filter(({ from }) => from >= span.from);
  for (const { from, to, body, isBlock } of comments.reverse()) {
    const marksEnd = skipBackward(text, body.from);
    if (isBlock) buffer.replace(body.to, to, "");
    if (!isBlock && count < marksEnd - from) buffer.replace(from, from + count, "");
    else buffer.replace(from, marksEnd + Number(unitAt(text, marksEnd) === " "), "");
  }
}

function holdsOnlyComments(buffer: EditBuffer, span: Span): boolean {
  let at = skipForward(buffer.text, span.from, isWhiteSpace);
  for (const { from, to } of commentsIn(buffer, span))
    if (from === at) at = skipForward(buffer.text, to, isWhiteSpace);
  return at >= span.to;
}

function commentRegion(buffer: EditBuffer, span: Span, argument: Argument | undefined): void {
  if (argument?.form === "universal") uncomment(buffer, span);
  else if (argument && argument.value < 0) uncomment(buffer, span, -argument.value);
  else commentOut(buffer, span, argument?.value);
}

function toggle(buffer: EditBuffer, span: Span, argument?: Argument): void {
  if (holdsOnlyComments(buffer, span))
    uncomment(buffer, span, argument && Math.abs(argument.value));
  else commentRegion(buffer, span, argument);
}

function killComments(context: CommandContext, count: number | undefined): void {
  const { buffer } = context;
  const { text } = buffer;
  for (let left = Math.min(count ?? 1, text.lastLine + 1); left > 0; left--) {
    const comment = commentOn(buffer, buffer.line);
    if (comment) {
      kill(context, skipBackward(text, comment.from), comment.to);
      buffer.excursion(() => indentByMode(buffer));
    }
    if (count !== undefined) buffer.point = lineStartFrom(text, buffer.point, 1);
  }
}

function commentWhatIsMeant(context: CommandContext): void {
  const { buffer, argument } = context;
  const region = activeRegion(buffer);
  if (region) return toggle(buffer, region, argument);
  if (!isBlankLine(buffer.text, buffer.line))
    return argument
      ? killComments(context, argument.form === "number" ? argument.value : undefined)
      : indentComment(buffer);
  const [start, end] = marksOf(buffer, argument?.value);
  indentByMode(buffer);
  buffer.insert(start);
  buffer.replace(buffer.point, buffer.point, end);
}

function commentLines({ buffer, count }: CommandContext): void {
  const { text, point } = buffer;
  const region = activeRegion(buffer);
  if (region)
    return toggle(buffer, { from: lineStartAt(text, region.from), to: lineEndAt(text, region.to) });
  buffer.point = lineEndAt(text, lineStartFrom(text, point, count - 1));
  toggle(buffer, spanBetween(lineStartAt(text, point), buffer.point));
  buffer.point = indentEnd(text, Math.min(buffer.line + 1, text.lastLine));
}

function setCommentColumn(context: CommandContext): void {
  const { editor, buffer, argument } = context;
  if (argument?.form === "minus") return killComments(context, undefined);
  const { text } = buffer;
  const earlier =
    argument &&
    ([...commentsIn(buffer, { from: text.start, to: text.lineStart(buffer.line) })].at(-1) ??
      fail("There is no earlier comment"));
  const column = buffer.columnAt(earlier?.from ?? buffer.point);
  buffer.settings.set(commentColumn, column);
  editor.echo.say(`The comment column is ${column}`);
  if (argument) indentComment(buffer);
}

const commentingBeside = (way: string, sign: number): Command =>
  commenting(
    `comment-${way}-line`,
    `Go to the comment of the ${way} line, making one, and leave no empty one behind.`,
    ({ buffer, count }) => {
      const { text, line } = buffer;
      const own = commentOn(buffer, line);
      if (line + sign * count > text.lastLine || line + sign * count < text.firstLine)
        failAtEdge(sign * count);
      if (own && own.body.from === own.body.to)
        buffer.replace(skipBackward(text, own.from), own.to, "");
      buffer.point = text.lineStart(line + sign * count);
      indentComment(buffer);
    },
  );

export const commands = [
  commenting(
    "comment-dwim",
    "Add or align this line's comment, or with C-u kill it; comment an active region, or uncomment it.",
    commentWhatIsMeant,
  ),
  commenting("comment-indent", "Align this line's comment, making one if need be.", ({ buffer }) =>
    indentComment(buffer),
  ),
  commenting("comment-kill", "Kill this line's comment; with N, those of N lines.", (context) =>
    killComments(context, context.argument?.value),
  ),
  commenting("comment-line", "Comment or uncomment this line, and go to the next.", commentLines),
  commenting(
    "comment-region",
    "Make the region comments; with C-u, the reverse.",
    ({ buffer, argument }) => commentRegion(buffer, buffer.regionSpan, argument),
  ),
  commenting(
    "uncomment-region",
    "Take the comment marks out of the region.",
    ({ buffer, argument }) => uncomment(buffer, buffer.regionSpan, argument?.value),
  ),
  commenting(
    "comment-set-column",
    "Make the cursor's column that of comments; with C-u, align with the previous comment.",
    setCommentColumn,
  ),
  commentingBeside("next", 1),
  commentingBeside("previous", -1),
];

/** Goes on with a comment that stands on its own, unless its line has been left empty; or else indents. */
export function breakCodeLine(buffer: EditBuffer): void {
  const { text, point } = buffer;
  const comment = commentAround(buffer, point);
  const goesOn =
    comment &&
    inIndent(text, comment.from) &&
    point >= comment.body.from &&
    !seesText(text, comment.from, "#!");
  const prefix = goesOn ? continuationOf(buffer, comment) : "";
  const isSpent = goesOn && !comment.isBlock && comment.body.from >= comment.to;
  if (isSpent) buffer.replace(comment.from, comment.to, "");
  else {
    deleteBlanksAround(buffer);
    buffer.insert(`\n${prefix}`);
  }
  if (prefix === "" || isSpent) indentFreshLine(buffer);
}

export const indentNewLine = defineCommand({
  name: "default-indent-new-line",
  aliases: ["indent-new-comment-line"],
  doc: "Break the line and indent, going on with the comment or the fill prefix.",
  run({ buffer }) {
    const comment = commentAround(buffer, buffer.point);
    const prefix = comment ? continuationOf(buffer, comment) : buffer.get(fillPrefix);
    deleteBlanksAround(buffer);
    buffer.insert(`\n${prefix}`);
    if (prefix === "") indentByMode(buffer);
  },
});
