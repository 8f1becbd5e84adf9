import type { Span } from "../text/change.js";
import type { Face } from "./render/faces.js";

export interface Message {
  /** One entry for each line, so that a line break in a file's name cannot pass for one. */
  readonly lines: readonly string[];
  readonly face?: Face;
  /** The line that stands out. */
  readonly chosen?: number;
  /** Set for one line that is drawn as a bar, with the part of it that stands out. */
  readonly bar?: Span;
}

const LOG_LENGTH = 200;

/** What the bottom of the screen shows, besides a prompt. */
export class EchoArea {
  /** Lasts until the next typed key. */
  message: Message | undefined;
  /** Stands where a prompt would, for a command that reads keys by itself. */
  standIn: { readonly text: () => string; readonly hasCursor: boolean } | undefined;

  /** The latest messages, oldest first. */
  readonly log: string[] = [];

  get isComplaining(): boolean {
    return this.message?.face === "ErrorMsg";
  }

  say(text: string): void {
    this.note(text);
    this.list([text]);
  }

  list(lines: readonly string[]): void {
    this.message = { lines };
  }

  complain(text: string): void {
    this.note(text);
    this.message = text === "" ? undefined : { lines: [text], face: "ErrorMsg" };
  }

  /** Complains without hiding an earlier complaint. */
  add(text: string): void {
    this.note(text);
    const earlier = this.isComplaining ? (this.message?.lines ?? []) : [];
    this.message = { lines: [...earlier, text], face: "ErrorMsg" };
  }

  /** Shows `text` for as long as `action` runs. */
  async showing<T>(text: () => string, hasCursor: boolean, action: () => Promise<T>): Promise<T> {
    const outer = this.standIn;
    this.standIn = { text, hasCursor };
    try {
      return await action();
    } finally {
      this.standIn = outer;
    }
  }

  note(text: string): void {
    if (text !== "" && text !== this.log.at(-1) && this.log.push(text) > LOG_LENGTH)
      this.log.shift();
  }
}
