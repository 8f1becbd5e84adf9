/** Walks back through code by its brackets, blocks and statements. */
import { seesText } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { literalAtStart } from "./buffer-language.js";
import type { IndentRules } from "./language.js";
import { type CodeLine, codeLine, type Lexeme } from "./lexemes.js";

/** A lexeme, with where it stands. */
export interface Spot extends Lexeme {
  readonly line: number;
  readonly index: number;
}

/** The first line of a statement, unless that starts in the middle of a line, after `opener`. */
export interface Statement {
  readonly line: number;
  readonly opener?: Spot;
}

const FURTHEST_LINES = 5000;
const HEADS_BODY = /^(?:if|for|foreach|while|await)$/;

export class Statements {
  private readonly firstLine: number;

  /** Nothing is read that lies far above `line`. */
  constructor(
    private readonly buffer: EditBuffer,
    private readonly rules: IndentRules,
    line: number,
  ) {
    this.firstLine = Math.max(buffer.text.firstLine, line - FURTHEST_LINES);
  }

  read(line: number): CodeLine {
    return codeLine(this.buffer, this.rules, line);
  }

  firstOn(line: number): string {
    return this.read(line).lexemes[0]?.text ?? "";
  }

  /** The last lexeme of the nearest line of code above. */
  lastAbove(line: number): Spot | undefined {
    for (let above = line - 1; above >= this.firstLine; above--) {
      const { lexemes } = this.read(above);
      const last = lexemes.at(-1);
      if (last && !this.isAtMargin(above))
        return { ...last, line: above, index: lexemes.length - 1 };
    }
    return undefined;
  }

  /** Whether the line is a directive, or goes on with one. */
  isAtMargin(line: number): boolean {
    const { margin } = this.rules;
    const { text } = this.buffer;
    let first = line;
    while (margin && first > this.firstLine && seesText(text, text.lineEnd(first - 1) - 1, "\\"))
      first--;
    return margin?.test(this.read(first).code) ?? false;
  }

  before({ line, index }: Spot): Spot | undefined {
    const lexeme = this.read(line).lexemes[index - 1];
    return lexeme ? { ...lexeme, line, index: index - 1 } : this.lastAbove(line);
  }

  /** The opener that is still open at `from`, which may be that itself. */
  openerAt(from: Spot | undefined): Spot | undefined {
    let depth = 0;
    for (let spot = from; spot; spot = this.before(spot)) {
      if (spot.role === "close") depth++;
      else if (spot.role === "open" && depth-- === 0) return spot;
    }
    return undefined;
  }

  /** The start of the group that `spot` ends, or else `spot` itself. */
  groupStart(spot: Spot): Spot {
    return (spot.role === "close" ? this.openerAt(this.before(spot)) : undefined) ?? spot;
  }

  /** The line of `spot`, or if that starts within brackets or a string that it closes, the line where those begin. */
  anchorOf(spot: Spot): number {
    for (let at = this.groupStart(spot); ;) {
      const previous = at.index > 0 || this.startsInString(at) ? this.before(at) : undefined;
      if (!previous) return at.line;
      at = this.groupStart(previous);
    }
  }

  /** Whether `last` ends the head of an `if` or a loop whose body has yet to come. */
  awaitsBody(last: Spot): boolean {
    if (!this.rules.bareBodies) return false;
    if (last.text !== ")") return last.text === "else" || last.text === "do";
    return HEADS_BODY.test(this.before(this.groupStart(last))?.text ?? "");
  }

  isLabel(line: number): boolean {
    return this.rules.labels?.test(this.read(line).code) ?? false;
  }

  /** Whether a line that starts with `next` goes on with the statement that has reached `last`. */
  continues(last: Spot, next: string): boolean {
    const { leading, trailing } = this.rules;
    if (last.role === "open" || last.role === "middle" || /^[;,]+$/.test(last.text)) return false;
    if (last.text === ":" && this.isLabel(last.line)) return false;
    return Boolean(trailing?.test(last.text) || leading?.test(next)) || this.awaitsBody(last);
  }

  /** The statement, or item of a list, that `last` is a part of; or its last `most` lines. */
  statementOf(last: Spot, most = Infinity): Statement {
    let left = most;
    for (let spot = last; ;) {
      if (spot.role === "open" || spot.role === "middle") return { line: spot.line, opener: spot };
      const start = this.groupStart(spot);
      const previous = this.before(start);
      const goesOn =
        start.index > 0 ||
        this.startsInString(start) ||
        (previous && (this.continues(previous, start.text) || this.isBranch(start)));
      if (!previous || !goesOn || (start.index === 0 && --left === 0)) return { line: start.line };
      spot = previous;
    }
  }

  private isBranch({ text }: Spot): boolean {
    return this.rules.bareBodies === true && text === "else";
  }

  private startsInString({ line, text }: Spot): boolean {
    return text === '"' && literalAtStart(this.buffer, line) === "string";
  }
}
