import { NEWLINE } from "../line-index.js";
import { Scanner } from "../scanner.js";
import { HIRAGANA, KANJI, KATAKANA, type PointRange, rangesSource } from "../scripts.js";
import { SYNTAX_CODES, type SyntaxTable } from "../syntax-table.js";
import {
  assertion,
  character,
  classSet,
  CURSOR_SOURCE,
  END_SOURCE,
  LINE_END,
  LINE_START,
  PatternError,
  type PatternNode,
  POSIX_CLASSES,
  repeat,
  requireShallow,
  runEnd,
  runStart,
  sequence,
  START_SOURCE,
  TEXT_END,
  TEXT_START,
} from "./tree.js";

export interface EmacsPatternSettings {
  readonly syntax: SyntaxTable;
  readonly ignoreCase: boolean;
  /** Whether a run of spaces in the pattern matches any run of blanks. */
  readonly laxSpaces?: boolean;
}

const CATEGORIES: Readonly<Record<string, readonly PointRange[]>> = {
  H: HIRAGANA,
  K: KATAKANA,
  C: KANJI,
  j: [[0x3000, 0x303f], ...HIRAGANA, ...KATAKANA, ...KANJI, [0xff00, 0xffef]],
};

const BRACKET_CLASSES: Readonly<Record<string, string>> = {
  ...POSIX_CLASSES,
  alpha: "[\\p{L}\\p{M}]",
  alnum: "[\\p{L}\\p{M}\\p{Nd}]",
  ascii: "[\\0-\\t\\v-\\x7f]",
  nonascii: "[^\\0-\\x7f]",
  unibyte: "[\\0-\\t\\v-\\x7f]",
  multibyte: "[^\\0-\\x7f]",
  punct: "[\\p{P}\\p{S}]",
};

/** The ends of the text count too, whatever stands there. */
const wordBoundary = (word: string): string =>
  `(?:${wordEdge(word)}|${START_SOURCE}|${END_SOURCE})`;

export const BLANK_RUN = repeat(classSet(["[ \\t]"]), 1, Infinity);

/** A word also ends where the script changes, as it does for the word commands. */
function wordEdge(word: string): string {
  const [hiragana, katakana, kanji] = [HIRAGANA, KATAKANA, KANJI].map(rangesSource);
  const changes = [
    `(?<=[\\0-\\u2fff])(?=[^\\0-\\u2fff])`,
    `(?<=[${hiragana}])(?![${hiragana}ー])`,
    `(?<=[${katakana}])(?![${katakana}${hiragana}])`,
    `(?<=[${kanji}])(?![${kanji}${hiragana}${katakana}々])`,
  ];
  return `(?:(?<!${word})(?=${word})|(?<=${word})(?:(?!${word})|${changes.join("|")}))`;
}

class Parser {
  private readonly input: Scanner;
  private groupCount = 0;
  private depth = 0;

  constructor(
    source: string,
    private readonly settings: EmacsPatternSettings,
  ) {
    this.input = new Scanner(source);
  }

  parse(): PatternNode {
    const tree = this.choice();
    if (!this.input.done) throw new PatternError("Unmatched \\) in the pattern");
    return tree;
  }

  private choice(): PatternNode {
    requireShallow(++this.depth);
    const items = [this.branch()];
    while (this.input.accept("\\|")) items.push(this.branch());
    this.depth--;
    return { kind: "choice", items };
  }

  private get atBranchEnd(): boolean {
    return this.input.done || this.input.sees("\\|") || this.input.sees("\\)");
  }

  private branch(): PatternNode {
    const items: PatternNode[] = this.input.accept("^") ? [LINE_START] : [];
    while (!this.atBranchEnd) {
      let piece = this.atom();
      for (let next, depth = this.depth; (next = this.repeated(piece)); piece = next)
        requireShallow(++depth);
      items.push(piece);
    }
    return sequence(items);
  }

