/** Text as a syntax table divides it: symbols, brackets, strings and comments. */

import type { Span } from "./change.js";
import {
  codePointAt,
  nextCodePoint,
  nextGrapheme,
  previousCodePoint,
  previousGrapheme,
} from "./graphemes.js";
import { lineEndAt, seesText } from "./lines.js";
import type { Syntax, SyntaxTable } from "./syntax-table.js";
import type { ReadonlyText } from "./text-view.js";

export interface Token extends Span {
  readonly kind: "atom" | "open" | "close" | "string" | "comment";
  /** For a string or a comment that the text ends in. */
  readonly isUnclosed?: boolean;
}

/** What surrounds an offset. */
export interface Context {
  /** The brackets that are open, outermost first. */
  readonly opens: readonly number[];
  /** The string or comment that it lies in. */
  readonly within?: Token;
}

/** A parse starts at least this far back, and at most that far. */
const NEAREST_START = 1 << 14;
const FARTHEST_START = 1 << 17;

const ATOM_PARTS: readonly Syntax[] = ["word", "symbol", "prefix", "escape"];

export class Tokens {
  private comments = { from: Infinity, byEnd: new Map<number, Token>() };

  constructor(
    readonly text: ReadonlyText,
    readonly syntax: SyntaxTable,
  ) {}

  syntaxAt(offset: number): Syntax {
    return this.syntax.of(codePointAt(this.text, offset));
  }

  /** The first token that starts from `from` on, and before `limit`. */
  after(from: number, limit = this.text.end): Token | undefined {
    const { text } = this;
    for (let at = from; at < limit; at = nextCodePoint(text, at)) {
      const comment = this.commentAt(at);
      if (comment) return comment;
      const kind = this.syntaxAt(at);
      if (kind === "open" || kind === "close") return { kind, from: at, to: at + 1 };
      if (kind === "string") return this.stringAt(at);
      if (kind !== "prefix" && ATOM_PARTS.includes(kind))
        return { kind: "atom", from: at, to: this.atomEnd(at) };
    }
    return undefined;
  }

  /** The last token that ends at or before `to`. */
  before(to: number): Token | undefined {
    const { text } = this;
    for (let end = to; end > text.start; end = previousCodePoint(text, end)) {
      const comment = this.commentEndingAt(end);
      if (comment) return comment;
      const at = previousCodePoint(text, end);
      const kind = this.isQuoted(at) ? "word" : this.syntaxAt(at);
      if (kind === "open" || kind === "close") return { kind, from: at, to: end };
      if (kind === "string") return this.stringEndingAt(end);
      if (kind !== "prefix" && ATOM_PARTS.includes(kind))
        return { kind: "atom", from: this.atomStart(at), to: end };
    }
    return undefined;
  }

  *between(from: number, to: number): Generator<Token> {
    for (let token = this.after(from, to); token; token = this.after(token.to, to)) yield token;
  }

  contextAt(offset: number): Context {
    const opens: number[] = [];
    for (const token of this.between(this.parseStart(offset), offset)) {
      if (token.kind === "open") opens.push(token.from);
      else if (token.kind === "close") opens.pop();
      else if (token.kind !== "atom" && (token.to > offset || token.isUnclosed))
        return { opens, within: token };
    }
    return { opens };
  }

  /** Back over the quote marks and the like that belong to the expression at `offset`. */
  prefixStart(offset: number): number {
    let at = offset;
    while (at > this.text.start && this.syntaxAt(at - 1) === "prefix" && !this.isQuoted(at - 1))
      at--;
    return at;
  }

  /** In a long text, a line that starts in the first column is taken to lie outside everything. */
  private parseStart(offset: number): number {
    const { text } = this;
    if (offset - NEAREST_START <= text.start) return text.start;
    for (let line = text.lineAt(offset - NEAREST_START); line > text.firstLine; line--) {
      const start = text.lineStart(line);
      if (start < offset - FARTHEST_START) break;
      if (!["space", "close"].includes(this.syntaxAt(start))) return start;
    }
    return Math.max(offset - FARTHEST_START, text.start);
  }

  private isQuoted(offset: number): boolean {
    let start = offset;
    while (start > this.text.start && this.syntaxAt(start - 1) === "escape") start--;
    return (offset - start) % 2 === 1;
  }

  private commentAt(from: number): Token | undefined {
    const { text } = this;
    for (const [opener, closer] of this.syntax.comments) {
      if (!seesText(text, from, opener)) continue;
      let at = closer === "\n" ? lineEndAt(text, from) : from + opener.length;
      while (at < text.end && !seesText(text, at, closer)) at++;
      return {
        kind: "comment",
        from,
        to: Math.min(at + closer.length, text.end),
        isUnclosed: at >= text.end,
      };
    }
    return undefined;
  }

  /** Only a parse from further back can tell where a comment began. */
  private commentEndingAt(end: number): Token | undefined {
    if (
      !this.syntax.comments.some(([, closer]) => seesText(this.text, end - closer.length, closer))
    )
      return undefined;
    if (end <= this.comments.from) {
      this.comments = { from: this.parseStart(end), byEnd: new Map() };
      for (const token of this.between(this.comments.from, end))
        if (token.kind === "comment") this.comments.byEnd.set(token.to, token);
    }
    return this.comments.byEnd.get(end);
  }

  private stringAt(from: number): Token {
    const { text } = this;
    const quote = text.codeAt(from);
    let at = from + 1;
    while (at < text.end && text.codeAt(at) !== quote) at += this.syntaxAt(at) === "escape" ? 2 : 1;
    return { kind: "string", from, to: Math.min(at + 1, text.end), isUnclosed: at >= text.end };
  }

  private stringEndingAt(to: number): Token {
    const { text } = this;
    const quote = text.codeAt(to - 1);
    let at = to - 2;
    while (at >= text.start && (text.codeAt(at) !== quote || this.isQuoted(at))) at--;
    return { kind: "string", from: Math.max(at, text.start), to, isUnclosed: at < text.start };
  }

  private atomEnd(from: number): number {
    const { text } = this;
    let at = from;
    for (let kind; at < text.end && ATOM_PARTS.includes((kind = this.syntaxAt(at)));) {
      at = nextGrapheme(text, kind === "escape" ? at + 1 : at);
    }
    return at;
  }

  private atomStart(last: number): number {
    const { text } = this;
    let at = last;
    while (at > text.start) {
      const previous = previousGrapheme(text, at);
      if (!ATOM_PARTS.includes(this.syntaxAt(previous)) && !this.isQuoted(previous)) break;
      at = previous;
    }
    return at;
  }
}
