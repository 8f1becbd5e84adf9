/** Turns blocks into closures, and says what an error does to each. */
import { splitGraphemes } from "../text/graphemes.js";
import { compileAssignment, compileLock, compileRemoval, setItem } from "./assignments.js";
import { raise, ScriptError } from "./errors.js";
import {
  combine,
  combineWaiting,
  type ExpressionCompiler,
  immediate,
  plainName,
} from "./expressions.js";
import type { Code, Frame } from "./frame.js";
import type { Block, Expression, Statement, Targets } from "./syntax.js";
import type { Task } from "./tasks.js";
import {
  echoed,
  Funcref,
  isDict,
  isList,
  isTrue,
  type List,
  toText,
  type Value,
  written,
} from "./values.js";
import { fullFunctionName } from "./variables.js";

/** How a statement has left its block early. */
export type Leaving = "break" | "continue" | "return" | "finish" | undefined | void;
type Step = Code<Leaving>;
type Of<Kind> = Statement & { kind: Kind };

const sequence = (steps: readonly Code<void>[]): Code<void> => ({
  *task(frame) {
    for (const step of steps) yield* step.task(frame);
  },
});

/** Runs `assignment` on the value of `value`. */
function assigning(value: Code, assignment: Code<void>): Code<void> {
  const [get, set] = [value.run, assignment.run];
  if (get && set) return immediate((frame) => ((frame.held = get(frame)), set(frame)));
  return {
    *task(frame) {
      frame.held = yield* value.task(frame);
      yield* assignment.task(frame);
    },
  };
}

/** An item that is removed meanwhile makes the loop skip none. */
function* itemsOf(value: Value): Generator<Value> {
  if (typeof value === "string") return yield* splitGraphemes(value);
  if (!isList(value)) raise(1098, "String or List required");
  for (let index = 0; index < value.length; index++) {
    const [item = 0, following] = [value[index], value[index + 1]];
    const { length } = value;
    yield item;
    if (value.length < length && following !== undefined && value[index + 1] !== following)
      index = (value.lastIndexOf(following, index + 1) + 1 || index + 2) - 2;
  }
}

export class StatementCompiler {
  constructor(private readonly expressions: ExpressionCompiler) {}

  /** Each statement is compiled when it is first reached. */
  block(block: Block): Step {
    const steps: (Step | undefined)[] = [];
    const compile = (statement: Statement): Step => this.statement(statement);
    return {
      *task(frame) {
        for (let index = 0, statement; (statement = block[index]); index++) {
          frame.line = statement.line;
          try {
            const step = (steps[index] ??= compile(statement));
            const leaving = step.run ? step.run(frame) : yield* step.task(frame);
            if (leaving) return leaving;
          } catch (error) {
            frame.vm.handle(error, frame, statement);
          }
        }
        return undefined;
      },
    };
  }

