import type { Frame, Position, Rectangle } from "../../display/frame.js";
import { PLAIN } from "../../display/style.js";
import { cellsAt, type Place } from "../../text/columns.js";
import { nextGrapheme } from "../../text/graphemes.js";
import { skipBackward, TAB } from "../../text/lines.js";
import { lineNumbers, listCharacters, relativeNumbers } from "../core-options.js";
import type { Colourer, Highlight, Highlighter } from "../key-set.js";
import { attached } from "../registry.js";
import type { Row, Viewport } from "../windows/viewport.js";
import type { Window } from "../windows/window.js";
import { faces } from "./faces.js";
import { Flow, writeAt } from "./flow.js";
import { LineCache } from "./line-cache.js";

/** What is drawn on top of a window's text. */
export interface Overlay {
  /** Of those that overlap, the last shows; highlighters come last. */
  readonly colourers: readonly Colourer[];
  readonly highlighters: readonly Highlighter[];
  readonly preedit: string;
  readonly hint: string;
  readonly cursorAtTabEnd: boolean;
}

export interface DrawnText {
  /** It may lie below the window, where a preedit has pushed it. */
  readonly cursor: Position | undefined;
  readonly showsEnd: boolean;
}

/** A row can hold no more units than this many for each cell. */
const UNITS_PER_CELL = 16;

const LONGEST_CACHED = 512;
const cacheOf = attached<Window, LineCache>(() => new LineCache());

const describe = (highlights: readonly Highlight[], start: number): string =>
  highlights.map(({ from, to, style }) => `\n${from - start} ${to - start} ${style}`).join("");

let lastColouring = 0;
/** A short name for a list of colours. */
const nameOf = attached<readonly Highlight[], string>(() => `\n${++lastColouring}`);

class TextPainter {
  cursor: Position | undefined;
  cutShort = false;

  constructor(
    private readonly frame: Frame,
    private readonly viewport: Viewport,
    private readonly overlay: Overlay,
    private readonly cache: LineCache,
  ) {}

  /** Draws a line from `row` of the window down; returns the rows that it took. */
  line({ line, row: skippedRows }: Row, row: number): number {
    const { window, text, metrics, width, gutter } = this.viewport;
    const { area, point } = window;
    const wraps = metrics.rowWidth > 0;
    const firstColumn = wraps ? skippedRows * width : window.leftColumn;
    const lineArea = {
      row: area.row + row,
      column: area.column + gutter,
      rows: area.rows - row,
      columns: width,
    };
    const start =
      firstColumn > 0
        ? window.buffer.columns.locate(line, firstColumn, metrics)
        : { offset: text.lineStart(line), column: 0 };
    const end = text.lineEnd(line);
    const visible = {
      from: start.offset,
      to: Math.min(end, start.offset + UNITS_PER_CELL * width * lineArea.rows),
    };
    const highlights: Highlight[] = [];
    for (const highlighter of this.overlay.highlighters)
      for (const highlight of highlighter(window, visible)) highlights.push(highlight);
    const isPlain =
      firstColumn === 0 &&
      end - start.offset <= LONGEST_CACHED &&
      (point < start.offset || point > end);
    const colourings: (readonly Highlight[])[] = [];
    let key = isPlain ? text.slice(start.offset, end) : undefined;
    for (const colourer of this.overlay.colourers) {
      const colours = colourer(line);
      if (colours) colourings.push(colours);
      if (colours && key !== undefined) key += nameOf(colours);
    }
    if (key !== undefined && highlights.length > 0) key += describe(highlights, start.offset);
    let rows = key === undefined ? 0 : this.cache.redraw(key, this.frame, lineArea);
    this.cutShort = false;
    if (rows === 0) {
      const base = window.buffer.store.lines.start(line);
      const colours = colourings
        .flat()
        .map(({ from, to, style }) => ({ from: base + from, to: base + to, style }));
      rows = this.layOut(lineArea, firstColumn, start, end, colours.concat(highlights));
      if (key !== undefined && !this.cutShort) this.cache.remember(key, this.frame, lineArea, rows);
    }
    this.drawMargins(lineArea.row, rows, skippedRows === 0 ? line : undefined);
    return rows;
  }

