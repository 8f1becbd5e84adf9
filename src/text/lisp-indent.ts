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

/** For the first word of a form, how many arguments come before its body; nothing for a call. */
export type SpecialForms = (head: string) => number | "definition" | undefined;

const BODY_INDENT = 2;

/** The expressions of the list that opens at `open`, by their starts, as far as `to`. */
function elementsOf(tokens: Tokens, open: number, to: number): number[] {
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
  specialForms: SpecialForms,
): number | undefined {
  const { text } = tokens;
  const { opens, within } = tokens.contextAt(offset);
  if (within && within.from < lineStartAt(text, offset)) return undefined;
  const open = opens.at(-1);
  if (open === undefined) return 0;
  const elements = elementsOf(tokens, open, offset);
  const [first, second] = elements;
  if (first === undefined || isOneOf(text, open - 1, "'")) return columnAt(open) + 1;
  const outer = opens.at(-3);
  const isBinding =
    outer !== undefined &&
    /^\(let\*?\s+$/i.test(text.slice(outer, Math.min(opens.at(-2) ?? 0, outer + 80)));
  if (isBinding) return columnAt(open) + Math.min(elements.length, BODY_INDENT);
  const head = tokens.after(first);
  const lastLine = text.lineAt(elements.at(-1) ?? first);
  const isOnFirstLine = lastLine === text.lineAt(first);
  const form = head?.kind === "atom" ? specialForms(text.slice(first, head.to)) : undefined;
  if (form === "definition" ? isOnFirstLine : form === elements.length - 1)
    return columnAt(open) + BODY_INDENT;
  if (typeof form === "number" && elements.length <= Math.min(form, 2))
    return columnAt(open) + 2 * BODY_INDENT;
  if (isOnFirstLine) return columnAt(head?.kind === "open" ? first : (second ?? first));
  return columnAt(elements.find((start) => text.lineAt(start) === lastLine) ?? first);
}
