/** The values of Vim script. A Number is a JavaScript number while that is exact, and a bigint beyond. */
import { DEEPEST_VALUE, raise, requireListLength, requireStringLength } from "./errors.js";
import type { UserFunction } from "./frame.js";

export class Float {
  constructor(readonly value: number) {}
}

/** `v:true`, `v:false`, `v:null` and `v:none`. */
export class Special {
  constructor(
    readonly name: string,
    readonly number: number,
  ) {}
}

export const [TRUE, FALSE, NULL, NONE] = [
  new Special("v:true", 1),
  new Special("v:false", 0),
  new Special("v:null", 0),
  new Special("v:none", 0),
];

export class Funcref {
  constructor(
    readonly name: string,
    /** Set for one that is not looked up by its name. */
    readonly target?: UserFunction,
    readonly bound: List = [],
    readonly self?: Dict,
    /** Whether `self` is only the dictionary that it was last taken from. */
    readonly isLooselyBound = false,
  ) {}
}

export type Integer = number | bigint;
export type List = Value[];
export type Dict = Map<string, Value>;
export type Value = Integer | string | Float | Special | Funcref | List | Dict;

export const [MOST, LEAST] = [2n ** 63n - 1n, -(2n ** 63n)];

export const isInteger = (value: Value | undefined): value is Integer =>
  typeof value === "number" || typeof value === "bigint";
export const isList = (value: Value | undefined): value is List => Array.isArray(value);
export const isDict = (value: Value | undefined): value is Dict => value instanceof Map;

export const dictOf = (entries: Readonly<Record<string, Value>>): Dict =>
  new Map(Object.entries(entries));

/** Wraps round as 64 bits do. */
export function integerOf(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

export const clamped = (value: bigint): Integer =>
  integerOf(value > MOST ? MOST : value < LEAST ? LEAST : value);

const NUMBER = /^(-?)(?:0[xX]([\da-fA-F]+)|0[bB]([01]+)|0[oO]([0-7]+)|0([0-7]+)(?!\d)|(\d+))/;

/** The number that `text` starts with, or 0. */
export function parseInteger(text: string): Integer {
  const [, sign, hex, binary, octal, oldOctal, decimal = "0"] = NUMBER.exec(text) ?? [];
  const digits = hex
    ? `0x${hex}`
    : binary
      ? `0b${binary}`
      : (octal ?? oldOctal)
        ? `0o${octal ?? oldOctal}`
        : decimal;
  const size = BigInt(digits.slice(0, 100));
  return clamped(sign ? -size : size);
}

export function toInteger(value: Value): Integer {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value === "string") return parseInteger(value);
  if (value instanceof Special) return value.number;
  const number = value instanceof Float ? 805 : isList(value) ? 745 : isDict(value) ? 728 : 703;
  return raise(number, `Using a ${typeName(value)} as a Number`);
}

/** For counts and positions, where a huge one need not be exact. */
export const toNumber = (value: Value | undefined, usual = 0): number =>
  value === undefined ? usual : Number(toInteger(value));

export const isTrue = (value: Value | undefined): boolean =>
  value !== undefined && toInteger(value) !== 0;

export const toFloat = (value: Value): number =>
  value instanceof Float
    ? value.value
    : isInteger(value)
      ? Number(value)
      : raise(808, "Number or Float required");

export function toText(value: Value | undefined): string {
  if (typeof value === "string" || value === undefined) return value ?? "";
  if (isInteger(value)) return String(value);
  if (value instanceof Special) return value.name;
  const number = value instanceof Float ? 806 : isList(value) ? 730 : isDict(value) ? 731 : 729;
  return raise(number, `Using a ${typeName(value)} as a String`);
}

export const toList = (value: Value | undefined): List =>
  isList(value) ? value : raise(714, "List required");
export const toDict = (value: Value | undefined): Dict =>
  isDict(value) ? value : raise(715, "Dictionary required");

/** One string, or a list of them. */
export const toLines = (value: Value | undefined): string[] =>
  (isList(value) ? value : [value ?? ""]).map(echoed);

const TYPE_NAMES = [
  "Number",
  "String",
  "Funcref",
  "List",
  "Dictionary",
  "Float",
  "Boolean",
  "Special",
];

