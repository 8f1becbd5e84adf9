/**
 * A typed character, control characters included; a named key such as `<Up>`; or text that comes
 * as a whole. Meta is Esc followed by the key, as terminals send it.
 */
export type Key = string;

export const ESC = "\x1b";
export const RETURN = "\r";
export const BACKSPACE = "\x7f";
/** In a keymap, these stand for any text from the keyboard or input method, and for any paste. */
export const ANY_TEXT = "<Text>";
export const ANY_PASTE = "<Paste>";
/** In a keymap, this stands for every mouse key, such as `<Mouse press 3 14>`. */
export const ANY_MOUSE = "<Mouse>";

export const control = (letter: string): Key =>
  String.fromCharCode(letter.toUpperCase().charCodeAt(0) & 0x1f);

/** Text that is inserted as it is, whatever its characters are bound to. */
export const textKey = (text: string): Key => ANY_TEXT + text;
export const pasteKey = (text: string): Key => ANY_PASTE + text;
export const isPaste = (key: Key): boolean => key.startsWith(ANY_PASTE);

/** Whether `key` is one character, be it a control character. */
export const isCharacter = (key: Key): boolean => key.length <= 2;
export const isPrintable = (key: Key): boolean =>
  isCharacter(key) && key >= " " && key !== BACKSPACE;

/** The text that `key` carries; nothing for a named key. */
export function textOfKey(key: Key): string | undefined {
  if (isCharacter(key)) return key;
  if (key.startsWith(ANY_TEXT)) return key.slice(ANY_TEXT.length);
  return isPaste(key) ? key.slice(ANY_PASTE.length) : undefined;
}

const CHARACTER_NAMES: Readonly<Record<string, Key>> = {
  Esc: ESC,
  CR: RETURN,
  Enter: RETURN,
  Return: RETURN,
  NL: "\n",
  Tab: "\t",
  BS: BACKSPACE,
  Space: " ",
  lt: "<",
  Bar: "|",
  Bslash: "\\",
};
const FUNCTION_KEYS =
  "Up Down Left Right Home End PageUp PageDown Del Insert Text Paste Mouse".split(" ");
const KEYS_BY_NAME = new Map([
  ...Object.entries(CHARACTER_NAMES).map(([name, key]) => [name.toLowerCase(), key] as const),
  ...[...FUNCTION_KEYS, ...Array.from({ length: 63 }, (_, index) => `F${index + 1}`)].map(
    (name) => [name.toLowerCase(), `<${name}>`] as const,
  ),
]);
const CONTROL_ALIASES: Readonly<Record<string, Key>> = { " ": "\0", "/": "\x1f", "?": BACKSPACE };

/** The key without Shift: a capital in lower case, or a named key less its `S-`. */
export const unshifted = (key: Key): Key =>
  isCharacter(key) ? key.toLowerCase() : key.replace(/^<(C-)?S-(?!Tab>)/, "<$1");

/** What an older terminal sends for a key that only a newer one tells apart. It stands in where that is not bound. */
export function legacyKey(key: Key): Key | undefined {
  const [, withControl, name = ""] =
    /^<(?=[CS]-)(C-)?(?:S-)?(.|BS|CR|Esc|Space|Tab)>$/.exec(key) ?? [];
  if (name === "" || key === "<S-Tab>") return undefined;
  if (name === "Space" && withControl) return "\0";
  if (key === "<C-S-Tab>") return "<S-Tab>";
  return CHARACTER_NAMES[name] ?? (/[a-z]/.test(name) ? control(name) : LEGACY_CONTROLS[name]);
}

const LEGACY_CONTROLS: Readonly<Record<string, Key>> = {
  "2": "\0",
  "6": "\x1e",
  "7": "\x1f",
  "-": "\x1f",
  "`": "\0",
};

const SPECIAL_NAMES = new Map([
  [ESC, "Esc"],
  [RETURN, "CR"],
  ["\t", "Tab"],
  [BACKSPACE, "BS"],
  [" ", "Space"],
]);

function modified(key: Key, withControl: string, withShift: string): Key {
  if (!isCharacter(key)) return `<${withControl}${withShift}${key.slice(1)}`;
  const special = key === " " && !withShift ? undefined : SPECIAL_NAMES.get(key);
  if (special && withControl + withShift !== "") return `<${withControl}${withShift}${special}>`;
  if (!withControl) return withShift ? key.toUpperCase() : key;
  if (withShift && /[a-z]/i.test(key)) return `<C-S-${key.toLowerCase()}>`;
  return CONTROL_ALIASES[key] ?? (/[@-_a-z\n]/.test(key) ? control(key) : `<C-${key}>`);
}

function keysNamed(modifiers: string, name: string): Key[] | undefined {
  let key = name.length === 1 ? name : KEYS_BY_NAME.get(name.toLowerCase());
  if (key === undefined || (modifiers === "" && name.length === 1)) return undefined;
  const [withControl = "", withShift = ""] = ["C-", "S-"].map((it) =>
    modifiers.includes(it) ? it : "",
  );
  key = modified(key, withControl, withShift);
  return /[MA]-/.test(modifiers) ? [ESC, key] : [key];
}

const NOTATION = /<((?:[CMAScmas]-)*)(\w+|[^])>|[^]/gu;

/** Reads keys written as `dw<Esc><C-x><M-f><CR><lt>`. What names no key stands for itself. */
export function parseKeys(notation: string): Key[] {
  const keys: Key[] = [];
  // The first key waits while its keymaps are read with this, and `matchAll` would copy the pattern each time.
  NOTATION.lastIndex = 0;
  for (let found; (found = NOTATION.exec(notation));) {
    const { 0: whole, 1: modifiers = "", 2: name } = found;
    if (name === undefined) keys.push(whole);
    else keys.push(...(keysNamed(modifiers.toUpperCase(), name) ?? Array.from(whole)));
  }
  return keys;
}

function describeKey(key: Key): string {
  const name = { [ESC]: "Esc", [RETURN]: "Enter", "\t": "Tab", [BACKSPACE]: "BS", " ": "Space" }[
    key
  ];
  if (name) return name;
  if (key < " ") return `C-${String.fromCharCode(key.charCodeAt(0) + 64).toLowerCase()}`;
  return isPaste(key) ? "Paste" : (textOfKey(key) ?? key.slice(1, -1));
}

/** Keys as a message names them: `C-x M-f`. */
export const describeKeys = (keys: readonly Key[]): string =>
  keys
    .map(describeKey)
    .join(" ")
    .replace(/Esc (?!Esc)(C-)?/g, "$1M-");

function notationOf(key: Key): string {
  const name = Object.keys(CHARACTER_NAMES).find((it) => CHARACTER_NAMES[it] === key);
  if (name && !"|\\".includes(key)) return `<${name}>`;
  return key < " " ? `<${describeKey(key)}>` : key;
}

/** The reverse of `parseKeys`. */
export const keysToNotation = (keys: readonly Key[]): string => keys.map(notationOf).join("");

/** Brackets a key that is not one character where keys are kept as text, as in a register. */
const KEY_QUOTE = "\x80";

export const keysToText = (keys: readonly Key[]): string =>
  keys.map((key) => (isCharacter(key) ? key : KEY_QUOTE + key + KEY_QUOTE)).join("");

export const keysFromText = (text: string): Key[] =>
  Array.from(text.matchAll(/\x80(<[^\x80]{2,})\x80|[^]/gu), ([whole, quoted]) => quoted ?? whole);
