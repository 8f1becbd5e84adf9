/** A half-open range of offsets. An offset counts UTF-16 units. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** One edit, holding enough to take it back. */
export interface Change {
  readonly at: number;
  readonly removed: string;
  readonly inserted: string;
}

/** Where a position ends up when text is inserted exactly at it. */
export type Side = "before" | "after";

export const spanBetween = (a: number, b: number): Span =>
  a <= b ? { from: a, to: b } : { from: b, to: a };

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(value, most));

export const invert = ({ at, removed, inserted }: Change): Change => ({
  at,
  removed: inserted,
  inserted: removed,
});

/** Where `offset` lies once `change` has been applied. */
export const mapOffset = (offset: number, { at, removed, inserted }: Change, side?: Side): number =>
  mapOver(offset, at, removed.length, inserted.length, side);

/** Where `offset` lies once `removed` units at `at` have given way to `inserted` others. */
export function mapOver(
  offset: number,
  at: number,
  removed: number,
  inserted: number,
  side: Side = "before",
): number {
  // An overwrite of equal length, such as a change of case, moves nothing.
  if (offset < at || removed === inserted) return offset;
  if (offset > at && offset >= at + removed) return offset + inserted - removed;
  return side === "after" ? at + inserted : at;
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
