/** The state of all scripts, and the calling of functions. It knows the editor only as a `ScriptHost`. */
import type { Match } from "../text/pattern/search.js";
import { Scanner } from "../text/scanner.js";
import { growth, raise, ScriptError } from "./errors.js";
import { ExpressionParser } from "./expression-parser.js";
import { ExpressionCompiler, requireArity } from "./expressions.js";
import type {
  Builtins,
  Code,
  Frame,
  LineRange,
  Script,
  ScriptHost,
  UserFunction,
} from "./frame.js";
import { StringPatterns } from "./patterns.js";
import { linesOf, StatementParser } from "./statement-parser.js";
import { type Leaving, StatementCompiler } from "./statements.js";
import type { FunctionHead, SourceLine, Statement } from "./syntax.js";
import type { Task } from "./tasks.js";
import {
  type Dict,
  dictOf,
  FALSE,
  Funcref,
  LEAST,
  type List,
  MOST,
  NONE,
  NULL,
  TRUE,
  type Value,
} from "./values.js";
import { findVariable, fullFunctionName, splitName } from "./variables.js";

const TICKS_BETWEEN_PAUSES = 16;
const DEEPEST_EXECUTION = 200;
const MOST_KEPT = 500;
const TYPES = "number string func list dict float bool none job channel blob".split(" ");

export class Interpreter {
  readonly globals: Dict = new Map();
  readonly vim = dictOf({
    ...Object.fromEntries(TYPES.map((name, type) => [`t_${name}`, type])),
    true: TRUE,
    false: FALSE,
    null: NULL,
    none: NONE,
    version: 900,
    versionlong: 9001000,
    numbermax: MOST,
    numbermin: LEAST,
    numbersize: 64,
    errmsg: "",
    warningmsg: "",
    statusmsg: "",
    exception: "",
    throwpoint: "",
    shell_error: 0,
    errors: [],
    char: "",
    lnum: 0,
  });
  readonly functions = new Map<string, UserFunction>();
  readonly definedIn = new Map<string, Script>();
  readonly patterns: StringPatterns;
  /** The matches that `submatch()` can be asked about, innermost last. */
  readonly matches: Match[] = [];
  /** Until something has been locked, no assignment need look. */
  hasLocks = false;
  private errorsAre: "reported" | "thrown" | "ignored" = "reported";
  private readonly expressions: ExpressionCompiler;
  private readonly statements: StatementCompiler;
  private readonly evaluated = new Map<string, Code>();
  private ticks = 0;
  private callDepth = 0;
  private executionDepth = 0;
  private lastNumber = 0;

  constructor(
    readonly host: ScriptHost,
    readonly builtins: Builtins,
  ) {
    this.expressions = new ExpressionCompiler(builtins);
    this.statements = new StatementCompiler(this.expressions);
    this.patterns = new StringPatterns(host);
  }

  frameOf(script: Script, goesOn = false): Frame {
    return {
      vm: this,
      script,
      goesOn,
      line: 0,
      locals: undefined,
      parameters: undefined,
      outer: undefined,
      functionName: undefined,
      held: undefined,
      result: undefined,
    };
  }

  /** Loops and calls count here, so that any script can be stopped. */
  tick(): Promise<void> | undefined {
    if (++this.ticks % TICKS_BETWEEN_PAUSES !== 0 && !growth.isLarge) return undefined;
    growth.isLarge = false;
    return this.host.pause();
  }

  evaluate(source: string, frame: Frame): Task<Value> {
    let code = this.evaluated.get(source);
    if (!code) {
      const input = new Scanner(source);
      code = this.expressions.compile(new ExpressionParser(input, this.host.readKey).expression());
      if (input.rest.trim() !== "") raise(488, `Trailing characters: ${input.rest.slice(0, 80)}`);
      if (this.evaluated.size > MOST_KEPT) this.evaluated.clear();
      this.evaluated.set(source, code);
    }
    return this.nested(code.task(frame));
  }

  execute(source: string, frame: Frame): Task<Leaving> {
    return this.nested(this.run([{ text: source, number: frame.line }], frame));
  }

  /** Each statement of the outermost level is parsed once the one before it has run. */
  *run(lines: readonly SourceLine[], frame: Frame, goesOn = false): Task<Leaving> {
    const parser = new StatementParser(lines, this.host);
    for (let statement; (statement = parser.next());) {
      try {
        frame.line = statement.line;
        this.host.admit(statement);
        const leaving = yield* this.statements.block([statement]).task(frame);
        if (leaving) return leaving;
      } catch (error) {
        this.handle(error, frame, statement, goesOn);
      }
    }
    return undefined;
  }

  /** An error ends the outermost statement that it is in, and the script goes on with the next. */
  *source(texts: readonly string[], frame: Frame): Task<void> {
    yield* this.nested(this.run(linesOf(texts), frame, true));
  }

