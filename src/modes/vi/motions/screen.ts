import type { KeyTable } from "../../../editor/input/keymap.js";
import type { Row } from "../../../editor/windows/row-layout.js";
import { settledViewport, type Viewport } from "../../../editor/windows/viewport.js";
import { clamp } from "../../../text/change.js";
import { skipForward } from "../../../text/lines.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import { goalColumn, mayPassLineEnd, offsetAtColumn } from "../editing/cursor.js";
import {
  defineMotion,
  exclusive,
  inclusive,
  type Motion,
  type Target,
  type ViContext,
} from "../grammar/declarations.js";
import { byLines, toLine } from "./vertical.js";

/** The lines that the cursor can be on without the window scrolling. */
export function restingLines(viewport: Viewport): { first: number; last: number } {
  const { text, top, margin, bottomLine } = viewport;
  const first = top.line === text.firstLine ? top.line : viewport.step(top, margin).line;
  const last = bottomLine === text.lastLine ? bottomLine : viewport.stepLines(bottomLine, -margin);
  return { first: Math.min(first, bottomLine), last: Math.max(last, Math.min(first, bottomLine)) };
}

const inWindow = (
  name: string,
  doc: string,
  choose: (viewport: Viewport, count: number) => number,
): Motion =>
  defineMotion({
    name,
    reach: "screens",
    doc,
    jumps: true,
    move(context) {
      const viewport = settledViewport(context.editor);
      const { first, last } = restingLines(viewport);
      const line = choose(viewport, context.count);
      return toLine(context, context.operator ? line : clamp(line, first, last));
    },
  });

function middleLine(viewport: Viewport): number {
  const usedRows = viewport.distance(viewport.top, viewport.bottom, viewport.height) + 1;
  return viewport.step(viewport.top, (usedRows - 1) >> 1).line;
}

/** The target at `column` of the row `rows` below the cursor's. */
function onRow(
  { editor, buffer, text }: ViContext,
  rows: number,
  column: (width: number) => number,
): Target {
  const viewport = settledViewport(editor);
  const { width, window } = viewport;
  const from = viewport.rowAt(buffer.point);
  const row: Row = viewport.step(from, rows, false);
  const wanted = column(width);
  const reached = viewport.offsetIn(row, window.leftColumn + wanted);
  const offset = mayPassLineEnd(editor) ? reached : offLineEnd(text, reached);
  const fellShort = viewport.distance(from, row, Math.abs(rows), false) !== rows;
  return { ...exclusive(offset), goal: row.row * width + window.leftColumn + wanted, fellShort };
}

const byRows = (name: string, doc: string, direction: number): Motion =>
  defineMotion({
    name,
    doc,
    move(context) {
      const { editor, count } = context;
      if (settledViewport(editor).metrics.rowWidth === 0) {
        return { ...byLines(context, direction), kind: "exclusive" };
      }
      const goal = goalColumn(editor);
      if (goal !== Infinity) return onRow(context, direction * count, (width) => goal % width);
      return {
        ...onRow(context, direction * count, (width) => width - 1),
        kind: "inclusive",
        goal,
      };
    },
  });

const withinRow = (name: string, doc: string, find: (context: ViContext) => Target): Motion =>
  defineMotion({ name, doc, move: (context) => ({ ...find(context), goal: undefined }) });

const rowDown = byRows("row-down", "Move down one screen row.", 1);
const rowUp = byRows("row-up", "Move up one screen row.", -1);
const rowStart = (context: ViContext): Target => onRow(context, 0, () => 0);

export const screenKeys: KeyTable<Motion> = [
  [
    "H",
    inWindow("window-top", "Move to the top line of the window.", (view, count) =>
      view.stepLines(view.top.line, count - 1),
    ),
  ],
  ["M", inWindow("window-middle", "Move to the middle line of the window.", middleLine)],
  [
    "L",
    inWindow("window-bottom", "Move to the bottom line of the window.", (view, count) =>
      view.stepLines(view.bottomLine, 1 - count),
    ),
  ],
  ["gj", rowDown],
  ["g<Down>", rowDown],
  ["gk", rowUp],
  ["g<Up>", rowUp],
  ["g0", withinRow("row-start", "Move to the start of the screen row.", rowStart)],
  [
    "g^",
    withinRow("row-first-non-blank", "Move to the first non-blank of the screen row.", (context) =>
      exclusive(offLineEnd(context.text, skipForward(context.text, rowStart(context).offset))),
    ),
  ],
  [
    "gm",
    withinRow("row-middle", "Move to the middle of the screen row.", (context) =>
      onRow(context, 0, (width) => width >> 1),
    ),
  ],
  [
    "gM",
    withinRow(
      "line-middle",
      "Move to the middle of the line's text; with a count, that percentage into it.",
      ({ editor, buffer, text, command: { count = 50 } }) => {
        const width = buffer.columnAt(text.lineEnd(buffer.line));
        const column = Math.floor((width * (count > 100 ? 50 : count)) / 100);
        return exclusive(offsetAtColumn(editor, buffer.line, column));
      },
    ),
  ],
  [
    "g$",
    withinRow("row-end", "Move to the end of the screen row.", (context) =>
      inclusive(onRow(context, context.count - 1, (width) => width - 1).offset),
    ),
  ],
];
