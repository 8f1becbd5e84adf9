import { constants } from "node:fs";
import type { ReadStream } from "node:tty";
import type { TerminalEncoding } from "./encoding.js";
import { KeyDecoder, type TerminalInput } from "./key-decoder.js";
import type { Description } from "./terminfo.js";
import { readWaiting, reopen } from "./tty.js";

/** How long the rest of an escape sequence or a paste may take to arrive. */
const SEQUENCE_WAIT_MS = 2000;

export interface KeyboardListener {
  input(keys: TerminalInput[]): void;
  /** The terminal has gone. */
  hangUp(): void;
  /** How long to wait after a lone Esc for the rest of a sequence. */
  escapeWaitMs(): number;
}

/** Reads a terminal's keys. */
export class Keyboard {
  /** For reading while the event loop cannot run. */
  readonly descriptor: number | undefined;
  private readonly keys: KeyDecoder;
  private readonly characters: (bytes: Buffer) => string;
  private timer: NodeJS.Timeout | undefined;
  private listener: KeyboardListener | undefined;

  constructor(
    readonly stream: ReadStream,
    streamDescriptor: number,
    description: Description,
    encoding: TerminalEncoding,
  ) {
    this.descriptor = reopen(streamDescriptor, constants.O_RDONLY);
    this.keys = new KeyDecoder(description);
    this.characters = encoding.decoder();
  }

  listen(listener: KeyboardListener): void {
    this.listener = listener;
    this.stream.on("data", (bytes: Buffer) => this.receive(bytes));
    for (const event of ["end", "error"]) this.stream.on(event, () => listener.hangUp());
  }

  /** Passes on whatever has been typed by now. */
  poll(): void {
    if (this.descriptor !== undefined) this.receive(readWaiting(this.descriptor));
  }

  receive(bytes: Buffer): void {
    if (bytes.length > 0) this.decode(this.characters(bytes), false);
  }

  private decode(text: string, timedOut: boolean): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const keys = this.keys.decode(text, timedOut);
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
