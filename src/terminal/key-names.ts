/** Keys as the editor names them, from what a terminal says of them. Meta is Esc and then the key. */

export const ESC = "\x1b";

export const namesOf = (pairs: string): ReadonlyMap<string, string> =>
  new Map(
    pairs
      .split(" ")
      .map((pair) => [pair.slice(0, pair.indexOf(":")), pair.slice(pair.indexOf(":") + 1)]),
  );

/** The bits of a sequence's modifier parameter, once 1 has been taken from it. */
export const [SHIFT, ALT, CONTROL] = [1, 2, 4];
/** xterm's Meta and kitty's Super, Hyper and Meta. The locks come above these. */
const [META, OTHERS] = [8 | 32, 16];

const prefixOf = (bits: number): string =>
  `${bits & CONTROL ? "C-" : ""}${bits & SHIFT ? "S-" : ""}`;

const withMeta = (key: string, bits: number): string[] =>
  bits & (ALT | META) ? [ESC, key] : [key];

export const functionKey = (name: string, bits = 0): string[] =>
  withMeta(`<${prefixOf(bits)}${name}>`, bits);

const SPECIAL_NAMES = namesOf("8:BS 9:Tab 13:CR 27:Esc 32:Space 127:BS");

/** kitty's numbers for the keypad, from this one on. Its other private numbers are keys that nothing can bind. */
const FIRST_KEYPAD_CODE = 57399;
const KEYPAD = [
  ..."0123456789./*-+\r=,",
  ..."Left Right Up Down PageUp PageDown Home End Insert Del".split(" "),
];
const [FIRST_PRIVATE_CODE, FIRST_F13_CODE] = [0xe000, 57376];

/** What Shift makes of a key on a US keyboard, for a terminal that does not tell. */
const [UNSHIFTED, SHIFTED] = ["`1234567890-=[]\\;',./", '~!@#$%^&*()_+{}|:"<>?'];

/** The characters with which Control has always made a control character. */
const CONTROL_CODES = new Map([
  ["/", "\x1f"],
  ["?", "\x7f"],
  [" ", "\0"],
]);

export interface KeyCodes {
  readonly code: number;
  readonly shifted?: number;
  /** The same key in a Latin layout. */
  readonly base?: number;
}

/** A key that is reported by its character's number. */
export function characterKey({ code, shifted, base }: KeyCodes, modifiers: number): string[] {
  const bits = modifiers & (SHIFT | ALT | CONTROL | META);
  const onKeypad = KEYPAD[code - FIRST_KEYPAD_CODE];
  if (modifiers & OTHERS || modifiers & 8 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
    return [];
  if (onKeypad)
    return onKeypad.length > 1
      ? functionKey(onKeypad, bits)
      : characterKey({ code: onKeypad.charCodeAt(0), shifted: onKeypad.charCodeAt(0) }, bits);
  if (code >= FIRST_F13_CODE && code < FIRST_KEYPAD_CODE)
    return functionKey(`F${code - FIRST_F13_CODE + 13}`, bits);
  if (code >= FIRST_PRIVATE_CODE && code <= 0xf8ff) return [];
  const special = SPECIAL_NAMES.get(String(code));
  const plain =
    special === "BS"
      ? "\x7f"
      : String.fromCodePoint(bits & CONTROL && code > 0x7f ? (base ?? code) : code);
  if (special && prefixOf(bits) !== "" && !(code === 32 && !(bits & SHIFT)))
    return functionKey(special, bits);
  const upper = shifted
    ? String.fromCodePoint(shifted)
    : (SHIFTED[UNSHIFTED.indexOf(plain)] ?? plain.toUpperCase());
  const character = bits & SHIFT ? upper : plain;
  if (!(bits & CONTROL)) return withMeta(character, bits);
  if (/^[a-z]$/i.test(plain) && bits & SHIFT) return functionKey(plain.toLowerCase(), bits);
  const control = /^[@-_a-z]$/.test(character)
    ? String.fromCharCode(character.charCodeAt(0) & 0x1f)
    : CONTROL_CODES.get(character);
  return control === undefined ? functionKey(character, bits & ~SHIFT) : withMeta(control, bits);
}

/** The number of a key that has a name such as `CR`, or is one character. */
export const codeOfName = (name: string): number | undefined =>
  name.length === 1
    ? name.charCodeAt(0)
    : Number([...SPECIAL_NAMES].findLast(([, it]) => it === name)?.[0]) || undefined;
