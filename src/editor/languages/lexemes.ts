/** A line of code as the words, operators and brackets that indentation goes by. */
import { lineText } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { literalOf, tokensIn } from "./buffer-language.js";
import type { IndentRules } from "./language.js";
import type { Token } from "./token-cache.js";

export interface Lexeme {
  /** A whole string is one quotation mark. */
  readonly text: string;
  /** Counted from the start of its line. */
  readonly from: number;
  /** A "middle" ends one branch of a block and starts the next. */
  role?: "open" | "middle" | "close";
}

export interface CodeLine {
  readonly lexemes: readonly Lexeme[];
  /** The line without its indentation and its comments. */
  readonly code: string;
}

const NO_CODE: CodeLine = { lexemes: [], code: "" };
const LONGEST_LINE = 3000;
const LEXEME =
  /[\p{L}\p{N}_$@]+|\.{2,3}|\+\+|--|&&|\|\||\?[?.]|&\.|::|;;|[-=]>|<<|[-+*/%&|^<>!:?=]?==?|\S/uy;
const TAG = /<\/[\w:.-]*\s*>?|<(?:[A-Za-z][\w:.-]*|>)|\/>/y;
const VOID_TAG = /^<(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;
const BEFORE_STATEMENT = /^(?:[;({=|&!]|&&|\|\||then|do|else)$/;
const BEFORE_OPERAND = /^(?:[({[,?:=>}]|&&|\|\||=>|return|\/>|<\/.*)$/;

const has = (list: string | undefined, word: string): boolean =>
  list !== undefined && ` ${list} `.includes(` ${word} `);

function roleOfWord(
  { blocks }: IndentRules,
  word: string,
  earlier: readonly Lexeme[],
  after: string,
): Lexeme["role"] {
  const before = earlier.at(-1)?.text;
  const startsStatement = before === undefined || BEFORE_STATEMENT.test(before);
  if (!blocks || before === "." || before === ":" || /^[:?=-]/.test(after)) return undefined;
  if (blocks.areCommands && !startsStatement) return undefined;
  if (has(blocks.close, word)) return "close";
  if (has(blocks.middle, word)) return "middle";
  // In `while x do`, the loop has been opened already.
  if (word === "do" && has(blocks.openFirst, earlier[0]?.text ?? "") && earlier[0]?.text !== "if")
    return undefined;
  return has(blocks.open, word) || (startsStatement && has(blocks.openFirst, word))
    ? "open"
    : undefined;
}

function tagAt(
  { tags }: IndentRules,
  content: string,
  from: number,
  earlier: readonly Lexeme[],
): Lexeme | undefined {
  TAG.lastIndex = from;
  const text = tags && TAG.exec(content)?.[0];
  if (!text) return undefined;
  const isVoid = (tag: string): boolean => tags === "markup" && VOID_TAG.test(tag);
  if (text === "/>") {
    const opener = earlier.findLast((it) => /^<[A-Za-z]/.test(it.text));
    return { text, from, role: isVoid(opener?.text ?? "") ? undefined : "close" };
  }
  if (text.startsWith("</")) return { text, from, role: "close" };
  const before = earlier.at(-1)?.text;
  if (tags === "expressions" && before && !BEFORE_OPERAND.test(before) && content[from - 1] !== " ")
    return undefined;
  return { text, from, role: isVoid(text) ? undefined : "open" };
}

/** What can be told only from a lexeme's place on its line. */
function settleRoles(rules: IndentRules, lexemes: readonly Lexeme[], code: string): void {
  const [first, last] = [lexemes[0], lexemes.at(-1)];
  if (rules.generics && last?.text === "<" && !code.endsWith(" <")) last.role = "open";
  if (first?.text === ">" && rules.tags && lexemes.length === 1) first.role = "middle";
  else if (first?.text === ">" && rules.generics && !/^> [\w(]/.test(code)) first.role = "close";
  // The bracket of a shell's pattern closes nothing.
  if (rules.blocks?.areCommands && rules.labels?.test(code) && first?.text !== "(") {
    const bracket = lexemes.find(({ text }) => text === ")");
    if (bracket) bracket.role = undefined;
  }
}

function lex(rules: IndentRules, content: string, tokens: readonly Token[]): CodeLine {
  const lexemes: Lexeme[] = [];
  const literals = tokens.filter(({ kind }) => literalOf(kind));
  let end = 0;
  for (let at = 0, next = 0; at < content.length;) {
    while ((literals[next]?.to ?? Infinity) <= at) next++;
    const literal = literals[next];
    // A tokenizer that knows no tags takes the slash of one for the start of a pattern.
    const tag = literal && literal.from < at ? undefined : tagAt(rules, content, at, lexemes);
    if (tag && literal && literal.from < at + tag.text.length) next++;
    LEXEME.lastIndex = at;
    if (!tag && literal && literal.from <= at) {
      if (literalOf(literal.kind) === "string") {
        lexemes.push({ text: '"', from: at });
        end = literal.to;
      }
      at = literal.to;
      continue;
    }
    const text = (tag?.text ?? LEXEME.exec(content)?.[0])?.slice(
      0,
      tag ? Infinity : (literal?.from ?? Infinity) - at,
    );
    if (text) {
      const role = "([{".includes(text)
        ? "open"
        : ")]}".includes(text)
          ? "close"
          : roleOfWord(rules, text, lexemes, content.charAt(at + text.length));
      lexemes.push(
        tag ?? {
          text,
          from: at,
          role: rules.tags === "markup" && /[()[\]]/.test(text) ? undefined : role,
        },
      );
      end = at + text.length;
    }
    at += text?.length ?? 1;
  }
  const code = content.slice(lexemes[0]?.from ?? 0, end);
  settleRoles(rules, lexemes, code);
  return { lexemes, code };
}

/** A line gets new tokens whenever it changes, so they serve as its key. */
const lexed = new WeakMap<readonly Token[], CodeLine>();

export function codeLine(buffer: EditBuffer, rules: IndentRules, line: number): CodeLine {
  const { text } = buffer;
  if (text.lineEnd(line) - text.lineStart(line) > LONGEST_LINE) return NO_CODE;
  const tokens = tokensIn(buffer)?.tokensOf(line) ?? [];
  let found = lexed.get(tokens);
  if (!found) lexed.set(tokens, (found = lex(rules, lineText(text, line), tokens)));
  return found;
}
