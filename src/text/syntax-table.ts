import { rangesSource } from "./scripts.js";

/** The part that a character plays in words and expressions. */
export type Syntax =
  | "space"
  | "word"
  | "symbol"
  | "punctuation"
  | "open"
  | "close"
  | "string"
  | "escape"
  | "prefix"
  | "comment";

/** The letters by which patterns and `modify-syntax-entry` name them. */
export const SYNTAX_CODES: Readonly<Record<string, Syntax>> = {
  " ": "space",
  "-": "space",
  w: "word",
  _: "symbol",
  ".": "punctuation",
  "(": "open",
  ")": "close",
  '"': "string",
  "\\": "escape",
  "'": "prefix",
  "<": "comment",
};

/** The syntax of characters that no table names; what is in none of these is punctuation. */
const UNICODE_SYNTAX: readonly (readonly [Syntax, string])[] = [
  ["space", "[^\\S\\n]"],
  ["word", "[\\p{L}\\p{N}\\p{M}\\p{EPres}]"],
  ["open", "\\p{Ps}"],
  ["close", "\\p{Pe}"],
  ["symbol", "(?![\\0-\\x7f]|\\p{EPres})\\p{S}"],
];
let unicodeTests: (readonly [Syntax, RegExp])[] | undefined;

function unicodeSyntax(point: number): Syntax {
  const character = String.fromCodePoint(point);
  if (/\s/.test(character)) return "space";
  if (point < 128) return /[a-z0-9]/i.test(character) ? "word" : "punctuation";
  unicodeTests ??= UNICODE_SYNTAX.map(([syntax, source]) => [syntax, new RegExp(source, "u")]);
  return unicodeTests.find(([, test]) => test.test(character))?.[0] ?? "punctuation";
}

/** Says what each character is. A table starts as a copy of its parent. */
export class SyntaxTable {
  private readonly entries: Map<number, Syntax>;

  constructor(
    entries: readonly (readonly [characters: string, syntax: Syntax])[],
    parent?: SyntaxTable,
    readonly comments: readonly (readonly [opener: string, closer: string])[] = parent?.comments ??
      [],
  ) {
    this.entries = new Map(parent?.entries);
    for (const [characters, syntax] of entries) {
      for (const character of characters) this.entries.set(character.codePointAt(0) ?? 0, syntax);
    }
  }

  of(point: number): Syntax {
    return point < 0 ? "space" : (this.entries.get(point) ?? unicodeSyntax(point));
  }

  readonly isWord = (point: number): boolean => this.of(point) === "word";
  readonly isWordOrSymbol = (point: number): boolean =>
    this.isWord(point) || this.of(point) === "symbol";

  /** `RegExp` source for one character of `syntax`, other than a line break. */
  source(syntax: Syntax): string {
    const listed = (points: number[]): string => rangesSource(points.map((it) => [it, it]));
    const named = [...this.entries.keys()];
    const own = listed(named.filter((point) => this.entries.get(point) === syntax));
    const unnamed =
      syntax === "punctuation"
        ? `(?!${UNICODE_SYNTAX.map(([, source]) => source).join("|")})[^\\n]`
        : UNICODE_SYNTAX.find(([kind]) => kind === syntax)?.[1];
    return unnamed ? `(?:[${own}]|(?![${listed(named)}])${unnamed})` : `[${own}]`;
  }
}

export const standardSyntaxTable = new SyntaxTable([
  ["$%", "word"],
  ["_-+*/&|<>=", "symbol"],
  ["([{", "open"],
  [")]}", "close"],
  ['"', "string"],
  ["\\", "escape"],
]);
