import { NEWLINE } from "../../../text/line-index.js";
import { byteOfRawUnit, isCodeTag, isRawByte } from "../../../text/raw-bytes.js";
import { ASCII, type CharacterSet, characterSet, GETA, undefinedCodeOf } from "./character-sets.js";
import {
  ESCAPE,
  INITIAL_STATE,
  setInUse,
  SHIFT_IN,
  SHIFT_OUT,
  SINGLE_SHIFTS,
  type State,
} from "./reader.js";

/** A set, with the register that it is used through. */
export type Choice = readonly [set: CharacterSet, register: number];

export const choicesOf = ({ sets }: State): Choice[] =>
  sets.flatMap((set, register): Choice[] => (set ? [[set, register]] : []));

/** ISO-2022-KR designates it once for the whole text. Other sets of G1 to G3 last for one line. */
export const KOREAN = characterSet("$(C");

/** A code point with its tags, or two that JIS X 0213 may have one code for. */
const CHARACTER = /([^][\udd00-\uddff]*)([\u309a\u0300\u0301\u02e5\u02e9](?![\udd00-\uddff]))?/uy;

/** Writes text with the fewest escape sequences. */
export class Writer {
  state = INITIAL_STATE;
  /** Set after half a code, which only a sequence or a control keeps apart from the next. */
  followsStray = false;
  private bytes = Buffer.allocUnsafe(256);
  private length = 0;
  /** The registers beyond G0 that have been designated on this line. */
  private readonly announced = new Set<number>();

  /** `repertoire` has the sets that may be used, the best first. */
  constructor(private readonly repertoire: readonly Choice[]) {}

  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Adds bytes that lead to `state`. */
  copy(bytes: Uint8Array, state: State): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
    this.state = state;
    this.followsStray = false;
    this.announced.clear();
  }

  /** Gives the offset of the first character that has no code, if any. `preferred` sets are tried first. */
  write(text: string, preferred: readonly Choice[] = []): number | undefined {
    const choices = [...preferred, ...this.repertoire];
    const latin = choices.find(([set, register]) => set.isLatin && register === 0)?.[0] ?? ASCII;
    for (let at = 0; at < text.length;) {
      const unit = text.charCodeAt(at);
      if (isCodeTag(unit)) {
        at++;
      } else if (unit <= 0x20 || unit === 0x7f || isRawByte(unit)) {
        this.returnTo(latin);
        this.push(isRawByte(unit) ? byteOfRawUnit(unit) : unit);
        if (unit === NEWLINE) this.announced.clear();
        at++;
      } else if (unit < 0x7f && setInUse(this.state) === ASCII) {
        this.push(unit);
        at++;
      } else {
        CHARACTER.lastIndex = at;
        const [pair = "", character = "", second] = CHARACTER.exec(text) ?? [];
        if (second && this.writeCharacter(pair, choices)) at += pair.length;
        else if (this.writeCharacter(character, choices)) at += character.length;
        else return at;
      }
    }
    return undefined;
  }

  /** Leaves ASCII or JIS Roman in use; `latin` if neither is. */
  returnTo(latin: CharacterSet): void {
    this.shift(false);
    if (!this.state.sets[0]?.isLatin) this.designate(latin, 0);
  }

  /** Makes `target` the state, as far as sequences can. With `isAfresh`, sets that last for a line are designated again. */
  restore(target: State, isAfresh: boolean): void {
    for (const [set, register] of choicesOf(target)) {
      const hasLapsed = isAfresh && register > 0 && set !== KOREAN;
      if (this.state.sets[register] !== set || hasLapsed) this.designate(set, register);
    }
    this.shift(target.isShifted);
    this.partFromStray();
  }

  designate(set: CharacterSet, register: number): void {
    this.push(ESCAPE);
    for (const sign of set.designation(register)) this.push(sign.charCodeAt(0));
    this.state = { ...this.state, sets: this.state.sets.with(register, set) };
    this.announced.add(register);
  }

  private writeCharacter(character: string, choices: readonly Choice[]): boolean {
    const lost = character.length > 1 && character.startsWith(GETA) && undefinedCodeOf(character);
    if (lost) {
      const known = choices.find(([set]) => set === lost.set);
      return this.writeCode(known ?? [lost.set, 0], lost.code);
    }
    const tryIn = (choice: Choice): boolean => this.writeCode(choice, choice[0].codeOf(character));
    return tryIn([setInUse(this.state), Number(this.state.isShifted)]) || choices.some(tryIn);
  }

  private writeCode([set, register]: Choice, code: number | undefined): boolean {
    if (code === undefined) return false;
    const { sets, isShifted } = this.state;
    const stillHolds =
      register === 0 ||
      set === KOREAN ||
      this.announced.has(register) ||
      (register === 1 && isShifted);
    if (register === 0) this.shift(false);
    if (sets[register] !== set || !stillHolds) this.designate(set, register);
    if (register === 1) this.shift(true);
    if (register === 2 || register === 3) {
      this.push(ESCAPE);
      this.push(SINGLE_SHIFTS[register]);
    }
    this.partFromStray();
    if (set.codeLength === 2) this.push(code >> 8);
    this.push(code & 0xff);
    return true;
  }

  private partFromStray(): void {
    if (this.followsStray) this.designate(setInUse(this.state), Number(this.state.isShifted));
  }

  private shift(isShifted: boolean): void {
    if (isShifted === this.state.isShifted) return;
    this.push(isShifted ? SHIFT_OUT : SHIFT_IN);
    this.state = { ...this.state, isShifted };
  }

  private push(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
    this.followsStray = false;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    larger.set(this.written);
    this.bytes = larger;
  }
}
