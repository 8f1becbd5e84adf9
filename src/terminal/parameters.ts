const BINARY: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b ? Math.trunc(a / b) : 0),
  m: (a, b) => (b ? a % b : 0),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "=": (a, b) => Number(a === b),
  "<": (a, b) => Number(a < b),
  ">": (a, b) => Number(a > b),
  A: (a, b) => Number(a !== 0 && b !== 0),
  O: (a, b) => Number(a !== 0 || b !== 0),
};

const TOKEN =
  /\$<[\d.]+[*/]*>|%(?:[pPg].|'.'|\{-?\d+\}|(?::[-+# ]*|[# ]*)\d*(?:\.\d+)?[doxXs]|.)|[^%$]+|./gs;
const FORMAT = /^%:?([-+# ]*)(0?)(\d*)(?:\.(\d+))?([doxXs])$/;
const WIDEST_FIELD = 100;

function format(token: string, value: number): string {
  if (token === "%d") return String(value);
  const [, flags = "", zero, width = "", precision = "", type = "d"] = FORMAT.exec(token) ?? [];
  const radix = { o: 8, x: 16, X: 16 }[type] ?? 10;
  const digits = value.toString(radix).padStart(Math.min(Number(precision), WIDEST_FIELD), "0");
  const text = type === "X" ? digits.toUpperCase() : digits;
  const length = Math.min(Number(width), WIDEST_FIELD);
  return flags.includes("-") ? text.padEnd(length) : text.padStart(length, zero ? "0" : " ");
}

/** The index of the `%e` or `%;` that ends the branch starting after `from`. */
function branchEnd(tokens: readonly string[], from: number, stopsAtElse: boolean): number {
  let depth = 0;
  for (let index = from + 1; index < tokens.length; index++) {
    const token = tokens[index];
    if (token === "%?") depth++;
    else if (token === "%;" ? depth-- === 0 : token === "%e" && stopsAtElse && depth === 0)
      return index;
  }
  return tokens.length;
}

export type Capability = (...parameters: number[]) => string;

/** Nearly every motion is one or two decimal numbers in turn, and needs no stack. */
const SIMPLE = /^([^%]*)(%i)?%p1%d([^%]*)(?:%p2%d([^%]*))?$/;

function simpleCapability(source: string): Capability | undefined {
  const [isSimple, head, increment, middle, tail] = SIMPLE.exec(source) ?? [];
  const least = increment ? 1 : 0;
  if (!isSimple) return undefined;
  return (first = 0, second = 0) =>
    `${head}${first + least}${middle}${tail === undefined ? "" : `${second + least}${tail}`}`;
}

/** Interprets terminfo's `%` language. Padding (`$<5>`) is left as it stands. */
export function compileCapability(source: string): Capability {
  const tokens = source.match(TOKEN) ?? [];
  if (!source.includes("%")) return () => source;
  const simple = simpleCapability(source);
  if (simple) return simple;
  const variables = new Map<string, number>();
  return (...parameters) => {
    const stack: number[] = [];
    const pop = (): number => stack.pop() ?? 0;
    let output = "";
    let countsFromOne = false;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] ?? "";
      const operand = token.charAt(2);
      if (!token.startsWith("%")) {
        output += token;
        continue;
      }
      switch (token.charAt(1)) {
        case "%":
          output += "%";
          break;
        case "c":
          // A NUL would be dropped on the way; terminals ignore the eighth bit.
          output += String.fromCharCode(pop() & 0xff || 0x80);
          break;
        case "p":
          stack.push(parameters[Number(operand) - 1] ?? 0);
          break;
        case "P":
          variables.set(operand, pop());
          break;
        case "g":
          stack.push(variables.get(operand) ?? 0);
          break;
        case "'":
          stack.push(operand.charCodeAt(0));
          break;
        case "{":
          stack.push(parseInt(token.slice(2)));
          break;
        case "i":
          if (!countsFromOne)
            parameters.splice(0, 2, (parameters[0] ?? 0) + 1, (parameters[1] ?? 0) + 1);
          countsFromOne = true;
          break;
        case "!":
          stack.push(Number(pop() === 0));
          break;
        case "~":
          stack.push(~pop());
          break;
        case "t":
          if (pop() === 0) index = branchEnd(tokens, index, true);
          break;
        case "e":
          index = branchEnd(tokens, index, false);
          break;
        default: {
          const binary = token.length === 2 ? BINARY[token.charAt(1)] : undefined;
          const second = binary ? pop() : 0;
          if (binary) stack.push(binary(pop(), second));
          else if (token === "%d" || FORMAT.test(token)) output += format(token, pop());
        }
      }
    }
    return output;
  };
}
