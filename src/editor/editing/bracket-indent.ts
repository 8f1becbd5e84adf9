/** Indentation that follows from the brackets still open, whatever the language. */
import { indentEnd, isOneOf, lineText, skipForward } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { indentOf } from "./indentation.js";

const MOST_LINES_BACK = 500;
const TOKENS = /"(?:\\.|[^"\\])*"|'\\?.'|\\.|\/\/.*|[()[\]{}]/g;
const LISP_TOKENS = /"(?:\\.|[^"\\])*"|\\.|;.*|[()[\]{}]/g;
const LISP_BODY_FORMS =
  /^(?:def[\w-]*|let\*?|letrec|lambda|if|when|unless|case|do|progn?|flet|labels|loop|with-[\w-]+)$/;

/** The innermost bracket that is open at `offset`. */
function openBracket({ text }: EditBuffer, offset: number, tokens: RegExp): number | undefined {
  let depth = 0;
  const last = text.lineAt(offset);
  for (let line = last; line >= Math.max(text.firstLine, last - MOST_LINES_BACK); line--) {
    const start = text.lineStart(line);
    const content = line === last ? text.slice(start, offset) : lineText(text, line);
    for (const { 0: token, index } of [...content.matchAll(tokens)].reverse()) {
      if (token.length > 1) continue;
      if (")]}".includes(token)) depth++;
      else if (depth-- === 0) return start + index;
    }
  }
  return undefined;
}

/** One step in from the line whose bracket is still open; a closer goes back out. */
export function blockIndent(buffer: EditBuffer, line: number, step: number): number {
  const { text } = buffer;
  const open = openBracket(buffer, text.lineStart(line), TOKENS);
  if (open === undefined) return 0;
  const closes = isOneOf(text, indentEnd(text, line), ")]}");
  return indentOf(buffer, text.lineAt(open)) + (closes ? 0 : step);
}

/** For a line that starts at `offset`: under the open list's first argument, or two in for a body. */
export function lispIndent(buffer: EditBuffer, offset: number): number {
  const { text } = buffer;
  const open = openBracket(buffer, offset, LISP_TOKENS);
  if (open === undefined) return 0;
  const line = text.lineAt(open);
  const rest = text.slice(open + 1, Math.min(text.lineEnd(line), offset));
  const [, head = "", next] = /^([^\s()[\]{}"]+)[ \t]*([^\s;])?/.exec(rest) ?? [];
  if (LISP_BODY_FORMS.test(head)) return buffer.columnAt(open) + 2;
  return next
    ? buffer.columnAt(skipForward(text, open + 1 + head.length))
    : buffer.columnAt(open) + 1;
}
