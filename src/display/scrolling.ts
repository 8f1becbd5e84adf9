import { BLANK } from "./cell.js";
import type { Draft } from "./draft.js";
import type { Frame } from "./frame.js";
import type { Operation } from "./operations.js";
import type { RowShift } from "./row-matching.js";

function addAt(draft: Draft, row: number, operation: Operation): void {
  draft.moveTo(row, 0);
  draft.add(operation);
}

/** The region ends where the shift does, so one operation is enough. */
function shiftToRegionEnd(draft: Draft, { top, bottom, count }: RowShift): void {
  const rows = Math.abs(count);
  draft.cheapest([
    (way) => addAt(way, top, { kind: count > 0 ? "deleteRows" : "insertRows", count: rows }),
    (way) => {
      if (way.region.top !== top) way.giveUp();
      else if (count > 0) addAt(way, bottom - 1, { kind: "scrollUp", count: rows });
      else addAt(way, top, { kind: "scrollDown", count: rows });
    },
  ]);
}

/** Moves rows in the cheapest way that the terminal has. */
export function scroll(draft: Draft, shift: RowShift): void {
  const { top, bottom, count } = shift;
  const rows = Math.abs(count);
  const { region, size } = draft;
  const isWithin = region.top <= top && bottom <= region.bottom;
  const inRegion = (first: number) => (way: Draft) => {
    way.useRegion({ top: first, bottom });
    shiftToRegionEnd(way, shift);
  };
  draft.useBlankStyle();
  draft.cheapest([
    inRegion(isWithin ? region.top : 0),
    inRegion(top),
    (way) => {
      if (!isWithin) way.useRegion({ top: 0, bottom: size.rows });
      addAt(way, count > 0 ? top : bottom - rows, { kind: "deleteRows", count: rows });
      addAt(way, count > 0 ? bottom - rows : top, { kind: "insertRows", count: rows });
    },
  ]);
}

/** Does to a frame what `scroll` does to the screen. */
export function shiftRows({ cells, size }: Frame, { top, bottom, count }: RowShift): void {
  const from = top * size.columns;
  const to = bottom * size.columns;
  const by = count * size.columns;
  if (count > 0) cells.copyWithin(from, from + by, to).fill(BLANK, to - by, to);
  else cells.copyWithin(from - by, from, to + by).fill(BLANK, from, from - by);
}
