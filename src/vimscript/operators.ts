/** Arithmetic, comparison and indexing. */
import { byteLength, byteSlice, compareBytes, concatenate } from "./bytes.js";
import { DEEPEST_VALUE, raise, requireListLength } from "./errors.js";
import {
  type Dict,
  Float,
  formatFloat,
  Funcref,
  type Integer,
  integerOf,
  isDict,
  isInteger,
  isList,
  LEAST,
  type List,
  MOST,
  requireWalkable,
  Special,
  toInteger,
  toNumber,
  toText,
  typeOf,
  type Value,
} from "./values.js";

type Operator = (a: Value, b: Value) => Value;

const floatOf = (value: Value): number =>
  value instanceof Float ? value.value : Number(toInteger(value));

const arithmetic =
  (
    plain: (a: number, b: number) => number,
    wide: (a: bigint, b: bigint) => bigint,
    ofFloats = plain,
  ): Operator =>
  (left, right) => {
    if (typeof left === "number" && typeof right === "number") {
      const result = plain(left, right);
      if (Number.isSafeInteger(result)) return result + 0 || 0;
    }
    if (left instanceof Float || right instanceof Float)
      return new Float(ofFloats(floatOf(left), floatOf(right)));
    return integerOf(wide(BigInt(toInteger(left)), BigInt(toInteger(right))));
  };

const addNumbers = arithmetic(
  (a, b) => a + b,
  (a, b) => a + b,
);

const shift =
  (move: (bits: bigint, by: bigint) => bigint): Operator =>
  (left, right) => {
    if (!isInteger(left) || !isInteger(right)) raise(1282, "Bitshift operands must be numbers");
    if (right < 0) raise(1283, "Bitshift amount must be a positive number");
    return right > 63 ? 0 : integerOf(move(BigInt.asUintN(64, BigInt(left)), BigInt(right)));
  };

const joinable = (value: Value): string =>
  value instanceof Float ? formatFloat(value.value) : toText(value);
const join: Operator = (a, b) => concatenate(toText(a), joinable(b));

export const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": (a, b) =>
    isList(a) && isList(b)
      ? (requireListLength(a.length + b.length), a.concat(b))
      : addNumbers(a, b),
  "-": arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  "*": arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  "/": arithmetic(
    (a, b) => (a - (a % b)) / b,
    (a, b) =>
      b === 0n
        ? a === 0n
          ? LEAST
          : a > 0n
            ? MOST
            : -MOST
        : a === LEAST && b === -1n
          ? MOST
          : a / b,
    (a, b) => a / b,
  ),
  "%": arithmetic(
    (a, b) => a % b,
    (a, b) => (b === 0n ? 0n : a % b),
    () => raise(804, "Cannot use '%' with Float"),
  ),
  ".": join,
  "..": join,
  "<<": shift((bits, by) => bits << by),
  ">>": shift((bits, by) => bits >> by),
};

export function applyUnary(sign: string, value: Value): Value {
  if (value instanceof Float)
    return new Float(
      sign === "!" ? Number(value.value === 0) : sign === "-" ? -value.value : value.value,
    );
  const number = toInteger(value);
  return sign === "!"
    ? Number(number === 0)
    : sign === "+"
      ? number
      : typeof number === "number"
        ? 0 - number
        : integerOf(-number);
}

/** Values of different types are never equal. */
export function isEqual(
  a: Value | undefined,
  b: Value | undefined,
  ignoresCase: boolean,
  depth = 0,
): boolean {
  if (a === b || depth > DEEPEST_VALUE) return true;
  if (depth === 0) requireWalkable(a);
  const same = (x: Value | undefined, y: Value | undefined): boolean =>
    isEqual(x, y, ignoresCase, depth + 1);
  if (typeof a === "string")
    return ignoresCase && typeof b === "string" && a.toLowerCase() === b.toLowerCase();
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  if (isList(a))
    return isList(b) && a.length === b.length && a.every((item, index) => same(item, b[index]));
  if (isDict(a))
    return isDict(b) && a.size === b.size && [...a].every(([key, item]) => same(item, b.get(key)));
  return (
    a instanceof Funcref &&
    b instanceof Funcref &&
    a.name === b.name &&
    same(a.bound, b.bound) &&
    same(a.self, b.self)
  );
}

