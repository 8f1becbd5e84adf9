import type { Candidate, Lexicon, Query } from "../candidate.js";
import type { Layout } from "../layouts/layout.js";
import type { RomajiTable } from "../romaji.js";
import type { SkkSettings } from "../settings.js";
import type { ActionName } from "./actions.js";

export type InputMode = "hiragana" | "katakana" | "half-width" | "latin" | "full-width";

export interface Completion {
  /** The reading as it was before completing. */
  readonly typed: string;
  readonly choices: readonly string[];
  readonly index: number;
}

/** ▽: a reading is being typed. Its kana are in the script of the input mode. */
export interface Reading {
  readonly kind: "reading";
  text: string;
  /** Present from the capital that starts the okurigana on. */
  okuri?: string;
  /** The letter of that capital, for okurigana that is not kana. */
  okuriKey?: string;
  hint?: string;
  readonly abbrev: boolean;
  /** The keys that were typed for it. */
  keys: string;
  /** Present while the last key completed the reading. */
  completion?: Completion;
}

/** ▼: candidates are on show, one at a time or as a page of the list. */
export interface Choosing {
  readonly kind: "choosing";
  readonly reading: Reading;
  readonly query: Query;
  readonly candidates: readonly Candidate[];
  /** The candidate on show, or the first of the page. */
  index: number;
  /** What stands after the candidate and its okurigana, such as the sign that began conversion. */
  tail: string;
}

export type Phase = { readonly kind: "direct" } | Reading | Choosing;

/** The states that each have a key table. */
export type KeyState =
  "latin" | "full-width" | "direct" | "reading" | "abbrev" | "choosing" | "list";

export type Output =
  /** `closer` is a bracket to put after the cursor. `choice` is what a conversion came from. */
  | { readonly commit: string; readonly closer?: string; readonly choice?: Choosing }
  /** A key that is the editor's business. */
  | { readonly key: string };

/** The user left a question with the key that ends all typing. */
export const ESCAPED = Symbol("escaped");

export type Question =
  | { readonly kind: "purge"; readonly reading: string; readonly word: string }
  | { readonly kind: "is-okurigana"; readonly word: string; readonly okuri: string };

/** All that the engine needs from outside. It knows no buffer and no screen. */
export interface EngineHost {
  readonly settings: SkkSettings;
  readonly layout: Layout;
  readonly romaji: RomajiTable;
  readonly lexicon: Lexicon;
  /** The action that the user has given to a key. */
  actionFor(state: KeyState, key: string): ActionName | undefined;
  /** The character before the place where text is committed. */
  precedingCharacter(): string;
  /** Reads a new word with a fresh engine. */
  askForWord(label: string): Promise<string | undefined | typeof ESCAPED>;
  askForCharacter(): Promise<string | undefined>;
  confirm(question: Question): Promise<boolean>;
  /** Does something that only the editor can. */
  request(what: "describe-character" | "copy-note" | "toggle-notes" | "move-list"): void;
  refuse(why: "not-a-list-key" | "no-completion" | "already-reading"): void;
}
