/** A position in a string, for the parsers of patterns, command lines and the like. */
export class Scanner {
  at = 0;

  constructor(readonly source: string) {}

  get done(): boolean {
    return this.at >= this.source.length;
  }

  get rest(): string {
    return this.source.slice(this.at);
  }

  /** The next code point, or "" at the end. */
  peek(): string {
    const point = this.source.codePointAt(this.at);
    return point === undefined ? "" : String.fromCodePoint(point);
  }

  next(): string {
    const character = this.peek();
    this.at += character.length;
    return character;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  /** Steps over `text` if it comes next. */
  accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.at += text.length;
    return found;
  }

  /** Steps over a match of `pattern`, which must have the `y` flag. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  skipBlanks(): void {
    this.match(/[ \t]*/y);
  }

  /** The text that `parse` steps over. */
  takenBy(parse: (input: Scanner) => unknown): string {
    const { at } = this;
    parse(this);
    return this.source.slice(at, this.at);
  }

  takeRest(): string {
    const { rest } = this;
    this.at = this.source.length;
    return rest;
  }
}
