/** Assigning to, removing and locking variables and the items of containers. */
import { raise, requireListLength } from "./errors.js";
import { constant } from "./expression-parser.js";
import {
  combine,
  combineWaiting,
  type ExpressionCompiler,
  immediate,
  plainName,
} from "./expressions.js";
import type { Code, Frame } from "./frame.js";
import { requireUnlocked, setLock } from "./locks.js";
import { entryOf, indexIn, OPERATORS } from "./operators.js";
import type { Expression, Targets } from "./syntax.js";
import {
  type Dict,
  isDict,
  isList,
  type List,
  toList,
  toNumber,
  toText,
  type Value,
} from "./values.js";
import { findVariable, scopeOf, splitName, writeVariable } from "./variables.js";

/** `+=` changes a list in place. */
function updated(operator: string, old: Value, value: Value): Value {
  if (operator === "+" && isList(old) && isList(value)) {
    requireUnlocked(old);
    requireListLength(old.length + value.length);
    for (const item of value.slice()) old.push(item);
    return old;
  }
  if (isList(old) || isDict(old) || isList(value) || isDict(value))
    raise(734, `Wrong variable type for ${operator}=`);
  return OPERATORS[operator]?.(old, value) ?? value;
}

export function setItem(container: Value, index: Value, value: Value, operator = ""): void {
  if (isDict(container)) {
    const key = toText(index);
    requireUnlocked(container, container.has(key) ? key : undefined);
    container.set(key, operator ? updated(operator, entryOf(container, key), value) : value);
  } else if (isList(container)) {
    const at = indexIn(container, index);
    requireUnlocked(container, at);
    container[at] = operator ? updated(operator, container[at] ?? 0, value) : value;
  } else raise(689, "Can only index a List or a Dictionary");
}

function setSlice(
  list: List,
  first: Value,
  last: Value | undefined,
  items: List,
  operator: string,
): void {
  const from = indexIn(list, first);
  const given = last === undefined ? undefined : toNumber(last);
  const count =
    given === undefined
      ? Math.max(items.length, list.length - from)
      : (given < 0 ? given + list.length : given) + 1 - from;
  if (items.length !== count)
    raise(
      items.length > count ? 710 : 711,
      `List value has ${items.length > count ? "more items than" : "too few items for its"} targets`,
    );
  items
    .slice()
    .forEach((item, index) =>
      from + index < list.length ? setItem(list, from + index, item, operator) : list.push(item),
    );
}

/** The value to assign is the frame's `held` when the code starts. */
export function compileAssignment(
  compiler: ExpressionCompiler,
  target: Targets,
  operator: string,
): Code<void> {
  const { compile } = compiler;
  const held = compile({ kind: "held" });
  const assignName = (frame: Frame, [scope, key]: [string, string], value: Value): void =>
    writeVariable(
      frame,
      scope,
      key,
      operator
        ? updated(
            operator,
            findVariable(frame, scope, key) ?? raise(121, `Undefined variable: ${key}`),
            value,
          )
        : value,
    );
  switch (target.kind) {
    case "name": {
      const name = plainName(target);
      const parts = splitName(name ?? "");
      if (name) return immediate((frame) => assignName(frame, parts, frame.held ?? 0));
      return combine([held, compiler.nameOf(target)], ([value = 0, written], frame) =>
        assignName(frame, splitName(toText(written)), value),
      );
    }
    case "index":
      return combine(
        [held, compile(target.object), compile(target.index)],
        ([value = 0, container = 0, index = 0]) => setItem(container, index, value, operator),
      );
    case "slice": {
      const bounds = [target.first ?? constant(0), ...(target.last ? [target.last] : [])].map(
        compile,
      );
      return combine([held, compile(target.object), ...bounds], ([value, list, first = 0, last]) =>
        setSlice(toList(list), first, last, toList(value), operator),
      );
    }
    case "option":
    case "register":
    case "environment":
      return combineWaiting([held], ([value = 0], frame) => {
        const { host } = frame.vm;
        return host.write(
          target.kind,
          target.name,
          operator ? updated(operator, host.read(target.kind, target.name), value) : value,
          frame,
        );
      });
    case "targets": {
      const { items, rest } = target;
      const codes = [...items, ...(rest ? [rest] : [])].map((it) =>
        compileAssignment(compiler, it, operator),
      );
      return combineWaiting([held], function* ([value], frame) {
        const list = toList(value);
        if (list.length < items.length) raise(688, "More targets than List items");
        if (list.length > items.length && !rest) raise(687, "Less targets than List items");
        const values = [...list.slice(0, items.length), list.slice(items.length)];
        for (const [index, code] of codes.entries()) {
          frame.held = values[index];
          yield* code.task(frame);
        }
      });
    }
    default:
      return immediate(() => raise(475, "Invalid argument"));
  }
}

type Slot = readonly [container: List | Dict, key: string | number];

/** Where a variable or an item lies; nothing if it does not exist. */
export function compileSlot(
  compiler: ExpressionCompiler,
  target: Expression,
): Code<Slot | undefined> {
  if (target.kind === "name")
    return combine([compiler.nameOf(target)], ([name], frame) => {
      const [scope, key] = splitName(toText(name));
      const dict = scopeOf(frame, scope, key);
      return dict?.has(key) ? [dict, key] : undefined;
    });
  if (target.kind !== "index") return immediate(() => raise(475, "Invalid argument"));
  return combine([target.object, target.index].map(compiler.compile), ([container, index = 0]) => {
    if (isList(container)) return [container, indexIn(container, index)];
    return isDict(container) && container.has(toText(index))
      ? [container, toText(index)]
      : undefined;
  });
}

const nameIn = (target: Expression): string =>
  (target.kind === "name" && plainName(target)) || "the item";

export function compileRemoval(
  compiler: ExpressionCompiler,
  target: Expression,
  isLenient: boolean,
): Code<void> {
  if (target.kind === "environment")
    return { task: (frame) => frame.vm.host.write("environment", target.name, "", frame) };
  if (target.kind === "slice")
    return combine(
      [target.object, target.first ?? constant(0), target.last ?? constant(-1)].map(
        compiler.compile,
      ),
      ([value, first = 0, last = 0]) => {
        const list = toList(value);
        const from = indexIn(list, first);
        requireUnlocked(list);
        list.splice(from, (toNumber(last) < 0 ? indexIn(list, last) : toNumber(last)) + 1 - from);
      },
    );
  const slot = compileSlot(compiler, target);
  return {
    *task(frame) {
      const [container, key] = (yield* slot.task(frame)) ?? [];
      if (!container)
        return isLenient ? undefined : raise(108, `No such variable: "${nameIn(target)}"`);
      requireUnlocked(container);
      if (isList(container)) container.splice(Number(key), 1);
      else if (container.delete(String(key))) setLock(container, String(key), 0, false);
    },
  };
}

export function compileLock(
  compiler: ExpressionCompiler,
  target: Expression,
  depth: number,
  locks: boolean,
): Code<void> {
  const slot = compileSlot(compiler, target);
  return {
    *task(frame) {
      const found = yield* slot.task(frame);
      frame.vm.hasLocks = true;
      if (found) setLock(...found, Math.min(depth, 100), locks);
    },
  };
}
