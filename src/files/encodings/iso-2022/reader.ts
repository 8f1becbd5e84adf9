import { rawByteUnit } from "../../../text/raw-bytes.js";
import { ASCII, type CharacterSet, characterSet } from "./character-sets.js";

export const [ESCAPE, SHIFT_OUT, SHIFT_IN] = [0x1b, 0x0e, 0x0f];

/** What follows the escape to take one character from G2 or G3. */
export const SINGLE_SHIFTS = { 2: 0x4e, 3: 0x4f } as const;

/** The longest token is a single shift with a code of two bytes, or a designation such as `ESC $ ( D`. */
export const LONGEST_TOKEN = 4;

/** What the bytes so far have selected. */
export interface State {
  /** The sets in G0, G1, G2 and G3. */
  readonly sets: readonly (CharacterSet | undefined)[];
  /** Whether G1 is in use instead of G0. */
  readonly isShifted: boolean;
}

export const INITIAL_STATE: State = {
  sets: [ASCII, undefined, undefined, undefined],
  isShifted: false,
};

export const sameState = (a: State, b: State): boolean =>
  a.isShifted === b.isShifted && a.sets.every((set, register) => set === b.sets[register]);

export const setInUse = ({ sets, isShifted }: State): CharacterSet =>
  sets[Number(isShifted)] ?? ASCII;

/** The last form only announces the 1990 revision of JIS X 0208, and selects nothing. */
const DESIGNATION = /^(?:(\$?)([(-/])([0-~])|\$([@AB])|&@)/;

/** Reads one token at a time: a character, or a sequence that changes the state and has no text. */
export class Reader {
  /** Of the last token. */
  text = "";
  /** Whether the last token was half a code, with which a following byte would pair. */
  isStray = false;

  constructor(
    public bytes: Uint8Array,
    public at = 0,
    public state = INITIAL_STATE,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  next(): void {
    const { state } = this;
    const byte = this.bytes[this.at] ?? 0;
    this.text = "";
    this.isStray = false;
    if (byte === ESCAPE && this.readEscape()) return;
    if ((byte === SHIFT_OUT || byte === SHIFT_IN) && state.sets[1]) {
      this.state = { ...state, isShifted: byte === SHIFT_OUT };
      return void this.at++;
    }
    const set = setInUse(state);
    if (this.readCode(set, this.at)) return;
    this.isStray = set.holdsByte(byte);
    this.text = String.fromCharCode(byte < 0x80 && !this.isStray ? byte : rawByteUnit(byte));
    this.at++;
  }

  private readCode(set: CharacterSet, at: number): boolean {
    const first = this.bytes[at] ?? 0;
    const last = this.bytes[at + set.codeLength - 1] ?? 0;
    if (!set.holdsByte(first) || !set.holdsByte(last)) return false;
    this.text = set.textOf(set.codeLength === 2 ? 256 * first + last : first);
    this.at = at + set.codeLength;
    return true;
  }

  private readEscape(): boolean {
    const { bytes, at, state } = this;
    const following = bytes[at + 1] ?? 0;
    if (following === SINGLE_SHIFTS[2] || following === SINGLE_SHIFTS[3]) {
      const set = state.sets[following === SINGLE_SHIFTS[2] ? 2 : 3];
      return set !== undefined && this.readCode(set, at + 2);
    }
    const found = DESIGNATION.exec(
      String.fromCharCode(following, bytes[at + 2] ?? 0, bytes[at + 3] ?? 0),
    );
    if (!found) return false;
    const [whole, width = "$", sign = "(", final = found[4]] = found;
    this.at += 1 + whole.length;
    if (final === undefined) return true;
    const index = "()*+,-./".indexOf(sign);
    const set = characterSet(width + (index < 4 ? "(" : ",") + final);
    this.state = { sets: state.sets.with(index % 4, set), isShifted: state.isShifted };
    return true;
  }
}
