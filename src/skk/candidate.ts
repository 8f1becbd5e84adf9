import type { Word } from "./dictionary/entry.js";

/** What is being converted. */
export interface Query {
  /** In hiragana, or as typed in abbrev mode. With okurigana, it ends in that letter. */
  readonly reading: string;
  readonly okuriAri: boolean;
  /** In hiragana. It is empty if conversion began before it was typed. */
  readonly okuri: string;
  /** The reading of a word that shares a kanji with the one wanted. */
  readonly hint?: string;
  /** Set within a registration, where every word must be on offer. */
  readonly lenient?: boolean;
}

export interface Candidate {
  /** What goes into the text, without the okurigana. */
  readonly text: string;
  readonly note?: string;
  /** What choosing it teaches the personal dictionary, and under which query. */
  readonly lesson?: { readonly query: Query; readonly word: Word };
  /** Set for one that is committed without being shown. */
  readonly isFinal?: boolean;
}

/** The dictionaries, as the engine sees them. */
export interface Lexicon {
  lookUp(query: Query): Promise<Candidate[]>;
  /** Longer readings that start with `prefix`. */
  complete(prefix: string, abbrev: boolean): Promise<string[]>;
  learn(query: Query, candidate: Candidate): void;
  /** Makes `text` a word for the query. */
  register(query: Query, text: string): Promise<Candidate>;
  purge(candidate: Candidate): Promise<void>;
  /** Notes a reading that was committed in another script. */
  noteReading(reading: string): void;
}
