import type { Frame, Position, Rectangle } from "../../display/frame.js";
import { mergeStyles, PLAIN } from "../../display/style.js";
import { cellsAt, type ColumnPosition } from "../../text/columns.js";
import { nextGrapheme } from "../../text/graphemes.js";
import { indentEnd, skipBackward, TAB } from "../../text/lines.js";
import { attached } from "../registry.js";
import type { DisplayLine, Row } from "../windows/row-layout.js";
import type { Viewport } from "../windows/viewport.js";
import type { Colourer, HiddenLines, Highlight, Highlighter, InlineText } from "./decorations.js";
import type { Faces } from "./faces.js";
import { Flow, writeAt } from "./flow.js";
import { LineCache } from "./line-cache.js";
import { drawNote, fillCharactersOf, markBreaks, markOverflow } from "./line-marks.js";
import { drawGutter, markContinuation, markedColumns, underlay } from "./margins.js";

import * as options from "./options.js";

/** What is drawn on top of a window's text. */
export interface Overlay {
  readonly faces: Faces;
  /** Where they overlap, their styles merge; highlighters are uppermost. */
  readonly colourers: readonly Colourer[];
  readonly highlighters: readonly Highlighter[];
  readonly atCursor: readonly InlineText[];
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
  highlights
    .map(
      ({ from, to, face, beyondEnd }) =>
        `\n${from - start} ${to - start} ${face} ${beyondEnd?.from} ${beyondEnd?.to}`,
    )
    .join("");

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
  /** The line as which the cursor's is shown. */
  readonly cursorLine: number;
  private readonly faces: Faces;
  private readonly isBare: boolean;
  private readonly markedColumns: readonly number[];
  private readonly marksCursorLine: boolean;

  constructor(
    private readonly frame: Frame,
    private readonly viewport: Viewport,
    private readonly overlay: Overlay,
    private readonly cache: LineCache,
  ) {
    const { text, window } = viewport;
    this.faces = overlay.faces;
    this.cursorLine = viewport.shownLine(text.lineAt(window.point));
    this.isBare = overlay.colourers.length + overlay.highlighters.length === 0;
    this.markedColumns = markedColumns(viewport);
    this.marksCursorLine =
      window.get(options.cursorLine) && window.get(options.cursorLineParts) !== "number";
  }

  /** Draws as many of `count` filler rows as fit from `row` of the window down; returns how many. */
  fillers(count: number, row: number): number {
    const { window, gutter } = this.viewport;
    const { area } = window;
    const rows = Math.min(count, area.rows - row);
    const columns = area.columns - gutter;
    for (let at = 0; at < rows; at++)
      writeAt(
        this.frame,
        { row: area.row + row + at, column: area.column + gutter },
        columns,
        fillCharactersOf(window).diff.repeat(columns),
        this.faces.get("DiffDelete"),
      );
    return rows;
  }

  /** Draws a line from `row` of the window down; returns the rows that it took. */
  line(shown: DisplayLine, skippedRows: number, row: number, distance: number): number {
    const { frame, viewport } = this;
    const { line, hidden } = shown;
    const { window, metrics, width, gutter } = viewport;
    const { area } = window;
    const firstColumn = metrics.rowWidth > 0 ? skippedRows * width : window.leftColumn;
    const lineArea = {
      row: area.row + row,
      column: area.column + gutter,
      rows: area.rows - row,
      columns: width,
    };
    this.cutShort = false;
    const rows = hidden?.summary
      ? this.drawSummary(hidden, lineArea)
      : this.drawText(shown, lineArea, firstColumn);
    for (let at = 0; gutter > 0 && at < rows; at++)
      drawGutter(
        frame,
        viewport,
        this.faces,
        lineArea.row + at,
        line,
        at + skippedRows === 0 ? distance : undefined,
      );
    if (rows > 1 || this.cutShort)
      markContinuation(frame, viewport, lineArea.row, this.cutShort ? rows : rows - 1);
    if (!viewport.isPlain || this.marksCursorLine || this.markedColumns.length > 0)
      this.drawAcross(shown, { ...lineArea, rows }, firstColumn);
    return rows;
  }

  private drawText(
    { line, hidden }: DisplayLine,
    lineArea: Rectangle,
    firstColumn: number,
  ): number {
    const { frame, viewport } = this;
    const { window, text, width } = viewport;
    const start =
      firstColumn > 0
        ? window.buffer.columns.locate(line, firstColumn, viewport.metricsOf(line))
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
      firstColumn === 0 &&
      !hidden &&
      line !== this.cursorLine &&
      end - start.offset <= LONGEST_CACHED;
    let rows = isCached ? this.cache.redraw(line, paint.look, frame, lineArea) : 0;
    if (rows === 0) {
      rows = this.layOut(
        line,
        hidden !== undefined,
        lineArea,
        firstColumn,
        start,
        paint.highlights(),
      );
      if (isCached && !this.cutShort) this.cache.remember(line, paint.look, frame, lineArea, rows);
    }
    return rows;
  }

