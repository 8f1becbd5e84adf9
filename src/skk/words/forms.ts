import { Scanner } from "../../text/scanner.js";

/** A Lisp form, read as data and never run. A symbol is an object; a string is a string. */
export type Form = string | number | { readonly symbol: string } | readonly Form[];

const LONGEST_FORM = 4096;
const DEEPEST_FORM = 8;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

function takeForm(input: Scanner, depth: number): Form | undefined {
  input.skipBlanks();
  if (input.accept("(")) {
    const items: Form[] = [];
    for (input.skipBlanks(); !input.accept(")"); input.skipBlanks()) {
      const item = depth < DEEPEST_FORM ? takeForm(input, depth + 1) : undefined;
      if (item === undefined) return undefined;
      items.push(item);
    }
    return items;
  }
  const string = input.match(/"((?:\\.|[^"\\])*)"/suy)?.[1];
  if (string !== undefined) {
    return string.replace(
      /\\([0-7]{1,3})|\\(.)/gsu,
      (_, octal: string | undefined, sign: string) =>
        octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[sign] ?? sign),
    );
  }
  const character = input.match(/\?\\?(.)/uy)?.[1];
  if (character) return character.codePointAt(0);
  const atom = input.match(/'?([^\s()"]+)/y)?.[1];
  if (atom === undefined) return undefined;
  return /^-?\d+(\.\d+)?$/.test(atom) ? Number(atom) : { symbol: atom };
}

/** The list that `text` is, if it is one. */
export function parseForm(text: string): readonly Form[] | undefined {
  if (!/^\([a-z].*\)$/s.test(text) || text.length > LONGEST_FORM) return undefined;
  const input = new Scanner(text);
  const form = takeForm(input, 0);
  return input.done && isList(form) ? form : undefined;
}

export const isList = (form: Form | undefined): form is readonly Form[] => Array.isArray(form);
export const symbolOf = (form: Form | undefined): string | undefined =>
  typeof form === "object" && !isList(form) ? form.symbol : undefined;

export const quote = (text: string): string =>
  `"${text
    .replace(/[\\"]/g, "\\$&")
    .replace(/[/;[\]\r]/g, (it) => `\\${it.charCodeAt(0).toString(8).padStart(3, "0")}`)
    .replaceAll("\n", "\\n")}"`;

/** `text` as it can stand in a dictionary line. */
export const storable = (text: string): string =>
  /[/;"\n\r]|^\[|^\]$/.test(text) || parseForm(text) ? `(concat ${quote(text)})` : text;

const IGNORE = "skk-ignore-dic-word";

export const ignoring = (words: readonly string[]): string =>
  `(${IGNORE} ${words.map(quote).join(" ")})`;

/** The words that `word` hides, if it is a form that hides some. */
export function wordsIgnoredBy(word: string): string[] | undefined {
  const [head, ...words] = (word.startsWith(`(${IGNORE}`) && parseForm(word)) || [];
  return symbolOf(head) === IGNORE ? words.filter((it) => typeof it === "string") : undefined;
}
