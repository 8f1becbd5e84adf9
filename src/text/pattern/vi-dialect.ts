import type { Keywords } from "../keywords.js";
import { NEWLINE } from "../line-index.js";
import { Scanner } from "../scanner.js";
import type { PointRange } from "../scripts.js";
import type { PositionTest } from "./positions.js";
import {
  character,
  classSet,
  LINE_END,
  LINE_START,
  literal,
  PatternError,
  type PatternNode,
  POSIX_CLASSES,
  repeat,
  requireShallow,
  runEnd,
  runStart,
  sequence,
  TEXT_END,
  TEXT_START,
} from "./tree.js";

export interface ViPatternSettings {
  readonly magic: boolean;
  readonly keywords: Keywords;
  /** What `~` matches. */
  readonly lastReplacement: string | undefined;
  /** Gives the items for positions their meaning; without it, they hold nowhere. */
  readonly positionTest?: (item: PositionItem) => PositionTest;
}

/** An item such as `\%V`, `\%#`, `\%<23l` or `\%'m`. */
export interface PositionItem {
  readonly kind: string;
  /** "<" for before, ">" for after, or empty. */
  readonly relation: string;
  /** Nothing stands for the cursor's line or column. */
  readonly number?: number;
  readonly mark?: string;
}

export interface ViPattern {
  readonly tree: PatternNode;
  /** Set by `\c` or `\C` in the pattern. */
  readonly ignoreCase: boolean | undefined;
}

/** For each of `\v \m \M \V`, the signs that are special without a backslash. */
const BARE_SPECIALS = { v: "^$.*[~()|+=?{@%<>&", m: "^$.*[~", M: "^$", V: "" };
type Level = keyof typeof BARE_SPECIALS;

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", e: "\x1b", r: "\r", b: "\b" };

/** The capital of each letter matches all other characters. */
const NEGATABLE_CLASSES: Readonly<Record<string, string>> = {
  s: "[ \\t]",
  d: "[0-9]",
  w: "\\w",
  a: "[A-Za-z]",
  l: "[a-z]",
  u: "[A-Z]",
  x: "[0-9A-Fa-f]",
  o: "[0-7]",
  h: "[A-Za-z_]",
};
/** The capital of each letter leaves out the digits. */
const NAME_CLASSES: Readonly<Record<string, string>> = {
  i: "[\\w\\xc0-\\xff]",
  f: "[\\w\\/.+,#$%~=\\xa0-\\u{10ffff}\\-]",
  p: "[^\\0-\\x1f\\x7f-\\x9f]",
};
const NAME_CLASS_LETTERS = new Map(Object.entries({ keyword: "k", ident: "i", fname: "f" }));
const BRACKET_CLASSES: Readonly<Record<string, string>> = {
  ...POSIX_CLASSES,
  alpha: "[A-Za-z]",
  alnum: "[A-Za-z0-9]",
  tab: "\\t",
  return: "\\r",
  escape: "\\x1b",
  backspace: "\\x08",
};

const CHARACTER_CODE =
  /d(\d+)|o([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})/y;
const BRACKET_BODY = /\^?\]?(?:\[:[a-z]+:\]|\[=.=\]|\[\..\.\]|\\[^]|[^\]\\])*\]/y;

/** Where a bracket is never closed. Nor is any later one, and to look each time would be quadratic. */
const unclosedFrom = new WeakMap<Scanner, number>();

/** Takes what follows a `[`, up to and with its `]`. */
function takeBracketBody(input: Scanner): string | undefined {
  if (input.at >= (unclosedFrom.get(input) ?? Infinity)) return undefined;
  const body = input.match(BRACKET_BODY)?.[0];
  if (body === undefined) unclosedFrom.set(input, input.at);
  return body;
}

const LAST_LATIN_LETTER = 0x1eff;

/** The letter with any accents or none. */
function accentedForms(letter: string): number[] {
  const base = (point: number): number | undefined =>
    String.fromCodePoint(point).normalize("NFD").codePointAt(0);
  const own = letter.codePointAt(0) ?? 0;
  const forms = [own];
  for (let point = 0x41; point <= LAST_LATIN_LETTER; point++)
    if (base(point) === base(own)) forms.push(point);
  return forms;
}

