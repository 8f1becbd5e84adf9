import { NEWLINE } from "./line-index.js";
import { Page, PAGE_UNITS, paginate } from "./page.js";

const LONGEST_PAGE = 2 * PAGE_UNITS;

/**
 * A text and its lines, held in pages that may end anywhere. Two Fenwick trees sum the pages'
 * units and line breaks, so finding a page and editing one both take logarithmic time.
 */
export class PagedText {
  length = 0;
  lineCount = 1;
  endsWithBreak = false;
  private pages: Page[];
  private unitSums = new Uint32Array();
  private breakSums = new Uint32Array();
  private longestInPage = 0;
  private unbrokenUnits = 0;
  /** The page last used, with its place, since nearly every question is about that one again. */
  private page: Page;
  private pageNumber = 0;
  private pageStart = 0;
  private pageLine = 0;

  /** It takes over the pages of `content`. */
  constructor(content: string | Page[] | PagedText = "") {
    if (content instanceof PagedText) this.pages = content.pages;
    else this.pages = typeof content === "string" ? paginate(content) : content;
    this.page = this.countPages();
    this.noteEnd();
  }

  /** No line is longer than this: one has two ends, and between them only pages with no break. */
  get longestLine(): number {
    return this.pages.length > 1 ? 2 * this.longestInPage + this.unbrokenUnits : this.longestInPage;
  }

  /** The unit at `offset`, which must lie within the text. */
  codeAt(offset: number): number {
    const at = offset - this.pageStart;
    const { page } = this;
    return at >= 0 && at < page.length ? page.codeAt(at) : this.codeInOtherPage(offset);
  }

  slice(from: number, to: number): string {
    let text = "";
    for (let at = from, end = Math.min(to, this.length); at < end;) {
      const page = this.pageAt(at);
      const { pageStart } = this;
      text += page.slice(at - pageStart, Math.min(end - pageStart, page.length));
      at = pageStart + page.length;
    }
    return text;
  }

  /** Where the page that holds `offset` ends. A slice within one page needs no copying. */
  pageEnd(offset: number): number {
    const { length } = this.pageAt(offset);
    return this.pageStart + length;
  }

  utf8Length(from: number, to: number): number {
    let bytes = 0;
    for (let at = from, end = Math.min(to, this.length); at < end;) {
      const page = this.pageAt(at);
      bytes += page.utf8Length(at - this.pageStart, Math.min(end - this.pageStart, page.length));
      at = this.pageStart + page.length;
    }
    return bytes;
  }

  /** Where `needle`, which has no line break, first starts between two offsets, or else `to`. */
  find(needle: string, from: number, to: number): number {
    for (let at = from; at < to;) {
      this.seek(this.unitSums, at);
      const end = Math.min(this.pageStart + this.page.length, to);
      const found = this.page.lacks?.(needle)
        ? -1
        : this.slice(at, end + needle.length - 1).indexOf(needle);
      if (found >= 0) return at + found;
      at = end;
    }
    return to;
  }

  lineAt(offset: number): number {
    if (offset < this.pageStart || offset > this.pageStart + this.page.length)
      this.seek(this.unitSums, offset);
    return this.pageLine + this.page.lines.lineAt(offset - this.pageStart);
  }

  lineStart(line: number): number {
    if (line <= this.pageLine || line > this.pageLine + this.page.breaks) {
      if (line <= 0) return 0;
      if (line >= this.lineCount) return this.length;
      this.seek(this.breakSums, line - 1);
    }
    return this.pageStart + this.page.lines.start(line - this.pageLine);
  }

  equals(other: PagedText): boolean {
    if (other.length !== this.length) return false;
    for (let at = 0; at < this.length; at += PAGE_UNITS)
      if (this.slice(at, at + PAGE_UNITS) !== other.slice(at, at + PAGE_UNITS)) return false;
    return true;
  }

  toString(): string {
    return this.slice(0, this.length);
  }

  protected splice(from: number, to: number, inserted: string): void {
    const reachesEnd = to === this.length;
    if (from < this.pageStart || to > this.pageStart + this.page.length)
      this.seek(this.unitSums, from);
    const { page, pageStart } = this;
    const length = page.length + inserted.length - (to - from);
    if (to <= pageStart + page.length && length > 0 && length <= LONGEST_PAGE)
      this.editPage(from - pageStart, to - from, inserted);
    else this.replacePages(from, to, inserted);
    if (reachesEnd) this.noteEnd();
  }

