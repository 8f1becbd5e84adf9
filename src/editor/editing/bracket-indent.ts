/** Indentation that follows from the brackets still open, whatever the language. */
import { indentEnd, isOneOf, lineText, unitAt } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { indentOf } from "./indentation.js";

const MOST_LINES_BACK = 500;
const TOKENS = /"(?:\\.|[^"\\])*"|'\\?.'|\\.|\/\/.*|[()[\]{}]/g;
/** The innermost bracket that is open at `offset`. */
function openBracket({ text }: EditBuffer, offset: number): number | undefined {
  let depth = 0;
  const last = text.lineAt(offset);
  for (let line = last; line >= Math.max(text.firstLine, last - MOST_LINES_BACK); line--) {
    const start = text.lineStart(line);
    const content = line === last ? text.slice(start, offset) : lineText(text, line);
    for (const { 0: token, index } of [...content.matchAll(TOKENS)].reverse()) {
      if (token.length > 1) continue;
      if (")]}".includes(token)) depth++;
      else if (depth-- === 0) return start + index;
    }
  }
  return undefined;
}

/** Whether the line goes on with a statement that the one above has left without its end. */
function continuesStatement({ text }: EditBuffer, line: number, open: number): boolean {
  const above = lineText(text, line - 1)
    .replace(/\/\/.*|\/\*.*/, "")
    .trim();
  return (
    unitAt(text, open) === "{" &&
    text.lineAt(open) < line - 1 &&
    /^[^#*].*[^;,:{}]$/.test(above) &&
    !isOneOf(text, indentEnd(text, line), "{")
  );
}

/** One step in from the line whose bracket is still open, and two within a statement; a closer goes back out. */
export function blockIndent(buffer: EditBuffer, line: number, step: number): number {
  const { text } = buffer;
  const open = openBracket(buffer, text.lineStart(line));
  if (open === undefined) return 0;
  const closes = isOneOf(text, indentEnd(text, line), ")]}");
  return (
    indentOf(buffer, text.lineAt(open)) +
    (closes ? 0 : step * (1 + Number(continuesStatement(buffer, line, open))))
  );
}
