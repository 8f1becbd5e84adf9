import { constants } from "node:fs";
import type { SocketConstructorOpts } from "node:net";
import { ReadStream } from "node:tty";
import { decodeKeepingBytes, type TerminalEncoding, UTF_8 } from "./encoding.js";
import { KeyDecoder } from "./key-decoder.js";
import type { Report } from "./reports.js";
import type { Description } from "./terminfo.js";
import { readWaiting, reopen } from "./tty.js";

/** How long the rest of an escape sequence or a paste may take to arrive. */
export const SEQUENCE_WAIT_MS = 2000;

const READ_BYTES = 1 << 16;

type Typed = string | { readonly pasted: string };

export interface KeyboardListener {
  input(keys: Typed[]): void;
  /** The terminal has the focus again, or the editor has been continued. */
  returned?(): void;
  lostFocus?(): void;
  /** The screen must be drawn again. */
  refresh(): void;
  /** The terminal has gone. */
  hangUp(): void;
  /** How long to wait after a lone Esc for the rest of a sequence. */
  escapeWaitMs(): number;
}

/** Reads a terminal's keys. */
export class Keyboard {
  readonly stream: ReadStream;
  /** For reading while the event loop cannot run. */
  readonly descriptor: number | undefined;
  onReport: ((report: Report) => void) | undefined;
  readonly keys: KeyDecoder;
  private readonly characters: (bytes: Buffer) => string;
  private isBetweenCharacters = true;
  private timer: NodeJS.Timeout | undefined;
  private listener: KeyboardListener | undefined;

  constructor(streamDescriptor: number, description: Description, encoding: TerminalEncoding) {
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    const callback = (length: number): boolean => {
      const byte = length === 1 ? (buffer[0] ?? 0) : Infinity;
      if (byte < 0x80 && this.isBetweenCharacters) this.decode(String.fromCharCode(byte), false);
      else this.receive(buffer.subarray(0, length));
      return true;
    };
    // Going round the stream's buffering saves a tenth of the time that a key takes.
    this.stream = new ReadStream(streamDescriptor, {
      onread: { buffer, callback },
    } as SocketConstructorOpts);
    this.descriptor = reopen(streamDescriptor, constants.O_RDONLY);
    const hasHighBytes = [...description.strings].some(
      ([name, bytes]) => name.startsWith("k") && /[\x80-\xff]/.test(bytes),
    );
    const decoder = (): Keyboard["characters"] =>
      hasHighBytes && encoding === UTF_8
        ? (bytes) => decodeKeepingBytes(bytes.toString("latin1"))
        : encoding.decoder();
    this.keys = new KeyDecoder(description, (bytes) => decoder()(Buffer.from(bytes, "latin1")));
    this.characters = decoder();
  }

  listen(listener: KeyboardListener): void {
    this.listener = listener;
    for (const event of ["end", "error"]) this.stream.on(event, () => listener.hangUp());
    this.stream.resume();
  }

  /** Passes on whatever has been typed by now. */
  poll(): void {
    if (this.listener && this.descriptor !== undefined) this.receive(readWaiting(this.descriptor));
  }

  receive(bytes: Buffer): void {
    if (bytes.length === 0) return;
    // In every encoding, a byte of ASCII is a character or ends one.
    this.isBetweenCharacters = (bytes.at(-1) ?? 0) < 0x80;
    this.decode(this.characters(bytes), false);
  }

  private decode(text: string, timedOut: boolean): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const keys: Typed[] = [];
    for (const input of this.keys.decode(text, timedOut)) {
      if (typeof input === "string" || "pasted" in input) keys.push(input);
      else this.onReport?.(input);
    }
    const { waitingFor } = this.keys;
    if (waitingFor) {
      const wait = waitingFor === "escape" ? this.listener?.escapeWaitMs() : SEQUENCE_WAIT_MS;
      // After a busy spell the timer fires before the waiting bytes are read; let those come first.
      const timer = setTimeout(
        () => setImmediate(() => this.timer === timer && this.decode("", true)),
        wait,
      );
      this.timer = timer;
    }
    if (keys.length > 0) this.listener?.input(keys);
  }
}
