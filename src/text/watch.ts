import { PatternError } from "./pattern/tree.js";
import type { ReadonlyText } from "./text-view.js";

/** Keeps long work on a text from holding the editor. */
export interface Watch {
  /** Called between the steps of a search, with the share of the text behind it. It may throw. */
  pulse(share: number): void;
  /** Called as text is read or changed. It may throw, but only while a command is running. */
  checkpoint(share: number): void;
  /** Called as a search comes to the edge of a text that is cut short. It may throw. */
  reachEdge(): void;
  /** Runs a step that might never end. `work` may be cut off and run again, so it changes nothing. */
  guard<T>(work: () => T): T;
  /** Whether the code that is running may be cut off at any point. */
  readonly mayCutOff: boolean;
  /** Runs a change, which must not be cut off even if the code that makes it is. */
  unbroken<T>(work: () => T): T;
  /** For a search that nobody asked for: gives nothing if it does not end soon. */
  briefly<T>(work: () => T): T | undefined;
}

export const UNWATCHED: Watch = {
  pulse() {},
  checkpoint() {},
  mayCutOff: false,
  unbroken: (work) => work(),
  reachEdge() {},
  guard: (work) => work(),
  briefly: (work) => work(),
};

/** How many pieces of work are running that no checkpoint may stop, such as a save. */
export const unstoppable = { depth: 0 };

export function withoutStopping<T>(work: () => T): T {
  unstoppable.depth++;
  try {
    return work();
  } finally {
    unstoppable.depth--;
  }
}

export const pulseAt = ({ watch, start, end }: ReadonlyText, offset: number): void =>
  watch.pulse((Math.min(offset, end) - start) / (end - start + 1));

/** A search has run into the edge of a text of which only the start is here. */
export class TextUnread extends PatternError {
  constructor() {
    super("The rest of the text has not been read yet");
  }
}
