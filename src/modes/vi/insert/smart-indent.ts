/** The rules of `smartindent`. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { indentOf, setIndent, shiftWidthOf } from "../../../editor/editing/indentation.js";
import { listItems } from "../../../editor/option.js";
import { indentEnd, inIndent, skipBackward, unitAt } from "../../../text/lines.js";
import { unbalancedBracket } from "../../../text/motions/brackets.js";
import * as options from "../options/index.js";
import { keywordsOf, whileTyping } from "../options/settings.js";

const LONGEST_READ = 1024;

export const isSmart = (buffer: EditBuffer): boolean =>
  whileTyping(buffer, options.smartIndent) && !buffer.get(options.lisp);

export const isDirective = ({ text }: EditBuffer, line: number): boolean =>
  unitAt(text, indentEnd(text, line)) === "#";

/** The line on which the statement starts whose brace, or end, is at `offset`. */
function statementLine({ text }: EditBuffer, offset: number): number {
  const last = skipBackward(text, offset) - 1;
  const opener =
    unitAt(text, last) === ")" ? unbalancedBracket(text, last, -1, ["(", ")"]) : undefined;
  return text.lineAt(opener ?? offset);
}

/** The indentation of a line that is made by breaking `line` at `end`, and whether that is a step further in. */
export function indentAfter(
  buffer: EditBuffer,
  line: number,
  end: number,
): { column: number; isStepped: boolean } {
  const { text } = buffer;
  if (isDirective(buffer, line)) {
    let above = line;
    while (above > text.firstLine && isDirective(buffer, above)) above--;
    return isDirective(buffer, above)
      ? { column: 0, isStepped: false }
      : indentAfter(buffer, above, text.lineEnd(above));
  }
  const last = skipBackward(text, end) - 1;
  const ending = unitAt(text, last);
  const start = statementLine(buffer, ending === "{" ? last : end);
  const content = text.slice(
    indentEnd(text, start),
    Math.min(end, indentEnd(text, start) + LONGEST_READ),
  );
  const isLed = listItems(buffer.get(options.indentingWords)).some(
    (word) =>
      content.startsWith(word) &&
      !keywordsOf(buffer).includes(content.codePointAt(word.length) ?? 32),
  );
  const isStepped = ending === "{" || (isLed && ending !== ";" && ending !== "}");
  const column = indentOf(buffer, start) + (isStepped ? shiftWidthOf(buffer) : 0);
  return { column, isStepped: isStepped && ending !== "{" };
}

export function indentBefore(buffer: EditBuffer, line: number): number {
  const closes = unitAt(buffer.text, indentEnd(buffer.text, line)) === "}";
  return indentOf(buffer, line) + (closes ? shiftWidthOf(buffer) : 0);
}

/** Moves a fresh line for the first character that is typed on it. */
export function indentFor(buffer: EditBuffer, typed: string): void {
  const { text, point, line } = buffer;
  if (!"{}#".includes(typed) || !inIndent(text, point)) return;
  if (typed === "#") return setIndent(buffer, line, 0);
  const opener = typed === "}" ? unbalancedBracket(text, point, -1, ["{", "}"]) : undefined;
  if (opener !== undefined)
    return setIndent(buffer, line, indentOf(buffer, statementLine(buffer, opener)));
  const isStepped =
    typed === "}" ||
    (line > text.firstLine && indentAfter(buffer, line - 1, text.lineEnd(line - 1)).isStepped);
  if (isStepped)
    setIndent(buffer, line, Math.max(indentOf(buffer, line) - shiftWidthOf(buffer), 0));
}
