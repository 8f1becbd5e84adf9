/** The functions that call an expression or a function for each item. */
import { splitGraphemes } from "../../text/graphemes.js";
import { setItem } from "../assignments.js";
import { raise } from "../errors.js";
import { type Builtin, type Builtins, type Frame, waiting } from "../frame.js";
import { orderOfNumbers, orderOfTexts } from "../operators.js";
import type { Task } from "../tasks.js";
import {
  copyOf,
  type Dict,
  echoed,
  Float,
  Funcref,
  isDict,
  isInteger,
  isList,
  isTrue,
  type List,
  toDict,
  toFloat,
  toInteger,
  toList,
  toNumber,
  toText,
  type Value,
} from "../values.js";
import { changeable } from "./containers.js";

type Entry = readonly [key: string | number, item: Value];

const entriesOf = (all: Value | undefined): Entry[] => [
  ...(isList(all) || isDict(all)
    ? all
    : typeof all === "string"
      ? splitGraphemes(all)
      : raise(1250, "The argument must be a List, a String or a Dictionary")
  ).entries(),
];

/** Gives `use` the result for each entry, until that says true. */
function* eachResult(
  all: Value | undefined,
  action: Value,
  frame: Frame,
  use: (entry: Entry, result: Value) => unknown,
): Task<void> {
  const { vm } = frame;
  function* loop(): Task<void> {
    for (const entry of entriesOf(all)) {
      vm.vim.set("key", entry[0]).set("val", entry[1]);
      if (
        use(
          entry,
          yield* action instanceof Funcref
            ? vm.call(action, [...entry], frame)
            : vm.evaluate(toText(action), frame),
        ) === true
      )
        return;
    }
  }
  yield* vm.withVariables({ key: 0, val: 0 }, loop());
}

function* map([all = 0, action = ""]: List, frame: Frame): Task<Value> {
  let text = "";
  yield* eachResult(
    all,
    action,
    frame,
    ([key], result) =>
      void (typeof all === "string" ? (text += toText(result)) : setItem(all, key, result)),
  );
  return typeof all === "string" ? text : all;
}

function* filter([all = 0, action = ""]: List, frame: Frame): Task<Value> {
  const kept: Entry[] = [];
  yield* eachResult(
    all,
    action,
    frame,
    (entry, result) => void (isTrue(result) && kept.push(entry)),
  );
  if (isDict(all)) {
    changeable(all).clear();
    for (const [key, item] of kept) all.set(String(key), item);
    return all;
  }
  const items = kept.map(([, item]) => item);
  return isList(all) ? refilled(all, items) : items.map(toText).join("");
}

function refilled(list: List, items: List): List {
  changeable(list).length = 0;
  for (const item of items) list.push(item);
  return list;
}

type Order = (a: Value, b: Value) => number;

/** Without a rule, strings come before all else, and the rest goes by how it is written. */
function builtInOrder(how: Value): Order | undefined {
  const numberOf = (value: Value): number =>
    isInteger(value) || value instanceof Float ? toFloat(value) : 0;
  if (how === "n") return (a, b) => orderOfNumbers(numberOf(a), numberOf(b));
  if (how === "N") return (a, b) => orderOfNumbers(toInteger(a), toInteger(b));
  if (how === "f") return (a, b) => orderOfNumbers(toFloat(a), toFloat(b));
  if (!["", 0, 1, "1", "i", "l"].some((it) => it === how)) return undefined;
  const textOf = (value: Value, other: Value): string =>
    typeof value === "string" && typeof other !== "string" ? "'" : echoed(value);
  return (a, b) =>
    orderOfTexts(textOf(a, b), textOf(b, a), how === 1 || how === "1" || how === "i");
}

type WaitingOrder = (a: Value, b: Value) => Task<Value>;

function calledOrder(how: Value, self: Dict | undefined, frame: Frame): WaitingOrder {
  const {
    name,
    target,
    bound,
    self: own,
  } = how instanceof Funcref ? how : frame.vm.functionCalled(toText(how), frame);
  const callee = new Funcref(name, target, bound, self ?? own);
  return (a, b) => frame.vm.call(callee, [a, b], frame);
}

function* mergeSorted(items: List, order: WaitingOrder): Task<List> {
  if (items.length < 2) return items;
  const left = yield* mergeSorted(items.slice(0, items.length >> 1), order);
  const right = yield* mergeSorted(items.slice(items.length >> 1), order);
  const merged: List = [];
  let [a, b] = [0, 0];
  while (a < left.length && b < right.length)
    merged.push(
      (toNumber(yield* order(left[a] ?? 0, right[b] ?? 0)) <= 0 ? left[a++] : right[b++]) ?? 0,
    );
  return merged.concat(left.slice(a), right.slice(b));
}

const ordering = (
  apply: (list: List, order: Order | undefined, called: () => WaitingOrder) => Task<List>,
): Builtin =>
  waiting(1, 3, function* ([all, how = "", self], frame) {
    const list = changeable(toList(all));
    return refilled(
      list,
      yield* apply(list.slice(), builtInOrder(how), () =>
        calledOrder(how, self === undefined ? undefined : toDict(self), frame),
      ),
    );
  });

export const ITERATING_FUNCTIONS: Builtins = {
  map: waiting(2, 2, map),
  mapnew: waiting(2, 2, ([all = 0, action = ""], frame) =>
    map([copyOf(all, false), action], frame),
  ),
  filter: waiting(2, 2, filter),
  indexof: waiting(2, 3, function* ([all, action = "", options], frame) {
    const start = isDict(options) ? toNumber(options.get("startidx")) : 0;
    let found = -1;
    yield* eachResult(
      toList(all),
      action,
      frame,
      ([key], result) => Number(key) >= start && isTrue(result) && (found = Number(key)) >= 0,
    );
    return found;
  }),
  reduce: waiting(2, 3, function* ([all, action = "", initial], frame) {
    const items = entriesOf(all).map(([, item]) => item);
    let result =
      initial ?? items.shift() ?? raise(998, "Reduce of an empty List with no initial value");
    for (const item of items) result = yield* frame.vm.call(action, [result, item], frame);
    return result;
  }),
  sort: ordering(function* (list, order, called) {
    return order ? list.sort(order) : yield* mergeSorted(list, called());
  }),
  uniq: ordering(function* (list, order, called) {
    const kept = list.slice(0, 1);
    for (const [index, item] of list.slice(1).entries()) {
      const before = list[index] ?? 0;
      if ((order ? order(before, item) : toNumber(yield* called()(before, item))) !== 0)
        kept.push(item);
    }
    return kept;
  }),
};
