import type { ReadonlyText } from "../text-view.js";

/** Where a motion ended. One that ran out of text says how far it came. */
export interface Reach {
  readonly offset: number;
  readonly complete: boolean;
}

/** A pure function of the text. A negative count goes backward. */
export type Motion = (text: ReadonlyText, from: number, count: number) => Reach;

export const reached = (offset: number): Reach => ({ offset, complete: true });
export const stoppedAt = (offset: number): Reach => ({ offset, complete: false });

/** Takes `step` `count` times, ending early at one that is incomplete or does not move. */
export function repeatStep(from: number, count: number, step: (offset: number) => Reach): Reach {
  let offset = from;
  for (let left = count; left > 0; left--) {
    const next = step(offset);
    if (!next.complete || next.offset === offset) return stoppedAt(next.offset);
    offset = next.offset;
  }
  return reached(offset);
}
