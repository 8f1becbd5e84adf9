import type { Span } from "./change.js";
import { Text } from "./text.js";
import type { Watch } from "./watch.js";

/** What `codeAt` gives outside the text. */
export const NO_CODE = -1;

/** The least that is needed to find characters: a text, or a wrapped string. */
export interface Characters {
  readonly start: number;
  readonly end: number;
  codeAt(offset: number): number;
  slice(from: number, to: number): string;
}

/**
 * The part of a text that commands may see. Offsets and line numbers (from 0) stay those of the
 * whole text. Line breaks separate lines, so the last line has none and may be empty.
 */
export interface ReadonlyText extends Characters {
  readonly firstLine: number;
  readonly lastLine: number;
  /** No line is longer than this. */
  readonly longestLine: number;
  readonly watch: Watch;
  /** Whether more text follows `end` that has not been read yet. */
  readonly isCutShort?: boolean;
  lineAt(offset: number): number;
  lineStart(line: number): number;

  /** Where `needle`, which has no line break, first starts between two offsets, or else `to`. */
  find(needle: string, from: number, to: number): number;
  /** Where the page that holds `offset` ends. */
  pageEnd(offset: number): number;
  /** The offset of the line's break, or the end of the text. */
  lineEnd(line: number): number;
}

/** A `Text` seen between two bounds, which its owner keeps up to date. */
export class TextView implements ReadonlyText {
  start = 0;
  end: number;

  constructor(private readonly text: Text) {
    this.end = text.length;
  }

  get longestLine(): number {
    return this.text.longestLine;
  }

  get isCutShort(): boolean {
    return this.text.isCutShort && this.end >= this.text.length - 1;
  }

  get watch(): Watch {
    return this.text.watch;
  }

  get firstLine(): number {
    return this.start === 0 ? 0 : this.text.lineAt(this.start);
  }

  get lastLine(): number {
    const { text, end } = this;
    if (end < text.length - 1) return text.lineAt(end);
    return text.lineCount - (end < text.length && text.endsWithBreak ? 2 : 1);
  }

  codeAt(offset: number): number {
    return offset >= this.start && offset < this.end ? this.text.codeAt(offset) : NO_CODE;
  }

  slice(from: number, to: number): string {
    return this.text.slice(Math.max(from, this.start), Math.min(to, this.end));
  }

  find(needle: string, from: number, to: number): number {
    return this.text.find(needle, from, Math.min(to, this.end));
  }

  pageEnd(offset: number): number {
    return this.text.pageEnd(offset);
  }

  lineAt(offset: number): number {
    return this.text.lineAt(Math.min(offset, this.end));
  }

  lineStart(line: number): number {
    return Math.max(this.text.lineStart(line), this.start);
  }

  lineEnd(line: number): number {
    const { text, end } = this;
    return line + 1 < text.lineCount ? Math.min(text.lineStart(line + 1) - 1, end) : end;
  }
}

export const viewOf = (content: string): ReadonlyText => new TextView(new Text(content));

class StringCharacters implements Characters {
  readonly start = 0;
  readonly end: number;

  constructor(private readonly content: string) {
    this.end = content.length;
  }

  codeAt(offset: number): number {
    return offset >= 0 && offset < this.end ? this.content.charCodeAt(offset) : NO_CODE;
  }

  slice(from: number, to: number): string {
    return this.content.slice(from, to);
  }
}

export const charactersOf = (content: string): Characters => new StringCharacters(content);

/** A part of `text`, for a walk that must not leave it. */
export const narrowedView = (text: ReadonlyText, { from, to }: Span): ReadonlyText => ({
  start: from,
  end: to,
  firstLine: text.lineAt(from),
  lastLine: text.lineAt(to),
  longestLine: text.longestLine,
  watch: text.watch,
  isCutShort: text.isCutShort && to === text.end,

  codeAt: (offset) => (offset >= from && offset < to ? text.codeAt(offset) : NO_CODE),
  slice: (start, end) => text.slice(Math.max(start, from), Math.min(end, to)),
  find: (needle, start, end) => text.find(needle, start, Math.min(end, to)),
  pageEnd: (offset) => text.pageEnd(offset),
  lineAt: (offset) => text.lineAt(Math.min(offset, to)),
  lineStart: (line) => Math.max(text.lineStart(line), from),
  lineEnd: (line) => Math.min(text.lineEnd(line), to),
});
