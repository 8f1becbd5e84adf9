/** A client's keys on their way to the editor. */

import type { Editor } from "../../editor/editor.js";
import { pasteKey, type Key } from "../../editor/input/keys.js";
import { KeyDecoder } from "../../terminal/key-decoder.js";
import { SEQUENCE_WAIT_MS } from "../../terminal/keyboard.js";

/** More than these are taken for a flood, and go in all at once. */
const MOST_SINGLE_KEYS = 256;

/**
 * Keys go in one at a time, with a layout after each, so that where the window scrolls to does not
 * depend on how they were batched.
 */
export class KeyFeed {
  private readonly decoder = new KeyDecoder({ strings: new Map() });
  private readonly waiting: Key[] = [];
  private cancelWait: (() => void) | undefined;

  constructor(private readonly editor: Editor) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0 && this.decoder.waitingFor === undefined;
  }

  /** Takes a character that may be a part of an escape sequence. */
  addText(text: string): void {
    this.decode(text, false);
    const { waitingFor } = this.decoder;
    if (!waitingFor) return;
    const ms = waitingFor === "escape" ? this.editor.escapeWaitMs : SEQUENCE_WAIT_MS;
    this.cancelWait = this.editor.host.clock.after(ms, () => {
      this.addKeys([]);
      if (!this.next()) this.editor.refresh();
    });
  }

  addKeys(keys: readonly Key[]): void {
    this.decode("", true);
    this.waiting.push(...keys);
  }

  /** Gives the editor a key if it is ready for one, or all if one of them may stop its work; says whether it did. */
  next(): boolean {
    const { keys, conventions } = this.editor;
    const isUrgent = !keys.waiting && this.waiting.includes(conventions.interruptKey);
    if (this.waiting.length === 0 || !(keys.waiting || isUrgent)) return false;
    keys.type(
      this.waiting.splice(0, isUrgent || this.waiting.length > MOST_SINGLE_KEYS ? Infinity : 1),
    );
    return true;
  }

  /** Whatever has arrived is still carried out. */
  end(): void {
    this.addKeys([]);
    this.editor.keys.type(this.waiting.splice(0));
  }

  private decode(text: string, timedOut: boolean): void {
    this.cancelWait?.();
    for (const input of this.decoder.decode(text, timedOut)) {
      if (typeof input === "string") this.waiting.push(input);
      else if ("pasted" in input) this.waiting.push(pasteKey(input.pasted));
    }
  }
}
