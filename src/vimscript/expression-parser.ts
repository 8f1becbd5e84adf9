/** Reads expressions, by recursive descent. */
import type { Scanner } from "../text/scanner.js";
import { concatenate, textOfBytes } from "./bytes.js";
import { raise } from "./errors.js";
import type { Expression, Name, Targets } from "./syntax.js";
import { Float, parseInteger, type Value } from "./values.js";

/** Gives the text for a key that is written as `<C-w>`; nothing if there is no such key. */
export type KeyReader = (notation: string) => string | undefined;

const DEEPEST_NESTING = 200;
const LONGEST_CHAIN = 2000;
const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};
const ESCAPE =
  /\\(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|(<\*?(?:\w-)*(?:\w+|.)>)|([^]))/uy;
const COMPARISON = /[ \t]*(==|!=|>=|<=|=~|!~|>(?!>)|<(?!<)|is(?:not)?(?![\w]))([#?]?)/y;
/** The binary operators of each level, the loosest first. */
const LEVELS = [
  /[ \t]*(<<|>>)/y,
  /[ \t]*(\+(?!=)|-(?![=>])|\.\.(?!=)|\.(?![.=]))/y,
  /[ \t]*([*/%])(?!=)/y,
];

export const constant = (value: Value): Expression => ({ kind: "constant", value });

export class ExpressionParser {
  private depth = 0;

  constructor(
    private readonly input: Scanner,
    private readonly readKey: KeyReader,
  ) {}

  expression(): Expression {
    if (++this.depth > DEEPEST_NESTING) raise(1169, "Expression too recursive");
    const test = this.logical("||");
    let whole = test;
    if (this.takes("??"))
      whole = { kind: "logical", operator: "??", left: test, right: this.expression() };
    else if (this.takes("?")) {
      const yes = this.expression();
      if (!this.takes(":")) raise(109, "Missing ':' after '?'");
      whole = { kind: "choice", test, yes, no: this.expression() };
    }
    this.depth--;
    return whole;
  }

  targets(): Targets {
    if (!this.takes("[")) return this.target();
    const items = [this.target()];
    while (this.takes(",")) items.push(this.target());
    const rest = this.takes(";") ? this.target() : undefined;
    return this.takes("]") ? { kind: "targets", items, rest } : this.refuse();
  }

  /** A variable, an option and the like, or an item of a container. */
  target(): Expression {
    const { input } = this;
    input.skipBlanks();
    let target = /[&$@]/.test(input.source.charAt(input.at))
      ? this.primary()
      : (this.name() ?? this.refuse());
    for (let key, count = 0; this.bounded(count++);) {
      if (input.accept("[")) target = this.subscript(target);
      else if ((key = input.match(/\.(\w+)/y)?.[1]))
        target = { kind: "index", object: target, index: constant(key) };
      else break;
    }
    return target;
  }

  takes(sign: string): boolean {
    const { input } = this;
    const { at } = input;
    input.skipBlanks();
    if (input.accept(sign)) return true;
    input.at = at;
    return false;
  }

  private refuse(): never {
    return raise(15, `Invalid expression: "${this.input.rest.trim().slice(0, 80)}"`);
  }

  /** A chain becomes a tree that is as deep as it is long. */
  private bounded(length: number): true {
    return length < LONGEST_CHAIN || raise(1169, "Expression too recursive");
  }

  private logical(operator: "||" | "&&"): Expression {
    const operand = (): Expression => (operator === "||" ? this.logical("&&") : this.comparison());
    let left = operand();
    for (let count = 0; this.takes(operator) && this.bounded(count++);)
      left = { kind: "logical", operator, left, right: operand() };
    return left;
  }

  private comparison(): Expression {
    const left = this.binary(0);
    const found = this.input.match(COMPARISON);
    return found
      ? { kind: "comparison", operator: `${found[1]} ${found[2]}`, left, right: this.binary(0) }
      : left;
  }

  private binary(level: number, followsDot = false): Expression {
    const pattern = LEVELS[level];
    if (!pattern) return this.unary(followsDot);
    let left = this.binary(level + 1, followsDot);
    for (
      let operator, count = 0;
      (operator = this.input.match(pattern)?.[1]) && this.bounded(count++);
    )
      left = {
        kind: "binary",
        operator,
        left,
        right: this.binary(level + 1, operator.startsWith(".")),
      };
    return left;
  }

  /** After a dot that joins strings, `1.5` is two numbers. */
  private unary(followsDot: boolean): Expression {
    const signs = [...(this.input.match(/[-+! \t]*/y)?.[0].replace(/\s/g, "") ?? "")];
    this.bounded(signs.length);
    const apply = (operand: Expression, sign: string): Expression => ({
      kind: "unary",
      sign,
      operand,
    });
    const isNumber = /\d/.test(this.input.source.charAt(this.input.at));
    let operand = this.primary(followsDot);
    // The sign of a number belongs to it, and comes before a method.
    while (isNumber && signs.length > 0 && signs.at(-1) !== "!")
      operand = apply(operand, signs.pop() ?? "");
    return signs.reduceRight(apply, this.postfix(operand));
  }

  private postfix(start: Expression): Expression {
    const { input } = this;
    let object = start;
    for (let count = 0; this.bounded(count++);) {
      const mayBeContainer = ![
        "constant",
        "list",
        "option",
        "environment",
        "register",
        "unary",
      ].includes(object.kind);
      const isCalled =
        object.kind === "name" && !input.source.endsWith(")", input.at)
          ? this.takes("(")
          : mayBeContainer && input.accept("(");
      if (isCalled) object = { kind: "call", object, items: this.items(")", 116) };
      else if (input.accept("[")) object = this.subscript(object);
      else if (this.takes("->")) object = this.method(object);
      else if (mayBeContainer && input.match(/\.(?=\w)(?![abglstvw]:[\w{]|\w*[#{])/y))
        return this.dot(object);
      else break;
    }
    return object;
  }

  private dot(object: Expression): Expression {
    if (++this.depth > DEEPEST_NESTING) raise(1169, "Expression too recursive");
    const key = this.input.match(/\w+/y)?.[0] ?? "";
    const right = this.postfix({ kind: "name", parts: [key] });
    this.depth--;
    return { kind: "dot", object, key, right };
  }

  private method(object: Expression): Expression {
    const { input } = this;
    const callee = input.sees("{") || input.sees("(") ? this.primary() : this.target();
    if (!input.accept("(")) raise(107, "Missing parentheses");
    return { kind: "method", object, callee, items: this.items(")", 116) };
  }

  private subscript(object: Expression): Expression {
    const first = this.takes(":") ? undefined : this.expression();
    if (first && this.takes("]")) return { kind: "index", object, index: first };
    if (first && !this.takes(":")) raise(111, "Missing ']'");
    if (this.takes("]")) return { kind: "slice", object, first };
    const last = this.expression();
    return this.takes("]") ? { kind: "slice", object, first, last } : raise(111, "Missing ']'");
  }

  private items(closer: string, error: number): Expression[] {
    const items: Expression[] = [];
    while (!this.takes(closer)) {
      items.push(this.expression());
      if (!this.takes(","))
        return this.takes(closer)
          ? items
          : raise(error, `Missing comma or '${closer}': ${this.input.rest.slice(0, 80)}`);
    }
    return items;
  }

  private primary(followsDot = false): Expression {
    const { input } = this;
    let found;
    if (input.match(/0[zZ][\da-fA-F.]*/y)) return { kind: "unsupported", what: "A Blob" };
    if (!followsDot && (found = input.match(/\d+\.\d+(?:[eE][-+]?\d+)?(?![\w.])/y)))
      return constant(new Float(Number(found[0])));
    if ((found = input.match(/0[xX][\da-fA-F]+|0[bB][01]+|0[oO][0-7]+|\d+/y)))
      return input.match(/\w/y) ? this.refuse() : constant(parseInteger(found[0]));
    if ((found = input.match(/(\$?)(["'])/y))) return this.string(found[2] ?? "", found[1] !== "");
    if (input.accept("[")) return { kind: "list", items: this.items("]", 696) };
    if (input.accept("#{")) return this.dict(true);
    if ((found = input.match(/\{\s*((?:(?:\w+|\.\.\.)\s*,?\s*){0,30}?)->/y))) {
      const lambda: Expression = {
        kind: "lambda",
        parameters: found[1]?.match(/\w+/g) ?? [],
        body: this.expression(),
      };
      return this.takes("}") ? lambda : raise(451, "Expected }");
    }
    if (input.accept("(")) {
      const inner = this.expression();
      return this.takes(")") ? inner : raise(110, "Missing ')'");
    }
    if ((found = input.match(/&((?:[gl]:)?(?:t_..|[a-zA-Z]\w*))/y)))
      return { kind: "option", name: found[1] ?? "" };
    if ((found = input.match(/\$(\w+)/y))) return { kind: "environment", name: found[1] ?? "" };
    if ((found = input.match(/@([^]?)/uy))) return { kind: "register", name: found[1] || '"' };
    if (input.sees("{") && !this.startsName()) return (input.next(), this.dict(false));
    return this.name() ?? this.refuse();
  }

  /** Whether the brace here opens a part of a name, and not a dictionary. */
  private startsName(): boolean {
    const { input } = this;
    return (
      /^\{[^{}:'"]*(?:[abglstvw]:\w+[^{}:'"]*)*\}/.test(
        input.source.slice(input.at, input.at + 200),
      ) && !/^\{\s*\}/.test(input.rest)
    );
  }

  private dict(hasPlainKeys: boolean): Expression {
    const items: Expression[] = [];
    while (!this.takes("}")) {
      items.push(
        hasPlainKeys
          ? constant(this.input.match(/\s*([\w-]+)/y)?.[1] ?? this.refuse())
          : this.expression(),
      );
      if (!this.takes(":")) raise(720, "Missing colon in Dictionary");
      items.push(this.expression());
      if (!this.takes(","))
        return this.takes("}")
          ? { kind: "dict", items }
          : raise(722, "Missing comma in Dictionary");
    }
    return { kind: "dict", items };
  }

  private name(): Name | undefined {
    const { input } = this;
    const parts: (string | Expression)[] = [];
    const start = input.match(
      /(?:<[sS][iI][dD]>|<SNR>|\x80<SNR>\x80|[abglstvw]:)[\w#]*|[a-zA-Z_][\w#]*/y,
    )?.[0];
    if (start) parts.push(start.replace(/^<sid>/i, "s:").replaceAll("\x80", ""));
    while (input.accept("{")) {
      parts.push(this.expression());
      if (!this.takes("}")) this.refuse();
      parts.push(input.match(/(?::(?=[\w{]))?[\w#]*/y)?.[0] ?? "");
    }
    return parts.length > 0 ? { kind: "name", parts } : undefined;
  }

  private string(quote: string, interpolates: boolean): Expression {
    const { input } = this;
    const items: Expression[] = [];
    const plain = quote === "'" ? /[^'{}]+/y : /[^"\\{}]+/y;
    let text = "";
    for (let found; ;) {
      if (input.done) raise(quote === "'" ? 115 : 114, "Missing quote");
      if ((found = input.match(plain))) text += found[0];
      else if (quote === "'" && input.accept("''")) text += "'";
      else if (input.accept(quote)) break;
      else if ((found = input.match(ESCAPE))) text = concatenate(text, this.escaped(found));
      else if (!interpolates || input.match(/([{}])(?=\1)/y) || !input.accept("{"))
        text += input.next();
      else {
        items.push(constant(text), this.expression());
        text = this.takes("}") ? "" : raise(1279, "Missing '}'");
      }
    }
    // As in C, a string ends at a NUL.
    const last = constant(text.split("\0", 1).join(""));
    return items.length > 0 ? { kind: "interpolation", items: [...items, last] } : last;
  }

  private escaped([, octal, hex, short, long, key, other = ""]: RegExpMatchArray): string {
    if (octal ?? hex)
      return textOfBytes(Uint8Array.of(octal ? parseInt(octal, 8) : parseInt(hex ?? "", 16)));
    const point = parseInt(short ?? long ?? "", 16);
    if (!Number.isNaN(point))
      return point > 0x10ffff || (point >= 0xd800 && point < 0xe000)
        ? "\ufffd"
        : String.fromCodePoint(point);
    return key ? (this.readKey(key.replace("*", "")) ?? key) : (ESCAPES[other] ?? other);
  }
}
