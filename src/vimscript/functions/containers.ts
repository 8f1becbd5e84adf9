/** The functions of lists and dictionaries. */
import { splitGraphemes } from "../../text/graphemes.js";
import { setItem } from "../assignments.js";
import { byteLength } from "../bytes.js";
import { raise, requireListLength, requireStringLength } from "../errors.js";
import { type Builtins, plain } from "../frame.js";
import { requireUnlocked } from "../locks.js";
import { entryOf, indexIn, isEqual } from "../operators.js";
import {
  copyOf,
  type Dict,
  echoed,
  Funcref,
  isDict,
  isInteger,
  isList,
  isTrue,
  type List,
  requireWalkable,
  toDict,
  toList,
  toNumber,
  toText,
  type Value,
} from "../values.js";
import { repeatedText } from "./strings.js";

export function changeable<T extends List | Dict>(container: T): T {
  requireUnlocked(container);
  return container;
}

function insertAll(list: List, items: List, index: Value | undefined): List {
  requireListLength(list.length + items.length);
  const added = items.slice();
  const rest = changeable(list).splice(
    index === undefined || toNumber(index) === list.length ? list.length : indexIn(list, index),
  );
  for (const item of [...added, ...rest]) list.push(item);
  return list;
}

function extend([target, more, how]: List): Value {
  if (isList(target) && isList(more)) return insertAll(target, more, how);
  if (!isDict(target) || !isDict(more))
    raise(712, "The arguments of extend() must be two Lists or two Dictionaries");
  if (!/^(?:|keep|force|error)$/.test(toText(how))) raise(475, `Invalid argument: ${toText(how)}`);
  for (const [key, value] of more) {
    if (target.has(key) && how === "error") raise(737, `Key already exists: ${key}`);
    if (!target.has(key) || how !== "keep") setItem(target, key, value);
  }
  return target;
}

function remove([container, first = 0, last]: List): Value {
  if (isDict(container)) {
    const value = entryOf(changeable(container), toText(first));
    return (container.delete(toText(first)), value);
  }
  const list = changeable(toList(container));
  const from = indexIn(list, first);
  if (last === undefined) return list.splice(from, 1)[0] ?? 0;
  return indexIn(list, last) < from
    ? raise(16, "Invalid range")
    : list.splice(from, indexIn(list, last) + 1 - from);
}

function range([first, second, third]: List): List {
  const [from, to, step] =
    second === undefined
      ? [0, toNumber(first) - 1, 1]
      : [toNumber(first), toNumber(second), toNumber(third, 1)];
  if (step === 0) raise(726, "Stride is zero");
  if (step > 0 ? to + 1 < from : to - 1 > from) raise(727, "Start past end");
  const length = Math.floor((to - from) / step) + 1;
  requireListLength(length);
  const numbers: List = [];
  for (let index = 0; index < length; index++) numbers.push(from + index * step);
  return numbers;
}

function flattened(list: List, depth: number, isOutermost = true): List {
  if (isOutermost) requireWalkable(list);
  const flat =
    depth > 0
      ? list.flatMap((item) => (isList(item) ? flattened(item, depth - 1, false) : [item]))
      : list.slice();
  requireListLength(flat.length);
  return flat;
}

const MOST_FLATTENED = 100;

export const CONTAINER_FUNCTIONS: Builtins = {
  len: plain(1, 1, ([value]) =>
    isList(value)
      ? value.length
      : isDict(value)
        ? value.size
        : typeof value === "string" || isInteger(value)
          ? byteLength(toText(value))
          : raise(701, "Invalid type for len()"),
  ),
  add: plain(2, 2, ([list, item = 0]) => {
    requireListLength(changeable(toList(list)).push(item));
    return toList(list);
  }),
  insert: plain(2, 3, ([list, item = 0, index = 0]) => insertAll(toList(list), [item], index)),
  extend: plain(2, 3, extend),
  extendnew: plain(2, 3, ([target = 0, ...rest]) => extend([copyOf(target, false), ...rest])),
  remove: plain(2, 3, remove),
  get: plain(2, 3, ([container, key, usual = 0]) => {
    if (container instanceof Funcref)
      return (
        {
          name: container.name,
          func: new Funcref(container.name, container.target),
          args: container.bound,
          dict: container.self,
        }[toText(key)] ?? usual
      );
    return (
      (isDict(container)
        ? container.get(toText(key))
        : isList(container)
          ? container.at(toNumber(key))
          : raise(896, "The argument of get() must be a List or a Dictionary")) ?? usual
    );
  }),
  has_key: plain(2, 2, ([dict, key]) => Number(toDict(dict).has(toText(key)))),
  keys: plain(1, 1, ([dict]) => [...toDict(dict).keys()]),
  values: plain(1, 1, ([dict]) => [...toDict(dict).values()]),
  items: plain(1, 1, ([all]) => [
    ...(isList(all) ? all : typeof all === "string" ? splitGraphemes(all) : toDict(all)).entries(),
  ]),
  copy: plain(1, 1, ([value = 0]) => copyOf(value, false)),
  deepcopy: plain(1, 2, ([value = 0]) => copyOf(value, true)),
  range: plain(1, 3, range),
  reverse: plain(1, 1, ([list]) => changeable(toList(list)).reverse()),
  repeat: plain(2, 2, ([value, count]) => {
    if (!isList(value)) return repeatedText(toText(value), toNumber(count));
    requireListLength(value.length * toNumber(count));
    return Array.from(
      { length: value.length * toNumber(count) },
      (_, index) => value[index % value.length] ?? 0,
    );
  }),
  join: plain(1, 2, ([list, between = " "]) => {
    const texts = toList(list).map(echoed);
    requireStringLength(
      texts.reduce((sum, { length }) => sum + length + toText(between).length, 0),
    );
    return texts.join(toText(between));
  }),
  index: plain(2, 4, ([all, item, start, folds]) => {
    const list = toList(all);
    const from = toNumber(start) + (toNumber(start) < 0 ? list.length : 0);
    return from < 0
      ? -1
      : list.findIndex((it, index) => index >= from && isEqual(it, item, isTrue(folds)));
  }),
  count: plain(2, 4, ([all, item, folds, start]) => {
    const fold = (text: string): string => (isTrue(folds) ? text.toLowerCase() : text);
    if (typeof all === "string")
      return toText(item) === "" ? 0 : fold(all).split(fold(toText(item))).length - 1;
    const items = isDict(all)
      ? [...all.values()]
      : toList(all).slice(start === undefined ? 0 : indexIn(toList(all), start));
    return items.filter((it) => isEqual(it, item, isTrue(folds))).length;
  }),
  slice: plain(2, 3, ([all, from, to]) => {
    const bounds = [toNumber(from), toNumber(to, Infinity)] as const;
    return isList(all)
      ? all.slice(...bounds)
      : splitGraphemes(toText(all))
          .slice(...bounds)
          .join("");
  }),
  flatten: plain(1, 2, ([all, depth]) => {
    const flat = flattened(toList(all), Math.min(toNumber(depth, Infinity), MOST_FLATTENED));
    changeable(toList(all)).length = 0;
    return insertAll(toList(all), flat, undefined);
  }),
  flattennew: plain(1, 2, ([all, depth]) =>
    flattened(toList(all), Math.min(toNumber(depth, Infinity), MOST_FLATTENED)),
  ),
};
