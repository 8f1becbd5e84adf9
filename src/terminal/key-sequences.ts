/** The sequences that terminals send for keys: those that nearly all share, and those of one description. */
import {
  characterKey,
  codeOfName,
  CONTROL,
  ESC,
  functionKey,
  namesOf,
  SHIFT,
} from "./key-names.js";

export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";

const BY_FINAL_LETTER = namesOf("A:Up B:Down C:Right D:Left H:Home F:End P:F1 Q:F2 R:F3 S:F4");
const BY_NUMBER = namesOf(
  "1:Home 2:Insert 3:Del 4:End 5:PageUp 6:PageDown 7:Home 8:End 11:F1 12:F2 13:F3 14:F4 15:F5 " +
    "17:F6 18:F7 19:F8 20:F9 21:F10 23:F11 24:F12 25:F13 26:F14 28:F15 29:F16 31:F17 32:F18 33:F19 34:F20",
);

/** In application mode, the keypad sends SS3 and the key's character plus 64. */
const KEYPAD_FINALS = /^[IMj-y]$/;

/** rxvt tells the modifiers by the final character. */
const RXVT_FINALS: Readonly<Record<string, number>> = {
  "~": 0,
  $: SHIFT,
  "^": CONTROL,
  "@": CONTROL | SHIFT,
};

const bitsOf = (parameter = ""): number => Math.max((parseInt(parameter) || 1) - 1, 0);

const RELEASE = /:3$/;

/** The keys of a control sequence; none if it is no key, or one that has no name. */
export function csiKeys(parameters: string, final: string): string[] {
  if (!/^[\d;:]*$/.test(parameters)) return [];
  const [first = "", modifiers = "", third] = parameters.split(";");
  const bits = bitsOf(modifiers);
  if (RELEASE.test(modifiers)) return [];
  if (final === "u") {
    const [code, shifted, base] = first
      .split(":")
      .map((part) => (Number(part) <= 0x10ffff && Number(part)) || undefined);
    return code ? characterKey({ code, shifted, base }, bits) : [];
  }
  // In xterm's form, Shift has been applied to the character already.
  if (final === "~" && first === "27" && third)
    return characterKey({ code: Number(third), shifted: Number(third) }, bits);
  const rxvtBits = RXVT_FINALS[final];
  const named = rxvtBits === undefined ? undefined : BY_NUMBER.get(first);
  if (named) return functionKey(named, bits | (rxvtBits ?? 0));
  if (final === "Z") return functionKey("Tab", bits | SHIFT);
  if (/^[a-d]$/.test(final) && parameters === "")
    return functionKey(BY_FINAL_LETTER.get(final.toUpperCase()) ?? "", SHIFT);
  // A first number other than 1 makes it a report, such as that of the cursor's place.
  const name =
    ["", "1"].includes(first) || (modifiers === "" && final < "E")
      ? BY_FINAL_LETTER.get(final)
      : undefined;
  return name ? functionKey(name, modifiers === "" ? bitsOf(first) : bits) : [];
}

export function ss3Keys(parameters: string, final: string): string[] {
  const bits = bitsOf(parameters.split(";").at(-1));
  const code =
    final === "X"
      ? 0x3d
      : final === " "
        ? 0x20
        : KEYPAD_FINALS.test(final)
          ? final.charCodeAt(0) - 64
          : undefined;
  if (code !== undefined) return characterKey({ code, shifted: code }, bits);
  const name = BY_FINAL_LETTER.get(/^[a-d]$/.test(final) ? final.toUpperCase() : final);
  return name ? functionKey(name, final >= "a" ? CONTROL : bits) : [];
}

/** The Linux console sends `ESC [ [` and a letter for its first five function keys. */
export const consoleKeys = (letter: string): string[] =>
  functionKey(`F${"ABCDE".indexOf(letter) + 1}`);

