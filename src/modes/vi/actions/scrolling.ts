import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { RETURN } from "../../../editor/input/keys.js";
import { settledViewport, type Viewport, viewportOf } from "../../../editor/windows/viewport.js";
import { clamp } from "../../../text/change.js";
import { firstNonBlank, goalColumn, goToLine, offsetAtColumn } from "../editing/cursor.js";
import { type Action, defineAction } from "../grammar/declarations.js";
import { readName } from "../grammar/operands.js";
import { recordJump } from "../marks/marks.js";
import { restingLines } from "../motions/screen.js";
import { pageLength, scrollAmount } from "../options/index.js";
import { resizeTo } from "../windows.js";

const OVERLAP_LINES = 2;

function withinWindow(viewport: Viewport, line: number): number {
  const { first, last } = restingLines(viewport);
  return clamp(line, first, last);
}

/** Scrolls so that `line` is the last one wholly in view. */
function putAtBottom(viewport: Viewport, line: number): void {
  const top = viewport.step(
    { line, row: viewport.rowCount(line, viewport.height) - 1 },
    1 - viewport.height,
  );
  viewport.top = {
    line: Math.min(viewport.stepLines(top.line, Number(top.row > 0)), line),
    row: Math.min(top.row, 0),
  };
}

export function scrollPages(editor: Editor, pages: number): void {
  const viewport = settledViewport(editor);
  const { text, height } = viewport;
  const wanted = editor.windows.all.length === 1 ? editor.get(pageLength) : 0;
  if (wanted > 0 && wanted < height)
    return scrollLines(editor, pages * Math.max(wanted - OVERLAP_LINES, 1));
  const overlap = height > 2 * OVERLAP_LINES ? OVERLAP_LINES : 0;
  let { line } = editor.buffer;
  let left = Math.abs(pages);
  for (
    ;
    left > 0 &&
    viewport.top.line !== viewport.shownLine(pages > 0 ? text.lastLine : text.firstLine);
    left--
  ) {
    const { top, bottomLine } = viewport;
    if (pages > 0) {
      line =
        bottomLine === text.lastLine
          ? bottomLine
          : Math.max(viewport.stepLines(bottomLine + 1, -overlap), viewport.lineAfter(top.line));
      viewport.top = { line, row: 0 };
    } else {
      line = viewport.stepLines(top.line, (top.line === text.lastLine ? 0 : overlap) - 1);
      putAtBottom(viewport, line);
      // As in Vim, the first line is not left just out of view.
      if (viewport.top.line === text.firstLine + 1) viewport.top = { line: text.firstLine, row: 0 };
      if (viewport.top.line >= top.line) viewport.top = { line: top.line - 1, row: 0 };
      line = Math.min(line, viewport.bottomLine);
    }
  }
  if (left < Math.abs(pages)) goToLine(editor, withinWindow(viewport, line));
  if (left > 0) fail();
}

const paging = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    doc,
    reach: "screens",
    run: ({ editor, count }) => scrollPages(editor, direction * count),
  });

const halfPaging = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    reach: "screens",
    doc,
    run({ editor, window, buffer, text, command }) {
      const viewport = settledViewport(editor);
      if (buffer.line === (direction > 0 ? text.lastLine : text.firstLine)) fail();
      if (command.count)
        window.settings.set(scrollAmount, Math.min(command.count, viewport.height));
      let rowsLeft = window.get(scrollAmount) || Math.max(viewport.height >> 1, 1);
      let { line } = buffer;
      while (
        rowsLeft > 0 &&
        (direction > 0 ? viewport.bottomLine < text.lastLine : viewport.top.line > text.firstLine)
      ) {
        const top = viewport.top.line;
        const scrolled = line !== buffer.line;
        const next = viewport.stepLines(top, direction);
        rowsLeft -= viewport.rowCount(Math.min(top, next), viewport.height);
        if (rowsLeft < 0 && scrolled) break;
        viewport.top = { line: next, row: 0 };
        line = viewport.stepLines(line, direction);
      }
      goToLine(
        editor,
        withinWindow(viewport, viewport.stepLines(line, direction * Math.max(rowsLeft, 0))),
      );
    },
  });

export function scrollLines(editor: Editor, lines: number): void {
  const { window, buffer } = editor;
  const viewport = settledViewport(editor);
  const { top } = viewport;
  const goal = goalColumn(editor);
  const byRows = viewport.step(top, lines);
  viewport.top =
    byRows.row < 0 || top.row < 0
      ? { ...byRows, row: Math.min(byRows.row, 0) }
      : { line: viewport.stepLines(top.line, lines), row: 0 };
  const line = withinWindow(viewport, buffer.line);
  if (line !== buffer.line) buffer.point = offsetAtColumn(editor, line, goal);
  window.goalColumn = goal;
}

const byLines = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    doc,
    reach: "screens",
    run: ({ editor, count }) => scrollLines(editor, direction * count),
  });

type Side = "top" | "middle" | "bottom";

