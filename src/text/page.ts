import { GapBuffer, utf8LengthOf } from "./gap-buffer.js";
import { LineIndex } from "./line-index.js";

export interface Measures {
  readonly length: number;
  readonly breaks: number;
  /** No line is longer than this. */
  readonly longest: number;
}

/** A stretch of a file that has been measured, and is decoded only when it is read. */
export interface PageSource extends Measures {
  readonly read: () => string;
  /** True only if `needle`, which has no line break, starts nowhere in it. It tells without decoding. */
  readonly lacks?: (needle: string) => boolean;
}

export const PAGE_UNITS = 1 << 15;
/** So few are kept that the strings of a long scan die young, which costs the collector nothing. */
const DECODED_PAGES = 16;
/** The strings of more pages than this move off the JavaScript heap, whose size is limited. */
const WRITTEN_PAGES = 1024;
const SHARED_PAGES = 32;
const USUAL_LINE_UNITS = 32;
const decoded: Page[] = [];
const written = new Set<Page>();

export function utf8Length(text: string, from: number, to: number): number {
  let bytes = 0;
  for (let at = from; at < to; at++) bytes += utf8LengthOf(text.charCodeAt(at));
  return bytes;
}

/** Gives `text` again from a copy that lies outside the JavaScript heap. */
export function offHeap(text: string): () => string {
  const units = Buffer.from(text, "utf16le");
  return () => units.toString("utf16le");
}

/**
 * A part of a text. It is its file's bytes, or a string that a change has put in, until it is
 * edited; from then on it is a gap buffer.
 */
export class Page {
  length: number;
  breaks: number;
  longest: number;
  lacks: PageSource["lacks"];
  private read: (() => string) | undefined;
  private text: string | undefined;
  private units: GapBuffer | undefined;
  private index: LineIndex | undefined;

  /** `isShared` is set for a slice of a string that lives on anyway, so that a copy would save nothing. */
  constructor(content: string | PageSource, isShared = false) {
    this.length = content.length;
    if (typeof content === "string") {
      this.index = new LineIndex(content, content.length / USUAL_LINE_UNITS);
      this.breaks = this.index.count - 1;
      this.longest = this.index.longest;
      this.text = content;
      if (!isShared) this.countAsWritten();
    } else {
      this.breaks = content.breaks;
      this.longest = content.longest;
      this.read = content.read;
      this.lacks = content.lacks;
    }
  }

  get lines(): LineIndex {
    return this.index ?? (this.index = new LineIndex(this.decode(), this.breaks));
  }

  codeAt(offset: number): number {
    return this.units ? this.units.codeAt(offset) : (this.text ?? this.decode()).charCodeAt(offset);
  }

  slice(from: number, to: number): string {
    return this.units ? this.units.slice(from, to) : (this.text ?? this.decode()).slice(from, to);
  }

  utf8Length(from: number, to: number): number {
    return this.units ? this.units.utf8Length(from, to) : utf8Length(this.decode(), from, to);
  }

  replace(at: number, removedLength: number, inserted: string): void {
    const { lines } = this;
    if (!this.units) {
      this.units = new GapBuffer(this.decode());
      this.release();
    }
    this.units.replace(at, removedLength, inserted);
    lines.replace(at, removedLength, inserted);
    this.length += inserted.length - removedLength;
    this.breaks = lines.count - 1;
    this.longest = lines.longest;
  }

  /** Lets go of what the page was made from. */
  release(): void {
    written.delete(this);
    this.read = this.lacks = this.text = undefined;
  }

  private countAsWritten(): void {
    if (written.add(this).size <= WRITTEN_PAGES) return;
    const [oldest = this] = written;
    written.delete(oldest);
    oldest.read = offHeap(oldest.text ?? "");
    oldest.text = oldest.index = undefined;
  }

  private decode(): string {
    if (this.text !== undefined) return this.text;
    const oldest = decoded.push(this) > DECODED_PAGES ? decoded.shift() : undefined;
    if (oldest?.read) oldest.text = oldest.index = undefined;
    return (this.text = this.read?.() ?? "");
  }
}

/** The pages are of equal length, so that none is a scrap. */
export function paginate(content: string): Page[] {
  const count = Math.ceil(content.length / PAGE_UNITS);
  const size = Math.ceil(content.length / count);
  // So long a string is one range's new text, which the undo log keeps.
  const isShared = count > SHARED_PAGES;
  return Array.from(
    { length: count },
    (_, n) => new Page(content.slice(n * size, (n + 1) * size), isShared),
  );
}
