/** Reads commands into blocks. The body of a function stays as lines until it is first called, as in Vim. */
import { takeDelimitedPattern } from "../text/pattern/vi-dialect.js";
import { Scanner } from "../text/scanner.js";
import { raise, ScriptError } from "./errors.js";
import { constant, ExpressionParser, type KeyReader } from "./expression-parser.js";
import type { Action, Block, Expression, FunctionHead, SourceLine, Statement } from "./syntax.js";

/** What only the editor knows of the syntax. */
export interface Dialect {
  readonly readKey: KeyReader;
  /** Moves past the command of the editor that starts here, and the `|` after it. */
  skipCommand(input: Scanner): void;
}

const WORDS =
  "let cons[t] unl[et] lockv[ar] unlo[ckvar] if elsei[f] el[se] en[dif] wh[ile] endw[hile] for endfo[r] try cat[ch] fina[lly] endt[ry] fu[nction] endf[unction] delf[unction] retu[rn] th[row] ev[al] cal[l] brea[k] con[tinue] fini[sh] ec[ho] echon echom[sg] echoe[rr] echoc[onsole] exe[cute] def vim9s[cript]";
const MODIFIERS =
  "sil[ent] uns[ilent] keepj[umps] keepp[atterns] keepa[lt] kee[pmarks] loc[kmarks] noa[utocmd] nos[wapfile] verb[ose] san[dbox] conf[irm] bro[wse] leg[acy] vert[ical] hor[izontal] to[pleft] bo[tright] abo[veleft] lefta[bove] bel[owright] rightb[elow]";

/** Every abbreviation of each, with its full name. */
const namesOf = (spellings: string): Map<string, string> =>
  new Map(
    spellings.split(" ").flatMap((spelling) => {
      const [least = "", rest = ""] = spelling.split(/[[\]]/);
      return Array.from(
        { length: rest.length + 1 },
        (_, count) => [least + rest.slice(0, count), least + rest] as const,
      );
    }),
  );

