/** Turning one row of the screen into another. */
import { BLANK, isRightHalf } from "./cell.js";
import type { Draft } from "./draft.js";
import { travel, writeCells } from "./writing.js";

/** Shorter stretches are cheaper to write than to erase or to shift, on any terminal. */
const [LEAST_ERASED, LEAST_SHIFTED] = [7, 3];
/** In a row that is full, a shift is looked for up to this far. */
const FURTHEST_GUESS = 12;

export function filledLength(cells: Int32Array): number {
  let length = cells.length;
  while (length > 0 && cells[length - 1] === BLANK) length--;
  return length;
}

/** A blank that is right already does not part two stretches that are to be erased. */
const isWithinErasure = (old: Int32Array, now: Int32Array, at: number): boolean =>
  now[at - 1] === BLANK && now[at] === BLANK && now[at + 1] === BLANK && old[at + 1] !== BLANK;

/** Writes the cells that differ before `end`. */
function overwrite(draft: Draft, row: number, old: Int32Array, now: Int32Array, end: number): void {
  for (let from = 0; from < end; from++) {
    if (old[from] === now[from]) continue;
    if (draft.hasLost) return;
    // Touching half of a wide character destroys all of it, so a run covers both halves.
    while (isRightHalf(now, from) || isRightHalf(old, from)) from--;
    let to = from + 1;
    while (
      to < end &&
      (old[to] !== now[to] ||
        isRightHalf(now, to) ||
        isRightHalf(old, to) ||
        isWithinErasure(old, now, to))
    )
      to++;
    writeRun(draft, now, row, from, to);
    from = to - 1;
  }
}

/** A long stretch of blanks within the run may be erased instead. */
function writeRun(draft: Draft, cells: Int32Array, row: number, from: number, to: number): void {
  let written = from;
  for (let first = from, end; first + LEAST_ERASED <= to; first = end + 1) {
    for (end = first; end < to && cells[end] === BLANK;) end++;
    if (end - first < LEAST_ERASED) continue;
    const start = first;
    const stop = end;
    writeCells(draft, cells, row, written, start);
    draft.cheapest([
      (way) => writeCells(way, cells, row, start, stop),
      (way) => {
        travel(way, cells, row, start);
        way.useBlankStyle();
        way.add({ kind: "eraseCells", count: stop - start });
        if (stop < to) way.moveTo(row, stop);
      },
    ]);
    written = stop;
  }
  if (written < to) writeCells(draft, cells, row, written, to);
}

function updateInPlace(draft: Draft, row: number, old: Int32Array, now: Int32Array): void {
  const filled = filledLength(now);
  const wasFilled = filledLength(old);
  overwrite(draft, row, old, now, filled);
  if (wasFilled <= filled) return;
  let stale = filled;
  while (old[stale] === BLANK) stale++;
  const eraseFrom = (column: number) => (way: Draft) => {
    travel(way, now, row, column);
    way.useBlankStyle();
    way.add({ kind: "eraseToLineEnd" });
  };
  draft.cheapest([
    eraseFrom(filled),
    ...(stale > filled ? [eraseFrom(stale)] : []),
    (way) => writeRun(way, now, row, stale, wasFilled),
  ]);
}

/** How many cells that are not blank would be right if those of `old` from `at` moved right by `count`. */
function matchesAfter(old: Int32Array, now: Int32Array, at: number, count: number): number {
  let matches = 0;
  for (let column = at + Math.max(count, 0); column < now.length; column++) {
    if (now[column] === old[column - count] && now[column] !== BLANK) matches++;
  }
  return matches;
}

/** The cells to insert at `at`, or if negative to delete, that leave least to write. */
function likeliestShift(old: Int32Array, now: Int32Array, at: number): number {
  const filled = filledLength(now);
  const wasFilled = filledLength(old);
  if (Math.min(filled, wasFilled) - at < LEAST_SHIFTED) return 0;
  if (leastCost(old, now, at) < LEAST_SHIFTED) return 0;
  const guesses = Math.max(filled, wasFilled) >= now.length - 1 ? 2 * FURTHEST_GUESS : 0;
  let best = 0;
  let most = matchesAfter(old, now, at, 0) + LEAST_SHIFTED - 1;
  for (let guess = 0; guess <= guesses && (best === 0 || 2 * most <= filled - at); guess++) {
    // The change in length, and then 1, -1, 2, -2 and so on.
    const count = guess === 0 ? filled - wasFilled : guess % 2 ? (guess + 1) >> 1 : -guess >> 1;
    if (count === 0 || isRightHalf(old, count > 0 ? old.length - count : at - count)) continue;
    const matches = matchesAfter(old, now, at, count);
    if (matches <= most) continue;
    best = count;
    most = matches;
  }
  return best;
}

/** No way of writing over `old` costs fewer bytes than this. */
function leastCost(old: Int32Array, now: Int32Array, at: number): number {
  let cost = 0;
  for (let column = at; column < now.length; column++)
    if (now[column] !== old[column] && now[column] !== BLANK && !isRightHalf(now, column)) cost++;
  return cost;
}

export function updateRow(draft: Draft, row: number, old: Int32Array, now: Int32Array): void {
  let at = 0;
  while (at < now.length && old[at] === now[at]) at++;
  if (at === now.length) return;
  if (isRightHalf(now, at) || isRightHalf(old, at)) at--;
  const count = likeliestShift(old, now, at);
  if (count === 0) return updateInPlace(draft, row, old, now);
  const shifted =
    count > 0
      ? old
          .slice()
          .copyWithin(at + count, at)
          .fill(BLANK, at, at + count)
      : old
          .slice()
          .copyWithin(at, at - count)
          .fill(BLANK, count);
  draft.cheapest([
    (way) => {
      travel(way, now, row, at);
      way.useBlankStyle();
      way.add({ kind: count > 0 ? "insertCells" : "deleteCells", count: Math.abs(count) });
      updateInPlace(way, row, shifted, now);
    },
    (way) =>
      leastCost(old, now, at) >= way.limit ? way.giveUp() : updateInPlace(way, row, old, now),
  ]);
}
