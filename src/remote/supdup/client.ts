/** The client's side of the protocol, apart from its terminal and its socket. */
import type { Frame, Size } from "../../display/frame.js";
import type { Clock } from "../../editor/host.js";
import { ESC, isCharacter, type Key } from "../../editor/input/keys.js";
import { sequenceOf } from "../../terminal/key-sequences.js";
import { type Codes, GREETING, LARGEST_ARGUMENT, OutputDecoder, TD } from "./codes.js";
import { Display } from "./display.js";
import { type Character, encodeInput, type Input, META } from "./input.js";
import { editLocally } from "./local-editing.js";
import { encodeWords, withinLargest } from "./negotiation.js";
import { frameOf, visibleCell } from "./record.js";

const LABELS = 1024;
const BATCH_WAIT_MS = 1000;
const KEYS_BETWEEN_RESYNCHRONISING = 96;
const FIRST_ID = 0o40;
const LONGEST_GREETING = 4096;
const LINE_ENDS: Readonly<Record<number, number>> = { 0o12: TD.LF, 0o15: TD.CR };

export type Typed = Key | { readonly pasted: string };

export interface ClientHost {
  readonly clock: Clock;
  send(bytes: Uint8Array): void;
  bell(): void;
}

export class Client {
  readonly display: Display;
  /** How many keys have been carried out here. */
  localKeys = 0;
  private readonly decoder = new OutputDecoder();
  private greeting = "";
  private isGreeted = false;
  /** The size that the server has been told. */
  private toldSize: Size;
  private isEditing = false;
  /** From ECO until local editing is broken off. */
  private isSynchronising = false;
  private id = LARGEST_ARGUMENT;
  private keysSinceId = 0;
  private isIdDoubted = false;
  private batch: Character[] = [];
  /** A count is held back until the key that uses it. */
  private counting: Character[] = [];
  private gathered: number[] | undefined;
  private cancelReport: (() => void) | undefined;

  /** `options` and `smarts` are the words TTYOPT and TTYSMT. */
  constructor(
    private readonly host: ClientHost,
    size: Size,
    options?: number,
    smarts?: number,
  ) {
    this.toldSize = withinLargest(size);
    this.display = new Display(this.toldSize, LABELS, (label) => this.reportFailure(label));
    host.send(Uint8Array.from(encodeWords(this.toldSize, options, smarts)));
  }

  /** Only tedit's server understands sizes and characters beyond ASCII. */
  get hasOwnServer(): boolean {
    return this.isGreeted && this.greeting.startsWith(GREETING);
  }

  get frame(): Frame {
    const frame = frameOf(this.display.record, this.display.size);
    frame.cells.set(frame.cells.map(visibleCell));
    return frame;
  }

  receive(bytes: Uint8Array): void {
    let at = 0;
    while (!this.isGreeted && at < bytes.length) this.takeGreeting(bytes[at++] ?? 0);
    for (const codes of this.decoder.decode(bytes.subarray(at))) this.obey(codes);
  }

  /** `keys` came in one read. They go in one write, or a pause within a function key might make it an Esc. */
  type(keys: readonly Typed[]): void {
    const gathered: number[] = (this.gathered = []);
    this.pressAll(keys);
    this.gathered = undefined;
    if (gathered.length > 0) this.host.send(Uint8Array.from(gathered));
  }

  /** Esc and a character that come together are Meta. */
  private pressAll(keys: readonly Typed[]): void {
    for (let at = 0; at < keys.length; at++) {
      const [key = "", next] = [keys[at], keys[at + 1]];
      if (typeof key !== "string" || !isCharacter(key) || key > "\x7f") this.sendText(key);
      else if (
        key !== ESC ||
        typeof next !== "string" ||
        !isCharacter(next) ||
        next > "\x7f" ||
        next === ESC
      )
        this.press(key.charCodeAt(0));
      else {
        this.press(META | next.charCodeAt(0));
        at++;
      }
    }
  }

  resize(wanted: Size): void {
    const size = withinLargest(wanted);
    if (size.rows === this.display.size.rows && size.columns === this.display.size.columns) return;
    this.stopEditing();
    this.display.reset(size);
    this.tellSize();
  }

