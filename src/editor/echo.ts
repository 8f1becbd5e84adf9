import type { StyleId } from "../display/style.js";
import { PLAIN } from "../display/style.js";
import { faces } from "./render/faces.js";

export interface Message {
  /** One entry for each line, so that a line break in a file's name cannot pass for one. */
  readonly lines: readonly string[];
  readonly style: StyleId;
}

/** What the bottom of the screen shows, besides a prompt. */
export class EchoArea {
  /** Lasts until the next typed key. */
  message: Message | undefined;
  /** Stands where a prompt would, for a command that reads keys by itself. */
  standIn: { readonly text: () => string; readonly hasCursor: boolean } | undefined;

  say(text: string): void {
    this.list([text]);
  }

  list(lines: readonly string[]): void {
    this.message = { lines, style: PLAIN };
  }

  complain(text: string): void {
    this.message = text === "" ? undefined : { lines: [text], style: faces.error };
  }

  /** Complains without hiding an earlier complaint. */
  add(text: string): void {
    const earlier = this.message?.style === faces.error ? this.message.lines : [];
    this.message = { lines: [...earlier, text], style: faces.error };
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
}
