import { BLANK } from "./cell.js";
import type { Frame } from "./frame.js";

/** Rows of the screen that would be right if they were moved by `count`, up if it is positive. */
export interface RowShift {
  readonly top: number;
  readonly bottom: number;
  readonly count: number;
  /** About how many cells then need no drawing. */
  readonly cellsSaved: number;
}

interface RowSummary {
  readonly hash: number;
  readonly filled: number;
}

function summarize(frame: Frame): RowSummary[] {
  return Array.from({ length: frame.size.rows }, (_, index) => {
    let hash = 0;
    let filled = 0;
    for (const cell of frame.row(index)) {
      hash = (Math.imul(hash, 31) + cell) | 0;
      if (cell !== BLANK) filled++;
    }
    return { hash, filled };
  });
}

/** The most useful shift. Rows are matched by hash, so the result still has to be compared. */
export function bestRowShift(shown: Frame, wanted: Frame): RowShift | undefined {
  const [old, now] = [summarize(shown), summarize(wanted)];
  const isRight = (row: number): boolean => old[row]?.hash === now[row]?.hash;
  const filledIn = (rows: number[]): number =>
    rows.reduce((sum, row) => sum + (now[row]?.filled ?? 0), 0);
  const rowsBetween = (from: number, to: number): number[] =>
    Array.from({ length: to - from }, (_, index) => from + index);

  let best: RowShift | undefined;
  for (let count = 1 - now.length; count < now.length; count++) {
    const matches = (row: number): boolean =>
      row < now.length && old[row + count]?.hash === now[row]?.hash;
    for (let first = 0; first < now.length && count !== 0; first++) {
      if (!matches(first)) continue;
      let end = first + 1;
      while (matches(end)) end++;
      const [top, bottom] = [first + Math.min(count, 0), end + Math.max(count, 0)];
      const opened = count > 0 ? rowsBetween(end, bottom) : rowsBetween(top, first);
      const gained = filledIn(rowsBetween(first, end).filter((row) => !isRight(row)));
      const cellsSaved = gained - filledIn(opened.filter(isRight));
      if (cellsSaved > (best?.cellsSaved ?? 0)) best = { top, bottom, count, cellsSaved };
      first = end;
    }
  }
  return best;
}

export function shiftRows({ cells, size }: Frame, { top, bottom, count }: RowShift): void {
  const [from, to, by] = [top * size.columns, bottom * size.columns, count * size.columns];
  if (count > 0) cells.copyWithin(from, from + by, to).fill(BLANK, to - by, to);
  else cells.copyWithin(from - by, from, to + by).fill(BLANK, from, from - by);
}
