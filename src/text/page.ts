import { GapBuffer } from "./gap-buffer.js";
import { LineIndex } from "./line-index.js";

/** A stretch of a file that has been measured, and is decoded only when it is read. */
export interface PageSource {
  readonly length: number;
  readonly breaks: number;
  /** No line of it is longer than this. */
  readonly longest: number;
  read(): string;
}

export const PAGE_UNITS = 1 << 15;
/** So few are kept that the strings of a long scan die young, which costs the collector nothing. */
const DECODED_PAGES = 16;
const decoded: Page[] = [];

/** A part of a text. It stays as its file's bytes until it is edited, and is a gap buffer from then on. */
export class Page {
  length: number;
  breaks: number;
  longest: number;
  private source: PageSource | undefined;
  private text: string | undefined;
  private units: GapBuffer | undefined;
  private index: LineIndex | undefined;

  constructor(content: string | PageSource) {
    this.length = content.length;
    if (typeof content === "string") {
      this.units = new GapBuffer(content);
      this.index = new LineIndex(content);
      this.breaks = this.index.count - 1;
      this.longest = this.index.longest;
    } else {
      this.source = content;
      this.breaks = content.breaks;
      this.longest = content.longest;
    }
  }

  get lines(): LineIndex {
    return this.index ?? (this.index = new LineIndex(this.decode()));
  }

  codeAt(offset: number): number {
    return this.units ? this.units.codeAt(offset) : (this.text ?? this.decode()).charCodeAt(offset);
  }

  slice(from: number, to: number): string {
    return this.units ? this.units.slice(from, to) : (this.text ?? this.decode()).slice(from, to);
  }

  replace(at: number, removedLength: number, inserted: string): void {
    const { lines } = this;
    this.units ??= new GapBuffer(this.decode());
    this.source = this.text = undefined;
    this.units.replace(at, removedLength, inserted);
    lines.replace(at, removedLength, inserted);
    this.length += inserted.length - removedLength;
    this.breaks = lines.count - 1;
    this.longest = lines.longest;
  }

  private decode(): string {
    if (this.text !== undefined) return this.text;
    const oldest = decoded.push(this) > DECODED_PAGES ? decoded.shift() : undefined;
    if (oldest?.source) oldest.text = oldest.index = undefined;
    return (this.text = this.source?.read() ?? "");
  }
}

/** The pages are of equal length, so that none is a scrap. */
export function paginate(content: string): Page[] {
  const count = Math.ceil(content.length / PAGE_UNITS);
  const size = Math.ceil(content.length / count);
  return Array.from({ length: count }, (_, n) => new Page(content.slice(n * size, (n + 1) * size)));
}
