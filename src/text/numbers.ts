import type { Span } from "./change.js";

const WORD_SIZE = 64;
const UNSIGNED_FORMS = { hex: "0[xX][\\da-fA-F]+", bin: "0[bB][01]+", octal: "0[0-7]+(?!\\d)" };

function numberPattern(formats: readonly string[]): RegExp {
  const unsigned = (groups: boolean): string[] =>
    Object.entries(UNSIGNED_FORMS).flatMap(([name, form]) =>
      formats.includes(name) ? (groups ? `(?<${name}>${form})` : form) : [],
    );
  const choices = [
    ...unsigned(true),
    // Only a decimal number has a sign.
    `-?(?!${unsigned(false).join("|") || "$"})\\d+`,
    formats.includes("alpha") && "(?<alpha>[a-zA-Z])",
  ];
  return new RegExp(choices.filter(Boolean).join("|"), "g");
}

function addToLetter(letter: string, amount: number): string {
  const first = (letter < "a" ? "A" : "a").charCodeAt(0);
  const index = letter.charCodeAt(0) - first + amount;
  return String.fromCharCode(first + Math.max(0, Math.min(index, 25)));
}

function addToDecimal(written: string, amount: number, keepsZeros: boolean): string {
  const digits = written.replace("-", "");
  const sum = BigInt(written) + BigInt(amount);
  const padded = (sum < 0n ? -sum : sum).toString();
  return (
    (sum < 0n ? "-" : "") +
    padded.padStart(keepsZeros && digits.startsWith("0") ? digits.length : 0, "0")
  );
}

function addToUnsigned(written: string, amount: number, radix: 2 | 8 | 16): string {
  const prefix = written.slice(0, radix === 8 ? 1 : 2);
  const digits = written.slice(prefix.length);
  const value = BigInt(radix === 8 ? `0o${digits}` : written) + BigInt(amount);
  const sum = BigInt.asUintN(WORD_SIZE, value).toString(radix).padStart(digits.length, "0");
  // The last letter, be it the x, decides the case.
  return prefix + (/[A-Z]\d*$/.test(written) ? sum.toUpperCase() : sum);
}

/** Adds `amount` to the first number of `line` that ends after `from`, keeping its form. */
export function addToNumber(
  line: string,
  from: number,
  amount: number,
  formats: readonly string[],
): (Span & { readonly written: string }) | undefined {
  for (const { 0: old, index, groups = {} } of line.matchAll(numberPattern(formats))) {
    if (index + old.length <= from) continue;
    const radix = groups.hex ? 16 : groups.bin ? 2 : groups.octal ? 8 : undefined;
    const add = groups.alpha ? addToLetter : addToDecimal;
    // With leading zeros, the result could be taken for an octal number.
    const keepsZeros = !formats.includes("octal");
    const written = radix ? addToUnsigned(old, amount, radix) : add(old, amount, keepsZeros);
    return { from: index, to: index + old.length, written };
  }
  return undefined;
}

/** Fills in `%d`, `%x`, `%X`, `%o` and `%s`, each perhaps with a width, as `printf` does. */
export const formatNumber = (format: string, value: number): string =>
  format.replace(/%([-0]?)(\d{0,3})([dxXos%])/g, (_, flag: string, width: string, kind: string) => {
    if (kind === "%") return kind;
    const digits = value.toString({ x: 16, X: 16, o: 8 }[kind] ?? 10);
    const written = kind === "X" ? digits.toUpperCase() : digits;
    if (flag === "0")
      return written.replace(/\w+/, (it) => it.padStart(Number(width) - Number(value < 0), "0"));
    return flag === "-" ? written.padEnd(Number(width)) : written.padStart(Number(width));
  });