const TESTS: Readonly<Record<string, (order: number) => boolean>> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
};

export const orderOfNumbers = (a: Integer, b: Integer): number =>
  a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN;

export const orderOfTexts = (a: string, b: string, ignoresCase: boolean): number =>
  ignoresCase ? compareBytes(a.toLowerCase(), b.toLowerCase()) : compareBytes(a, b);

function orderOf(a: Value, b: Value, isEquality: boolean, ignoresCase: boolean): number {
  const isAny = (test: (value: Value) => boolean): boolean => test(a) || test(b);
  if (
    isEquality &&
    isAny((it) => it instanceof Special && it.name === "v:null") &&
    isAny((it) => typeof it === "object" && !(it instanceof Special))
  )
    return 1;
  for (const [test, name, number] of [
    [isList, "List", 691],
    [isDict, "Dictionary", 735],
  ] as const) {
    if (!isAny(test)) continue;
    if (!test(a) || !test(b)) raise(number, `Can only compare ${name} with ${name}`);
    return isEquality
      ? Number(!isEqual(a, b, ignoresCase))
      : raise(number + 1, `Invalid operation for ${name}`);
  }
  if (isAny((it) => it instanceof Funcref))
    return isEquality
      ? Number(!isEqual(a, b, false))
      : raise(694, "Invalid operation for Funcrefs");
  if (isAny((it) => it instanceof Float)) {
    if (isAny((it) => typeof it === "string")) raise(892, "Using a String as a Float");
    return orderOfNumbers(floatOf(a), floatOf(b));
  }
  return isAny(isInteger)
    ? orderOfNumbers(toInteger(a), toInteger(b))
    : orderOfTexts(toText(a), toText(b), ignoresCase);
}

/** For all the comparisons but those with a pattern. */
export function comparison(
  operator: string,
): (a: Value, b: Value, ignoresCase: () => boolean) => boolean {
  const test = TESTS[operator];
  if (test) {
    const isEquality = operator === "==" || operator === "!=";
    return (a, b, ignoresCase) =>
      test(
        typeof a === "number" && typeof b === "number"
          ? a - b
          : orderOf(a, b, isEquality, ignoresCase()),
      );
  }
  return (a, b, ignoresCase) =>
    (typeOf(a) === typeOf(b) &&
      (isList(a) || isDict(a) ? a === b : isEqual(a, b, ignoresCase()))) ===
    (operator === "is");
}

/** A negative index counts from the end. */
export function indexIn({ length }: List, index: Value): number {
  const given = toNumber(index);
  return given >= -length && given < length
    ? (given + length) % length
    : raise(684, `List index out of range: ${given}`);
}

/** A function that is taken from a dictionary gets that as its `self`. */
export function entryOf(dict: Dict, key: string): Value {
  const value = dict.get(key) ?? raise(716, `Key not present in Dictionary: "${key}"`);
  const binds =
    value instanceof Funcref &&
    value.target?.takesSelf !== false &&
    (!value.self || value.isLooselyBound);
  return binds ? new Funcref(value.name, value.target, value.bound, dict, true) : value;
}

function indexedText(value: Value): string {
  if (value instanceof Special) raise(909, "Cannot index a special variable");
  return value instanceof Funcref ? raise(695, "Cannot index a Funcref") : toText(value);
}

export function itemOf(object: Value, index: Value): Value {
  if (isList(object)) return object[indexIn(object, index)] ?? 0;
  if (isDict(object)) return entryOf(object, toText(index));
  const text = indexedText(object);
  const at = toNumber(typeof index === "object" ? toText(index) : index);
  return at < 0 ? "" : byteSlice(text, at, at + 1);
}

/** The last index is included. */
export function sliceOf(object: Value, first: Value, last: Value): Value {
  if (isDict(object)) raise(719, "Cannot slice a Dictionary");
  const length = isList(object) ? object.length : byteLength(indexedText(object));
  const [from = 0, to = 0] = [first, last]
    .map((it) => toNumber(it))
    .map((it) => (it < 0 ? it + length : it));
  if (isList(object)) return from < 0 || to < from ? [] : object.slice(from, to + 1);
  return to < 0 ? "" : byteSlice(toText(object), Math.max(from, 0), to + 1);
}
