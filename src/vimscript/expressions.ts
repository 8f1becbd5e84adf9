/** Turns the tree of an expression into closures. */
import { concatenate } from "./bytes.js";
import { raise, ScriptError } from "./errors.js";
import { constant } from "./expression-parser.js";
import type { Builtins, Code, Frame } from "./frame.js";
import { applyUnary, comparison, itemOf, OPERATORS, sliceOf } from "./operators.js";
import type { Expression, Name } from "./syntax.js";
import type { Task } from "./tasks.js";
import {
  type Dict,
  echoed,
  isDict,
  isEmpty,
  isTrue,
  type List,
  parseInteger,
  toText,
  type Value,
} from "./values.js";
import { findVariable, splitName } from "./variables.js";

export const immediate = <T>(run: (frame: Frame) => T): Code<T> => ({
  run,
  *task(frame) {
    return yield* done(run(frame));
  },
});

// eslint-disable-next-line require-yield
export function* done<T>(value: T): Task<T> {
  return value;
}

/** Evaluates `parts` in order, and gives their values to `apply`. */
export function combine<T>(
  parts: readonly Code[],
  apply: (values: List, frame: Frame) => T,
): Code<T> {
  const runs = parts.flatMap(({ run }) => run ?? []);
  if (runs.length === parts.length)
    return immediate((frame) =>
      apply(
        runs.map((run) => run(frame)),
        frame,
      ),
    );
  return {
    *task(frame) {
      const values: List = [];
      for (const { run, task } of parts) values.push(run ? run(frame) : yield* task(frame));
      return apply(values, frame);
    },
  };
}

/** The same for work that may wait. */
export function combineWaiting<T>(
  parts: readonly Code[],
  apply: (values: List, frame: Frame) => Task<T>,
): Code<T> {
  const { run, task } = combine(parts, (values) => values);
  return {
    *task(frame) {
      return yield* apply(run ? run(frame) : yield* task(frame), frame);
    },
  };
}

function pair(left: Code, right: Code, apply: (a: Value, b: Value, frame: Frame) => Value): Code {
  const [a, b] = [left.run, right.run];
  return a && b
    ? immediate((frame) => apply(a(frame), b(frame), frame))
    : combine([left, right], ([x = 0, y = 0], frame) => apply(x, y, frame));
}

/** Evaluates `first`, and then whichever code `next` chooses, if any. */
function branch(
  first: Code,
  others: readonly Code[],
  next: (value: Value, frame: Frame) => Code | undefined,
): Code {
  const { run } = first;
  if (run && others.every((it) => it.run))
    return immediate((frame) => {
      const value = run(frame);
      return next(value, frame)?.run?.(frame) ?? value;
    });
  return {
    *task(frame) {
      const value = run ? run(frame) : yield* first.task(frame);
      const code = next(value, frame);
      return code ? yield* code.task(frame) : value;
    },
  };
}

export const plainName = ({ parts }: Name): string | undefined =>
  parts.length === 1 && typeof parts[0] === "string" ? parts[0] : undefined;

/** `right`, with the entry of the held dictionary in the place of the name that it starts with. */
const asEntry = (right: Expression, key: string): Expression =>
  "object" in right
    ? { ...right, object: asEntry(right.object, key) }
    : { kind: "index", object: { kind: "held" }, index: constant(key) };

