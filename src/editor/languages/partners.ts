/** Where `%` goes from a keyword or a tag. */
import type { EditBuffer } from "../buffer.js";
import { grammarOf, languageOf } from "./buffer-language.js";
import type { IndentRules } from "./language.js";
import { codeLine } from "./lexemes.js";
import { treeCode } from "./tree-code.js";

/** The words of blocks from `offset` on, or back from there. */
function* blockWords(
  buffer: EditBuffer,
  rules: IndentRules,
  offset: number,
  direction: number,
): Generator<{ role: string; from: number; to: number }> {
  const { text } = buffer;
  for (
    let line = text.lineAt(offset);
    line >= text.firstLine && line <= text.lastLine;
    line += direction
  ) {
    const start = text.lineStart(line);
    const { lexemes } = codeLine(buffer, rules, line);
    for (const { role, from, text: word } of direction > 0 ? lexemes : lexemes.toReversed()) {
      const span = { from: start + from, to: start + from + word.length };
      if (role && /^\w/.test(word) && (direction > 0 ? span.to > offset : span.from <= offset))
        yield { role, ...span };
    }
  }
}

/** From the word that opens a block it goes through the branches to the one that closes it, and from there back. */
function partnerOfWord(buffer: EditBuffer, rules: IndentRules, offset: number): number | undefined {
  const { text } = buffer;
  const start = text.lineStart(text.lineAt(offset));
  const own = codeLine(buffer, rules, text.lineAt(offset)).lexemes.find(
    ({ from, text: word }) => start + from + word.length > offset,
  );
  if (!own?.role || !/^\w/.test(own.text)) return undefined;
  const direction = own.role === "close" ? -1 : 1;
  let depth = 0;
  for (const { role, from } of blockWords(buffer, rules, start + own.from, direction)) {
    if (from === start + own.from) continue;
    if (role === "middle" && depth === 0 && direction > 0) return from;
    if (role !== "middle" && (depth += role === "open" ? direction : -direction) < 0) return from;
  }
  return undefined;
}

export function partnerAt(buffer: EditBuffer, offset: number): number | undefined {
  const rules = languageOf(buffer)?.indent;
  if (rules?.blocks) return partnerOfWord(buffer, rules, offset);
  const hasPartners =
    rules?.tags ??
    rules?.offside?.branches ??
    (grammarOf(buffer) === "javascript" || grammarOf(buffer) === "php");
  return hasPartners && grammarOf(buffer) ? treeCode().partnerInTree(buffer, offset) : undefined;
}