const [COMMANDS, MODIFYING] = [namesOf(WORDS), namesOf(MODIFIERS)];
const ENDINGS = [
  "elseif",
  "else",
  "endif",
  "endwhile",
  "endfor",
  "catch",
  "finally",
  "endtry",
  "endfunction",
];
const START = /[ \t:]*((?:[-+\d.$%,; \t]|'[^])*)([a-zA-Z]+(?:9[a-z]*)?)?(!?)/y;
const OTHER_LANGUAGE =
  /^[\s:]*(?:sil\w*!?\s+)?(?:py(?:thon)?[3x]?|pe(?:rl)?|rub[y]?|lua|tcl?|mz(?:scheme)?)\s*<<\s*(?:trim\s*)?(\S*)/;
const HERE_DOCUMENT = /^\s*(?:let|const?)\s+(?:\[.*\]|\S+)\s*=<<\s*(?:(?:trim|eval)\s+)*(\S+)/;
const DEEPEST_BLOCK = 50;

/** A word that ends a block, or a branch of one. */
interface Ending {
  readonly kind: "ending";
  readonly word: string;
}

export const linesOf = (texts: readonly string[], first = 1): SourceLine[] =>
  texts.map((text, index) => ({ text, number: first + index }));

export class StatementParser {
  /** Set if a block was still open at the end of the lines. */
  isUnfinished = false;
  private index = 0;
  private line = 0;
  private depth = 0;
  private input = new Scanner("");
  private expressions: ExpressionParser;

  constructor(
    private readonly lines: readonly SourceLine[],
    private readonly dialect: Dialect,
  ) {
    this.expressions = new ExpressionParser(this.input, dialect.readKey);
  }

  /** The next statement of the outermost level. Those after it may depend on its having run. */
  next(): Statement | undefined {
    const found = this.take();
    return found?.kind === "ending"
      ? (this.input.takeRest(), this.fault(`E580: :${found.word} without its start`))
      : found;
  }

  all(): Block {
    const block: Statement[] = [];
    for (let statement; (statement = this.next());) block.push(statement);
    return block;
  }

  private fault(message: string): Statement {
    return { kind: "fault", message, line: this.line };
  }

  /** The next line, with those that continue it. */
  private takeLine(): SourceLine | undefined {
    const first = this.lines[this.index++];
    let text = first?.text ?? "";
    for (
      let found;
      (found = /^\s*(?:\\([^]*)|"\\ )/.exec(this.lines[this.index]?.text ?? ""));
      this.index++
    )
      text += found[1] ?? "";
    return first && { text, number: first.number };
  }

  private take(): Statement | Ending | undefined {
    while (this.input.match(/[\s:|]*(?:"[^\n]*|#![^\n]*)?/y)?.[0] || this.input.done) {
      if (!this.input.done) continue;
      const next = this.takeLine();
      if (!next) return undefined;
      this.line = next.number;
      this.input = new Scanner(next.text);
      this.expressions = new ExpressionParser(this.input, this.dialect.readKey);
    }
    const { line } = this;
    const action = this.attempt<Action | Ending>(
      () => this.action(),
      (message) => ({ kind: "fault", message }),
    );
    return action.kind === "ending" ? action : { ...action, line };
  }

  /** After a fault, the line goes on with the next word that ends a block, if it has one. */
  private attempt<T>(parse: () => T, otherwise: (message: string) => T): T {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      if (!this.input.match(/.*?\|(?=\s*(?:en|el|cat|fina))/y)) this.input.takeRest();
      this.expressions = new ExpressionParser(this.input, this.dialect.readKey);
      return otherwise(error.message);
    }
  }

  private get isAtEnd(): boolean {
    this.input.skipBlanks();
    return this.input.done || /["|\n]/.test(this.input.source.charAt(this.input.at));
  }

  private ended<T>(result: T): T {
    return this.isAtEnd
      ? result
      : raise(488, `Trailing characters: ${this.input.rest.slice(0, 80)}`);
  }

  /** The test of a block, whose body must still be read if that is faulty. */
  private test(): Expression {
    return this.attempt<Expression>(
      () => this.ended(this.expressions.expression()),
      (what) => ({ kind: "unsupported", what }),
    );
  }

  private action(): Action | Ending {
    const { input, expressions } = this;
    const { at } = input;
    const [, range = "", word = "", bang] = input.match(START) ?? [];
    const modifier = MODIFYING.get(word);
    const kind =
      input.sees("-") && /^-[a-z]+(?:-|$)/.test(input.rest) ? undefined : COMMANDS.get(word);
    if (modifier && (range.trim() === "" || modifier === "verbose") && !input.sees("-"))
      return this.modified(modifier + bang);
    // Before an expression, the sign is a negation.
    if (bang && /^(?:if|elseif|while|return|echo|throw|execute)/.test(kind ?? "")) input.at--;
    if (kind && ENDINGS.includes(kind)) return { kind: "ending", word: kind };
    switch (kind) {
      case "let":
      case "const":
        return this.assignment(kind === "const");
      case "unlet":
        return { kind, items: this.targetList(), isLenient: bang !== "" };
      case "lockvar":
      case "unlockvar":
        return {
          kind: "lock",
          depth: bang ? Infinity : Number(input.match(/\s*(\d+)/y)?.[1] ?? 2),
          items: this.targetList(),
          locks: kind === "lockvar",
        };
      case "if":
        return this.conditional();
      case "while":
        return { kind, test: this.test(), body: this.block("endwhile", "endfor")[0] };
      case "for":
        return this.loop();
      case "try":
        return this.attempted();
      case "function":
        return this.definition(bang !== "");
      case "delfunction":
        return this.ended({ kind, name: expressions.target(), isLenient: bang !== "" });
      case "return":
        return this.ended({
          kind,
          value: input.match(/\s*(?:$|(?=[|\n]))/y) ? constant(0) : expressions.expression(),
        });
      case "throw":
      case "eval":
        return this.ended({ kind, value: expressions.expression() });
      case "call":
        return this.ended({ kind, value: expressions.expression(), range: range.trim() });
      case "break":
      case "continue":
      case "finish":
        return this.ended({ kind });
      case "echo":
      case "echon":
      case "echomsg":
      case "echoerr":
      case "execute":
        return { kind, items: this.expressionList() };
      case "echoconsole":
        return { kind: "echo", items: this.expressionList() };
      case "def":
        return this.skipped("A :def function is Vim9 script, and is skipped", (line) =>
          /^\s*enddef\b/.test(line),
        );
      case "vim9script":
        return this.skipped("The file is Vim9 script, and is skipped", () => false);
      default:
        input.at = at;
        return this.command(word);
    }
  }

  private skipped(message: string, isLast: (line: string) => boolean): Action {
    this.input.takeRest();
    this.takeLinesUpTo(isLast);
    return { kind: "fault", message: `E319: ${message}` };
  }

  private takeLinesUpTo(isLast: (line: string) => boolean): string[] {
    const taken: string[] = [];
    for (let line; (line = this.lines[this.index++]) && !isLast(line.text);) taken.push(line.text);
    return taken;
  }

  private command(word: string): Action {
    const { input } = this;
    const marker = OTHER_LANGUAGE.exec(input.rest)?.[1];
    if (marker !== undefined)
      return this.skipped(
        `The text after :${word} is in another language, and is skipped`,
        (line) => line.trim() === (marker || "."),
      );
    const text = input.takenBy(() => this.dialect.skipCommand(input)) || input.takeRest();
    const takesText =
      /^(?:a|ap|app|appe|appen|append|i|in|ins|inse|inser|insert|c|ch|cha|chan|chang|change)$/.test(
        word,
      ) && input.done;
    return {
      kind: "ex",
      text,
      lines: takesText ? [...this.takeLinesUpTo((line) => line === "."), "."] : undefined,
    };
  }

  private modified(modifier: string): Action | Ending {
    if (this.isAtEnd) return { kind: "eval", value: constant(0) };
    const inner = this.nested(() =>
      this.attempt<Action | Ending>(
        () => this.action(),
        (message) => ({ kind: "fault", message }),
      ),
    );
    // The old way to give a script a branch for a Vim without expressions.
    return inner.kind === "ending"
      ? inner
      : { kind: "modified", modifier, inner: { ...inner, line: this.line } };
  }

  private nested<T>(parse: () => T): T {
    if (this.depth >= DEEPEST_BLOCK) raise(579, "Blocks nest too deep");
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  private block(...endings: string[]): [Block, string] {
    return this.nested(() => {
      const block: Statement[] = [];
      for (let found; (found = this.take());) {
        if (found.kind !== "ending") block.push(found);
        else if (endings.includes(found.word)) return [block, found.word];
        else
          block.push((this.input.takeRest(), this.fault(`E580: :${found.word} without its start`)));
      }
      this.isUnfinished = true;
      return [[...block, this.fault(`E171: Missing :${endings[0]}`)], ""];
    });
  }

  private conditional(): Action {
    const branches: [Expression | undefined, Block][] = [];
    for (let word = "elseif"; word.startsWith("else");) {
      const test = word === "else" ? undefined : this.test();
      let body;
      [body, word] = this.block("endif", "else", "elseif");
      branches.push([test, body]);
    }
    return { kind: "if", branches };
  }

  private loop(): Action {
    const head = this.attempt(
      () => {
        const targets = this.expressions.targets();
        return this.input.match(/\s*in(?![\w])/y)
          ? { targets, value: this.test() }
          : raise(690, 'Missing "in" after :for');
      },
      (what) => ({ targets: constant(0), value: { kind: "unsupported", what } as const }),
    );
    return { kind: "for", ...head, body: this.block("endfor", "endwhile")[0] };
  }

  private attempted(): Action {
    const catches: [string, Block][] = [];
    const part = (): [Block, string] => this.block("endtry", "catch", "finally");
    const [body, first] = part();
    let word = first;
    while (word === "catch") {
      const pattern = this.isAtEnd ? "" : takeDelimitedPattern(this.input, this.input.next());
      let handler;
      [handler, word] = part();
      catches.push([pattern, handler]);
    }
    return {
      kind: "try",
      body,
      catches,
      final: word === "finally" ? this.block("endtry")[0] : undefined,
    };
  }

  private targetList(): Expression[] {
    const items = [this.expressions.target()];
    while (!this.isAtEnd) items.push(this.expressions.target());
    return items;
  }

  /** A quotation mark starts a string here, and not a comment, unless it is never closed. */
  private expressionList(): Expression[] {
    const items: Expression[] = [];
    while (!this.input.match(/[ \t]*(?:$|(?=[|\n])|"[^"]*$)/y))
      items.push(this.expressions.expression());
    return items;
  }

  private assignment(locks: boolean): Action {
    const { input, expressions } = this;
    if (this.isAtEnd) return { kind: "show", items: [{ kind: "name", parts: ["g:"] }] };
    const targets = expressions.targets();
    const [, flags, marker] = input.match(/\s*=<<\s*((?:(?:trim|eval)\s+)*)(\S+)/y) ?? [];
    if (marker)
      return {
        kind: "let",
        targets,
        operator: "",
        value: this.hereDocument(flags ?? "", marker),
        locks,
      };
    const operator = input.match(/\s*([-+*/%]|\.\.?|)=/y)?.[1];
    if (operator !== undefined)
      return this.ended({ kind: "let", targets, operator, value: expressions.expression(), locks });
    return targets.kind === "targets"
      ? raise(474, "Invalid argument")
      : { kind: "show", items: [targets, ...(this.isAtEnd ? [] : this.targetList())] };
  }

  private hereDocument(flags: string, marker: string): Expression {
    const trims = flags.includes("trim");
    const lines = this.takeLinesUpTo((line) => (trims ? line.trimStart() : line) === marker);
    if (this.index > this.lines.length) {
      this.isUnfinished = true;
      raise(990, `Missing end marker '${marker}'`);
    }
    const indent = trims ? (/^\s*/.exec(lines.find(Boolean) ?? "")?.[0] ?? "") : "";
    const items = lines
      .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()))
      .map((line) =>
        flags.includes("eval")
          ? new ExpressionParser(
              new Scanner(`$'${line.replace(/\{[^{}]*\}|'/g, (it) => (it === "'" ? "''" : it))}'`),
              this.dialect.readKey,
            ).expression()
          : constant(line),
      );
    return { kind: "list", items };
  }

  private head(replaces: boolean): FunctionHead {
    const { input, expressions } = this;
    const name = expressions.target();
    const parameters: [string, Expression?][] = [];
    if (!expressions.takes("(")) raise(124, "Missing '('");
    for (let word; (word = input.match(/\s*(\w+)/y)?.[1]); expressions.takes(","))
      parameters.push(expressions.takes("=") ? [word, expressions.expression()] : [word]);
    const takesMore = expressions.takes("...");
    if (!expressions.takes(")")) raise(125, `Illegal argument: ${input.rest.slice(0, 80)}`);
    const attributes =
      input
        .match(/(?:\s*(?:range|abort|dict|closure))*/y)?.[0]
        .match(/range|abort|dict|closure/g) ?? [];
    return this.ended({ name, parameters, takesMore, attributes, replaces });
  }

  private definition(replaces: boolean): Action {
    if (!this.input.rest.includes("("))
      return { kind: "ex", text: `scriptnames! ${this.input.takeRest()}` };
    const head = this.attempt<FunctionHead | string>(() => this.head(replaces), String);
    // In the text of `:execute`, line breaks part the lines.
    const own = linesOf(this.input.takeRest().split("\n").slice(1), this.line);
    const lines: SourceLine[] = [];
    let depth = 0;
    for (
      let line, marker: string | undefined;
      (line = own.shift() ?? this.lines[this.index++]);
      lines.push(line)
    ) {
      const { text } = line;
      if (marker !== undefined) marker = text.trim() === marker ? undefined : marker;
      else if (/^[\s:]*(?:sil\w*!?\s+)?fu[nctio]*(?:!\s*|\s+)[^\s("]+\s*\(/.test(text)) depth++;
      else if (
        COMMANDS.get(/^[\s:]*([a-z]+)/.exec(text)?.[1] ?? "") === "endfunction" &&
        depth-- === 0
      ) {
        this.input = new Scanner(
          [
            text.replace(/^[\s:]*[a-z]+!?(?:\s*\|(.*)|.*)/s, "$1"),
            ...own.map((it) => it.text),
          ].join("\n"),
        );
        this.expressions = new ExpressionParser(this.input, this.dialect.readKey);
        return typeof head === "string"
          ? { kind: "fault", message: head }
          : { kind: "function", head, lines };
      } else
        marker = (HERE_DOCUMENT.exec(text) ?? OTHER_LANGUAGE.exec(text))?.[1]?.replace(/^$/, ".");
    }
    this.isUnfinished = true;
    return { kind: "fault", message: "E126: Missing :endfunction" };
  }
}