interface Token {
  readonly special: boolean;
  readonly sign: string;
}

class Parser {
  ignoreCase: boolean | undefined;
  private readonly input: Scanner;
  private level: Level;
  private groupCount = 0;
  private depth = 0;

  constructor(
    source: string,
    private readonly settings: ViPatternSettings,
  ) {
    this.input = new Scanner(source);
    this.level = settings.magic ? "m" : "M";
  }

  parse(): PatternNode {
    const tree = this.choice();
    if (!this.input.done) throw new PatternError("Unmatched \\) in the pattern");
    return tree;
  }

  private token(): Token {
    const bare = BARE_SPECIALS[this.level];
    const sign = this.input.next();
    if (sign !== "\\" || this.input.done)
      return { special: sign !== "" && bare.includes(sign), sign };
    const escaped = this.input.next();
    const special = BARE_SPECIALS.v.includes(escaped)
      ? !bare.includes(escaped)
      : /\w/.test(escaped);
    return { special, sign: escaped };
  }

  /** Takes the next token if it is one of the special `signs`. */
  private accept(signs: string): string | undefined {
    const { at } = this.input;
    const { special, sign } = this.token();
    if (special && signs.includes(sign)) return sign;
    this.input.at = at;
    return undefined;
  }

  private sees(signs: string): boolean {
    const { at } = this.input;
    const found = this.accept(signs) !== undefined;
    this.input.at = at;
    return found;
  }

  private takeSwitches(): void {
    for (let sign; (sign = this.input.match(/\\([vmMVcC])/y)?.[1]);) {
      if (sign === "c" || sign === "C") this.ignoreCase ||= sign === "c";
      else this.level = sign as Level;
    }
  }

  private choice(): PatternNode {
    requireShallow(++this.depth);
    const items = [this.branch()];
    while (this.accept("|")) items.push(this.branch());
    this.depth--;
    return { kind: "choice", items };
  }

  private branch(): PatternNode {
    const looks: PatternNode[] = [];
    const items: PatternNode[] = [];
    for (this.takeSwitches(); !this.input.done && !this.sees("|)"); this.takeSwitches()) {
      if (this.accept("&")) looks.push({ kind: "look", how: "=", body: sequence(items.splice(0)) });
      else items.push(this.piece(items.at(-1)));
    }
    return sequence([...looks, ...items]);
  }

  private piece(previous: PatternNode | undefined): PatternNode {
    const body = this.atom(previous);
    // A star right after the anchor at the start is a plain star.
    if (body === LINE_START && this.sees("*")) return body;
    const repeated = this.multi(body);
    if (repeated !== body && this.sees("*+=?{@")) {
      throw new PatternError("A repeat follows another repeat in the pattern");
    }
    return repeated;
  }

  private multi(body: PatternNode): PatternNode {
    switch (this.accept("*+=?{@")) {
      case "*":
        return repeat(body, 0, Infinity);
      case "+":
        return repeat(body, 1, Infinity);
      case "=":
      case "?":
        return repeat(body, 0, 1);
      case "{":
        return this.bounds(body);
      case "@": {
        const how = this.input.match(/\d*(<?[=!]|>)/y)?.[1];
        if (how === ">" || how === "=" || how === "!" || how === "<=" || how === "<!") {
          return { kind: "look", body, how };
        }
        throw new PatternError("\\@ must be followed by =, !, >, <= or <!");
      }
      default:
        return body;
    }
  }

