/** What pairs up in C besides brackets: the ends of a comment, and the lines of a conditional. */
import { indentEnd, lineEndAt, seesText } from "../lines.js";
import type { ReadonlyText } from "../text-view.js";

const LONGEST_DIRECTIVE = 80;

/** The far end of the comment whose `/*` or closer is at `offset`. Comments do not nest. */
export function otherCommentEnd(text: ReadonlyText, offset: number): number | undefined {
  const has = (mark: string, at: number): boolean => seesText(text, at, mark);
  const opener = [offset, offset - 1].find((at) => has("/*", at));
  const closer = [offset, offset - 1].find((at) => has("*/", at));
  if (opener !== undefined && opener >= (closer ?? opener)) {
    for (let at = opener + 2; at < text.end; at++) if (has("*/", at)) return at + 1;
    return undefined;
  }
  let first: number | undefined;
  for (let at = (closer ?? text.start) - 2; at >= text.start && !has("*/", at); at--)
    if (has("/*", at)) first = at;
  return first;
}

function directiveOn(text: ReadonlyText, line: number): string | undefined {
  const start = indentEnd(text, line);
  const head = text.slice(start, Math.min(lineEndAt(text, start), start + LONGEST_DIRECTIVE));
  return /^#[ \t]*(if|el|endif)/.exec(head)?.[1];
}

/** From `#if` or `#else`, the line of the next branch or the `#endif`; from that, the `#if`. */
export function nextConditionalLine(text: ReadonlyText, from: number): number | undefined {
  const own = directiveOn(text, from);
  const [step, nesting] = own === "endif" ? [-1, "endif"] : [1, "if"];
  let depth = 0;
  for (
    let line = from + step;
    own && line >= text.firstLine && line <= text.lastLine;
    line += step
  ) {
    const found = directiveOn(text, line);
    if (found === nesting) depth++;
    else if (found === "el" ? depth === 0 && step > 0 : found && depth-- === 0) return line;
  }
  return undefined;
}