function mayWait(node: Expression): boolean {
  if (node.kind === "name") return !/^[^#]+$/.test(plainName(node) ?? "");
  if (node.kind === "call" || node.kind === "method") return true;
  return Object.values(node)
    .flat()
    .some(
      (it: unknown) => typeof it === "object" && it && "kind" in it && mayWait(it as Expression),
    );
}

export class ExpressionCompiler {
  constructor(private readonly builtins: Builtins) {}

  readonly compile = (node: Expression): Code => {
    const { compile } = this;
    switch (node.kind) {
      case "constant":
        return immediate(() => node.value);
      case "name":
        return this.variable(node);
      case "list":
        return combine(node.items.map(compile), (values) => values);
      case "interpolation":
        return combine(node.items.map(compile), (values) => values.map(echoed).reduce(concatenate));
      case "dict":
        return combine(node.items.map(compile), dictFrom);
      case "lambda": {
        const body = compile(node.body);
        return immediate((frame) => frame.vm.lambda(node.parameters, body, frame));
      }
      case "option":
      case "environment":
      case "register":
        return immediate(({ vm }) => vm.host.read(node.kind, node.name));
      case "unary":
        return combine([compile(node.operand)], ([value = 0]) => applyUnary(node.sign, value));
      case "binary":
        return pair(
          compile(node.left),
          compile(node.right),
          OPERATORS[node.operator] ?? raise(15, "Invalid expression"),
        );
      case "comparison":
        return this.comparison(node.operator, compile(node.left), compile(node.right));
      case "logical":
        return this.logical(node.operator, compile(node.left), compile(node.right));
      case "choice": {
        const [yes, no] = [compile(node.yes), compile(node.no)];
        return branch(compile(node.test), [yes, no], (value) => (isTrue(value) ? yes : no));
      }
      case "index":
        return pair(compile(node.object), compile(node.index), itemOf);
      case "slice":
        return combine(
          [node.object, node.first ?? constant(0), node.last ?? constant(-1)].map(compile),
          ([object = 0, first = 0, last = 0]) => sliceOf(object, first, last),
        );
      case "call":
        return this.call(node.object, node.items);
      case "method":
        return this.call(node.callee, node.items, node.object);
      case "dot":
        return this.dot(node.object, node.key, node.right);
      case "held":
        return immediate(({ held = 0 }) => held);
      case "unsupported":
        return immediate(() => {
          throw new ScriptError(
            /^E\d/.test(node.what) ? node.what : `E319: ${node.what} is not supported`,
          );
        });
    }
  };

  nameOf({ parts }: Name): Code {
    return combine(
      parts.map((part) => this.compile(typeof part === "string" ? constant(part) : part)),
      (values) => values.map(toText).join(""),
    );
  }

  /** A name that is called may be that of a function, or of a variable that holds one. */
  callee(node: Expression): Code {
    return node.kind === "name"
      ? combine([this.nameOf(node)], ([name], frame) =>
          frame.vm.functionCalled(toText(name), frame),
        )
      : this.compile(node);
  }

  private variable(node: Name): Code {
    const name = plainName(node);
    // The digits after a dot that has turned out to join strings.
    if (name && /^\d/.test(name)) return this.compile(constant(parseInteger(name)));
    const missing = (written: string): never => raise(121, `Undefined variable: ${written}`);
    if (name && !name.includes("#")) {
      const [scope, key] = splitName(name);
      return immediate((frame) => findVariable(frame, scope, key) ?? missing(name));
    }
    return combineWaiting([this.nameOf(node)], function* ([value], frame) {
      const [scope, key] = splitName(toText(value));
      if (key.includes("#") && findVariable(frame, scope, key) === undefined)
        yield* frame.vm.host.autoload(key);
      return findVariable(frame, scope, key) ?? missing(toText(value));
    });
  }

  private comparison(written: string, left: Code, right: Code): Code {
    const [operator = "", rule] = written.split(" ");
    const folds = ({ vm }: Frame): boolean => rule === "?" || (rule === "" && vm.host.ignoresCase);
    if (operator.endsWith("~"))
      return pair(left, right, (a, b, frame) =>
        Number(
          (frame.vm.patterns.find(toText(a), toText(b), folds(frame)) !== undefined) ===
            (operator === "=~"),
        ),
      );
    const compare = comparison(operator);
    return pair(left, right, (a, b, frame) => Number(compare(a, b, () => folds(frame))));
  }

  private logical(operator: string, left: Code, right: Code): Code {
    if (operator === "??")
      return branch(left, [right], (value) => (isEmpty(value) ? right : undefined));
    const truth = (code: Code): Code => combine([code], ([value]) => Number(isTrue(value)));
    const second = truth(right);
    const decisive = Number(operator === "||");
    return branch(truth(left), [second], (value) => (value === decisive ? undefined : second));
  }

  /** Each reading is compiled when it is first needed, since a long chain of dots has very many. */
  private dot(object: Expression, key: string, right: Expression): Code {
    const waits = mayWait(right);
    const later = (node: () => Expression): Code => {
      let code: Code | undefined;
      const compiled = (): Code => (code ??= this.compile(node()));
      return waits
        ? { task: (frame) => compiled().task(frame) }
        : immediate((frame) => compiled().run?.(frame) ?? 0);
    };
    const entry = later(() => asEntry(right, key));
    const joined = later(() => ({ kind: "binary", operator: ".", left: { kind: "held" }, right }));
    return branch(this.compile(object), [entry, joined], (value, frame) =>
      isDict((frame.held = value)) ? entry : joined,
    );
  }

  private call(callee: Expression, items: readonly Expression[], base?: Expression): Code {
    const name = callee.kind === "name" ? plainName(callee) : undefined;
    const builtin = name && Object.hasOwn(this.builtins, name) ? this.builtins[name] : undefined;
    const parts = [...(base ? [base] : []), ...items].map(this.compile);
    if (!name || !builtin) {
      // The callee of a method is looked up after its base, which may be a held dictionary.
      const all = base ? [...parts, this.callee(callee)] : [this.callee(callee), ...parts];
      return combineWaiting(all, (values, frame) =>
        frame.vm.call((base ? values.pop() : values.shift()) ?? 0, values, frame),
      );
    }
    const place = base ? (builtin.base ?? 0) : 0;
    const ordered = (values: List): List => {
      requireArity(name, builtin, values.length);
      return place === 0
        ? values
        : [...values.slice(1, place + 1), values[0] ?? 0, ...values.slice(place + 1)];
    };
    const { run, task } = builtin;
    return run
      ? combine(parts, (values, frame) => run(ordered(values), frame))
      : combineWaiting(parts, (values, frame) => task(ordered(values), frame));
  }
}

export function requireArity(
  name: string,
  { least, most }: { least: number; most: number },
  count: number,
): void {
  if (count > most) raise(118, `Too many arguments for function: ${name}`);
  if (count < least) raise(119, `Not enough arguments for function: ${name}`);
}

function dictFrom(values: List): Dict {
  const dict: Dict = new Map();
  for (let index = 0; index < values.length; index += 2) {
    const key = toText(values[index]);
    if (dict.has(key)) raise(721, `Duplicate key in Dictionary: "${key}"`);
    dict.set(key, values[index + 1] ?? 0);
  }
  return dict;
}
