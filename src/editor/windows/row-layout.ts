import { cellsAt, type Metrics } from "../../text/columns.js";
import { nextGrapheme, previousGrapheme } from "../../text/graphemes.js";
import { atLineEnd, indentEnd } from "../../text/lines.js";
import type { ReadonlyText } from "../../text/text-view.js";
import { stringWidth } from "../../text/width.js";
import { Wrapping } from "../../text/word-wrap.js";
import { lineNumbers, list, listCharacters, relativeNumbers, wrap } from "../core-options.js";
import type { Conventions } from "../key-set.js";
import { listItems } from "../option.js";
import type { HiddenLines, LineDecorations } from "../render/decorations.js";
import { type ListMarks, parseListMarks } from "../render/list-marks.js";
import * as options from "../render/options.js";
import type { Window } from "./window.js";

/** One screen row of one line. The filler rows above a line have negative numbers. */
export interface Row {
  readonly line: number;
  readonly row: number;
}

/** A line as a window shows it, with the lines that are hidden in it. */
export interface DisplayLine {
  readonly line: number;
  readonly hidden: HiddenLines | undefined;
  readonly fillers: number;
}

const SIGN_COLUMNS = 2;
const LEAST_TEXT_COLUMNS = 4;
const LEAST_INDENTED_COLUMNS = 20;

export const isAbove = (a: Row, b: Row): boolean =>
  a.line < b.line || (a.line === b.line && a.row < b.row);

/** How a window's lines fall into screen rows. Scrolling, drawing, the mouse and vertical motion all ask here. */
export class RowLayout {
  readonly text: ReadonlyText;
  /** The columns at the left for folds, signs and line numbers, and their sum. */
  readonly margins: { readonly folds: number; readonly signs: number; readonly numbers: number };
  readonly gutter: number;
  /** The columns left for text. */
  readonly width: number;
  readonly metrics: Metrics;
  readonly listMarks: ListMarks | undefined;
  /** Whether every row is a plain slice of a line, and the lines follow each other. */
  readonly isPlain: boolean;

  private readonly hiding: readonly LineDecorations[];
  private readonly filling: readonly LineDecorations[];
  private readonly indents: boolean;
  private readonly indentedMetrics = new Map<number, Metrics>();

  constructor(
    readonly window: Window,
    readonly conventions: Conventions,
    /** Whether lines end at the window's edge whatever `wrap` says. */
    isCut: boolean,
    readonly decorations: readonly LineDecorations[],
  ) {
    const { buffer, area } = window;
    this.text = buffer.text;
    this.hiding = decorations.filter((it) => it.hiddenAround);
    this.filling = decorations.filter((it) => it.fillersAbove);
    this.margins = this.measureMargins();
    this.gutter = this.margins.folds + this.margins.signs + this.margins.numbers;
    this.width = Math.max(area.columns - this.gutter - conventions.continuationMark.length, 1);
    this.listMarks = window.get(list) ? parseListMarks(window.get(listCharacters)) : undefined;
    const wraps = window.get(wrap) && !isCut;
    this.metrics = {
      ...buffer.metrics,
      tabWidth: this.listMarks && !this.listMarks.tab ? 0 : buffer.metrics.tabWidth,
      rowWidth: wraps ? this.width : 0,
    };
    const isRoomy = wraps && this.width >= LEAST_TEXT_COLUMNS;
    this.indents = isRoomy && window.get(options.breakIndent);
    if (
      this.indents ||
      (isRoomy && (window.get(options.lineBreak) || window.get(options.showBreak)))
    )
      this.metrics = this.metricsIndentedBy(0);
    this.isPlain = decorations.length === 0 && !this.metrics.wrapping;
  }

