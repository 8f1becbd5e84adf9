import { raise } from "../errors.js";
import { type Builtin, type Builtins, plain } from "../frame.js";
import { applyUnary } from "../operators.js";
import {
  clamped,
  Float,
  integerOf,
  isDict,
  isList,
  isTrue,
  LEAST,
  MOST,
  toFloat,
  toInteger,
  toNumber,
  toText,
  type Value,
} from "../values.js";

const ofFloat = (apply: (x: number) => number): Builtin =>
  plain(1, 1, ([x = 0]) => new Float(apply(toFloat(x))));
const ofFloats = (apply: (x: number, y: number) => number): Builtin =>
  plain(2, 2, ([x = 0, y = 0]) => new Float(apply(toFloat(x), toFloat(y))));
const bits = (value: Value = 0): bigint => BigInt(toInteger(value));
const ofBits = (apply: (a: bigint, b: bigint) => bigint): Builtin =>
  plain(2, 2, ([a, b]) => integerOf(apply(bits(a), bits(b))));

const extreme = (sign: number): Builtin =>
  plain(1, 1, ([all]) => {
    const items = isList(all)
      ? all
      : isDict(all)
        ? [...all.values()]
        : raise(712, "The argument must be a List or a Dictionary");
    return items
      .map(toInteger)
      .reduce(
        (best, item) => ((sign > 0 ? item > best : item < best) ? item : best),
        toInteger(items[0] ?? 0),
      );
  });

const DIGITS: Readonly<Record<number, readonly [prefix: string, digit: string]>> = {
  2: ["0b", "01"],
  8: ["0o", "0-7"],
  10: ["", "0-9"],
  16: ["0x", "0-9a-f"],
};
const MATH = [
  "acos",
  "asin",
  "atan",
  "ceil",
  "cos",
  "cosh",
  "exp",
  "floor",
  "log",
  "log10",
  "sin",
  "sinh",
  "sqrt",
  "tan",
  "tanh",
  "trunc",
] as const;

export const NUMBER_FUNCTIONS: Builtins = {
  ...Object.fromEntries(MATH.map((name) => [name, ofFloat((x) => Math[name](x))])),
  round: ofFloat((x) => Math.sign(x) * Math.round(Math.abs(x))),
  pow: ofFloats(Math.pow),
  fmod: ofFloats((x, y) => x % y),
  atan2: ofFloats(Math.atan2),
  abs: plain(1, 1, ([x = 0]) =>
    x instanceof Float ? new Float(Math.abs(x.value)) : applyUnary(toInteger(x) < 0 ? "-" : "+", x),
  ),
  float2nr: plain(1, 1, ([x = 0]) => {
    const value = toFloat(x);
    return Number.isNaN(value)
      ? LEAST
      : Math.abs(value) >= 2 ** 63
        ? value > 0
          ? MOST
          : -MOST
        : integerOf(BigInt(Math.trunc(value)));
  }),
  isnan: plain(1, 1, ([x]) => Number(x instanceof Float && Number.isNaN(x.value))),
  isinf: plain(1, 1, ([x]) =>
    x instanceof Float && Math.abs(x.value) === Infinity ? Math.sign(x.value) : 0,
  ),
  and: ofBits((a, b) => a & b),
  or: ofBits((a, b) => a | b),
  xor: ofBits((a, b) => a ^ b),
  invert: plain(1, 1, ([a]) => integerOf(~bits(a))),
  max: extreme(1),
  min: extreme(-1),
  rand: plain(0, 1, () => Math.floor(Math.random() * 2 ** 32)),
  str2nr: plain(1, 3, ([value, base, skipsQuotes]) => {
    const [prefix, digit] = DIGITS[toNumber(base, 10)] ?? raise(474, "Invalid argument");
    const text = isTrue(skipsQuotes) ? toText(value).replaceAll("'", "") : toText(value);
    const [, sign, digits = "0"] =
      new RegExp(`^[ \\t]*(?:([-+])[ \\t]*)?(?:${prefix})?([${digit}]{1,100})`, "i").exec(text) ??
      [];
    return clamped(BigInt(prefix + digits) * (sign === "-" ? -1n : 1n));
  }),
  str2float: plain(1, 2, ([value]) => {
    const text = toText(value)
      .trim()
      .replace(/^([-+])\s+/, "$1");
    const number = /^[-+]?0x/i.test(text)
      ? parseInt(text)
      : parseFloat(text.replace(/^([-+]?)inf.*/i, "$1Infinity"));
    return new Float(/^[-+]?nan/i.test(text) ? NaN : Number.isNaN(number) ? 0 : number);
  }),
};
