/** Descriptions in the termcap format, translated to terminfo's names and parameter language. */
import { TerminalError, type Description } from "./terminfo.js";

/** For each kind of capability, the terminfo name of each termcap name. */
export type TermcapNames = Readonly<
  Record<"flags" | "numbers" | "strings", Readonly<Record<string, string>>>
>;

const DEEPEST_NESTING = 32;
const LONGEST_PARAMETER = 1000;
const FIELD = /(?:\\[^]|\^[^:]|[^:\\])+/g;
const ESCAPES: Readonly<Record<string, string>> = {
  E: "\x1b",
  e: "\x1b",
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  s: " ",
};
const OUTPUTS: Readonly<Record<string, string>> = {
  d: "%d",
  "2": "%2d",
  "3": "%3d",
  "02": "%02d",
  "03": "%03d",
  ".": "%c",
};

/** The entries of a file, each on one line. */
export const termcapEntries = (file: string): string[] =>
  file
    .replace(/\\\r?\n[ \t]*/g, "")
    .split("\n")
    .filter((line) => /^[^#\s]/.test(line));

function unescape(written: string): string {
  return written.replace(
    /\\([0-7]{1,3})|\\([^])|\^([^])/g,
    (_, octal?: string, sign?: string, letter?: string) => {
      if (octal) return String.fromCharCode(parseInt(octal, 8) & 0xff || 0x80);
      if (sign) return ESCAPES[sign] ?? sign;
      return String.fromCharCode(
        letter === "?" ? 0x7f : (letter?.charCodeAt(0) ?? 0) & 0x1f || 0x80,
      );
    },
  );
}

/** Termcap takes its parameters in turn; terminfo names them, and computes on a stack. */
function translateParameters(source: string): string {
  if (source.includes("%p")) return source;
  const values = ["%p1", "%p2", "%p3", "%p4"];
  const number = (text: string, at: number): string => `%{${text.charCodeAt(at)}}`;
  return source.replace(/%(>[^]{2}|[+-][^]|0[23]|[^])/g, (whole, code: string) => {
    const [value = "%{0}"] = values;
    const output =
      OUTPUTS[code] ??
      (/^[+-]./s.test(code) ? `${number(code, 1)}%${code.charAt(0)}%c` : undefined);
    if (output) return (values.shift() ?? value) + output;
    if (code === "r") values.splice(0, 2, values[1] ?? value, value);
    else if (code === "n") values.forEach((it, at) => (values[at] = `${it}%{96}%^`));
    else if (code === "B") values[0] = `${value}%{10}%/%{16}%*${value}%{10}%m%+`;
    else if (code === "D") values[0] = `${value}${value}%{16}%m%{2}%*%-`;
    else if (code.startsWith(">"))
      values[0] = `${value}${value}${number(code, 1)}%>${number(code, 2)}%*%+`;
    else return whole;
    // Some of these double it.
    if (values.some(({ length }) => length > LONGEST_PARAMETER))
      throw new TerminalError("a termcap string computes too much");
    return "";
  });
}

function translateString(written: string): string {
  const [, delay, rest = ""] = /^(\d[\d.]*\*?)?([^]*)/.exec(written) ?? [];
  return translateParameters(unescape(rest)) + (delay ? `$<${delay}>` : "");
}

/** The fields of `name`, then those of the entries that it names with `tc=`. */
function fieldsOf(
  name: string,
  entries: readonly string[],
  depth: number,
  taken = new Set<string>(),
): string[] | undefined {
  // Only the first mention of a capability counts, so an entry is of no use a second time.
  if (taken.has(name)) return [];
  if (depth > DEEPEST_NESTING)
    throw new TerminalError(`the termcap entry "${name}" refers to itself through tc=`);
  const entry = entries.find((it) => it.split(":", 1)[0]?.split("|").includes(name));
  return entry
    ?.match(FIELD)
    ?.slice(1)
    .flatMap((field) => {
      if (!field.startsWith("tc=")) return field;
      const parent = field.slice("tc=".length).trim();
      const inherited = fieldsOf(
        parent,
        entries.filter((other) => other !== entry),
        depth + 1,
        taken,
      );
      taken.add(parent);
      if (inherited) return inherited;
      throw new TerminalError(
        `the termcap entry "${name}" needs "${parent}", which is missing or leads back to it`,
      );
    });
}

export function findInTermcap(
  name: string,
  entries: readonly string[],
  names: TermcapNames,
): Description | undefined {
  const fields = fieldsOf(name, entries, 0);
  if (!fields) return undefined;
  const description = {
    name,
    flags: new Set<string>(),
    numbers: new Map<string, number>(),
    strings: new Map<string, string>(),
  };
  const { flags, numbers, strings } = description;
  const seen = new Set<string>();
  for (const field of fields) {
    const [, code = "", sign, value = ""] =
      /^(\S[^#=@]*)([#=@]?)([^]*)/.exec(field.trimStart()) ?? [];
    // The first mention counts, so that an entry overrides or cancels what it inherits.
    if (seen.size === seen.add(code).size || code.startsWith(".")) continue;
    const named = (kind: keyof TermcapNames): string =>
      (Object.hasOwn(names[kind], code) && names[kind][code]) || code;
    if (sign === "") flags.add(named("flags"));
    if (sign === "=" && value !== "") strings.set(named("strings"), translateString(value));
    if (sign !== "#") continue;
    if (!/^\d+\s*$/.test(value))
      throw new TerminalError(`the termcap entry "${name}" has a bad number for ${code}`);
    numbers.set(named("numbers"), parseInt(value, value.startsWith("0") ? 8 : 10));
  }
  // Termcap leaves the usual control characters unsaid.
  const usual = {
    cr: !seen.has("nc") && "\r",
    cud1: "\n",
    ind: !seen.has("ns") && "\n",
    bel: "\x07",
    cub1: seen.has("bs") && "\b",
  };
  const cancelled = fields.map((field) => names.strings[/^(..)@/.exec(field)?.[1] ?? ""]);
  for (const [capability, bytes] of Object.entries(usual))
    if (bytes && !strings.has(capability) && !cancelled.includes(capability))
      strings.set(capability, bytes);
  return description;
}