  private bounds(body: PatternNode): PatternNode {
    const found = this.input.match(/(-?)(\d*)(,?)(\d*)\\?\}/y);
    if (!found) throw new PatternError("Bad \\{...} in the pattern");
    const [, lazy, first = "", comma, second = ""] = found;
    const last = comma ? second : first;
    const limits = [Number(first), last === "" ? Infinity : Number(last)];
    return repeat(body, Math.min(...limits), Math.max(...limits), !lazy);
  }

  private atom(previous: PatternNode | undefined): PatternNode {
    const { special, sign } = this.token();
    if (!special) return character(sign);
    const anchorsAnywhere = this.level === "v" || this.level === "V";
    switch (sign) {
      case "^": {
        const afterBreak = previous?.kind === "character" && previous.point === NEWLINE;
        return !previous || afterBreak || anchorsAnywhere ? LINE_START : character(sign);
      }
      case "$":
        this.takeSwitches();
        return this.input.done || this.sees("|)&n") || anchorsAnywhere ? LINE_END : character(sign);
      case "*":
        return character(sign);
      case "<":
        return runStart(this.settings.keywords.classSources);
      case ">":
        return runEnd(this.settings.keywords.classSources);
      case "(": {
        const number = ++this.groupCount;
        return { kind: "group", number, body: this.groupBody() };
      }
      case "~":
        if (this.settings.lastReplacement !== undefined)
          return literal(this.settings.lastReplacement);
        throw new PatternError("~ needs an earlier substitution");
      case "%":
        return this.percentAtom();
      case "z":
        if (this.input.accept("s")) return { kind: "edge", edge: "start" };
        if (this.input.accept("e")) return { kind: "edge", edge: "end" };
        throw new PatternError("\\z must be followed by s or e");
      case "_":
        return this.lineBreakAtom();
    }
    if (/[1-9]/.test(sign)) return { kind: "backreference", number: Number(sign) };
    if ("+=?{@".includes(sign)) throw new PatternError(`\\${sign} follows nothing in the pattern`);
    return this.oneOfMany(sign, false) ?? character(ESCAPES[sign] ?? sign);
  }

  private groupBody(): PatternNode {
    const body = this.choice();
    if (!this.accept(")")) throw new PatternError("Unmatched \\( in the pattern");
    return body;
  }

  private percentAtom(): PatternNode {
    if (this.input.accept("(")) return this.groupBody();
    if (this.input.accept("^")) return TEXT_START;
    if (this.input.accept("$")) return TEXT_END;
    if (this.input.accept("[")) return this.optionalSequence();
    // The choice of Vim's engine means nothing here.
    if (this.input.match(/#=[012]/y)) return sequence([]);
    const [found, plain, relation = "", digits, letter, mark] =
      this.input.match(/([V#])|([<>]?)(?:(?:(\d+)|\.)([lcv])|'(.))/y) ?? [];
    if (found) {
      const item = {
        kind: plain ?? letter ?? "'",
        relation,
        number: digits ? Number(digits) : undefined,
        mark,
      };
      return { kind: "position", test: this.settings.positionTest?.(item) ?? (() => undefined) };
    }
    const point = this.characterCode();
    if (point === undefined)
      throw new PatternError(`\\%${this.input.peek()} is not a pattern item`);
    return { kind: "character", point };
  }

  /** As many of the atoms up to `]` as match, from the first on. */
  private optionalSequence(): PatternNode {
    const atoms: PatternNode[] = [];
    requireShallow(++this.depth);
    while (!this.input.accept("]")) {
      if (this.input.done) throw new PatternError("Unmatched \\%[ in the pattern");
      requireShallow(this.depth + atoms.push(this.atom(atoms.at(-1) ?? sequence([]))));
    }
    this.depth--;
    if (atoms.length === 0) throw new PatternError("\\%[] is empty");
    return atoms.reduceRight((rest, atom) => repeat(sequence([atom, rest]), 0, 1), sequence([]));
  }

  private lineBreakAtom(): PatternNode {
    const sign = this.input.next();
    const node = { "^": LINE_START, $: LINE_END }[sign] ?? this.oneOfMany(sign, true);
    if (!node) throw new PatternError(`\\_${sign} is not a pattern item`);
    return node;
  }

  private characterCode(): number | undefined {
    const found = this.input.match(CHARACTER_CODE);
    if (!found) return undefined;
    const radix = { d: 10, o: 8 }[found[0].charAt(0)] ?? 16;
    const point = parseInt(found[0].slice(1), radix);
    if (point > 0x10ffff) throw new PatternError(`${found[0]} is not a character code`);
    return point;
  }

  private oneOfMany(sign: string, matchesLineBreak: boolean): PatternNode | undefined {
    if (sign === ".") return { kind: "any", matchesLineBreak };
    if (sign === "[") return this.brackets(matchesLineBreak);
    const letter = sign.toLowerCase();
    const negatable = NEGATABLE_CLASSES[letter];
    if (negatable) return classSet([negatable], sign !== letter, matchesLineBreak);
    const names = this.nameClass(letter);
    if (!names) return undefined;
    return classSet([`${sign === letter ? "" : "(?!\\d)"}(?:${names})`], false, matchesLineBreak);
  }

  private classNamed(name: string): string | undefined {
    const letter = NAME_CLASS_LETTERS.get(name);
    if (letter) return `(?:${this.nameClass(letter)})`;
    return Object.hasOwn(BRACKET_CLASSES, name) ? BRACKET_CLASSES[name] : undefined;
  }

  private nameClass(letter: string): string | undefined {
    return letter === "k" ? this.settings.keywords.classSources.join("|") : NAME_CLASSES[letter];
  }

  /** Nothing if the bracket is never closed, which makes it a plain character. */
  private brackets(withLineBreak: boolean): PatternNode | undefined {
    const { input } = this;
    const start = input.at;
    if (!takeBracketBody(input)) return undefined;
    const end = input.at - 1;
    input.at = start;
    const negated = input.accept("^");
    const ranges: PointRange[] = [];
    const classes: string[] = [];
    while (input.at < end) {
      const name = input.match(/\[:([a-z]+):\]/y)?.[1];
      if (name) {
        const source = this.classNamed(name);
        if (!source) throw new PatternError(`[:${name}:] is not a character class`);
        classes.push(source);
        continue;
      }
      const [, sign, letter = ""] = input.match(/\[([=.])([^])\1\]/uy) ?? [];
      if (sign) {
        for (const point of sign === "=" ? accentedForms(letter) : [letter.codePointAt(0) ?? 0])
          ranges.push([point, point]);
        continue;
      }
      const first = this.bracketMember();
      const last = input.at + 1 < end && input.accept("-") ? this.bracketMember() : first;
      if (last < first) throw new PatternError("A range in [...] runs backward");
      ranges.push([first, last]);
    }
    input.at = end + 1;
    const listsBreak = ranges.some(([first, last]) => first === NEWLINE && last === NEWLINE);
    const matchesLineBreak = withLineBreak || (listsBreak && !negated);
    return { kind: "set", negated, ranges, classes, matchesLineBreak };
  }

  private bracketMember(): number {
    let member = this.input.next();
    if (member === "\\") {
      const point = this.characterCode();
      if (point !== undefined) return point;
      const escaped = this.input.match(/[ntreb\\\]^-]/y)?.[0];
      if (escaped) member = ESCAPES[escaped] ?? escaped;
    }
    return member.codePointAt(0) ?? 0;
  }
}

export function parseViPattern(source: string, settings: ViPatternSettings): ViPattern {
  const parser = new Parser(source, settings);
  return { tree: parser.parse(), ignoreCase: parser.ignoreCase };
}

/** Takes a pattern up to its unescaped `delimiter`, and steps over that too if it is there. */
export function takeDelimitedPattern(input: Scanner, delimiter: string): string {
  let pattern = "";
  let opener = "[";
  while (!input.done && !input.accept(delimiter)) {
    const token = input.accept("\\") ? `\\${input.next()}` : input.next();
    if (token === "\\v") opener = "[";
    if (token === "\\V") opener = "\\[";
    if (token === opener) pattern += token + (takeBracketBody(input) ?? "");
    else if (token === `\\${delimiter}` && !"/.*[~^$".includes(delimiter)) pattern += delimiter;
    else pattern += token;
  }
  return pattern;
}
