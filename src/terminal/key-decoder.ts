import { ESC } from "./key-names.js";
import {
  consoleKeys,
  csiKeys,
  describedKeys,
  PASTE_END,
  PASTE_START,
  ss3Keys,
} from "./key-sequences.js";
import { type Report, Reports } from "./reports.js";
import type { Description } from "./terminfo.js";

/** A character, a named key such as `<Up>`, pasted text, or a report. Meta is Esc and then the key. */
export type TerminalInput = string | { readonly pasted: string } | Report;

/** These are matched after the Esc. rxvt ends some sequences with `$`, which to others is an intermediate. */
const CONTROL_SEQUENCE =
  /\[\[([A-E])|\[(\d+)(\$)|\[([0-?]{0,256}[ -/]{0,4})([@-~])|O([\d;]{0,8})([ @-~])/y;
const UNFINISHED = /(?:\[(?:\[|[0-?]{0,256}[ -/]{0,4})|O[\d;]{0,8})?$/y;
/** A terminal's answer to some other program's question. */
const CONTROL_STRING = /(?:\]\d+;|P[>!\d]|_G)[ -~]{0,2048}(?:\x07|\x1b\\)/y;

const UNFINISHED_STRING = /(?:\]\d*|P|_|(?:\]\d+;|P[>!\d]|_G)[ -~]{0,2048}\x1b?)$/y;

/** A byte that is no part of a character reaches the decoder as a lone surrogate. */
const isStrayByte = (character: string): boolean => character >= "\udc80" && character <= "\udcff";

/** Turns the characters that a terminal sends into keys, however the reads divide them. */
export class KeyDecoder {
  readonly reports = new Reports();
  /** The description's sequences by their first character, the longest first. */
  private readonly described = new Map<
    string,
    (readonly [sequence: string, keys: readonly string[]])[]
  >();
  private held = "";
  private paste: string[] | undefined;

  /** `decode` gives the characters that the bytes of a key string arrive as. */
  constructor(
    { strings }: Pick<Description, "strings">,
    decode = (bytes: string): string => bytes,
  ) {
    for (const [bytes, keys] of [...describedKeys(strings)].sort(
      ([a], [b]) => b.length - a.length,
    )) {
      const sequence = /[\x80-\xff]/.test(bytes) ? decode(bytes) : bytes;
      const first = sequence.charAt(0);
      if (!this.described.get(first)?.push([sequence, keys]))
        this.described.set(first, [[sequence, keys]]);
    }
  }

  /**
   * What is held back: "escape" may be keys that a person typed, while "sequence" is surely the
   * start of something longer.
   */
  get waitingFor(): "escape" | "sequence" | undefined {
    if (this.paste || /^\x1b(?:\[[0-?M]|\]11)/.test(this.held)) return "sequence";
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

  /** Gives how much of the input it has used, which is nothing if more has to come first. */
  private decodeKey(input: string, at: number, keys: TerminalInput[], timedOut: boolean): number {
    const character = String.fromCodePoint(input.codePointAt(at) ?? 0);
    if (character === ESC) {
      const report = this.reports.read(input, at);
      if (report?.told) keys.push(report.told);
      if (report) return report.length;
      if (!timedOut && this.reports.isUnfinished(input, at)) return 0;
      if (input.startsWith(PASTE_START, at)) {
        this.paste = [];
        return PASTE_START.length;
      }
    }
    for (const [sequence, own] of this.described.get(character) ?? []) {
      if (input.startsWith(sequence, at)) return (keys.push(...own), sequence.length);
      if (!timedOut && input.length - at < sequence.length && sequence.startsWith(input.slice(at)))
        return 0;
    }
    const used = character === ESC ? decodeSequence(input, at, keys, timedOut) : undefined;
    if (used === undefined) keys.push(isStrayByte(character) ? "\ufffd" : character);
    return used ?? character.length;
  }
}

/** A well-formed sequence is a key or is dropped. Gives nothing if the Esc at `at` starts none. */
function decodeSequence(
  input: string,
  at: number,
  keys: TerminalInput[],
  timedOut: boolean,
): number | undefined {
  const matchOf = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at + 1;
    return pattern.exec(input);
  };
  const found = matchOf(CONTROL_SEQUENCE) ?? matchOf(CONTROL_STRING);
  const unfinished = found && found[0] !== "[[" ? undefined : matchOf(UNFINISHED)?.[0];
  if (!timedOut && (unfinished !== undefined || (!found && matchOf(UNFINISHED_STRING)))) return 0;
  // A person may have typed Esc and a bracket, but not the numbers of a sequence whose end never came.
  if (unfinished !== undefined)
    return /^\[[0-?]/.test(unfinished) ? 1 + unfinished.length : undefined;
  if (!found || found[0] === "[[") return undefined;
  const [
    whole,
    letter,
    number,
    dollar,
    parameters = number,
    final = dollar,
    ss3Parameters = "",
    ss3Final,
  ] = found;
  if (letter) keys.push(...consoleKeys(letter));
  else if (ss3Final) keys.push(...ss3Keys(ss3Parameters, ss3Final));
  else if (whole === "[I" || whole === "[O") keys.push({ hasFocus: whole === "[I" });
  else if (final) keys.push(...csiKeys(parameters ?? "", final));
  return 1 + whole.length;
}