  detach(): void {
    this.stopEditing();
    this.send({ kind: "detach" });
  }

  private takeGreeting(byte: number): void {
    const isPrintable = byte >= 0o40 && byte < 0o177;
    if (isPrintable && this.greeting.length < LONGEST_GREETING)
      this.greeting += String.fromCharCode(byte);
    const code = isPrintable ? byte : LINE_ENDS[byte];
    if (code) this.display.obey([code]);
    this.isGreeted = byte === TD.NOP;
    this.tellSize();
  }

  private tellSize(): void {
    if (!this.hasOwnServer || this.toldSize === this.display.size) return;
    this.toldSize = this.display.size;
    this.send({ kind: "size", size: this.toldSize });
    this.resynchronise();
  }

  private obey(codes: Codes): void {
    const [code = 0, id, count] = codes;
    if (code === TD.NLE || code === TD.ORS || (this.isEditing && this.display.isVisible(code))) {
      this.stopEditing();
      this.isSynchronising = false;
    }
    this.display.obey(codes);
    if (code === TD.BEL) this.host.bell();
    if (code === TD.ORS) this.send({ kind: "cursor", position: this.display.record.cursor });
    if (code === TD.ECO) {
      this.isSynchronising = true;
      this.resynchronise();
    }
    if (code !== TD.SYN || !this.isSynchronising || this.isEditing) return;
    this.isIdDoubted = id !== this.id;
    this.isEditing = id === this.id && count === this.keysSinceId;
    this.display.trustsPositions ||= this.isEditing;
  }

  /** The new id keeps a SYN that is on its way from starting local editing on a screen that is wrong. */
  private reportFailure(label: number): void {
    this.send({ kind: "labelFailure", count: 1, label });
    this.resynchronise();
  }

  private resynchronise(): void {
    if (!this.isSynchronising) return;
    this.report();
    this.id = this.id < LARGEST_ARGUMENT ? this.id + 1 : FIRST_ID;
    [this.keysSinceId, this.isIdDoubted] = [0, false];
    this.send({ kind: "resynchronise", id: this.id });
  }

  private press(character: Character): void {
    const { display } = this;
    const characters = [...this.counting, character];
    const edit = this.isEditing
      ? editLocally(display.record, display.table, characters)
      : "declined";
    if (edit === "declined") return this.sendKey({ kind: "character", character });
    this.counting = edit === "counting" ? characters : [];
    if (edit === "counting") return;
    display.adopt(edit);
    // Lines that are on their way have the positions from before the rows moved.
    if (edit.pushedOff.length > 0) display.trustsPositions = false;
    if (this.batch.length + characters.length > LARGEST_ARGUMENT) this.report();
    this.batch.push(...characters);
    this.localKeys += characters.length;
    this.cancelReport ??= this.host.clock.after(BATCH_WAIT_MS, () => this.report());
    if (this.batch.length === LARGEST_ARGUMENT) this.report();
  }

  private sendText(key: Typed): void {
    for (const character of sequenceOf(key)) {
      const point = character.codePointAt(0) ?? 0;
      if (point < 0o200) this.sendKey({ kind: "character", character: point });
      else if (this.hasOwnServer) this.sendKey({ kind: "unicode", point });
    }
  }

  private sendKey(input: Input): void {
    this.stopEditing();
    if (this.isIdDoubted || this.keysSinceId >= KEYS_BETWEEN_RESYNCHRONISING) this.resynchronise();
    this.keysSinceId++;
    this.send(input);
  }

  private stopEditing(): void {
    this.isEditing = false;
    this.report();
    for (const character of this.counting.splice(0)) this.sendKey({ kind: "character", character });
  }

  private report(): void {
    this.cancelReport?.();
    this.cancelReport = undefined;
    this.keysSinceId += this.batch.length;
    if (this.batch.length > 0) this.send({ kind: "batch", characters: this.batch.splice(0) });
  }

  private send(input: Input): void {
    if (this.gathered) this.gathered.push(...encodeInput(input));
    else this.host.send(Uint8Array.from(encodeInput(input)));
  }
}
