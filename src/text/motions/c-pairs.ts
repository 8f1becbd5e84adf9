/** What pairs up in C besides brackets: the ends of a comment, and the lines of a conditional. */
import { indentEnd, lineEndAt, seesText, unitAt } from "../lines.js";
import type { ReadonlyText } from "../text-view.js";
import { type Pair, unbalancedBracket } from "./brackets.js";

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

/** The line of the `#else`, or of the `#if` or `#endif`, that bounds the branch in which `from` lies. */
export function enclosingConditionalLine(
  text: ReadonlyText,
  from: number,
  step: number,
): number | undefined {
  const nesting = step > 0 ? "if" : "endif";
  let depth = 0;
  for (let line = from + step; line >= text.firstLine && line <= text.lastLine; line += step) {
    const found = directiveOn(text, line);
    if (found === nesting) depth++;
    else if (found === "el" ? depth === 0 : found && depth-- === 0) return line;
  }
  return undefined;
}

/** The last character of the next comment's closer, or going back, the first of an opener. */
export function nextCommentEdge(
  text: ReadonlyText,
  from: number,
  step: number,
): number | undefined {
  for (let at = step > 0 ? from : from - 1; at >= text.start && at < text.end; at += step)
    if (seesText(text, at, step > 0 ? "*/" : "/*")) return step > 0 ? at + 1 : at;
  return undefined;
}

const BRACES: Pair = ["{", "}"];

/** The outermost braces are taken for a class's, and those directly within them for its methods'. */
export function nthMethodEdge(
  text: ReadonlyText,
  from: number,
  count: number,
  edge: "start" | "end",
): number | undefined {
  const step = Math.sign(count);
  const outward = (offset: number): number | undefined =>
    unbalancedBracket(text, offset, step, BRACES);
  const around: number[] = [];
  for (let at = outward(from); at !== undefined; at = outward(at)) around.push(at);
  const wantsFarEdge = step > 0 === (edge === "end");
  let isInClass = around.length > 0;
  let found = around.at(-2);
  let at = found ?? from;
  for (let left = Math.abs(count) - Number(wantsFarEdge && found !== undefined); left > 0; left--) {
    do at += step;
    while (at >= text.start && at < text.end && !BRACES.includes(unitAt(text, at)));
    if (at < text.start || at >= text.end) break;
    if (wantsFarEdge ? unitAt(text, at) === BRACES[Number(step > 0)] : left === 1) return at;
    found = isInClass ? outward(at) : at;
    if (found === undefined) break;
    [at, isInClass] = [found, true];
  }
  return found;
}