  /** Called before another page is turned to. It may throw. */
  protected beforeSeek?(offset: number): void;

  private editPage(at: number, removedLength: number, inserted: string): void {
    const { page, unitSums, breakSums } = this;
    const { breaks } = page;
    const growth = inserted.length - removedLength;
    page.replace(at, removedLength, inserted);
    const moreBreaks = page.breaks - breaks;
    for (let node = this.pageNumber + 1; node < unitSums.length; node += node & -node) {
      unitSums[node] = (unitSums[node] ?? 0) + growth;
      breakSums[node] = (breakSums[node] ?? 0) + moreBreaks;
    }
    this.length += growth;
    this.lineCount += moreBreaks;
    this.longestInPage = Math.max(this.longestInPage, page.longest);
    if (breaks === 0) this.unbrokenUnits -= page.length - growth;
    if (page.breaks === 0) this.unbrokenUnits += page.length;
  }

  /** The current page is the one in which `from` lies. */
  private replacePages(from: number, to: number, inserted: string): void {
    const first = this.pageNumber;
    const head = this.page.slice(0, from - this.pageStart);
    if (to > this.pageStart + this.page.length) this.seek(this.unitSums, to - 1);
    const tail = this.page.slice(to - this.pageStart, this.page.length);
    // Joining a long insertion to its neighbours would copy it once more.
    const parts = inserted.length > PAGE_UNITS ? [head, inserted, tail] : [head + inserted + tail];
    const { pages } = this;
    for (let number = first; number <= this.pageNumber; number++) pages[number]?.release();
    this.pages = pages
      .slice(0, first)
      .concat(...parts.map(paginate), pages.slice(this.pageNumber + 1));
    this.page = this.countPages();
  }

  /** Builds the sums anew, and gives the first page, which becomes the current one. */
  private countPages(): Page {
    const { pages } = this;
    const first = (pages[0] ??= new Page(""));
    const unitSums = (this.unitSums = new Uint32Array(pages.length + 1));
    const breakSums = (this.breakSums = new Uint32Array(pages.length + 1));
    this.length = this.longestInPage = this.unbrokenUnits = 0;
    this.lineCount = 1;
    for (let node = 1, page; (page = pages[node - 1]); node++) {
      const units = (unitSums[node] = (unitSums[node] ?? 0) + page.length);
      const breaks = (breakSums[node] = (breakSums[node] ?? 0) + page.breaks);
      const parent = node + (node & -node);
      if (parent <= pages.length) {
        unitSums[parent] = (unitSums[parent] ?? 0) + units;
        breakSums[parent] = (breakSums[parent] ?? 0) + breaks;
      }
      this.length += page.length;
      this.lineCount += page.breaks;
      this.longestInPage = Math.max(this.longestInPage, page.longest);
      if (page.breaks === 0) this.unbrokenUnits += page.length;
    }
    this.pageNumber = this.pageStart = this.pageLine = 0;
    return first;
  }

  private codeInOtherPage(offset: number): number {
    this.seek(this.unitSums, offset);
    return this.page.codeAt(offset - this.pageStart);
  }

  private pageAt(offset: number): Page {
    if (offset < this.pageStart || offset >= this.pageStart + this.page.length)
      this.seek(this.unitSums, offset);
    return this.page;
  }

  /** Goes to the last page before which `sums` come to no more than `most`. */
  private seek(sums: Uint32Array, most: number): void {
    this.beforeSeek?.(this.pageStart);
    const { pages, unitSums, breakSums } = this;
    let number = 0;
    let start = 0;
    let line = 0;
    for (let step = 1 << (31 - Math.clz32(pages.length)), left = most; step > 0; step >>= 1) {
      const node = number + step;
      if (node >= pages.length || (sums[node] ?? 0) > left) continue;
      left -= sums[node] ?? 0;
      start += unitSums[node] ?? 0;
      line += breakSums[node] ?? 0;
      number = node;
    }
    this.page = pages[number] ?? this.page;
    this.pageNumber = number;
    this.pageStart = start;
    this.pageLine = line;
  }

  private noteEnd(): void {
    this.endsWithBreak = this.length > 0 && this.codeAt(this.length - 1) === NEWLINE;
  }
}
