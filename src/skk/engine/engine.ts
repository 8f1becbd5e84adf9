import type { Candidate, Query } from "../candidate.js";
import { okuriLetter, toHalfWidthKana, toHiragana, toKatakana } from "../kana.js";
import type { Rule } from "../romaji.js";
import {
  type Choosing,
  type EngineHost,
  type InputMode,
  type KeyState,
  type Output,
  type Phase,
  type Reading,
} from "./state.js";

const DIRECT: Phase = { kind: "direct" };

/** The state of SKK in one place, and the steps that its actions are made of. */
export class Engine {
  phase: Phase = DIRECT;
  /** Keys that have not made a kana yet. */
  romaji = "";
  /** The last key, and the action that it ran. */
  previous = { key: "", action: "" };
  /** The conversion that a dictionary committed by itself with the last key. */
  reopenable: Choosing | undefined;
  private output: Output[] = [];

  constructor(
    readonly host: EngineHost,
    public mode: InputMode,
    /** How many registrations this engine is within. */
    readonly depth = 0,
  ) {}

  get isListing(): boolean {
    return this.phase.kind === "choosing" && this.phase.index >= this.host.settings.firstListed - 1;
  }

  get keyState(): KeyState {
    const { mode, phase } = this;
    if (phase.kind === "choosing") return this.isListing ? "list" : "choosing";
    if (phase.kind === "reading") return phase.abbrev ? "abbrev" : "reading";
    return mode === "latin" || mode === "full-width" ? mode : "direct";
  }

  get isPending(): boolean {
    return this.phase.kind !== "direct" || this.romaji !== "";
  }

  /** What has been committed or passed on since the last call. */
  takeOutput(): Output[] {
    return this.output.splice(0);
  }

  emit(output: Output): void {
    if (!("commit" in output) || output.commit !== "") this.output.push(output);
  }

  /** The character that the next one will follow. */
  get precedingCharacter(): string {
    const { phase } = this;
    const last = this.output.at(-1);
    const committed = last && ("commit" in last ? last.commit : last.key);
    const shown =
      phase.kind === "reading"
        ? phase.text + (phase.okuri ?? "")
        : phase.kind === "choosing"
          ? this.textOf(phase)
          : "";
    return (shown || committed || this.host.precedingCharacter()).slice(-1);
  }

  /** Hiragana in the script of the input mode. */
  inScript(hiragana: string): string {
    return this.mode === "katakana" || this.mode === "half-width" ? toKatakana(hiragana) : hiragana;
  }

  /** Kana in the width of the input mode. */
  inWidth(kana: string): string {
    return this.mode === "half-width" ? toHalfWidthKana(kana) : kana;
  }

  kanaOf(rule: Rule): string {
    return this.mode === "hiragana" ? rule.hiragana : rule.katakana;
  }

  /** Adds text wherever typing now goes. */
  append(text: string): void {
    const { phase } = this;
    if (phase.kind === "direct") this.emit({ commit: this.inWidth(text) });
    else if (phase.kind === "choosing") phase.tail += text;
    else if (phase.hint !== undefined) phase.hint += text;
    else if (phase.okuri !== undefined) phase.okuri += text;
    else phase.text += text;
  }

  /** Makes a kana of pending keys that are one already, such as `n`, and drops any others. */
  settleRomaji(): void {
    const rule = this.host.romaji.ruleFor(this.romaji);
    this.romaji = "";
    if (rule) this.append(this.kanaOf(rule));
  }

  startReading(text = "", abbrev = false): Reading {
    return (this.phase = { kind: "reading", text, abbrev, keys: "" });
  }

  /** Ends ▽ or ▼ with `text` in its place. */
  finish(text: string): void {
    this.phase = DIRECT;
    this.emit({ commit: text });
  }

  textOf({ candidates, index, reading, tail }: Choosing): string {
    return (candidates[index]?.text ?? "") + this.inWidth((reading.okuri ?? "") + tail);
  }

  commitCandidate(choice: Choosing, learns = true, text = this.textOf(choice)): void {
    const candidate = choice.candidates[choice.index];
    if (candidate && learns) this.host.lexicon.learn(choice.query, candidate);
    this.phase = DIRECT;
    this.emit({ commit: text, choice });
  }

  /** Commits whatever is on show. */
  commit(learns = true): void {
    this.settleRomaji();
    const { phase } = this;
    if (phase.kind === "choosing") this.commitCandidate(phase, learns);
    else if (phase.kind === "reading")
      this.finish(phase.abbrev ? phase.text : this.inWidth(phase.text + (phase.okuri ?? "")));
  }

  /** From ▼ back to ▽, with every kana that was typed in the reading. */
  reopenReading({ reading, tail }: Choosing, keepsOkuri = true): void {
    const text = reading.text + (keepsOkuri ? (reading.okuri ?? "") : "") + tail;
    this.romaji = "";
    this.phase = { kind: "reading", text, abbrev: reading.abbrev, keys: reading.keys };
  }

  queryOf({ text, okuri, okuriKey = "", hint, abbrev }: Reading): Query {
    const normal = (kana: string): string =>
      (this.mode === "hiragana" || abbrev ? kana : toHiragana(kana)).replace(/\s/g, "");
    const own = normal(okuri ?? "");
    const letter = okuri === undefined ? "" : (okuriLetter(own) ?? okuriKey);
    return {
      reading: normal(text) + letter,
      okuriAri: okuri !== undefined,
      okuri: own,
      hint: hint && normal(hint),
      lenient: this.depth > 0,
    };
  }

  choose(reading: Reading, query: Query, candidates: readonly Candidate[], tail = ""): Choosing {
    return (this.phase = { kind: "choosing", reading, query, candidates, index: 0, tail });
  }
}