  private statement(node: Statement): Step {
    const { expressions } = this;
    const { compile } = expressions;
    switch (node.kind) {
      case "let": {
        const code = assigning(
          compile(node.value),
          compileAssignment(expressions, node.targets, node.operator),
        );
        const targets = node.targets.kind === "targets" ? node.targets.items : [node.targets];
        return node.locks
          ? sequence([code, ...targets.map((it) => compileLock(expressions, it, 2, true))])
          : code;
      }
      case "unlet":
        return sequence(node.items.map((it) => compileRemoval(expressions, it, node.isLenient)));
      case "lock":
        return sequence(
          node.items.map((it) => compileLock(expressions, it, node.depth, node.locks)),
        );
      case "if":
        return this.conditional(node);
      case "while":
        return this.whileLoop(compile(node.test), this.block(node.body));
      case "for":
        return this.forLoop(node.targets, compile(node.value), this.block(node.body));
      case "try":
        return this.attempt(node);
      case "function":
        return this.definition(node);
      case "delfunction":
        if (node.name.kind !== "name")
          return compileRemoval(expressions, node.name, node.isLenient);
        return combine([expressions.nameOf(node.name)], ([name], frame) => {
          if (!frame.vm.functions.delete(fullFunctionName(frame, toText(name))) && !node.isLenient)
            raise(117, `Unknown function: ${toText(name)}`);
        });
      case "return":
        return combine([compile(node.value)], ([value], frame) =>
          frame.locals
            ? ((frame.result = value), "return")
            : raise(133, ":return not inside a function"),
        );
      case "throw":
        return combine([compile(node.value)], ([value]) => {
          if (/^Vim(?:[(:]|$)/.test(toText(value)))
            raise(608, "Cannot :throw exceptions with 'Vim' prefix");
          throw new ScriptError(toText(value), true);
        });
      case "eval":
        return combine([compile(node.value)], () => undefined);
      case "call":
        return node.range === ""
          ? combine([compile(node.value)], () => undefined)
          : this.callOnLines(node.value, node.range);
      case "break":
      case "continue":
      case "finish":
        return immediate(() => node.kind);
      case "echo":
      case "echon":
      case "echomsg": {
        const { kind } = node;
        return combine(node.items.map(compile), (values, { vm }) =>
          vm.host.print(values.map(echoed).join(kind === "echon" ? "" : " "), kind),
        );
      }
      case "echoerr":
        return combine(node.items.map(compile), (values) => {
          throw new ScriptError(values.map(echoed).join(" "));
        });
      case "show":
        return combine(node.items.map(compile), (values, { vm }) =>
          values.forEach((value, index) =>
            show(value, node.items[index]).forEach((line) => vm.host.print(line, "echo")),
          ),
        );
      case "execute":
        return combineWaiting(node.items.map(compile), (values, frame) =>
          frame.vm.execute(values.map(toText).join(" "), frame),
        );
      case "modified": {
        const inner = this.block([node.inner]);
        return {
          task: (frame) =>
            frame.vm.host.modify(node.modifier, () =>
              node.modifier === "silent!"
                ? frame.vm.treatingErrors("ignored", inner.task(frame))
                : inner.task(frame),
            ),
        };
      }
      case "ex":
        return { task: (frame) => frame.vm.host.runCommand(node.text, node.lines, frame) };
      case "fault":
        return immediate(() => {
          throw new ScriptError(node.message);
        });
    }
  }

  private conditional({ branches }: Of<"if">): Step {
    const compiled = branches.map(
      ([test, body]) => [test && this.expressions.compile(test), this.block(body)] as const,
    );
    return {
      *task(frame) {
        for (const [test, body] of compiled)
          if (!test || isTrue(test.run ? test.run(frame) : yield* test.task(frame)))
            return yield* body.task(frame);
        return undefined;
      },
    };
  }

  private whileLoop(test: Code, body: Step): Step {
    return {
      *task(frame) {
        while (isTrue(test.run ? test.run(frame) : yield* test.task(frame))) {
          const leaving = yield* body.task(frame);
          if (leaving && leaving !== "continue") return leaving === "break" ? undefined : leaving;
          const pausing = frame.vm.tick();
          if (pausing) yield pausing;
        }
        return undefined;
      },
    };
  }

  private forLoop(targets: Targets, value: Code, body: Step): Step {
    const assignment = compileAssignment(this.expressions, targets, "");
    return combineWaiting([value], function* ([list = 0], frame) {
      for (frame.held of itemsOf(list)) {
        if (assignment.run) assignment.run(frame);
        else yield* assignment.task(frame);
        const leaving = yield* body.task(frame);
        if (leaving && leaving !== "continue") return leaving === "break" ? undefined : leaving;
        const pausing = frame.vm.tick();
        if (pausing) yield pausing;
      }
      return undefined;
    });
  }

  private attempt(node: Of<"try">): Step {
    const body = this.block(node.body);
    const catches = node.catches.map(([pattern, block]) => [pattern, this.block(block)] as const);
    const final = node.final && this.block(node.final);
    function* guarded(frame: Frame): Task<Leaving> {
      const { vm } = frame;
      try {
        return yield* body.task(frame);
      } catch (error) {
        // An interruption is not caught, so that it always ends the script.
        if (!(error instanceof ScriptError)) throw error;
        const [, handler] =
          catches.find(([pattern]) => vm.patterns.find(error.exception, pattern, false)) ?? [];
        if (!handler) throw error;
        return yield* vm.withVariables(
          { exception: error.exception, throwpoint: error.place ?? "" },
          handler.task(frame),
        );
      }
    }
    function* whole(frame: Frame): Task<Leaving> {
      let leaving: Leaving;
      try {
        leaving = yield* guarded(frame);
      } catch (error) {
        const overriding = final && (yield* final.task(frame));
        if (overriding && error instanceof ScriptError) return overriding;
        throw error;
      }
      return (final && (yield* final.task(frame))) || leaving;
    }
    return { task: (frame) => frame.vm.treatingErrors("thrown", whole(frame)) };
  }

  private definition({ head, lines }: Of<"function">): Step {
    const { name: target, replaces } = head;
    if (target.kind === "index")
      return combine(
        [target.object, target.index].map(this.expressions.compile),
        ([dict = 0, key = ""], frame) => {
          if (isDict(dict) && dict.has(toText(key)) && !replaces)
            raise(717, "Dictionary entry already exists");
          const made = frame.vm.define(undefined, head, lines, frame);
          setItem(dict, key, new Funcref(made.name, made));
        },
      );
    if (target.kind !== "name") return immediate(() => raise(129, "Function name required"));
    return combine([this.expressions.nameOf(target)], ([given], frame) => {
      const name = fullFunctionName(frame, toText(given));
      if (!/^[A-Z<]|#/.test(name))
        raise(128, `Function name must start with a capital or "s:": ${name}`);
      // A script that is run again may define its own functions again.
      if (
        frame.vm.functions.has(name) &&
        !replaces &&
        (frame.vm.definedIn.get(name) !== frame.script || frame.script.id === 0)
      )
        raise(122, `Function ${name} already exists, add ! to replace it`);
      frame.vm.functions.set(name, frame.vm.define(name, head, lines, frame));
      frame.vm.definedIn.set(name, frame.script);
    });
  }

  /** A function without `range` is called for each line. */
  private callOnLines(node: Expression, written: string): Step {
    if (node.kind !== "call") return combine([this.expressions.compile(node)], () => undefined);
    const values = combine(node.items.map(this.expressions.compile), (all: List) => all);
    return combineWaiting([this.expressions.callee(node.object)], function* ([callee = 0], frame) {
      const { vm } = frame;
      const range = vm.host.rangeOf(written);
      const takesRange = callee instanceof Funcref && (yield* vm.targetOf(callee))?.takesRange;
      for (let [line] = range; line <= (takesRange ? range[0] : range[1]); line++) {
        vm.host.goToLine(line);
        yield* vm.call(callee, yield* values.task(frame), frame, range);
      }
    });
  }
}

function show(value: Value, node: Expression | undefined): string[] {
  const name = (node?.kind === "name" && plainName(node)) || "";
  const line = (label: string, item: Value): string =>
    `${label.padEnd(21)} ${typeof item === "number" ? "#" : ""}${typeof item === "string" ? ` ${item}` : written(item)}`;
  return name.endsWith(":") && isDict(value)
    ? Array.from(value, (entry) => line(...entry))
    : [line(name, value)];
}