  private drawSummary(
    { first, last, summary }: HiddenLines,
    { row, column, columns }: Rectangle,
  ): number {
    const { window, text, metrics } = this.viewport;
    const span = { from: text.lineStart(first), to: text.lineEnd(first) };
    const isSelected = this.overlay.highlighters.some((highlighter) =>
      highlighter(window, span).some(
        ({ from, to, face }) => face === "Visual" && to > span.from && from <= text.lineEnd(last),
      ),
    );
    const style = mergeStyles(
      this.faces.get("Folded"),
      this.faces.get(isSelected ? "Visual" : undefined),
    );
    const content = (summary?.() ?? "") + fillCharactersOf(window).fold.repeat(columns);
    writeAt(this.frame, { row, column }, columns, content, style, metrics.ambiguousAsWide);
    if (this.cursorLine === this.viewport.shownLine(first)) this.cursor = { row, column };
    return 1;
  }

  /** Lays the faces of the whole line, and of marked columns, beneath what has been drawn. */
  private drawAcross({ line, hidden }: DisplayLine, area: Rectangle, firstColumn: number): void {
    const { frame, faces, viewport } = this;
    let style = faces.get(
      this.marksCursorLine && line === this.cursorLine ? "CursorLine" : undefined,
    );
    for (const it of hidden ? [] : viewport.decorations) {
      style = mergeStyles(style, faces.get(it.faceOf?.(line)));
      const note = !this.cutShort && it.noteOf?.(line);
      if (note)
        drawNote(frame, area, note.text, faces.get(note.face), viewport.metrics.ambiguousAsWide);
    }
    for (let row = 0; row < area.rows; row++) {
      const cells = frame.row(area.row + row);
      for (const marked of hidden?.summary ? [] : this.markedColumns) {
        const at = marked - firstColumn - row * area.columns;
        if (at >= 0 && at < area.columns)
          underlay(cells, area.column + at, area.column + at + 1, faces.get("ColorColumn"));
      }
      if (style !== PLAIN) underlay(cells, area.column, area.column + area.columns, style);
    }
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
        .map(({ from, to, face }) => ({ from: base + from, to: base + to, face }))
        .concat(own);
    };
    return { look, highlights };
  }

  private layOut(
    line: number,
    hidesMore: boolean,
    lineArea: Rectangle,
    firstColumn: number,
    start: ColumnPosition,
    highlights: readonly Highlight[],
  ): number {
    const { faces, viewport } = this;
    const { window, text, listMarks } = viewport;
    const { point } = window;
    const end = text.lineEnd(line);
    const flow = new Flow(this.frame, lineArea, viewport.metricsOf(line), firstColumn, faces);
    if (listMarks)
      flow.listing = {
        marks: listMarks,
        leadTo: indentEnd(text, line),
        trailFrom: skipBackward(text, end),
      };
    flow.column = start.column;
    let offset = start.offset;
    if (point >= offset && point <= end) {
      offset = this.drawUpTo(flow, offset, point, highlights);
      if (offset >= point) {
        this.drawInline(flow, "before");
        this.placeCursor(flow, point === end);
        this.drawInline(flow, "after");
      }
    }
    offset = this.drawUpTo(flow, offset, end, highlights);
    // The last character may itself run over the edge of the window.
    this.cutShort = offset < end || flow.isOverfull;
    const cursorRows =
      this.cursor && this.cursor.row >= lineArea.row ? this.cursor.row - lineArea.row + 1 : 0;
    const rows = Math.min(Math.max(flow.rows, cursorRows), lineArea.rows);
    const onBreak = highlights.findLast(({ from, to }) => from <= end && end < to);
    const endMark = hidesMore ? "..." : (listMarks?.eol ?? (onBreak && " "));
    const after = flow.positionOf(flow.column);
    if (endMark && !this.cutShort && after.row < lineArea.row + rows) {
      const room = lineArea.column + lineArea.columns - after.column;
      writeAt(this.frame, after, room, endMark, faces.get(onBreak?.face ?? "NonText"));
    }
    for (const { face, beyondEnd } of highlights) {
      if (!beyondEnd) continue;
      flow.column = Math.max(flow.column, beyondEnd.from);
      const cells = Math.min(beyondEnd.to, firstColumn + rows * lineArea.columns) - flow.column;
      flow.write(" ".repeat(Math.max(cells, 0)), faces.get(face));
    }
    if (line === this.cursorLine && point > end) this.cursor = after;
    markBreaks(
      this.frame,
      viewport,
      faces,
      line,
      { ...lineArea, rows },
      firstColumn,
      this.cutShort,
    );
    return rows;
  }

  private drawUpTo(flow: Flow, from: number, to: number, highlights: readonly Highlight[]): number {
    let offset = from;
    while (offset < to && !flow.isFull) {
      let style = PLAIN;
      let next = to;
      for (const highlight of highlights) {
        if (highlight.to <= offset) continue;
        if (highlight.from <= offset) style = mergeStyles(style, this.faces.get(highlight.face));
        next = Math.min(next, highlight.from <= offset ? highlight.to : highlight.from);
      }
      offset = flow.draw(this.viewport.text, offset, next, style);
    }
    return offset;
  }

  private drawInline(flow: Flow, side: InlineText["side"]): void {
    for (const inline of this.overlay.atCursor)
      if (inline.side === side) flow.write(inline.text, this.faces.get(inline.face));
  }

  private placeCursor(flow: Flow, atLineEnd: boolean): void {
    const { window, text, conventions, width } = this.viewport;
    const { point } = window;
    const { metrics } = flow;
    let { column } = flow;
    const isAfterFullRow = atLineEnd && column > 0 && column % width === 0;
    if (isAfterFullRow && conventions.continuationMark !== "") {
      const last = flow.positionOf(column - 1);
      if (last.column > window.area.column) {
        this.cursor = { row: last.row, column: last.column + 1 };
        return;
      }
    }
    if (!atLineEnd || isAfterFullRow)
      column += metrics.wrapping?.paddingAt(text, point, column, metrics) ?? 0;
    if (!atLineEnd) {
      const cells = cellsAt(text, point, nextGrapheme(text, point), column, metrics);
      if (text.codeAt(point) === TAB)
        column += this.overlay.cursorAtTabEnd && !this.viewport.listMarks ? cells - 1 : 0;
      else if (cells === 3) column++;
    }
    this.cursor = flow.positionOf(column);
  }
}

