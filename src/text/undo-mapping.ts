/** Fitting one's own history around a change that someone else has made, so that undo leaves that alone. */
import type { Change } from "./change.js";

/** A foreign insertion or deletion. Only its place and its length matter. */
export interface Foreign {
  readonly at: number;
  /** Negative for a deletion. */
  readonly length: number;
}

interface Swapped {
  /** The own change as it would have been, had the foreign one come first. */
  readonly own: readonly Change[];
  /** The foreign one in the text before the own, the later part first. */
  readonly foreign: readonly Foreign[];
}

function swapInsertion(own: Change, { at, length }: Foreign): Swapped {
  const { removed, inserted } = own;
  const within = at - own.at;
  if (within <= 0)
    return { own: [{ at: own.at + length, removed, inserted }], foreign: [{ at, length }] };
  if (within >= inserted.length)
    return { own: [own], foreign: [{ at: at - inserted.length + removed.length, length }] };
  return {
    own: [
      { at: own.at, removed, inserted: inserted.slice(0, within) },
      { at: at + length, removed: "", inserted: inserted.slice(within) },
    ],
    foreign: [{ at: own.at + removed.length, length }],
  };
}

function swapDeletion(own: Change, { at, length }: Foreign): Swapped {
  const { removed, inserted } = own;
  const to = at - length;
  const end = own.at + inserted.length;
  const before = Math.max(Math.min(to, own.at) - at, 0);
  const after = Math.max(to - Math.max(at, end), 0);
  const kept =
    inserted.slice(0, Math.max(at - own.at, 0)) + inserted.slice(Math.max(to - own.at, 0));
  const parts = [
    { at: Math.max(at, end) - inserted.length + removed.length, length: -after },
    { at, length: -before },
  ];
  return {
    own: [{ at: own.at - before, removed, inserted: kept }],
    foreign: parts.filter((part) => part.length < 0),
  };
}

/** Rewrites `changes`, which led to the text that `foreign` is then made in. Gives `foreign` as it would come before them. */
export function mapChanges(
  changes: readonly Change[],
  foreign: readonly Foreign[],
): Swapped & { touches: boolean } {
  let touches = false;
  const mapped = foreign.reduce<{ own: readonly Change[]; foreign: readonly Foreign[] }>(
    (soFar, one) => {
      let parts = [one];
      const own = soFar.own.toReversed().flatMap((change) => {
        let pieces = [change];
        parts = parts.flatMap((part) => {
          // Only an insertion parts a change, and only a deletion is itself parted, so one of the two lists has one item.
          const [first = change] = pieces;
          touches ||=
            part.at <= first.at + first.inserted.length &&
            part.at - Math.min(part.length, 0) >= first.at;
          const swapped = (part.length > 0 ? swapInsertion : swapDeletion)(first, part);
          pieces = [...swapped.own];
          return swapped.foreign;
        });
        return pieces.reverse();
      });
      return { own: own.reverse(), foreign: [...soFar.foreign, ...parts] };
    },
    { own: changes, foreign: [] },
  );
  return { ...mapped, touches };
}

export const offsetAfter = (offset: number, foreign: readonly Foreign[]): number =>
  foreign.reduce(
    (moved, { at, length }) => (moved > at ? Math.max(moved + length, at) : moved),
    offset,
  );
