import type { Span } from "../change.js";

/** A stretch of text that a text object or a motion names. */
export interface Extent extends Span {
  /** The whole of every line from that of `from` to that of `to`. */
  readonly linewise?: boolean;
  /** Set where `to` lies just after a character, so that it must not be moved back a line. */
  readonly inclusive?: boolean;
  /** Where a selection's cursor goes, if that is not on the last character. */
  readonly cursor?: number;
  /** Whether a selection is left with its cursor in front; by default, if it only grew that way. */
  readonly backward?: boolean;
}

export interface ObjectRequest {
  readonly cursor: number;
  readonly count: number;
  /** Whether to take the surroundings too: blanks, brackets, quotes. */
  readonly around: boolean;
  /** The other end of a selection that the object is to extend; it differs from `cursor`. */
  readonly anchor?: number;
  /** What is selected already, if the object is for a selection. */
  readonly selected?: "characters" | "lines" | "block";
}