  private layOut(
    lineArea: Rectangle,
    firstColumn: number,
    start: Place,
    end: number,
    highlights: readonly Highlight[],
  ): number {
    const {
      window: { point },
      text,
      metrics,
      listMarks,
    } = this.viewport;
    const flow = new Flow(this.frame, lineArea, metrics, firstColumn);
    if (listMarks) flow.listing = { marks: listMarks, trailFrom: skipBackward(text, end) };
    flow.column = start.column;
    let offset = start.offset;
    if (point >= offset && point <= end) {
      offset = this.drawUpTo(flow, offset, point, highlights);
      if (offset >= point) {
        this.placeCursor(flow, point === end);
        flow.write(this.overlay.hint, faces.hint);
      }
    }
    offset = this.drawUpTo(flow, offset, end, highlights);
    this.cutShort = offset < end;

    const cursorRows =
      this.cursor && this.cursor.row >= lineArea.row ? this.cursor.row - lineArea.row + 1 : 0;
    const rows = Math.min(Math.max(flow.rows, cursorRows), lineArea.rows);
    const onBreak = highlights.findLast(({ from, to }) => from <= end && end < to);
    const endMark = listMarks?.eol ?? (onBreak && " ");
    if (endMark && !this.cutShort && flow.positionOf(flow.column).row < lineArea.row + rows) {
      flow.listing = undefined;
      flow.write(endMark, onBreak?.style ?? faces.filler);
    }
    return rows;
  }

  private drawUpTo(flow: Flow, from: number, to: number, highlights: readonly Highlight[]): number {
    let offset = from;
    while (offset < to && !flow.isFull) {
      let [style, next] = [PLAIN, to];
      for (const highlight of highlights) {
        if (highlight.to <= offset) continue;
        if (highlight.from <= offset) style = highlight.style;
        next = Math.min(next, highlight.from <= offset ? highlight.to : highlight.from);
      }
      offset = flow.draw(this.viewport.text, offset, next, style);
    }
    return offset;
  }

  private placeCursor(flow: Flow, atLineEnd: boolean): void {
    const { window, text, metrics, conventions, width } = this.viewport;
    const { point } = window;
    flow.write(this.overlay.preedit, faces.preedit);
    let { column } = flow;
    if (!atLineEnd) {
      const cells = cellsAt(text, point, nextGrapheme(text, point), column, metrics);
      if (text.codeAt(point) === TAB)
        column += this.overlay.cursorAtTabEnd && !this.viewport.listMarks ? cells - 1 : 0;
      else if (cells === 3) column++;
    }
    if (atLineEnd && column > 0 && column % width === 0 && conventions.continuationMark !== "") {
      const last = flow.positionOf(column - 1);
      if (last.column > window.area.column) {
        this.cursor = { row: last.row, column: last.column + 1 };
        return;
      }
    }
    this.cursor = flow.positionOf(column);
  }

  private numberOf(line: number): string {
    const { window, text, gutter } = this.viewport;
    if (!window.get(relativeNumbers)) return String(line + 1).padStart(gutter - 1);
    const distance = Math.abs(line - text.lineAt(window.point));
    return distance === 0 && window.get(lineNumbers)
      ? String(line + 1)
      : String(distance).padStart(gutter - 1);
  }

  private drawMargins(firstRow: number, rows: number, numbered: number | undefined): void {
    const { window, gutter, width, metrics, conventions } = this.viewport;
    const { column, columns } = window.area;
    if (gutter > 0 && numbered !== undefined) {
      const number = this.numberOf(numbered);
      writeAt(this.frame, { row: firstRow, column }, gutter, number, faces.lineNumber);
    }
    if (conventions.continuationMark === "" || gutter + width >= columns) return;
    const mark = metrics.rowWidth > 0 ? conventions.continuationMark : "$";
    for (let row = 0; row < (this.cutShort ? rows : rows - 1); row++) {
      writeAt(this.frame, { row: firstRow + row, column: column + gutter + width }, 1, mark, PLAIN);
    }
  }
}

export function drawWindowText(
  frame: Frame,
  viewport: Viewport,
  top: Row,
  overlay: Overlay,
): DrawnText {
  const { window, text, conventions } = viewport;
  const { area } = window;
  const { tabWidth, rowWidth, ambiguousAsWide, octalControls } = viewport.metrics;
  const marks = viewport.listMarks && window.get(listCharacters);
  const cache = cacheOf(window);
  cache.startFrame(
    `${viewport.width} ${tabWidth} ${rowWidth} ${ambiguousAsWide} ${octalControls} ${marks}`,
  );
  const painter = new TextPainter(frame, viewport, overlay, cache);
  let { line } = top;
  let row = 0;
  for (; row < area.rows && line <= text.lastLine; line++) {
    row += painter.line({ line, row: line === top.line ? top.row : 0 }, row);
  }
  for (; row < area.rows; row++) {
    const position = { row: area.row + row, column: area.column };
    writeAt(frame, position, area.columns, conventions.emptyRowMark, faces.filler);
  }
  const cutShort = painter.cutShort && viewport.metrics.rowWidth > 0;
  return { cursor: painter.cursor, showsEnd: line > text.lastLine && !cutShort };
}
