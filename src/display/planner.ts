import { BLANK, isRightHalf } from "./cell.js";
import { Draft } from "./draft.js";
import { Frame } from "./frame.js";
import { type Backend, type Operation, type Pen, UNKNOWN_PEN } from "./operations.js";
import { matchRows, type RowShift } from "./row-matching.js";
import { filledLength, updateRow } from "./row-update.js";
import { scroll, shiftRows } from "./scrolling.js";
import { travel } from "./writing.js";

type Way = (draft: Draft) => void;

/** With fewer changed rows than this, no scroll can pay. */
const LEAST_SHIFTED_ROWS = 3;
/** Rows that cost no more than this each, in bytes, are not worth moving. */
const CHEAP_ROW = 16;
/** Below this width there is no room to push a character into the last cell. */
const LEAST_COLUMNS = 5;

function changedRows({ cells: old }: Frame, { cells: now, size: { columns } }: Frame): number[] {
  const rows: number[] = [];
  for (let at = 0; at < now.length; at++) {
    if (old[at] === now[at]) continue;
    const row = Math.floor(at / columns);
    rows.push(row);
    at = (row + 1) * columns - 1;
  }
  return rows;
}

function draw(draft: Draft, shown: Frame, wanted: Frame, rows = changedRows(shown, wanted)): void {
  for (const row of rows)
    if (!draft.hasLost) updateRow(draft, row, shown.row(row), wanted.row(row));
  const { row, column } = wanted.cursor;
  travel(draft, wanted.row(row), row, column);
}

/** Erases the screen from `row` down, and draws on that. */
const erasingFrom =
  (row: number, shown: Frame, wanted: Frame): Way =>
  (draft) => {
    const erased = shown.copy();
    erased.cells.fill(BLANK, row * shown.size.columns);
    draft.moveTo(row, 0);
    draft.useBlankStyle();
    draft.add({ kind: "eraseToScreenEnd" });
    draw(draft, erased, wanted);
  };

const repainting =
  (wanted: Frame): Way =>
  (draft) => {
    // Each cell costs a byte or more, which settles most frames at once.
    const { cells } = wanted;
    for (let at = 0, filled = 0; at < cells.length; at++)
      if (cells[at] !== BLANK && ++filled >= draft.limit) return draft.giveUp();
    draft.add({ kind: "clear" });
    draw(draft, new Frame(wanted.size), wanted);
  };

const shifting =
  (shifts: readonly RowShift[], shown: Frame, wanted: Frame): Way =>
  (draft) => {
    const shifted = shown.copy();
    for (const shift of shifts) {
      scroll(draft, shift);
      shiftRows(shifted, shift);
    }
    if (!draft.hasLost) draw(draft, shifted, wanted);
  };

/** Moves or erases rows before drawing, and gives up if that cannot be much cheaper than the best so far. */
const rearranging =
  (rows: readonly number[], shown: Frame, wanted: Frame): Way =>
  (draft) => {
    if (draft.limit <= CHEAP_ROW * rows.length) return draft.giveUp();
    const top = rows[0] ?? 0;
    // A mode line that has changed far below the rest is left out of the matching.
    const [beforeLast = 0, last = 0] = rows.slice(-2);
    const bottom = 1 + (last - beforeLast > LEAST_SHIFTED_ROWS ? beforeLast : last);
    const shifts = matchRows(shown, wanted, { top, bottom });
    const choices = shifts.length > 0 ? [shifts] : [];
    const [longest] = shifts.toSorted((a, b) => b.bottom - b.top - (a.bottom - a.top));
    if (longest) {
      // Moving more rows than need be can be cheaper, and is all that some terminals can do.
      const { region, size } = draft;
      if (region.bottom > longest.bottom && region.top <= longest.top)
        choices.push([{ ...longest, bottom: region.bottom }]);
      if (draft.price({ kind: "region", rows: longest }) === Infinity)
        choices.push([{ ...longest, top: 0, bottom: size.rows }]);
    }
    const ways = choices.map((choice) => shifting(choice, shown, wanted));
    const empties =
      rows.filter((row) => filledLength(wanted.row(row)) === 0).length >= LEAST_SHIFTED_ROWS;
    draft.cheapest(empties ? [...ways, erasingFrom(top, shown, wanted)] : ways);
  };

/** The likelier way comes first, so that the other can be given up early. */
function updates(shown: Frame, wanted: Frame): Way[] {
  const rows = changedRows(shown, wanted);
  const inPlace: Way = (draft) => draw(draft, shown, wanted, rows);
  if (rows.length < LEAST_SHIFTED_ROWS) return [inPlace];
  const rearranged = rearranging(rows, shown, wanted);
  return rows.length > wanted.size.rows / 3 ? [rearranged, inPlace] : [inPlace, rearranged];
}

/** Remembers what the screen shows, and finds the cheapest operations that make it show something else. */
export class Planner {
  private shown: Frame | undefined;
  private spare: Frame | undefined;
  private pen: Pen = UNKNOWN_PEN;

  constructor(private readonly backend: Backend) {}

  /** For when something else has drawn on the screen. Gives the operations that leave it fit for that. */
  forget(): Operation[] {
    const { region } = this.pen;
    this.shown = undefined;
    this.pen = UNKNOWN_PEN;
    return region ? [{ kind: "region", rows: undefined }] : [];
  }

  /** For a screen that changes in other ways too. With no frame, it is unknown. */
  assume(shown: Frame | undefined, pen: Pen): void {
    this.shown = shown;
    this.pen = pen;
  }

  /** Gives up the frame that the last one has replaced. */
  takeSpare(): Frame | undefined {
    const { spare } = this;
    this.spare = undefined;
    return spare;
  }

  /** Takes over `wanted`. */
  plan(wanted: Frame): Operation[] {
    const { size } = wanted;
    const isResized =
      this.shown?.size.rows !== size.rows || this.shown.size.columns !== size.columns;
    const tidying = isResized ? this.forget() : undefined;
    const draft = new Draft(this.backend, size, this.pen);
    this.spareLastCell(draft, wanted);
    const ways = this.shown ? updates(this.shown, wanted) : [];
    ways.push(repainting(wanted));
    draft.cheapest(ways);
    this.spare = this.shown;
    this.shown = wanted;
    this.pen = draft.pen;
    return tidying?.concat(draft.operations) ?? draft.operations;
  }

  /** Leaves the last cell empty on a terminal that has no way to fill it without scrolling. */
  private spareLastCell(draft: Draft, { cells, size }: Frame): void {
    if (!this.backend.wrapsAtOnce) return;
    if (size.columns >= LEAST_COLUMNS && draft.price({ kind: "insertCells", count: 1 }) < Infinity)
      return;
    cells.fill(BLANK, isRightHalf(cells, cells.length - 1) ? -2 : -1);
  }
}
