import type { EditBuffer } from "../../editor/buffer.js";
import { commentMarksAt } from "../../editor/languages/comment-marks.js";
import { fillColumn } from "../../editor/mode-options.js";
import { clamp, type Span } from "../../text/change.js";
import {
  inIndent,
  lineEndAt,
  lineStartAt,
  seesText,
  skipBackward,
  skipForward,
} from "../../text/lines.js";
import { SyntaxTable } from "../../text/syntax-table.js";
import { Tokens } from "../../text/syntax-tokens.js";
import type { ReadonlyText } from "../../text/text-view.js";

export interface Comment extends Span {
  /** Where its words begin and end. `to` lies before the line break that ends it. */
  readonly body: Span;
  readonly isBlock: boolean;
}

function commentFrom(
  text: ReadonlyText,
  from: number,
  to: number,
  opener: string,
  closer: string,
): Comment {
  const isBlock = closer !== "\n";
  const marksEnd = skipForward(
    text,
    from + opener.length,
    (code) => code === opener.charCodeAt(opener.length - 1),
  );
  const closerStart =
    isBlock && seesText(text, to - closer.length, closer) ? to - closer.length : to;
  const start = Math.min(skipForward(text, marksEnd), closerStart);
  return {
    from,
    to,
    isBlock,
    body: { from: start, to: isBlock ? Math.max(skipBackward(text, closerStart), start) : to },
  };
}

/** The comments that `span` starts in or holds the start of. */
export function* commentsIn(buffer: EditBuffer, span: Span): Generator<Comment, undefined> {
  const { text, syntax } = buffer;
  const [start = "", end = ""] = commentMarksAt(buffer, text.lineAt(span.from)) ?? [];
  const [opener, closer] = [start.trim(), end.trim() || "\n"];
  // Where the mode knows no comments, the strings of its language are not known either.
  const isKnown = syntax.comments.length > 0 || opener === "";
  const table = isKnown
    ? syntax
    : new SyntaxTable(
        [
          ['"', "punctuation"],
          [opener.charAt(0), "comment"],
        ],
        syntax,
        [[opener, closer]],
      );
  const tokens = new Tokens(text, table);
  for (const { kind, from, to, isUnclosed } of tokens.between(
    tokens.contextAt(span.from).within?.from ?? span.from,
    span.to,
  )) {
    const marks =
      kind === "comment" && table.comments.find(([start]) => seesText(text, from, start));
    if (marks)
      yield commentFrom(text, from, marks[1] === "\n" && !isUnclosed ? to - 1 : to, ...marks);
  }
}

export function commentOn(buffer: EditBuffer, line: number): Comment | undefined {
  const { text } = buffer;
  if (line < text.firstLine || line > text.lastLine || !commentMarksAt(buffer, line))
    return undefined;
  const from = text.lineStart(line);
  for (const comment of commentsIn(buffer, { from, to: text.lineEnd(line) }))
    if (comment.from >= from) return comment;
  return undefined;
}

export function commentAround(buffer: EditBuffer, offset: number): Comment | undefined {
  const comment = commentsIn(buffer, { from: offset, to: offset + 1 }).next().value;
  return comment && comment.from < offset ? comment : undefined;
}

/** What the later lines of a comment start with. */
export function continuationOf(buffer: EditBuffer, { from, body, isBlock }: Comment): string {
  const column = buffer.columnAt(from);
  if (isBlock) return `${buffer.blanks(0, column + 1)}${buffer.text.slice(from + 1, from + 2)} `;
  const start = lineStartAt(buffer.text, from);
  return (
    (inIndent(buffer.text, from) ? buffer.text.slice(start, from) : buffer.blanks(0, column)) +
    buffer.text.slice(from, body.from)
  );
}

/** The columns that a comment may start at: clear of its code, and within the fill column. */
function roomFor(buffer: EditBuffer, from: number): [least: number, most: number] {
  const { text } = buffer;
  const width = buffer.columnAt(lineEndAt(text, from)) - buffer.columnAt(from);
  return [buffer.columnAt(skipBackward(text, from)) + 1, buffer.get(fillColumn) - width];
}

/** The column for a comment after code: that of the one above, or one that suits those below. */
export function columnForComment(buffer: EditBuffer, from: number, wanted: number): number {
  const line = buffer.text.lineAt(from);
  let [least, most] = roomFor(buffer, from);
  most = Math.max(least, most);
  const above = commentOn(buffer, line - 1);
  const aligned = above && buffer.columnAt(above.from);
  if (aligned !== undefined && aligned >= least && aligned <= most) return aligned;
  for (let next = line + 1, below; (below = commentOn(buffer, next)); next++) {
    const [low, high] = roomFor(buffer, below.from);
    if (high < least || low > most) break;
    [least, most] = [Math.max(least, low), Math.min(most, high)];
  }
  return clamp(wanted, least, most);
}
