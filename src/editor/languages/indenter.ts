/**
 * Indents a line from the statement before it, so that half-typed code, and a file's own style, do
 * no harm further down.
 */
import { indentEnd, isBlankLine, unitAt } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { indentOf } from "../editing/indentation.js";
import { literalAtStart, literalOf, tokensIn } from "./buffer-language.js";
import type { IndentRules } from "./language.js";
import { type Spot, Statements } from "./statements.js";

const HEADS_BLOCK =
  /^(?:if|else|for|while|switch|func|class|interface|export|public|private|protected)$/;
const STARTS_LINK = /^[?&]?\.$|^->$/;
/** A line in the midst of a very long statement goes by the lines near it alone. */
const NEAR_LINES = 40;
const LONGEST_COMMENT = 1000;

export class Indenter {
  private readonly code: Statements;

  constructor(
    private readonly buffer: EditBuffer,
    private readonly rules: IndentRules,
    private readonly step: number,
    private readonly line: number,
  ) {
    this.code = new Statements(buffer, rules, line);
  }

  /** Nothing where the line is to stay as it is. */
  get column(): number | undefined {
    const { code, line, rules, step } = this;
    const literal = literalAtStart(this.buffer, line);
    if (literal) return literal === "comment" ? this.inComment() : undefined;
    if (code.isAtMargin(line)) return rules.margin?.test(code.read(line).code) ? 0 : undefined;
    const last = code.lastAbove(line);
    if (!last) return 0;
    const first = code.read(line).lexemes[0];
    if (first?.role === "close" || first?.role === "middle") {
      const opener = code.openerAt(last);
      return opener ? this.outside(opener) : Math.max(this.at(code.anchorOf(last)) - step, 0);
    }
    if (code.isLabel(line)) return this.ofLabel(last);
    const next = first?.text ?? this.afterComments();
    const continues = code.continues(last, next);
    const { line: start, opener } = code.statementOf(last, continues ? NEAR_LINES : Infinity);
    if (opener) return this.inside(opener, last, next);
    if (next === "{" && code.awaitsBody(last)) return this.at(code.anchorOf(last));
    if (continues) return this.continuing(start, last, next);
    if (rules.offside) return this.byOffsideRule(start, last, rules.offside);
    if (next === "else" && rules.bareBodies) return this.ofElse(start, last);
    if (rules.flushChains && next === "{" && last.text === ",")
      return Math.max(this.at(start) - step, 0);
    const heads = code.isLabel(start) && !/^[;,}]+$/.test(last.text);
    return this.at(start) + (heads || last.text === "where" ? step : 0);
  }

  private at(line: number): number {
    return indentOf(this.buffer, line);
  }

  private inComment(): number | undefined {
    const { text } = this.buffer;
    if (unitAt(text, indentEnd(text, this.line)) !== "*") return undefined;
    for (let above = this.line - 1; above >= Math.max(this.line - LONGEST_COMMENT, 0); above--) {
      if (literalAtStart(this.buffer, above)) continue;
      const opener = tokensIn(this.buffer)
        ?.tokensOf(above)
        .findLast(({ kind }) => literalOf(kind));
      return this.buffer.columnAt(text.lineStart(above) + (opener?.from ?? 0)) + 1;
    }
    return undefined;
  }

  /** A comment is indented as the code below it is. */
  private afterComments(): string {
    const { text } = this.buffer;
    const end = Math.min(text.lastLine, this.line + LONGEST_COMMENT);
    for (let line = this.line; line <= end && !isBlankLine(text, line); line++)
      if (this.code.firstOn(line) !== "") return this.code.firstOn(line);
    return "";
  }

  /** The column of the bracket or word that closes `opener`. */
  private outside(opener: Spot): number {
    const { code } = this;
    const anchor = code.anchorOf(opener);
    const head = opener.text === "{" && opener.index > 0 ? code.before(opener) : undefined;
    if (!head || head.role === "open") return this.at(anchor);
    // The head of a block may take several lines, of which the first counts.
    const { line, opener: outer } = code.statementOf(head);
    const isOfHead = /^[\w>]/.test(head.text) && head.text !== "else";
    const isHead = !outer && isOfHead && HEADS_BLOCK.test(code.firstOn(line));
    return this.at(isHead && code.firstOn(anchor) !== "try" ? line : anchor);
  }

  private inside(opener: Spot, last: Spot, next: string): number {
    const { code, step, buffer } = this;
    const following = code.read(opener.line).lexemes[opener.index + 1];
    if (following && this.rules.aligns && /^[([]$/.test(opener.text))
      return buffer.columnAt(buffer.text.lineStart(opener.line) + following.from);
    // A shell's `then` may stand on a line of its own.
    if (next === "then") return this.outside(opener);
    const isLabelled = code.isLabel(opener.line) && last.text === ":";
    return this.outside(opener) + (isLabelled ? 2 * step : step);
  }

  private ofLabel(last: Spot): number {
    const { code } = this;
    for (let spot: Spot | undefined = last; spot;) {
      const { line, opener } = code.statementOf(spot);
      if (opener) return this.outside(opener) + (this.rules.flushLabels ? 0 : this.step);
      if (code.isLabel(line)) return this.at(line);
      spot = code.lastAbove(line);
    }
    return 0;
  }

  private ofElse(start: number, last: Spot): number {
    const { code } = this;
    let unmatched = 0;
    for (let spot: Spot | undefined = last; spot && spot.line >= start;) {
      const line = code.anchorOf(spot);
      const { code: content } = code.read(line);
      if (/^(?:else )?if\b/.test(content) && unmatched-- === 0) return this.at(line);
      if (/^else\b/.test(content)) unmatched++;
      spot = code.lastAbove(line);
    }
    return this.at(start);
  }

  /** For a line that goes on with the statement from `start`. */
  private continuing(start: number, last: Spot, next: string): number {
    const { code, step } = this;
    const piece = code.anchorOf(last);
    if (code.awaitsBody(last) && !STARTS_LINK.test(next)) return this.at(piece) + step;
    if (STARTS_LINK.test(next)) {
      const isFlush = this.rules.flushChains && code.read(last.line).lexemes[0]?.role === "close";
      return this.at(piece) + (isFlush || STARTS_LINK.test(code.firstOn(piece)) ? 0 : step);
    }
    // The parameters of a curried function stand level.
    const isCurried =
      last.text === "=>" && piece > start && code.read(this.line).code.endsWith("=>");
    if (isCurried) return this.at(piece);
    if (/^(?:=>|=|:)$/.test(last.text)) return this.at(piece) + step;
    const operand = this.lineOfOperand(start, piece, next);
    if (next === ":" && code.firstOn(operand) === "?") return this.at(operand);
    if (next === "?" || /^[?:]$/.test(code.firstOn(operand))) return this.at(operand) + step;
    const above = code.lastAbove(operand);
    const isBody = above !== undefined && code.awaitsBody(above);
    const isFirst = operand === start || isBody;
    return this.at(operand) + (isFirst && !this.isGrouped(above) ? step : 0);
  }

  /** The line on which the operand starts that `next` follows. */
  private lineOfOperand(start: number, piece: number, next: string): number {
    const { code } = this;
    let line = piece;
    for (let open = 0; line > start;) {
      const first = code.firstOn(line);
      const above = code.lastAbove(line);
      const isOfCondition = next === "?" && /^(?:&&|\|\|)$/.test(above?.text ?? "");
      const isOfBranch = next === ":" && (first !== "?" || open-- > 0);
      if (next === ":" && first === ":") open++;
      if (!above || !(STARTS_LINK.test(first) || isOfCondition || isOfBranch)) break;
      line = code.anchorOf(above);
    }
    return line;
  }

  /** Within brackets that only group, or that hold a condition, operands stay level. */
  private isGrouped(opener: Spot | undefined): boolean {
    if (opener?.text !== "(" || !this.rules.generics || this.rules.flushChains) return false;
    const before = opener.index > 0 ? (this.code.before(opener)?.text ?? "") : "";
    return !/^[\w$)\]>]+$/.test(before) || /^(?:if|while|return|switch|throw)$/.test(before);
  }

  private byOffsideRule(
    start: number,
    last: Spot,
    { opens, leaves, branches, bullet }: NonNullable<IndentRules["offside"]>,
  ): number {
    const { code, step } = this;
    const above = code.read(start).code;
    const base = this.at(start) + (bullet?.exec(above)?.[0].length ?? 0);
    if (opens.test(code.read(last.line).code)) return base + step;
    const head = branches?.find(([branch]) => branch.test(code.read(this.line).code))?.[1];
    if (head) return this.ofBranch(last, head) ?? base;
    return leaves?.test(above) ? Math.max(base - step, 0) : base;
  }

  /** The nearest open block that a branch can belong to, no further in than the writer has put the line. */
  private ofBranch(last: Spot, head: RegExp): number | undefined {
    const { code } = this;
    const own = this.at(this.line);
    let limit = Infinity;
    let innermost: number | undefined;
    for (let spot: Spot | undefined = last; spot && limit > 0;) {
      const { line } = code.statementOf(spot);
      const column = this.at(line);
      if (column < limit && head.test(code.read(line).code)) {
        if (column <= own) return column;
        innermost ??= column;
      }
      limit = Math.min(limit, column);
      spot = code.lastAbove(line);
    }
    return innermost;
  }
}
