import { isOneOf, lineStartAt } from "./lines.js";
import { standardSyntaxTable, SyntaxTable } from "./syntax-table.js";
import type { Tokens } from "./syntax-tokens.js";

export const lispSyntaxTable = new SyntaxTable(
  [
    ["!$%&*+-./:<=>?@^_{}~[]", "symbol"],
    ["|", "string"],
    ["`',#", "prefix"],
    [";", "comment"],
  ],
  standardSyntaxTable,
  [
    [";", "\n"],
    ["#|", "|#"],
  ],
);

export interface LispDialect {
  /** For the first word of a form, how many arguments come before its body; nothing for a call. */
  readonly specialForms: (head: string) => number | undefined;
  /** Common Lisp indents bindings and parameters by where they stand, and not as calls. */
  readonly knowsBindings?: boolean;
}

export const BODY_INDENT = 2;
const LONGEST_OPENING = 160;
/** What stands between the start of a form and its list of bindings, or of parameters. */
const BEFORE_BINDINGS = /^\(let\*?\s+$/i;
const BEFORE_PARAMETERS = /^\((?:(?:defun|defmacro)\s+[^\s()]+|lambda|dolist|dotimes)\s+$/i;

/** The expressions of the list that opens at `open`, by their starts, as far as `to`. */
export function elementsOf(tokens: Tokens, open: number, to: number): number[] {
  const starts: number[] = [];
  let depth = 0;
  for (const { kind, from } of tokens.between(open + 1, to)) {
    if (kind === "close") depth--;
    else if (kind !== "comment" && depth === 0) starts.push(tokens.prefixStart(from));
    if (kind === "open") depth++;
  }
  return starts;
}

/** The column for a line that starts at `offset`; nothing within a string. */
export function lispIndent(
  tokens: Tokens,
  offset: number,
  columnAt: (offset: number) => number,
  { specialForms, knowsBindings }: LispDialect,
): number | undefined {
  const { text } = tokens;
  const { opens, within } = tokens.contextAt(offset);
  if (within && within.from < lineStartAt(text, offset)) return undefined;
  const open = opens.at(-1);
  if (open === undefined) return 0;
  const elements = elementsOf(tokens, open, offset);
  const [first, second] = elements;
  if (first === undefined || isOneOf(text, open - 1, "'")) return columnAt(open) + 1;
  const isWithin = (opening: RegExp, levels: number): boolean => {
    const form = opens.at(-levels - 1);
    const list = opens.at(-levels);
    if (!knowsBindings || form === undefined || list === undefined) return false;
    return opening.test(text.slice(form, Math.min(list, form + LONGEST_OPENING)));
  };
  if (isWithin(BEFORE_BINDINGS, 2)) return columnAt(open) + Math.min(elements.length, BODY_INDENT);
  if (isWithin(BEFORE_PARAMETERS, 1)) return columnAt(open) + 1;
  const head = tokens.after(first);
  const lastLine = text.lineAt(elements.at(-1) ?? first);
  const isOnFirstLine = lastLine === text.lineAt(first);
  const form = head?.kind === "atom" ? specialForms(text.slice(first, head.to)) : undefined;
  if (form === elements.length - 1) return columnAt(open) + BODY_INDENT;
  if (form !== undefined && elements.length <= Math.min(form, 2))
    return columnAt(open) + 2 * BODY_INDENT;
  if (isOnFirstLine) return columnAt(head?.kind === "open" ? first : (second ?? first));
  return columnAt(elements.find((start) => text.lineAt(start) === lastLine) ?? first);
}
