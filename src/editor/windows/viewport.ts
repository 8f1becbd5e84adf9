import { clamp } from "../../text/change.js";
import { cellsAt, type Metrics } from "../../text/columns.js";
import { nextGrapheme, previousGrapheme } from "../../text/graphemes.js";
import { atLineEnd } from "../../text/lines.js";
import type { ReadonlyText } from "../../text/text-view.js";
import {
  lineNumbers,
  list,
  listCharacters,
  relativeNumbers,
  scrollMargin,
  sideScroll,
  wrap,
} from "../core-options.js";
import type { Editor } from "../editor.js";
import type { Conventions } from "../key-set.js";
import { Memo } from "../memo.js";
import { narrowWindowWidth, scrollStep } from "../mode-options.js";
import { Settings } from "../option.js";
import { attached } from "../registry.js";
import { type ListMarks, parseListMarks } from "../render/list-marks.js";
import type { Window } from "./window.js";

/** One screen row of one line. */
export interface Row {
  readonly line: number;
  readonly row: number;
}

const isAbove = (a: Row, b: Row): boolean =>
  a.line < b.line || (a.line === b.line && a.row < b.row);

const lastViewportOf = attached<Window, Memo<Viewport>>(() => new Memo());

function isNarrow(window: Window, screenColumns: number): boolean {
  const { column, columns } = window.area;
  const withDivider = Math.min(columns + 1, screenColumns - column);
  return columns < screenColumns && withDivider < window.get(narrowWindowWidth);
}

/** A window's viewport. It is reused while lines are laid out alike, but must not be kept across a change. */
export function viewportOf(
  { conventions, windows, size }: Editor,
  window = windows.selected,
): Viewport {
  const { buffer, area, leastLeftColumn } = window;
  const digits = String(buffer.text.lastLine + 1).length;
  const isCut =
    leastLeftColumn > 0 || (conventions.cutsNarrowWindows && isNarrow(window, size.columns));
  return lastViewportOf(window).get(
    [Settings.version, conventions, buffer, area.rows, area.columns, isCut, digits],
    () => new Viewport(window, conventions, isCut),
  );
}

/** A window's viewport after scrolling to the cursor, which redisplay has not done during a macro. */
export function settledViewport(editor: Editor, window?: Window): Viewport {
  const viewport = viewportOf(editor, window);
  viewport.reveal();
  return viewport;
}

/** How a window's lines fall into screen rows, and which of those it shows. */
export class Viewport {
  readonly text: ReadonlyText;
  readonly height: number;
  /** The columns taken by line numbers. */
  readonly gutter: number;
  /** The columns left for text. */
  readonly width: number;
  readonly metrics: Metrics;
  readonly listMarks: ListMarks | undefined;

  constructor(
    readonly window: Window,
    readonly conventions: Conventions,
    /** Whether lines end at the window's edge whatever `wrap` says. */
    isCut: boolean,
  ) {
    const { buffer, area } = window;
    this.text = buffer.text;
    this.height = Math.max(area.rows, 1);
    const digits = Math.max(String(this.text.lastLine + 1).length, 3);
    const isNumbered = window.get(lineNumbers) || window.get(relativeNumbers);
    this.gutter = isNumbered && area.columns > digits + 4 ? digits + 1 : 0;
    this.width = Math.max(area.columns - this.gutter - conventions.continuationMark.length, 1);
    this.listMarks = window.get(list) ? parseListMarks(window.get(listCharacters)) : undefined;
    const { metrics } = buffer;
    const tabWidth = this.listMarks && !this.listMarks.tab ? 0 : metrics.tabWidth;
    this.metrics = {
      ...metrics,
      tabWidth,
      rowWidth: window.get(wrap) && !isCut ? this.width : 0,
    };
  }

  get top(): Row {
    const { topLine: line, topRow } = this.window;
    return { line, row: topRow > 0 ? Math.min(topRow, this.rowCount(line, topRow + 1) - 1) : 0 };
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
    return row + 1 < this.rowCount(line, row + 2) ? Math.max(line - 1, this.top.line) : line;
  }

  /** The rows that the cursor keeps from the window's edges. */
  get margin(): number {
    return Math.min(this.window.get(scrollMargin), (this.height - 1) >> 1);
  }

  /** The rows that `line` takes, counting no further than `most`. */
  rowCount(line: number, most = Infinity): number {
    if (this.metrics.rowWidth === 0) return 1;
    const { offset, column } = this.window.buffer.columns.locateEnd(
      line,
      most * this.width,
      this.metrics,
    );
    return atLineEnd(this.text, offset) ? Math.max(Math.ceil(column / this.width), 1) : most;
  }

