/** Finds the rows of the screen that had better be moved than drawn again. */
import { BLANK, glyphOf } from "./cell.js";
import type { Frame } from "./frame.js";
import type { RowRange } from "./operations.js";

/** Moves rows by `count`: up if it is positive. */
export interface RowShift extends RowRange {
  readonly count: number;
}

/** Rows are compared in pieces, so that one matches even if its number or a word has changed. */
const PIECE_CELLS = 8;
/** Rough prices in bytes. The planner prices the outcome exactly. */
const [VISIT_COST, SHIFT_COST] = [6, 10];

class Pieces {
  readonly perRow: number;
  readonly hashes: Int32Array;
  /** About what each costs to draw. */
  readonly weights: Uint8Array;

  constructor({ cells, size: { columns } }: Frame, { top, bottom }: RowRange) {
    const perRow = (this.perRow = Math.ceil(columns / PIECE_CELLS));
    const hashes = (this.hashes = new Int32Array((bottom - top) * perRow));
    const weights = (this.weights = new Uint8Array(hashes.length));
    for (let piece = 0, at = top * columns; piece < hashes.length; piece++) {
      const end = Math.min(at + PIECE_CELLS, (top + Math.floor(piece / perRow) + 1) * columns);
      let hash = 0;
      let weight = 0;
      for (; at < end; at++) {
        const cell = cells[at] ?? BLANK;
        hash = (Math.imul(hash, 31) + cell) | 0;
        if (cell !== BLANK) weight += glyphOf(cell) < 0x80 ? 1 : 2;
      }
      hashes[piece] = hash;
      weights[piece] = weight;
    }
  }

  /** For drawing `row` where nothing is. */
  freshCost(row: number): number {
    let cost = 0;
    for (let at = row * this.perRow; at < (row + 1) * this.perRow; at++)
      cost += this.weights[at] ?? 0;
    return cost && cost + VISIT_COST;
  }

  /** For drawing `row` over `oldRow` of `old`. */
  costOver(row: number, old: Pieces, oldRow: number): number {
    const { perRow, hashes, weights } = this;
    const shift = (oldRow - row) * perRow;
    let cost = 0;
    for (let at = row * perRow; at < (row + 1) * perRow; at++) {
      if (hashes[at] !== old.hashes[at + shift]) cost += weights[at] || 1;
    }
    return cost && cost + VISIT_COST;
  }
}

/**
 * For each new row the old one that it is best drawn over, or -1. The order of rows is kept, and
 * each run of moved rows has a price, so this is an alignment with affine gaps.
 */
function align(old: Pieces, now: Pieces, count: number): number[] {
  const width = count + 1;
  // The least cost for the first old and new rows, where the last step is a pair and where it is not.
  const paired = new Float64Array(width * width).fill(Infinity);
  const parted = new Float64Array(width * width);
  const best = (at: number): number => Math.min(paired[at] ?? Infinity, parted[at] ?? Infinity);
  const opening = (at: number): number =>
    (parted[at] ?? 0) + (at % (width + 1) === 0 ? 0 : SHIFT_COST);
  for (let row = 1; row <= count; row++) {
    const fresh = now.freshCost(row - 1);
    parted[row * width] = best((row - 1) * width) + fresh;
    for (let oldRow = 1, at = row * width + 1; oldRow <= count; oldRow++, at++) {
      const before = at - width - 1;
      paired[at] =
        now.costOver(row - 1, old, oldRow - 1) + Math.min(paired[before] ?? 0, opening(before));
      parted[at] = Math.min(best(at - 1), best(at - width) + fresh);
    }
  }

  const sources = new Array<number>(count).fill(-1);
  let at = width * width - 1;
  for (let isPair = best(at) === paired[at]; at >= width && at % width > 0;) {
    if (isPair) {
      sources[Math.floor(at / width) - 1] = (at % width) - 1;
      at -= width + 1;
      isPair = (paired[at] ?? 0) <= opening(at);
    } else {
      at -= parted[at] === best(at - 1) ? 1 : width;
      isPair = best(at) === paired[at];
    }
  }
  return sources;
}

/** The shifts within `range`, in an order in which none spoils the rows of a later one. */
export function matchRows(shown: Frame, wanted: Frame, range: RowRange): RowShift[] {
  const sources = align(
    new Pieces(shown, range),
    new Pieces(wanted, range),
    range.bottom - range.top,
  );
  const shifts: RowShift[] = [];
  for (let first = 0, end = 1; first < sources.length; first = end++) {
    const source = sources[first] ?? -1;
    const count = source - first;
    if (source < 0) continue;
    while (sources[end] === end + count) end++;
    const top = first + Math.min(count, 0);
    const bottom = end + Math.max(count, 0);
    if (count !== 0) shifts.push({ top: range.top + top, bottom: range.top + bottom, count });
  }
  return [
    ...shifts.filter(({ count }) => count > 0),
    ...shifts.filter(({ count }) => count < 0).reverse(),
  ];
}
