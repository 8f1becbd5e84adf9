/** What a mode of `@codemirror/legacy-modes` reads a line through, and what such a mode is. */

export interface Tokenizer<State = unknown> {
  startState?(indentUnit: number): State;
  copyState?(state: State): State;
  /** Moves the stream past one token, and names its kind. */
  token(stream: LineStream, state: State): string | null | undefined;
  blankLine?(state: State, indentUnit: number): void;
}

type Test = string | RegExp | ((unit: string) => boolean);

export const INDENT_UNIT = 2;
const TAB_WIDTH = 8;

function passes(unit: string, test: Test): boolean {
  if (typeof test === "string") return unit === test;
  return test instanceof RegExp ? test.test(unit) : test(unit);
}

export class LineStream {
  pos = 0;
  /** Where the present token began. */
  start = 0;
  readonly indentUnit = INDENT_UNIT;

  constructor(readonly string: string) {}

  sol(): boolean {
    return this.pos === 0;
  }

  eol(): boolean {
    return this.pos >= this.string.length;
  }

  peek(): string | undefined {
    return this.string[this.pos];
  }

  next(): string | undefined {
    return this.eol() ? undefined : this.string[this.pos++];
  }

  eat(test: Test): string | undefined {
    const unit = this.peek();
    return unit !== undefined && passes(unit, test) ? this.next() : undefined;
  }

  eatWhile(test: Test): boolean {
    const from = this.pos;
    while (this.eat(test) !== undefined);
    return this.pos > from;
  }

  eatSpace(): boolean {
    return this.eatWhile(/\s/);
  }

  skipToEnd(): void {
    this.pos = this.string.length;
  }

  skipTo(text: string): boolean {
    const found = this.string.indexOf(text, this.pos);
    if (found >= 0) this.pos = found;
    return found >= 0;
  }

  backUp(count: number): void {
    this.pos -= count;
  }

  column(): number {
    return this.columnAt(this.start);
  }

  indentation(): number {
    return this.columnAt(this.string.search(/[^ \t]|$/));
  }

  current(): string {
    return this.string.slice(this.start, this.pos);
  }

  match(
    pattern: string | RegExp,
    consumes = true,
    ignoresCase = false,
  ): boolean | RegExpMatchArray | null {
    if (typeof pattern === "string") {
      const ahead = this.string.slice(this.pos, this.pos + pattern.length);
      if (ignoresCase ? ahead.toLowerCase() !== pattern.toLowerCase() : ahead !== pattern)
        return null;
      if (consumes) this.pos += pattern.length;
      return true;
    }
    const found = this.string.slice(this.pos).match(pattern);
    if (!found || found.index) return null;
    if (consumes) this.pos += found[0].length;
    return found;
  }

  private columnAt(end: number): number {
    let column = 0;
    for (let at = 0; at < end; at++)
      column += this.string[at] === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
    return column;
  }
}
