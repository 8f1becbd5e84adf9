import { BLANK, isRightHalf } from "../../display/cell.js";
import type { Frame, Position, Rectangle } from "../../display/frame.js";
import { PLAIN } from "../../display/style.js";
import { cellsAt, type ColumnPosition } from "../../text/columns.js";
import { nextGrapheme } from "../../text/graphemes.js";
import { skipBackward, TAB } from "../../text/lines.js";
import { lineNumbers, relativeNumbers } from "../core-options.js";
import type { Colourer, Highlight, Highlighter } from "../key-set.js";
import { attached } from "../registry.js";
import type { Row, Viewport } from "../windows/viewport.js";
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
  /** Whether all of that line is in view. */
  readonly showsCursorLine: boolean;
  readonly showsEnd: boolean;
}

/** A row can hold no more units than this many for each cell. */
const UNITS_PER_CELL = 16;

const LONGEST_CACHED = 512;
const cacheOf = attached<Viewport, LineCache>((viewport) => new LineCache(viewport));

const describe = (highlights: readonly Highlight[], start: number): string =>
  highlights.map(({ from, to, style }) => `\n${from - start} ${to - start} ${style}`).join("");

let lastColouring = 0;
/** A short name for a list of colours. */
const nameOf = attached<readonly Highlight[], string>(() => `\n${++lastColouring}`);

/** What colours a line, and a name that is the same whenever that is. */
interface Paint {
  readonly look: string;
  readonly highlights: () => readonly Highlight[];
}

const NO_PAINT: Paint = { look: "", highlights: () => [] };

class TextPainter {
  cursor: Position | undefined;
  cutShort = false;
  readonly cursorLine: number;
  private readonly isBare: boolean;
  private readonly hasMargins: boolean;

  constructor(
    private readonly frame: Frame,
    private readonly viewport: Viewport,
    private readonly overlay: Overlay,
    private readonly cache: LineCache,
  ) {
    const { text, window, gutter, conventions } = viewport;
    this.cursorLine = text.lineAt(window.point);
    this.isBare = overlay.colourers.length + overlay.highlighters.length === 0;
    this.hasMargins = gutter > 0 || conventions.continuationMark !== "";
  }

  /** Draws a line from `row` of the window down; returns the rows that it took. */
  line(line: number, skippedRows: number, row: number): number {
    const { frame, viewport } = this;
    const { window, text, metrics, width, gutter } = viewport;
    const { area } = window;
    const firstColumn = metrics.rowWidth > 0 ? skippedRows * width : window.leftColumn;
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
    const paint = this.isBare
      ? NO_PAINT
      : this.paintOf(
          line,
          start.offset,
          Math.min(end, start.offset + UNITS_PER_CELL * width * lineArea.rows),
        );
    const isCached =
      firstColumn === 0 && line !== this.cursorLine && end - start.offset <= LONGEST_CACHED;
    let rows = isCached ? this.cache.redraw(line, paint.look, frame, lineArea) : 0;
    this.cutShort = false;
    if (rows === 0) {
      rows = this.layOut(lineArea, firstColumn, start, end, paint.highlights());
      if (isCached && !this.cutShort) this.cache.remember(line, paint.look, frame, lineArea, rows);
    }
    if (this.hasMargins) this.drawMargins(lineArea.row, rows, skippedRows === 0 ? line : undefined);
    return rows;
  }

  /** For the part of `line` that can be in view. */
  private paintOf(line: number, from: number, to: number): Paint {
    const { window } = this.viewport;
    const own: Highlight[] = [];
    for (const highlighter of this.overlay.highlighters)
      for (const highlight of highlighter(window, { from, to })) own.push(highlight);
    const colourings: (readonly Highlight[])[] = [];
    let look = own.length > 0 ? describe(own, from) : "";
    for (const colourer of this.overlay.colourers) {
      const colours = colourer(line);
      if (!colours) continue;
      colourings.push(colours);
      look += nameOf(colours);
    }
    const highlights = (): Highlight[] => {
      const base = window.buffer.store.lineStart(line);
      return colourings
        .flat()
        .map(({ from, to, style }) => ({ from: base + from, to: base + to, style }))
        .concat(own);
    };
    return { look, highlights };
  }

  private layOut(
    lineArea: Rectangle,
    firstColumn: number,
    start: ColumnPosition,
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
    // The last character may itself run over the edge of the window.
    this.cutShort = offset < end || flow.isOverfull;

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
      let style = PLAIN;
      let next = to;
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

function markOverflow(frame: Frame, { window: { area }, conventions }: Viewport): void {
  const { length } = conventions.overflowMark;
  if (length === 0 || length >= area.columns) return;
  const position = { row: area.row + area.rows - 1, column: area.column + area.columns - length };
  const cells = frame.row(position.row);
  if (isRightHalf(cells, position.column)) cells[position.column - 1] = BLANK;
  writeAt(frame, position, length, conventions.overflowMark, faces.filler);
}

export function drawWindowText(
  frame: Frame,
  viewport: Viewport,
  top: Row,
  overlay: Overlay,
): DrawnText {
  const { window, text, conventions } = viewport;
  const { area } = window;
  const cache = cacheOf(viewport);
  cache.startFrame();
  const painter = new TextPainter(frame, viewport, overlay, cache);
  const { lastLine } = text;
  let { line } = top;
  let row = 0;
  for (; row < area.rows && line <= lastLine; line++)
    row += painter.line(line, line === top.line ? top.row : 0, row);
  for (; row < area.rows; row++) {
    const position = { row: area.row + row, column: area.column };
    writeAt(frame, position, area.columns, conventions.emptyRowMark, faces.filler);
  }
  const cutShort = painter.cutShort && viewport.metrics.rowWidth > 0;
  const { cursor, cursorLine } = painter;
  const showsCursorLine =
    cursor !== undefined &&
    cursor.row < area.row + area.rows &&
    !(cutShort && line === cursorLine + 1);
  if (cutShort && line !== cursorLine + 1) markOverflow(frame, viewport);
  return { cursor, showsCursorLine, showsEnd: line > lastLine && !cutShort };
}