  /** The column of the grapheme at `offset`, running on through the rows of its line. */
  columnAt(offset: number): number {
    const { text, metrics } = this;
    const column = this.window.buffer.columns.columnAt(offset, metrics);
    if (text.codeAt(offset) < 0x80) return column;
    const pushed = cellsAt(text, offset, nextGrapheme(text, offset), column, metrics) === 3;
    return pushed ? column + 1 : column;
  }

  /** The grapheme of `line` at `column`, or the end of the line. */
  offsetAt(line: number, column: number): number {
    return this.window.buffer.columns.locate(line, column, this.metrics).offset;
  }

  rowAt(offset: number): Row {
    const line = this.text.lineAt(offset);
    if (this.metrics.rowWidth === 0) return { line, row: 0 };
    const column = this.columnAt(offset);
    // After a full row, the cursor stands in the column of the continuation mark, if there is one.
    const staysOnRow = atLineEnd(this.text, offset) && this.conventions.continuationMark !== "";
    return { line, row: Math.floor(Math.max(column - Number(staysOnRow), 0) / this.width) };
  }

  /** The offset at `column` of a row, never one that is drawn on another row. */
  offsetIn({ line, row }: Row, column: number): number {
    const { text, width } = this;
    const wraps = this.metrics.rowWidth > 0;
    const wanted = wraps ? row * width + Math.min(column, width) : column;
    let offset = this.offsetAt(line, wanted);

    if (this.rowAt(offset).row < row) offset = nextGrapheme(text, offset);
    while (this.rowAt(offset).row > row) offset = previousGrapheme(text, offset);
    return offset;
  }

  /** The row `count` rows on, or the first or last of the text. */
  step(from: Row, count: number): Row {
    let { line } = from;
    let row = from.row + count;
    while (row < 0 && line > this.text.firstLine) row += this.rowCount(--line);
    for (let rows; row > 0 && row >= (rows = this.rowCount(line, row + 1)); row -= rows, line++) {
      if (line === this.text.lastLine) return { line, row: rows - 1 };
    }
    return { line, row: Math.max(row, 0) };
  }

  /** The rows from `upper` down to `lower`, counting no further than `most`. */
  distance(upper: Row, lower: Row, most: number): number {
    if (isAbove(lower, upper)) return -this.distance(lower, upper, most);
    let rows = -upper.row;
    for (let { line } = upper; line < lower.line && rows < most; line++) {
      rows += this.rowCount(line, most - rows);
    }
    return Math.min(rows + lower.row, most);
  }

  /** Scrolls so that the cursor has `rowsAbove` rows above it, or as near to that as may be. */
  place(rowsAbove: number): void {
    const cursor = this.rowAt(this.window.point);
    const top = this.step(cursor, -clamp(rowsAbove, 0, this.height - 1));
    if (!this.conventions.scrollsByLines || top.row === 0) this.top = top;
    else if (top.line < cursor.line) this.top = { line: top.line + 1, row: 0 };
    else this.top = cursor.row < this.height ? { line: top.line, row: 0 } : top;
  }

  /** Whether `reveal` would do nothing if all of the cursor's line is in view, as it may be. */
  get mayStay(): boolean {
    const { window, text } = this;
    const depth = text.lineAt(window.point) - window.topLine;
    const isPlain =
      this.metrics.rowWidth > 0 && window.leftColumn + window.topRow + this.margin === 0;
    return isPlain && depth >= 0 && depth < this.height;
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
    this.revealColumn();
    window.leftColumn = Math.max(window.leftColumn, window.leastLeftColumn);
  }

  private revealColumn(): void {
    const { window, width } = this;
    const column = this.metrics.rowWidth === 0 ? this.columnAt(window.point) : 0;
    const last = this.text.codeAt(window.point) > 0xff ? column + 1 : column;
    const beyond =
      column < window.leftColumn
        ? column - window.leftColumn
        : Math.max(last + 1 - window.leftColumn - width, 0);
    const step = Math.min(window.get(sideScroll), width >> 1);
    if (beyond === 0) return;
    if (step === 0 || Math.abs(beyond) >= width >> 1 || this.metrics.rowWidth > 0)
      window.leftColumn = last < width ? 0 : column - (width >> 1);
    else
      window.leftColumn = Math.max(
        window.leftColumn + Math.sign(beyond) * Math.max(Math.abs(beyond), step),
        0,
      );
  }
}
