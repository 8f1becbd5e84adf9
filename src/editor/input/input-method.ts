import type { Key } from "./keys.js";

/** What an input method shows besides its preedit. */
export interface InputHints {
  /** Drawn faintly after the cursor. */
  readonly after?: string;
  /** Lines for a box at the cursor. */
  readonly below?: readonly string[];
  /** As `#rrggbb`. */
  readonly cursorColour?: string;
}

/** A prompt starts with conversion off; the others in the mode of the buffer. */
export type InputPurpose = "search" | "character" | "prompt";

/** The state of an input method in one place where text is typed. */
export interface InputSession {
  /** Text on its way in. It is drawn at the cursor and is no part of any buffer. */
  readonly preedit: string;
  readonly hints: InputHints;
  /** The name of the mode, for the mode line; a shorter one for a prompt. */
  readonly label: string;
  readonly shortLabel: string;
  /** What the editor gets in place of `key`: committed text, and the key if it is not consumed. */
  translate(key: Key): Promise<Key[]>;
  /** Whether it would give `key` to the editor as it is. */
  passesOn(key: Key): boolean;
  /** A further session, if one is called for. */
  fork(purpose: InputPurpose): InputSession | undefined;
}

/** The input-method slot. Every place that reads text has one: a buffer, a search, an operand. */
export interface TextField {
  input: InputSession | undefined;
}
