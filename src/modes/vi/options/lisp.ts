import type { EditBuffer } from "../../../editor/buffer.js";
import { inIndent } from "../../../text/lines.js";
import { BODY_INDENT, elementsOf, lispSyntaxTable } from "../../../text/lisp-indent.js";
import { Tokens } from "../../../text/syntax-tokens.js";

const HAS_BODY =
  /^(?:(?:def|do-|with-|multiple-value-|handler-|restart-)[\w*-]*|(?:f|macro)?let(?:\*|rec)?|e?(?:type)?case|do(?:\*|list|times)?|lambda|if|(?:eval-)?when|unless|prog[1v]|labels|set!|destructuring-bind|unwind-protect)$/;
const DATA = /^["'#\d]/;

/** What the option `lisp` gives a line that starts at `offset`. vi's rules are simpler than a mode's. */
export function indentAsLisp(buffer: EditBuffer, offset: number): number {
  const { text } = buffer;
  const tokens = new Tokens(text, lispSyntaxTable);
  const open = tokens.contextAt(offset).opens.at(-1);
  if (open === undefined) return 0;
  const elements = elementsOf(tokens, open, offset);
  const above = elements.findLast((start) => inIndent(text, start));
  if (above !== undefined) return buffer.columnAt(above);
  const [first, second] = elements;
  const column = buffer.columnAt(open);
  const head = first === undefined ? undefined : tokens.after(first);
  if (first === undefined || !head) return column + 1;
  const word = text.slice(first, head.to);
  if (HAS_BODY.test(word)) return column + BODY_INDENT;
  if (DATA.test(word)) return buffer.columnAt(first);
  if (second !== undefined && text.lineAt(second) === text.lineAt(open))
    return buffer.columnAt(second);
  return column + (head.kind === "open" ? 1 : BODY_INDENT);
}