export function typeOf(value: Value): number {
  if (isInteger(value)) return 0;
  if (typeof value === "string") return 1;
  if (value instanceof Special) return value === TRUE || value === FALSE ? 6 : 7;
  return value instanceof Funcref ? 2 : isList(value) ? 3 : isDict(value) ? 4 : 5;
}

const typeName = (value: Value): string => TYPE_NAMES[typeOf(value)] ?? "";

export function isEmpty(value: Value): boolean {
  if (typeof value === "string" || isList(value)) return value.length === 0;
  if (isDict(value)) return value.size === 0;
  return value instanceof Float ? value.value === 0 : !(value instanceof Funcref) && !isTrue(value);
}

/** C rounds a tie to the even digit, and JavaScript away from zero. */
export function fixed(value: number, digits: number): string {
  if (Math.abs(value) >= 1e21)
    return BigInt(value).toString() + (digits > 0 ? `.${"0".repeat(digits)}` : "");
  const exact = value.toFixed(Math.min(digits + 30, 100));
  const kept = exact.slice(0, exact.indexOf(".") + digits + Number(digits > 0));
  const isTie = /^\.?50*$/.test(exact.slice(kept.length));
  return (
    (Object.is(value, -0) ? "-" : "") +
    (isTie && /[02468]$/.test(kept) ? kept : value.toFixed(digits))
  );
}

/** As `%g` of Vim's printf(). */
export function formatFloat(value: number, digits?: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  const written =
    size === 0 || (size >= 0.001 && size < 1e7)
      ? fixed(value, digits ?? 6)
      : value.toExponential(digits ?? 6).replace("e+", "e");
  return digits === undefined ? written.replace(/(\.\d+?)0+(?=e|$)/, "$1") : written;
}

/** A list that holds another many times over is small, but walking all of it might never end. */
export function requireWalkable(value: Value | undefined, sizes?: Map<Value, number>): number {
  if (!isList(value) && !isDict(value)) return 1;
  const known = sizes ?? new Map<Value, number>();
  let size = known.get(value);
  if (size !== undefined) return size;
  known.set(value, (size = 1));
  for (const item of value.values()) size += requireWalkable(item, known);
  requireListLength(size - 1);
  known.set(value, size);
  return size;
}

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** As string() gives it. A container within itself is shown as dots. */
export function written(value: Value, outer: readonly Value[] = []): string {
  if (typeof value === "string") return quoted(value);
  if (value instanceof Float) return formatFloat(value.value);
  if (isInteger(value) || value instanceof Special) return toText(value);
  if (outer.includes(value)) return isList(value) ? "[...]" : "{...}";
  if (outer.length >= DEEPEST_VALUE) raise(724, "Variable nested too deep for displaying");
  if (outer.length === 0) requireWalkable(value);
  const within = [...outer, value];
  let length = 0;
  const write = (item: Value): string => {
    const text = written(item, within);
    requireStringLength((length += text.length));
    return text;
  };
  if (isList(value)) return `[${value.map(write).join(", ")}]`;
  if (isDict(value))
    return `{${Array.from(value, ([key, item]) => `${quoted(key)}: ${write(item)}`).join(", ")}}`;
  const parts = [
    value.name,
    ...(value.bound.length > 0 ? [value.bound] : []),
    ...(value.self ? [value.self] : []),
  ];
  return `function(${parts.map(write).join(", ")})`;
}

/** As `:echo` shows it. */
export const echoed = (value: Value): string =>
  typeof value === "string"
    ? value
    : value instanceof Funcref && !value.target && value.bound.length === 0
      ? value.name
      : written(value);

export function copyOf(
  value: Value,
  isDeep: boolean,
  copies = new Map<Value, Value>(),
  depth = 0,
): Value {
  if (!isList(value) && !isDict(value)) return value;
  if (!isDeep) return isList(value) ? value.slice() : new Map(value);
  const known = copies.get(value);
  if (known) return known;
  if (depth >= DEEPEST_VALUE) raise(698, "Variable nested too deep for making a copy");
  const copy: List | Dict = isList(value) ? [] : new Map<string, Value>();
  copies.set(value, copy);
  for (const [key, item] of value.entries()) {
    const own = copyOf(item, true, copies, depth + 1);
    if (isList(copy)) copy.push(own);
    else copy.set(String(key), own);
  }
  return copy;
}