  /** The metrics of `line`, whose later rows may be indented like its first. */
  metricsOf(line: number): Metrics {
    if (!this.indents) return this.metrics;
    const { window, width, text } = this;
    const number = (name: string): number | undefined => {
      const item = listItems(window.get(options.breakIndentOptions)).find((it) =>
        it.startsWith(name),
      );
      return item === undefined ? undefined : Number(item.slice(name.length));
    };
    const indent = window.buffer.columnAt(indentEnd(text, line)) + (number("shift:") ?? 0);
    return this.metricsIndentedBy(
      Math.max(Math.min(indent, width - (number("min:") ?? LEAST_INDENTED_COLUMNS)), 0),
    );
  }

  hiddenAround(line: number): HiddenLines | undefined {
    const { hiding } = this;
    for (let index = 0; index < hiding.length; index++) {
      const hidden = hiding[index]?.hiddenAround?.(line);
      if (hidden) return hidden;
    }
    return undefined;
  }

  fillersAbove(line: number): number {
    const { filling } = this;
    let rows = 0;
    for (let index = 0; index < filling.length; index++)
      rows += filling[index]?.fillersAbove?.(line) ?? 0;
    return rows;
  }

  /** The line as which `line` is shown: itself, or the first of those hidden with it. */
  shownLine(line: number): number {
    return Math.max(this.hiddenAround(line)?.first ?? line, this.text.firstLine);
  }

  /** The first line that is not shown with `line`. It may lie beyond the text. */
  lineAfter(line: number): number {
    return (this.hiddenAround(line)?.last ?? line) + 1;
  }

  /** The line that is shown `count` lines on, or the first or last. */
  stepLines(from: number, count: number): number {
    const { firstLine, lastLine } = this.text;
    if (this.hiding.length === 0) return Math.max(Math.min(from + count, lastLine), firstLine);
    let line = this.shownLine(from);
    for (let left = count; left > 0 && this.lineAfter(line) <= lastLine; left--)
      line = this.lineAfter(line);
    for (let left = count; left < 0 && line > firstLine; left++) line = this.shownLine(line - 1);
    return line;
  }

  displayLine(line: number): DisplayLine {
    return { line, hidden: this.hiddenAround(line), fillers: this.fillersAbove(line) };
  }

  /** The rows that the text of `line` takes, counting no further than `most`. */
  rowCount(line: number, most = Infinity): number {
    if (this.metrics.rowWidth === 0 || this.hiddenAround(line)?.summary) return 1;
    const shown = this.shownLine(line);
    const { offset, column } = this.window.buffer.columns.locateEnd(
      shown,
      most * this.width,
      this.metricsOf(shown),
    );
    return atLineEnd(this.text, offset) ? Math.max(Math.ceil(column / this.width), 1) : most;
  }

  /** The column of the grapheme at `offset`, running on through the rows of its line. */
  columnAt(offset: number): number {
    const { text } = this;
    const metrics = this.indents ? this.metricsOf(text.lineAt(offset)) : this.metrics;
    const column = this.window.buffer.columns.columnAt(offset, metrics);
    if (metrics.wrapping)
      return atLineEnd(text, offset) && column % this.width > 0
        ? column
        : column + metrics.wrapping.paddingAt(text, offset, column, metrics);
    if (text.codeAt(offset) < 0x80) return column;
    const pushed = cellsAt(text, offset, nextGrapheme(text, offset), column, metrics) === 3;
    return pushed ? column + 1 : column;
  }

  /** The grapheme of `line` at `column`, or the end of the line. */
  offsetAt(line: number, column: number): number {
    const metrics = this.metricsOf(line);
    const { offset, column: before } = this.window.buffer.columns.locate(line, column, metrics);
    // The empty cells at the end of a row belong to the last character on it.
    const isInPadding =
      metrics.wrapping !== undefined &&
      before % this.width > 0 &&
      !atLineEnd(this.text, offset) &&
      Math.floor(this.columnAt(offset) / this.width) > Math.floor(column / this.width);
    return isInPadding ? previousGrapheme(this.text, offset) : offset;
  }

