import { Reports } from "./reports.js";
import type { Description } from "./terminfo.js";

/** A character, a named key such as `<Up>`, pasted text, or the answer about the background. Meta is Esc and then the key. */
export type TerminalInput = string | { readonly pasted: string } | { readonly isDark: boolean };

const ESC = "\x1b";
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

const KEY_CAPABILITIES: Readonly<Record<string, string>> = {
  kcuu1: "Up",
  kcud1: "Down",
  kcub1: "Left",
  kcuf1: "Right",
  khome: "Home",
  kend: "End",
  kpp: "PageUp",
  knp: "PageDown",
  kdch1: "Del",
  kich1: "Insert",
  kcbt: "S-Tab",
  ...Object.fromEntries(
    Array.from({ length: 12 }, (_, index) => [`kf${index + 1}`, `F${index + 1}`]),
  ),
};

const namesOf = (pairs: string): ReadonlyMap<string, string> =>
  new Map(pairs.split(" ").map((pair) => pair.split(":") as [string, string]));

/** What nearly every terminal sends, whatever its description says. */
const BY_FINAL_LETTER = namesOf(
  "A:Up B:Down C:Right D:Left H:Home F:End P:F1 Q:F2 R:F3 S:F4 Z:S-Tab",
);
const BY_NUMBER = namesOf(
  "1:Home 2:Insert 3:Del 4:End 5:PageUp 6:PageDown 7:Home 8:End 11:F1 12:F2 13:F3 14:F4 15:F5 " +
    "17:F6 18:F7 19:F8 20:F9 21:F10 23:F11 24:F12",
);

/** These are matched after the Esc. */
const CONTROL_SEQUENCE = /\[([0-?]{0,32})[ -/]?([@-~])/y;
const UNFINISHED = /(?:\[[0-?]{0,32}[ -/]?|O)?$/y;

function withModifiers(name: string, parameter = "1"): string[] {
  const bits = Number(parameter) - 1;
  const key = `<${bits & 4 ? "C-" : ""}${bits & 1 ? "S-" : ""}${name}>`;
  return bits & 2 ? [ESC, key] : [key];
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
  const [number, letter] = [codeIn(BY_NUMBER), codeIn(BY_FINAL_LETTER)];
  const modifiers =
    withControl || withShift ? `;${1 + (withControl ? 4 : 0) + (withShift ? 1 : 0)}` : "";
  if (!letter) return number ? `${ESC}[${number}${modifiers}~` : "";
  if (modifiers) return `${ESC}[1${modifiers}${letter}`;
  return `${ESC}${name.startsWith("F") ? "O" : "["}${letter}`;
}

/** Turns the characters that a terminal sends into keys, however the reads divide them. */
export class KeyDecoder {
  private readonly sequences: (readonly [sequence: string, key: string])[] = [];
  readonly reports = new Reports();
  private held = "";
  private paste: string[] | undefined;

  constructor({ strings }: Pick<Description, "strings">) {
    for (const [capability, name] of Object.entries(KEY_CAPABILITIES)) {
      const sequence = strings.get(capability);
      // Some old terminals send plain control characters, which have other work to do.
      if (sequence?.startsWith(ESC) && sequence.length > 1)
        this.sequences.push([sequence, `<${name}>`]);
    }
  }

  /**
   * What is held back: "escape" may be keys that a person typed, while "sequence" is surely the
   * start of something longer.
   */
  get waitingFor(): "escape" | "sequence" | undefined {
    if (this.paste || this.held.length > 2) return "sequence";
    return this.held === "" ? undefined : "escape";
  }

  /** With `timedOut`, nothing more is coming, so whatever is held counts as it stands. */
  decode(text: string, timedOut = false): TerminalInput[] {
    const input = this.held + text;
    const keys: TerminalInput[] = [];
    let at = 0;
    while (at < input.length || (timedOut && this.paste)) {
      const used = this.paste
        ? this.continuePaste(this.paste, input.slice(at), keys, timedOut)
        : this.decodeKey(input, at, keys, timedOut);
      if (used === 0) break;
      at += used;
    }
    this.held = input.slice(at);
    return keys;
  }

  private continuePaste(
    parts: string[],
    input: string,
    keys: TerminalInput[],
    timedOut: boolean,
  ): number {
    const end = input.indexOf(PASTE_END);
    if (end < 0 && !timedOut) {
      const safe = Math.max(input.length - PASTE_END.length, 0);
      parts.push(input.slice(0, safe));
      return safe;
    }
    parts.push(end < 0 ? input : input.slice(0, end));
    keys.push({ pasted: parts.join("").replace(/\r\n?/g, "\n") });
    this.paste = undefined;
    return end < 0 ? input.length : end + PASTE_END.length;
  }

  private decodeKey(input: string, at: number, keys: TerminalInput[], timedOut: boolean): number {
    const character = String.fromCodePoint(input.codePointAt(at) ?? 0);
    if (character === ESC) {
      const report = this.reports.read(input, at);
      if (report?.told) keys.push(report.told);
      if (report) return report.length;
      if (!timedOut && this.reports.isUnfinished(input, at)) return 0;
      const used = this.decodeSequence(input, at, keys);
      if (used > 0) return used;
      UNFINISHED.lastIndex = at + 1;
      const rest = input.slice(at, at + 64);
      const unfinished =
        UNFINISHED.test(input) || this.sequences.some(([it]) => it.startsWith(rest));
      if (unfinished && !timedOut) return 0;
    }
    keys.push(character);
    return character.length;
  }

  private decodeSequence(input: string, at: number, keys: TerminalInput[]): number {
    if (input.startsWith(PASTE_START, at)) {
      this.paste = [];
      return PASTE_START.length;
    }
    const [known, key] = this.sequences.find(([it]) => input.startsWith(it, at)) ?? [];
    if (known && key) {
      keys.push(key);
      return known.length;
    }
    if (input[at + 1] === "O") {
      const name = BY_FINAL_LETTER.get(input.charAt(at + 2).replace("Z", ""));
      if (name) keys.push(`<${name}>`);
      return name ? 3 : 0;
    }
    CONTROL_SEQUENCE.lastIndex = at + 1;
    const [whole, parameters = "", final = ""] = CONTROL_SEQUENCE.exec(input) ?? [];
    if (!whole || this.sequences.some(([it]) => it.startsWith(ESC + whole))) return 0;
    const [first = "", modifiers] = parameters.split(";");
    const name = final === "~" ? BY_NUMBER.get(first) : BY_FINAL_LETTER.get(final);
    // With no parameters it may be Esc and two typed keys; any other unknown report is dropped.
    if (!name && parameters === "") return 0;
    if (name) keys.push(...withModifiers(name, modifiers));
    return 1 + whole.length;
  }
}