/** How many shown lines lie between two, of which the second may be out of view. */
function linesBetween(viewport: Viewport, from: number, to: number): number {
  let count = 0;
  for (let line = from; line < to && count < viewport.height; line = viewport.lineAfter(line))
    count++;
  return viewport.isPlain || to < from ? to - from : count;
}

export function drawWindowText(
  frame: Frame,
  viewport: Viewport,
  top: Row,
  overlay: Overlay,
): DrawnText {
  const { window, text, conventions } = viewport;
  const { area } = window;
  const { faces } = overlay;
  const cache = cacheOf(viewport);
  cache.startFrame();
  const painter = new TextPainter(frame, viewport, overlay, cache);
  const { lastLine } = text;
  const { cursorLine } = painter;
  let distance = viewport.gutter > 0 ? linesBetween(viewport, top.line, cursorLine) : 0;
  let { line } = top;
  let lastDrawn = -1;
  let row = 0;
  while (row < area.rows && line <= lastLine) {
    const shown = viewport.displayLine(line);
    const isTop = line === top.line;
    if (shown.fillers > 0)
      row += painter.fillers(isTop ? Math.max(-top.row, 0) : shown.fillers, row);
    if (row === area.rows) break;
    row += painter.line(shown, isTop ? Math.max(top.row, 0) : 0, row, Math.abs(distance--));
    lastDrawn = line;
    line = (shown.hidden?.last ?? line) + 1;
  }
  if (line > lastLine) row += painter.fillers(viewport.fillersAbove(lastLine + 1), row);
  const textRows = row;
  for (; row < area.rows; row++) {
    const position = { row: area.row + row, column: area.column };
    const mark = conventions.emptyRowMark && fillCharactersOf(window).eob;
    writeAt(frame, position, area.columns, mark, faces.get("EndOfBuffer"));
  }
  const cutShort = painter.cutShort && viewport.metrics.rowWidth > 0;
  const { cursor } = painter;
  for (
    let at = area.row;
    cursor && window.get(options.cursorColumn) && at < area.row + textRows;
    at++
  )
    if (at !== cursor.row && cursor.column < area.column + area.columns)
      underlay(frame.row(at), cursor.column, cursor.column + 1, faces.get("CursorColumn"));
  const showsCursorLine =
    cursor !== undefined &&
    cursor.row < area.row + area.rows &&
    !(cutShort && lastDrawn === cursorLine);
  if (cutShort && lastDrawn !== cursorLine) markOverflow(frame, viewport, faces.get("NonText"));
  return { cursor, showsCursorLine, showsEnd: line > lastLine && !cutShort };
}
