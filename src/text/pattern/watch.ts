import type { ReadonlyText } from "../text-view.js";
import { PatternError } from "./tree.js";

/** Keeps a search from holding the editor. */
export interface Watch {
  /** Called between the steps of a search, with the share of the text behind it. It may throw. */
  pulse(share: number): void;
  /** Called as a search comes to the edge of a text that is cut short. It may throw. */
  reachEdge(): void;
  /** Runs a step that might never end. `work` may be cut off and run again, so it changes nothing. */
  guard<T>(work: () => T): T;
  /** For a search that nobody asked for: gives nothing if it does not end soon. */
  briefly<T>(work: () => T): T | undefined;
}

export const UNWATCHED: Watch = {
  pulse() {},
  reachEdge() {},
  guard: (work) => work(),
  briefly: (work) => work(),
};

export const pulseAt = ({ watch, start, end }: ReadonlyText, offset: number): void =>
  watch.pulse((Math.min(offset, end) - start) / (end - start + 1));

/** A search has run into the edge of a text of which only the start is here. */
export class TextUnread extends PatternError {
  constructor() {
    super("The rest of the text has not been read yet");
  }
}