function placeCursorLine(editor: Editor, side: Side): void {
  const viewport = viewportOf(editor);
  const { height, margin, text } = viewport;
  const { line, point } = editor.buffer;
  const { row } = viewport.rowAt(point);
  if (side === "bottom") putAtBottom(viewport, Math.min(line + margin, text.lastLine));
  else
    viewport.place(
      row + (side === "top" ? margin : (height - viewport.rowCount(line, height)) >> 1),
    );
}

/** The line above the window; or with a line given, the top one of the screen that ends in it. */
function lineAbove(viewport: Viewport, given?: number): number {
  if (given === undefined) return viewport.top.line - 1;
  putAtBottom(viewport, given);
  return viewport.top.line;
}

const placing = (
  side: Side,
  toText: boolean,
  screenLine?: (viewport: Viewport, given?: number) => number,
): Action =>
  defineAction({
    reach: "screens",
    name: screenLine
      ? `${side === "top" ? "next" : "previous"}-screen`
      : `line-to-${side}${toText ? "-at-text" : ""}`,
    doc: `Scroll ${screenLine ? "the line just out of view" : "this line"}, or the one that the count gives, to the ${side} of the window.`,
    run({ editor, window, buffer, text, command }) {
      const given =
        command.count === undefined
          ? undefined
          : clamp(command.count - 1, text.firstLine, text.lastLine);
      const line = clamp(
        screenLine?.(settledViewport(editor), given) ?? given ?? buffer.line,
        text.firstLine,
        text.lastLine,
      );
      if (line !== buffer.line && given !== undefined) recordJump(editor);
      if (toText) buffer.point = firstNonBlank(buffer, line);
      else if (line !== buffer.line) {
        const goal = goalColumn(editor);
        buffer.point = offsetAtColumn(editor, line, buffer.column);
        window.goalColumn = goal;
      }
      placeCursorLine(editor, side);
    },
  });

const sideways = (
  name: string,
  doc: string,
  leftColumn: (viewport: Viewport, count: number) => number,
): Action =>
  defineAction({
    name,
    doc,
    run({ editor, window, buffer, count }) {
      const viewport = settledViewport(editor);
      if (viewport.metrics.rowWidth > 0) return;
      const left = (window.leftColumn = Math.max(leftColumn(viewport, count), 0));
      buffer.point = offsetAtColumn(
        editor,
        buffer.line,
        clamp(buffer.column, left, left + viewport.width - 1),
      );
    },
  });

const setHeight = defineAction({
  name: "set-window-height",
  doc: "With the rest of a number and Enter, make that the window's height.",
  async operand(editor) {
    let digits = "";
    for (let key; (key = await readName(editor)) !== RETURN; digits += key)
      if (!/\d/.test(key)) fail();
    return digits;
  },
  run: ({ editor, command, operand }) => resizeTo(editor, "rows", Number(command.key + operand)),
});

/** As the older dialects spell them. */
export const placingKeys: KeyTable<Action> = [
  ["zH", placing("top", true)],
  ["zM", placing("middle", true)],
  ["zL", placing("bottom", true)],
];

const pageDown = paging("page-down", "Scroll on a page.", 1);
const pageUp = paging("page-up", "Scroll back a page.", -1);

export const scrollingKeys: KeyTable<Action> = [
  ["<C-f>", pageDown],
  ["<PageDown>", pageDown],
  ["<C-b>", pageUp],
  ["<PageUp>", pageUp],
  ["<C-d>", halfPaging("half-page-down", "Scroll on half a page; a count sets how far.", 1)],
  ["<C-u>", halfPaging("half-page-up", "Scroll back half a page; a count sets how far.", -1)],
  ["<C-e>", byLines("scroll-line-down", "Scroll on a line.", 1)],
  ["<C-y>", byLines("scroll-line-up", "Scroll back a line.", -1)],
  ...Array.from("123456789", (digit) => [`z${digit}`, setHeight] as const),
  ["zt", placing("top", false)],
  ["zz", placing("middle", false)],
  ["zb", placing("bottom", false)],
  ["z<CR>", placing("top", true)],
  ["z.", placing("middle", true)],
  ["z-", placing("bottom", true)],
  ["z+", placing("top", true, ({ bottomLine }, given) => given ?? bottomLine + 1)],
  ["z^", placing("bottom", true, lineAbove)],
  [
    "zl",
    sideways(
      "scroll-right",
      "Show more to the right.",
      ({ window }, count) => window.leftColumn + count,
    ),
  ],
  [
    "zh",
    sideways(
      "scroll-left",
      "Show more to the left.",
      ({ window }, count) => window.leftColumn - count,
    ),
  ],
  [
    "zL",
    sideways(
      "scroll-half-right",
      "Show half a window more to the right.",
      ({ window, width }, count) => window.leftColumn + count * (width >> 1),
    ),
  ],
  [
    "zH",
    sideways(
      "scroll-half-left",
      "Show half a window more to the left.",
      ({ window, width }, count) => window.leftColumn - count * (width >> 1),
    ),
  ],
  [
    "zs",
    sideways(
      "cursor-to-left",
      "Scroll the cursor to the left edge.",
      ({ window }) => window.buffer.column,
    ),
  ],
  [
    "ze",
    sideways(
      "cursor-to-right",
      "Scroll the cursor to the right edge.",
      ({ window, width }) => window.buffer.column - width + 1,
    ),
  ],
];
