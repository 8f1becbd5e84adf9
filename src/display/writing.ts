/** Putting the cells of a row on the screen, and getting the cursor there. */
import {
  BLANK,
  glyphOf,
  hasDoubtfulWidth,
  isRightHalf,
  styleIdOf,
  textOfGlyph,
  type Cell,
} from "./cell.js";
import type { Draft } from "./draft.js";
import { showsOnBlank, type StyleId } from "./style.js";

/** No way of moving the cursor is dearer than retyping this many cells. */
const LONGEST_RETYPED = 8;

const fitsStyle = (cell: Cell, style: StyleId): boolean =>
  cell === BLANK ? !showsOnBlank(style) : styleIdOf(cell) === style;

/** The cells from `from` that can go out as one string in `style`. One of doubtful width ends it, or if wide goes alone. */
function takeRun(
  cells: Int32Array,
  from: number,
  to: number,
  style: StyleId,
  trustsWidths = false,
): { text: string; end: number; isDoubtful: boolean } {
  let text = "";
  let end = from;
  let isDoubtful = false;
  while (end < to && !isDoubtful && fitsStyle(cells[end] ?? BLANK, style)) {
    const glyph = glyphOf(cells[end] ?? BLANK);
    const isWide = isRightHalf(cells, end + 1);
    const isInDoubt = !trustsWidths && hasDoubtfulWidth(glyph, isWide);
    if (isWide && end > from && isInDoubt) break;
    isDoubtful = isInDoubt;
    text += textOfGlyph(glyph);
    end += isWide ? 2 : 1;
  }
  return { text, end, isDoubtful };
}

function canRetype(cells: Int32Array, from: number, to: number): boolean {
  if (
    from >= to ||
    to - from > LONGEST_RETYPED ||
    isRightHalf(cells, from) ||
    isRightHalf(cells, to)
  )
    return false;
  for (let at = from; at < to; at++)
    if (hasDoubtfulWidth(glyphOf(cells[at] ?? BLANK), isRightHalf(cells, at + 1))) return false;
  return true;
}

function arrive(draft: Draft, row: number, column: number, style: StyleId | undefined): void {
  draft.moveTo(row, column);
  if (style !== undefined) draft.useStyle(style);
}

/**
 * Moves the cursor, perhaps by typing `cells` again, and takes up `style`. The cells before
 * `column` must be on the screen.
 */
export function travel(
  draft: Draft,
  cells: Int32Array,
  row: number,
  column: number,
  style?: StyleId,
): void {
  const { pen } = draft;
  const start =
    pen.row === row && pen.column !== undefined && pen.column <= column ? pen.column : 0;
  if (!canRetype(cells, start, column)) return arrive(draft, row, column, style);
  draft.cheapest([
    (way) => arrive(way, row, column, style),
    (way) => {
      if (column - start >= way.limit) return way.giveUp();
      writeCells(way, cells, row, start, column);
      arrive(way, row, column, style);
    },
  ]);
}

/** Writes the cells from `from` up to `to`. Those before them must be on the screen. */
export function writeCells(
  draft: Draft,
  cells: Int32Array,
  row: number,
  from: number,
  to: number,
): void {
  const { backend, size } = draft;
  if (backend.wrapsAtOnce && row === size.rows - 1 && to === size.columns)
    return writeLastCell(draft, cells, from);
  for (let start = from; start < to;) {
    const first = cells[start] ?? BLANK;
    const keeps = draft.pen.style !== undefined && fitsStyle(first, draft.pen.style);
    const style = (keeps ? draft.pen.style : undefined) ?? styleIdOf(first);
    const { text, end, isDoubtful } = takeRun(cells, start, to, style, backend.trustsWidths);
    // Wrapping from the region's last row would scroll it.
    if (
      end === size.columns &&
      row === draft.region.bottom - 1 &&
      (isDoubtful || backend.wrapsAtOnce)
    )
      draft.useRegion({ top: 0, bottom: size.rows });
    // Terminals also differ on where the cursor is after the last column.
    const advance = end === size.columns ? undefined : end - start;
    travel(draft, cells, row, start, style);
    if (isDoubtful && isRightHalf(cells, end - 1)) {
      // A terminal that draws the glyph narrow would leave its second cell as it was.
      draft.add({ kind: "write", text: "  ", cells: advance });
      draft.moveTo(row, start);
    }
    draft.add({ kind: "write", text, cells: isDoubtful ? undefined : advance });
    start = end;
  }
}

const glyphStartBefore = (cells: Int32Array, column: number): number =>
  column - (isRightHalf(cells, column - 1) ? 2 : 1);

/** Writing it in place would scroll the screen, so it is written further left and pushed there. */
function writeLastCell(draft: Draft, cells: Int32Array, from: number): void {
  const row = draft.size.rows - 1;
  const last = glyphStartBefore(cells, cells.length);
  if (cells[last] === BLANK) {
    writeCells(draft, cells, row, from, last);
    draft.moveTo(row, last);
    draft.useBlankStyle();
    draft.cheapest([
      (way) => way.add({ kind: "eraseToLineEnd" }),
      (way) => way.add({ kind: "deleteCells", count: 1 }),
    ]);
    return;
  }
  const previous = glyphStartBefore(cells, last);
  const early = cells
    .slice()
    .copyWithin(previous, last)
    .fill(BLANK, previous - last);
  writeCells(draft, early, row, Math.min(from, previous), cells.length - (last - previous));
  draft.moveTo(row, previous);
  draft.add({ kind: "insertCells", count: last - previous });
  writeCells(draft, cells, row, previous, last);
}
