import { cutToColumns, stringWidth } from "../../text/width.js";
import { byteLength, byteSlice, textOfBytes } from "../bytes.js";
import { raise, requireStringLength } from "../errors.js";
import {
  echoed,
  fixed,
  formatFloat,
  type List,
  toFloat,
  toInteger,
  toNumber,
  type Value,
} from "../values.js";

const ITEM = /%([-+ #0']*)(\*|\d+)?(?:\.(\*|\d*))?(?:ll|[hlL])?([^]?)/g;
const RADIXES: Readonly<Record<string, number>> = { x: 16, X: 16, o: 8, b: 2, B: 2, u: 10 };
const MOST_DIGITS = 60;

function floatAs(letter: string, value: number, precision: number | undefined): string {
  const digits = precision === undefined ? undefined : Math.min(precision, MOST_DIGITS);
  const kind = letter.toLowerCase();
  const text =
    kind === "g" || !Number.isFinite(value)
      ? formatFloat(value, digits)
      : kind === "f"
        ? fixed(value, digits ?? 6)
        : value.toExponential(digits ?? 6).replace(/(?<=e[-+])\d$/, "0$&");
  return kind === letter ? text : text.toUpperCase();
}

/** The sign or the prefix, and the digits. */
function numberAs(
  letter: string,
  flags: string,
  value: Value,
  precision: number | undefined,
): [string, string] {
  const radix = RADIXES[letter];
  let text = /[feg]/i.test(letter)
    ? floatAs(letter, toFloat(value), precision)
    : radix
      ? BigInt.asUintN(64, BigInt(toInteger(value))).toString(radix)
      : String(toInteger(value));
  const sign = text.startsWith("-")
    ? "-"
    : radix
      ? ""
      : flags.includes("+")
        ? "+"
        : flags.includes(" ")
          ? " "
          : "";
  text = text.replace(/^-/, "");
  if (/[feg]/i.test(letter)) return [sign, text];
  const prefix = flags.includes("#") && text !== "0" && /[xXbB]/.test(letter) ? `0${letter}` : "";
  const digits = (precision === 0 && text === "0" ? "" : text).padStart(precision ?? 0, "0");
  return [
    sign + prefix,
    letter === "X"
      ? digits.toUpperCase()
      : letter === "o" && flags.includes("#")
        ? digits.replace(/^0?/, "0")
        : digits,
  ];
}

export function printf(format: string, values: List): string {
  const left = values.slice();
  const next = (): Value => left.shift() ?? raise(766, "Insufficient arguments for printf()");
  const result = format.replace(
    ITEM,
    (_, flags: string, least: string | undefined, most: string | undefined, letter: string) => {
      const width = least === "*" ? toNumber(next()) : Number(least ?? 0);
      const given = most === "*" ? toNumber(next()) : most === undefined ? -1 : Number(most);
      const precision = given < 0 ? undefined : given;
      requireStringLength(Math.max(Math.abs(width), given));
      let [prefix, body] = ["", letter];
      if (/[diuxXobBfFeEgG]/.test(letter))
        [prefix, body] = numberAs(letter, flags, next(), precision);
      else if (letter === "c") body = textOfBytes(Uint8Array.of(toNumber(next())));
      else if (letter === "s") body = byteSlice(echoed(next()), 0, precision);
      else if (letter === "S")
        body = precision === undefined ? echoed(next()) : cutToColumns(echoed(next()), precision);
      const room = Math.max(
        Math.abs(width) - prefix.length - (letter === "S" ? stringWidth(body) : byteLength(body)),
        0,
      );
      if (flags.includes("-") || width < 0) return prefix + body + " ".repeat(room);
      const padsWithZeros =
        flags.includes("0") &&
        (precision === undefined || !/[diuxXobB]/.test(letter)) &&
        !/^(?:inf|nan)$/i.test(body);
      return padsWithZeros ? prefix + "0".repeat(room) + body : " ".repeat(room) + prefix + body;
    },
  );
  return left.length > 0 ? raise(767, "Too many arguments for printf()") : result;
}
