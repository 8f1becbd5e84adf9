/** The cheapest way for the cursor from one place to another. */
import type { Position } from "../display/frame.js";
import type { Pen } from "../display/operations.js";
import { type Bytes, type Capabilities, inTurn } from "./capabilities.js";

/** No motion along a row is shorter than this if it starts with a motion to another. */
const SHORTEST_DETOUR = 3;
/** A tty cannot report more. */
const MOST_COLUMNS = 1 << 16;

function rightByTabs(terminal: Capabilities, from: number, to: number): Bytes {
  const { flags, numbers } = terminal.description;
  const width = numbers.get("it") ?? 0;
  if (!terminal.line.passesTabs || width === 0 || flags.has("xt")) return undefined;
  const tabs = Math.floor(to / width) - Math.floor(from / width);
  return tabs > 0
    ? inTurn(terminal.get("ht")?.repeat(tabs), terminal.repeated(to % width, "cuf1", "cuf"))
    : undefined;
}

function sideways(terminal: Capabilities, from: number, to: number): Bytes {
  if (to <= from) return terminal.repeated(from - to, "cub1", "cub");
  // Some descriptions move right with a space, which would wipe out the cell.
  const steps =
    terminal.get("cuf1") === " "
      ? terminal.get("cuf", to - from)
      : terminal.repeated(to - from, "cuf1", "cuf");
  return terminal.shorter(steps, rightByTabs(terminal, from, to));
}

function toColumn(terminal: Capabilities, from: number | undefined, to: number): Bytes {
  if (from === to) return "";
  const key = (from ?? -1) * MOST_COLUMNS + to;
  return terminal.remembered("column", key, () => cheapestToColumn(terminal, from, to));
}

function cheapestToColumn(terminal: Capabilities, from: number | undefined, to: number): Bytes {
  const direct = terminal.shorter(
    from === undefined ? undefined : sideways(terminal, from, to),
    terminal.get("hpa", to),
  );
  if (from !== undefined && from < to) return direct;
  return terminal.shorter(direct, inTurn(terminal.get("cr"), sideways(terminal, 0, to)));
}

function relative(
  terminal: Capabilities,
  row: number,
  column: number | undefined,
  to: Position,
): Bytes {
  const down = to.row - row;
  const across = toColumn(terminal, column, to.column);
  if (down <= 0) return inTurn(terminal.repeated(-down, "cuu1", "cuu"), across);
  const feed = terminal.get("cud1");
  const { addsReturns } = terminal.line;
  const keepsColumn = !feed?.includes("\n") || addsReturns === false || column === 0;
  const afterFeeds = keepsColumn
    ? across
    : toColumn(terminal, addsReturns ? 0 : undefined, to.column);
  return terminal.shorter(
    inTurn(terminal.get("cud", down), across),
    inTurn(feed?.repeat(down), afterFeeds),
  );
}

/** A step over the edge of the region would stop there, or scroll it. */
function crossesEdge({ region }: Pen, from: number, to: number): boolean {
  return (
    region !== undefined &&
    (from < region.top !== to < region.top || from < region.bottom !== to < region.bottom)
  );
}

/** The tty would spoil a line feed or a tab that only stands for a row or a column. */
function addressed(terminal: Capabilities, { row, column }: Position): Bytes {
  const bytes = terminal.get("cup", row, column);
  if (!bytes || !/[\n\t]/.test(bytes) || /[\n\t]/.test(terminal.get("cup", 0, 0) ?? ""))
    return bytes;
  const safe = (place: number): number => (place === 9 || place === 10 ? 8 : place);
  const near = { row: safe(row), column: safe(column) };
  return (
    inTurn(
      terminal.get("cup", near.row, near.column),
      relative(terminal, near.row, near.column, { row, column }),
    ) ?? bytes
  );
}

export function cursorMotion(terminal: Capabilities, pen: Pen, to: Position): Bytes {
  const { row, column } = pen;
  const isRemote =
    row === undefined ||
    (column !== undefined &&
      to.column > SHORTEST_DETOUR &&
      Math.min(Math.abs(row - to.row), Math.abs(column - to.column)) > SHORTEST_DETOUR);
  let best =
    isRemote || crossesEdge(pen, row, to.row) ? undefined : relative(terminal, row, column, to);
  if (terminal.price(best) <= SHORTEST_DETOUR && to.row + to.column > 0) return best;
  best = terminal.shorter(best, addressed(terminal, to));
  if (row !== to.row && column !== undefined && Math.abs(column - to.column) <= SHORTEST_DETOUR)
    best = terminal.shorter(
      best,
      inTurn(terminal.get("vpa", to.row), toColumn(terminal, column, to.column)),
    );
  if (to.row <= SHORTEST_DETOUR && !crossesEdge(pen, 0, to.row))
    best = terminal.shorter(best, inTurn(terminal.get("home"), relative(terminal, 0, 0, to)));
  return best;
}
