import { clamp } from "../../text/change.js";
import { scrollMargin, sideScroll } from "../core-options.js";
import type { Editor } from "../editor.js";

import { Memo } from "../memo.js";
import { narrowWindowWidth, scrollStep } from "../mode-options.js";
import { Settings } from "../option.js";
import { attached } from "../registry.js";
import { sideMargin } from "../render/options.js";
import { isAbove, type Row, RowLayout } from "./row-layout.js";
import type { Window } from "./window.js";

const lastViewportOf = attached<Window, Memo<Viewport>>(() => new Memo());

function isNarrow(window: Window, screenColumns: number): boolean {
  const { column, columns } = window.area;
  const withDivider = Math.min(columns + 1, screenColumns - column);
  return columns < screenColumns && withDivider < window.get(narrowWindowWidth);
}

/** A window's viewport. It is reused while lines are laid out alike, but must not be kept across a change. */
export function viewportOf(
  { conventions, windows, size, decorators }: Editor,
  window = windows.selected,
): Viewport {
  const { buffer, area, leastLeftColumn } = window;
  const digits = String(buffer.text.lastLine + 1).length;
  const isCut =
    leastLeftColumn > 0 || (conventions.cutsNarrowWindows && isNarrow(window, size.columns));
  return lastViewportOf(window).get(
    [Settings.version, conventions, buffer, area.rows, area.columns, isCut, digits],
    () =>
      new Viewport(
        window,
        conventions,
        isCut,
        [...decorators.lines].flatMap((decorator) => decorator(window) ?? []),
      ),
  );
}

/** A window's viewport after scrolling to the cursor, which redisplay has not done during a macro. */
export function settledViewport(editor: Editor, window?: Window): Viewport {
  const viewport = viewportOf(editor, window);
  viewport.reveal();
  return viewport;
}

/** The rows of a window's lines that are in view. */
export class Viewport extends RowLayout {
  readonly height = Math.max(this.window.area.rows, 1);

  get top(): Row {
    const { topLine, topRow } = this.window;
    const line = this.shownLine(topLine);
    if (topRow <= 0) return { line, row: Math.max(topRow, 0 - this.fillersAbove(line)) };
    return { line, row: Math.min(topRow, this.rowCount(line, topRow + 1) - 1) };
  }

  set top({ line, row }: Row) {
    this.window.topLine = line;
    this.window.topRow = row;
  }

  /** The last row in view. */
  get bottom(): Row {
    return this.step(this.top, this.height - 1);
  }

  /** The last line that is wholly in view, or the top line if none is. */
  get bottomLine(): number {
    const { line, row } = this.bottom;
    const isCut = row + 1 < this.rowCount(line, row + 2);
    return (isCut && line > this.top.line ? line : this.lineAfter(line)) - 1;
  }

  /** The rows that the cursor keeps from the window's edges. */
  get margin(): number {
    return Math.min(this.window.get(scrollMargin), (this.height - 1) >> 1);
  }

  /** Scrolls so that the cursor has `rowsAbove` rows above it, or as near to that as may be. */
  place(rowsAbove: number): void {
    const cursor = this.rowAt(this.window.point);
    const top = this.step(cursor, -clamp(rowsAbove, 0, this.height - 1));
    if (!this.conventions.scrollsByLines || top.row <= 0) this.top = top;
    else if (top.line < cursor.line) this.top = { line: this.lineAfter(top.line), row: 0 };
    else this.top = cursor.row < this.height ? { line: top.line, row: 0 } : top;
  }

  /** Whether `reveal` would do nothing if all of the cursor's line is in view, as it may be. */
  get mayStay(): boolean {
    const { window, text } = this;
    const depth = text.lineAt(window.point) - window.topLine;
    const isPlain =
      this.metrics.rowWidth > 0 && window.leftColumn + window.topRow + this.margin === 0;
    return isPlain && this.isPlain && depth >= 0 && depth < this.height;
  }

  /** Scrolls if the cursor is out of view. */
  reveal(): void {
    const { height, margin, window } = this;
    const cursor = this.rowAt(window.point);
    const rowsAfter = (most: number): number =>
      this.distance(cursor, this.step(cursor, most), most);
    const depth = this.distance(this.top, cursor, 3 * height);
    const { scrollsByLines } = this.conventions;
    const restOfLine = scrollsByLines ? this.rowCount(cursor.line, height + 1) - 1 - cursor.row : 0;
    const fitsWhole = cursor.row + restOfLine < height;
    const below = Math.max(margin > 0 ? rowsAfter(margin) : 0, fitsWhole ? restOfLine : 0);
    // Where there is no room for both, the cursor's line comes before the margin above it.
    const above = Math.min(margin, height - 1 - below);
    const tooHigh =
      depth < above && (depth < 0 || isAbove({ line: this.text.firstLine, row: 0 }, this.top));

    if (tooHigh || depth + below >= height) {
      const near = tooHigh
        ? -depth < Math.max((height >> 1) - 1, 2)
        : depth - height + rowsAfter(Math.max(depth - height, 0)) + 2 <= height;
      const step = window.get(scrollStep);
      const stepped = tooHigh ? depth + step : depth - step;
      if (!scrollsByLines)
        this.place(stepped >= margin && stepped + below < height ? stepped : height >> 1);
      else if (near) this.place(tooHigh ? above : height - 1 - below);
      else this.place(height - 1 - Math.max(rowsAfter(height >> 1), below));
    }
    if (cursor.line === this.text.firstLine && this.fillersAbove(cursor.line) > 0)
      this.place(height - 1 - below);
    this.revealColumn();
    window.leftColumn = Math.max(window.leftColumn, window.leastLeftColumn);
  }

  private revealColumn(): void {
    const { window, width } = this;
    const column = this.metrics.rowWidth === 0 ? this.columnAt(window.point) : 0;
    const last = this.text.codeAt(window.point) > 0xff ? column + 1 : column;
    const margin =
      this.metrics.rowWidth > 0 ? 0 : Math.min(window.get(sideMargin), (width - 1) >> 1);
    const least = Math.max(column - margin, 0);
    const beyond =
      least < window.leftColumn
        ? least - window.leftColumn
        : Math.max(last + margin + 1 - window.leftColumn - width, 0);
    const step = Math.min(window.get(sideScroll), width >> 1);
    if (beyond === 0) return;
    if (step === 0 || Math.abs(beyond) >= width >> 1 || this.metrics.rowWidth > 0)
      window.leftColumn = last + margin < width ? 0 : column - (width >> 1);
    else
      window.leftColumn = Math.max(
        window.leftColumn + Math.sign(beyond) * Math.max(Math.abs(beyond), step),
        0,
      );
  }
}