  rowAt(offset: number): Row {
    const line = this.text.lineAt(offset);
    const hidden = this.hiddenAround(line);
    if (hidden && (hidden.summary || line > hidden.first)) {
      const shown = this.shownLine(line);
      return { line: shown, row: this.rowCount(shown) - 1 };
    }
    if (this.metrics.rowWidth === 0) return { line, row: 0 };
    const column = this.columnAt(offset);
    // After a full row, the cursor stands in the column of the continuation mark, if there is one.
    const staysOnRow = atLineEnd(this.text, offset) && this.conventions.continuationMark !== "";
    return { line, row: Math.floor(Math.max(column - Number(staysOnRow), 0) / this.width) };
  }

  /** The offset at `column` of a row, never one that is drawn on another row. */
  offsetIn({ line, row: given }: Row, column: number): number {
    const { text, width } = this;
    const row = Math.max(given, 0);
    const wraps = this.metrics.rowWidth > 0;
    const wanted = wraps ? row * width + Math.min(column, width) : column;
    let offset = this.offsetAt(line, wanted);
    if (this.rowAt(offset).row < row) offset = nextGrapheme(text, offset);
    while (this.rowAt(offset).row > row) offset = previousGrapheme(text, offset);
    return offset;
  }

  /** The row `count` rows on, or the first or last of the text. */
  step(from: Row, count: number, countsFillers = true): Row {
    const { firstLine, lastLine } = this.text;
    const fillers = (line: number): number => (countsFillers ? this.fillersAbove(line) : 0);
    let { line } = from;
    let row = from.row + count;
    while (row < -fillers(line) && line > firstLine) {
      row += fillers(line);
      row += this.rowCount((line = this.shownLine(line - 1)));
    }
    for (let rows; row > 0 && row >= (rows = this.rowCount(line, row + 1));) {
      const next = this.lineAfter(line);
      if (next > lastLine) return { line, row: rows - 1 };
      row -= rows + fillers((line = next));
    }
    return { line, row: Math.max(row, 0 - fillers(line)) };
  }

  /** The rows from `upper` down to `lower`, counting no further than `most`. */
  distance(upper: Row, lower: Row, most: number, countsFillers = true): number {
    if (isAbove(lower, upper)) return -this.distance(lower, upper, most, countsFillers);
    let rows = -upper.row;
    let { line } = upper;
    while (line < lower.line && rows < most) {
      rows += this.rowCount(line, most - rows);
      line = this.lineAfter(line);
      if (countsFillers) rows += this.fillersAbove(line);
    }
    return line < lower.line ? most : Math.min(rows + lower.row, most);
  }

  private measureMargins(): RowLayout["margins"] {
    const { window, decorations } = this;
    let room = window.area.columns - LEAST_TEXT_COLUMNS;
    const taking = (columns: number): number => (columns > room ? 0 : ((room -= columns), columns));
    const digits = String(this.text.lastLine + 1).length;
    const isNumbered = window.get(lineNumbers) || window.get(relativeNumbers);
    const numbers = taking(isNumbered ? Math.max(digits + 1, window.get(options.numberWidth)) : 0);
    const wanted = window.get(options.signColumn);
    const isAutomatic = wanted === "auto" || (wanted === "number" && numbers === 0);
    const hasSigns = wanted === "yes" || (isAutomatic && decorations.some((it) => it.signOf));
    return {
      numbers,
      signs: taking(hasSigns ? SIGN_COLUMNS : 0),
      folds: taking(window.get(options.foldColumn)),
    };
  }

  private metricsIndentedBy(indent: number): Metrics {
    let metrics = this.indentedMetrics.get(indent);
    if (metrics) return metrics;
    const { window } = this;
    const mark = stringWidth(window.get(options.showBreak), this.metrics.ambiguousAsWide);
    const marksFirst = listItems(window.get(options.breakIndentOptions)).includes("sbr");
    const cells = Math.min(
      marksFirst ? Math.max(indent, mark) : indent + mark,
      this.width - LEAST_TEXT_COLUMNS,
    );
    const breakAt = window.get(options.lineBreak) ? window.get(options.breakAt) : undefined;
    metrics = { ...this.metrics, wrapping: new Wrapping(breakAt, cells) };
    this.indentedMetrics.set(indent, metrics);
    return metrics;
  }
}