  private repeated(body: PatternNode): PatternNode | undefined {
    const [, sign, lazy] = this.input.match(/([*+?])(\??)/y) ?? [];
    if (sign) return repeat(body, sign === "+" ? 1 : 0, sign === "?" ? 1 : Infinity, !lazy);
    if (!this.input.accept("\\{")) return undefined;
    const [whole, first = "", comma, second = ""] = this.input.match(/(\d*)(,?)(\d*)\\\}/y) ?? [];
    const most = comma ? Number(second || Infinity) : Number(first);
    if (!whole || Number(first) > most) throw new PatternError("Bad \\{...\\} in the pattern");
    return repeat(body, Number(first), most);
  }

  private atom(): PatternNode {
    if (this.settings.laxSpaces && this.input.match(/ +(?![ *+?]|\\\{)/y)) return BLANK_RUN;
    const sign = this.input.next();
    if (sign === ".") return { kind: "any", matchesLineBreak: false };
    if (sign === "$" && this.atBranchEnd) return LINE_END;
    if (sign === "[") return this.brackets();
    return sign === "\\" ? this.escape() : character(sign);
  }

  private escape(): PatternNode {
    const { syntax } = this.settings;
    const word = syntax.source("word");
    const sign = this.input.next();
    switch (sign) {
      case "":
        throw new PatternError("The pattern ends in a backslash");
      case "(":
        return this.group();
      case "=":
        return assertion(CURSOR_SOURCE);
      case "`":
        return TEXT_START;
      case "'":
        return TEXT_END;
      case "<":
        return assertion(`(?=${word})${wordEdge(word)}`);
      case ">":
        return assertion(`(?<=${word})${wordEdge(word)}`);
      case "b":
        return assertion(wordBoundary(word));
      case "B":
        return assertion(`(?!${wordBoundary(word)})`);
      case "_": {
        const symbol = `(?:${word}|${syntax.source("symbol")})`;
        if (this.input.accept("<")) return runStart([symbol]);
        if (this.input.accept(">")) return runEnd([symbol]);
        throw new PatternError("\\_ must be followed by < or >");
      }
      case "w":
      case "W":
        return classSet([word], sign === "W", sign === "W");
      case "s":
      case "S": {
        const kind = SYNTAX_CODES[this.input.next()];
        if (!kind) throw new PatternError(`\\${sign} must be followed by a syntax code`);
        return classSet([syntax.source(kind)], sign === "S", (kind === "space") === (sign === "s"));
      }
      case "c":
      case "C": {
        const ranges = CATEGORIES[this.input.next()];
        if (!ranges) throw new PatternError(`\\${sign} must be followed by H, K, C or j`);
        return classSet([`[${rangesSource(ranges)}]`], sign === "C", sign === "C");
      }
    }
    return /[1-9]/.test(sign) ? { kind: "backreference", number: Number(sign) } : character(sign);
  }

  private group(): PatternNode {
    const explicit = this.input.match(/\?(\d*):/y)?.[1];
    const number = explicit === undefined ? this.groupCount + 1 : Number(explicit);
    this.groupCount = Math.max(this.groupCount, number);
    const body = this.choice();
    if (!this.input.accept("\\)")) throw new PatternError("Unmatched \\( in the pattern");
    return number === 0 ? body : { kind: "group", number, body };
  }

  private brackets(): PatternNode {
    const { input } = this;
    const negated = input.accept("^");
    const ranges: PointRange[] = [];
    const classes: string[] = [];
    let listsBreak = false;
    do {
      if (input.done) throw new PatternError("Unmatched [ in the pattern");
      const name = input.match(/\[:([a-z]+):\]/y)?.[1];
      if (name) {
        classes.push(this.namedClass(name));
        listsBreak ||= ["space", "ascii", "unibyte", "cntrl"].includes(name);
        continue;
      }
      const first = input.next().codePointAt(0) ?? 0;
      const last = input.match(/-([^\]])/uy)?.[1]?.codePointAt(0) ?? first;
      if (last >= first) ranges.push([first, last]);
      listsBreak ||= first <= NEWLINE && last >= NEWLINE;
    } while (!input.accept("]"));
    return { kind: "set", negated, ranges, classes, matchesLineBreak: listsBreak !== negated };
  }

  private namedClass(name: string): string {
    if (name === "word" || name === "space") return this.settings.syntax.source(name);
    if (this.settings.ignoreCase && (name === "upper" || name === "lower")) return "\\p{LC}";
    const source = Object.hasOwn(BRACKET_CLASSES, name) ? BRACKET_CLASSES[name] : undefined;
    if (!source) throw new PatternError(`[:${name}:] is not a character class`);
    return source;
  }
}

export const parseEmacsPattern = (source: string, settings: EmacsPatternSettings): PatternNode =>
  new Parser(source, settings).parse();