  /** Decides what becomes of an error that `statement` has ended in. If it returns, the next one runs. */
  handle(thrown: unknown, frame: Frame, statement: Statement, goesOn = frame.goesOn): void {
    const error = this.asScriptError(thrown);
    error.command ??=
      statement.kind === "ex"
        ? /[a-zA-Z]+/.exec(statement.text.replace(/^[^a-zA-Z']*(?:'.[^a-zA-Z']*)*/, ""))?.[0]
        : statement.kind === "fault"
          ? ""
          : statement.kind;
    error.place ??= frame.script.id === 0 ? "" : `${frame.script.name}, line ${frame.line}`;
    const passes =
      this.errorsAre === "thrown" ||
      (error.isThrown && frame.locals !== undefined) ||
      (!goesOn && (error.isThrown || this.errorsAre !== "ignored"));
    if (passes) throw error;
    this.vim.set("errmsg", error.report);
    if (this.errorsAre !== "ignored") this.host.report(error.report, error.place);
  }

  asScriptError(thrown: unknown): ScriptError {
    if (thrown instanceof ScriptError) return thrown;
    const isOverflow = thrown instanceof RangeError && /call stack/.test(thrown.message);
    const message = isOverflow ? "E169: Command too recursive" : this.host.messageOf(thrown);
    if (message === undefined) throw thrown;
    return new ScriptError(message);
  }

  *treatingErrors<T>(way: Interpreter["errorsAre"], task: Task<T>): Task<T> {
    const before = this.errorsAre;
    this.errorsAre = way;
    try {
      return yield* task;
    } finally {
      this.errorsAre = before;
    }
  }

  /** Gives some `v:` variables these values while `task` runs. */
  *withVariables<T>(values: Readonly<Record<string, Value>>, task: Task<T>): Task<T> {
    const { vim } = this;
    const before = Object.keys(values).map((name) => [name, vim.get(name)] as const);
    for (const [name, value] of Object.entries(values)) vim.set(name, value);
    try {
      return yield* task;
    } finally {
      for (const [name, value] of before) {
        if (value === undefined) vim.delete(name);
        else vim.set(name, value);
      }
    }
  }

  functionCalled(name: string, frame: Frame): Funcref {
    const held = findVariable(frame, ...splitName(name));
    return held instanceof Funcref ? held : new Funcref(fullFunctionName(frame, name));
  }

  *targetOf({ name, target }: Funcref): Task<UserFunction | undefined> {
    if (!target && !this.functions.has(name) && name.includes("#")) yield* this.host.autoload(name);
    return target ?? this.functions.get(name);
  }

  *call(callee: Value, given: List, frame: Frame, range?: LineRange): Task<Value> {
    const funcref = typeof callee === "string" ? this.functionCalled(callee, frame) : callee;
    if (!(funcref instanceof Funcref)) raise(1085, "Not a callable type");
    const { name, bound, self } = funcref;
    const values = bound.length > 0 ? [...bound, ...given] : given;
    const target = funcref.target ?? this.functions.get(name) ?? (yield* this.targetOf(funcref));
    if (!target) {
      const builtin =
        (Object.hasOwn(this.builtins, name) && this.builtins[name]) ||
        raise(117, `Unknown function: ${name}`);
      requireArity(name, builtin, values.length);
      return builtin.run ? builtin.run(values, frame) : yield* builtin.task(values, frame);
    }
    if (this.callDepth >= this.host.deepestCall)
      raise(132, "Function call depth is higher than 'maxfuncdepth'");
    const pausing = this.tick();
    if (pausing) yield pausing;
    this.callDepth++;
    const leave = this.host.enterFunction();
    try {
      return yield* target.call(values, self, range);
    } finally {
      this.callDepth--;
      leave?.();
    }
  }

  lambda(names: readonly string[], body: Code, outer: Frame): Funcref {
    const name = `<lambda>${++this.lastNumber}`;
    const call = (values: List): Task<Value> => {
      requireArity(name, { least: names.length, most: Infinity }, values.length);
      const locals: Dict = new Map(names.map((it, index) => [it, values[index] ?? 0]));
      const parameters =
        values.length > names.length || !outer.parameters
          ? withRest(new Map(), values.slice(names.length))
          : undefined;
      return body.task({ ...outer, locals, parameters, outer });
    };
    return new Funcref(name, { name, takesSelf: false, takesRange: false, call });
  }

  /** One with no name is an entry of a dictionary. */
  define(
    given: string | undefined,
    { parameters: declared, takesMore, attributes }: FunctionHead,
    lines: readonly SourceLine[],
    maker: Frame,
  ): UserFunction {
    const { host, statements, expressions } = this;
    const name = given ?? String(++this.lastNumber);
    const takesSelf = given === undefined || attributes.includes("dict");
    const arity = {
      least: declared.filter(([, usual]) => !usual).length,
      most: takesMore ? Infinity : declared.length,
    };
    const start = {
      ...this.frameOf(maker.script, !attributes.includes("abort")),
      functionName: name,
      outer: attributes.includes("closure") ? maker : undefined,
    };
    let body: Code<Leaving> | undefined;
    function* call(
      values: List,
      self: Dict | undefined,
      [first, last]: LineRange = [host.line, host.line],
    ): Task<Value> {
      requireArity(name, arity, values.length);
      if (takesSelf && !self) raise(725, `Calling dict function without Dictionary: ${name}`);
      const parameters = withRest(new Map<string, Value>(), values.slice(declared.length))
        .set("firstline", first)
        .set("lastline", last);
      const frame: Frame = {
        ...start,
        parameters,
        locals: new Map(takesSelf && self ? [["self", self]] : []),
      };
      for (const [index, [parameter, usual]] of declared.entries()) {
        const value = values[index] ?? NONE;
        parameters.set(
          parameter,
          value === NONE && usual ? yield* expressions.compile(usual).task(frame) : value,
        );
      }
      yield* (body ??= statements.block(new StatementParser(lines, host).all())).task(frame);
      return frame.result ?? 0;
    }
    return { name, takesSelf, takesRange: attributes.includes("range"), call };
  }

  private *nested<T>(task: Task<T>): Task<T> {
    if (this.executionDepth >= DEEPEST_EXECUTION) raise(169, "Command too recursive");
    this.executionDepth++;
    try {
      const pausing = this.tick();
      if (pausing) yield pausing;
      return yield* task;
    } finally {
      this.executionDepth--;
    }
  }
}

function withRest(parameters: Dict, rest: List): Dict {
  rest.forEach((value, index) => parameters.set(String(index + 1), value));
  return parameters.set("0", rest.length).set("000", rest);
}