/** The capabilities that are believed before the shared forms, the first winning. */
const CAPABILITY_KEYS = namesOf(
  "kcuu1:<Up> kcud1:<Down> kcub1:<Left> kcuf1:<Right> khome:<Home> kend:<End> kpp:<PageUp> knp:<PageDown> " +
    "kdch1:<Del> kich1:<Insert> kcbt:<S-Tab> kbs:\x7f kent:\r kpADD:+ kpSUB:- kpCMA:, kpDOT:. kpZRO:0 " +
    Array.from({ length: 12 }, (_, index) => `kf${index + 1}:<F${index + 1}>`).join(" "),
);

/** These are believed only where the shared forms say nothing. */
const OTHER_CAPABILITY_KEYS = namesOf(
  "kLFT:<S-Left> kRIT:<S-Right> kri:<S-Up> kind:<S-Down> kHOM:<S-Home> kEND:<S-End> kDC:<S-Del> " +
    "kIC:<S-Insert> kPRV:<S-PageUp> kNXT:<S-PageDown> kll:<End>",
);

const SHARED_FORM = /^\x1b(?:\[([0-?]*)([@-~$])|O([\d;]*)([ @-~]))$/;

function sharedKeys(sequence: string): string[] {
  const [whole, parameters = "", final, ss3Parameters = "", ss3Final = ""] =
    SHARED_FORM.exec(sequence) ?? [];
  if (!whole) return [];
  return final ? csiKeys(parameters, final) : ss3Keys(ss3Parameters, ss3Final);
}

/** Every key string of a description, with its keys. A key that has no name has none, and so is ignored. */
export function describedKeys(strings: ReadonlyMap<string, string>): Map<string, string[]> {
  const keys = new Map<string, string[]>();
  const others = [...strings.keys()].filter((name) => name.startsWith("k") && name !== "kmous");
  for (const name of new Set([...CAPABILITY_KEYS.keys(), ...others])) {
    // A description cannot hold NUL, and writes 0x80 for it.
    const sequence = strings
      .get(name)
      ?.replace(/\$<[\d.*/]+>/g, "")
      .replace(/^\x80(?=[^])/, "\0");
    // Some old terminals send plain characters, which have other work to do.
    if (!sequence || /^[\0-\x7f]$/.test(sequence) || keys.has(sequence)) continue;
    const own = CAPABILITY_KEYS.get(name);
    // The VT100's description calls the digits of its keypad function keys.
    const isKeypad = /^\x1bO[j-y]$/.test(sequence) && /^kf/.test(name);
    const isOwn = own !== undefined || (/^kf\d/.test(name) && /^\x1bO[ IMX]$/.test(sequence));
    const shared =
      isOwn && !isKeypad
        ? []
        : sharedKeys(sequence.replace(/^\x9b/, "\x1b[").replace(/^\x8f/, "\x1bO"));
    const fallback =
      own ??
      OTHER_CAPABILITY_KEYS.get(name) ??
      name.replace(/^kf(\d+)$|^.*/, (_, number?: string) => (number ? `<F${number}>` : ""));
    keys.set(sequence, shared.length > 0 ? shared : fallback ? [fallback] : []);
  }
  return keys;
}

/** The reverse of decoding, in xterm's forms, which need no description. */
export function sequenceOf(input: string | { readonly pasted: string }): string {
  if (typeof input !== "string")
    return PASTE_START + input.pasted.replaceAll(PASTE_END, "") + PASTE_END;
  if (input === "<S-Tab>") return `${ESC}[Z`;
  const [, withControl, withShift, name] = /^<(C-)?(S-)?(.+)>$/.exec(input) ?? [];
  if (name === undefined) return input;
  const codeIn = (names: ReadonlyMap<string, string>): string | undefined =>
    [...names].find(([, it]) => it === name)?.[0];
  const number = codeIn(BY_NUMBER);
  const letter = codeIn(BY_FINAL_LETTER);
  const code = codeOfName(name);
  const modifiers =
    withControl || withShift ? `;${1 + (withControl ? CONTROL : 0) + (withShift ? SHIFT : 0)}` : "";
  if (code) return `${ESC}[${code}${modifiers}u`;
  if (!letter) return number ? `${ESC}[${number}${modifiers}~` : "";
  if (modifiers) return `${ESC}[1${modifiers}${letter}`;
  return `${ESC}${name.startsWith("F") ? "O" : "["}${letter}`;
}
