import { cellOf, glyphFor, RIGHT_HALF, type Glyph } from "../../display/cell.js";
import type { Frame, Position, Rectangle } from "../../display/frame.js";
import { PLAIN, type StyleId } from "../../display/style.js";
import { cellsAt, type Metrics } from "../../text/columns.js";
import { codePointAt, nextGrapheme, standsAlone } from "../../text/graphemes.js";
import { SPACE, TAB } from "../../text/lines.js";
import { isCodeTag, withoutCodeTags } from "../../text/raw-bytes.js";
import { charactersOf, type Characters } from "../../text/text-view.js";
import { octalForm, visibleForm } from "../../text/width.js";
import { faces } from "./faces.js";
import type { ListMarks } from "./list-marks.js";

/** The glyph of a grapheme that may be sent to a terminal as it is. */
function glyphOfGrapheme(grapheme: string): Glyph {
  const drawn = withoutCodeTags(grapheme);
  // A mark with nothing to attach to would land on the cell before it.
  return glyphFor(/^[\p{Mn}\p{Me}\p{Cf}]/u.test(drawn) && drawn !== "\xad" ? ` ${drawn}` : drawn);
}

/**
 * Draws one line into an area, wrapping or cutting it as the metrics say. Nothing outside the area
 * is touched, and all that it draws is safe to send to a terminal.
 */
export class Flow {
  /** The column of the line that the next grapheme gets. */
  column = 0;
  /** What stands for white space, and the offset from which that is trailing. */
  listing: { readonly marks: ListMarks; readonly trailFrom: number } | undefined;
  /** The first column of the line that lies beyond the area. */
  private readonly limit: number;

  constructor(
    private readonly frame: Frame,
    private readonly area: Rectangle,
    private readonly metrics: Metrics,
    /** The column of the line that is drawn in the area's first cell. */
    private readonly firstColumn = 0,
  ) {
    this.limit = firstColumn + area.columns * (metrics.rowWidth > 0 ? area.rows : 1);
  }

  get isFull(): boolean {
    return this.column >= this.limit;
  }

  get isOverfull(): boolean {
    return this.column > this.limit;
  }

  /** The rows that what has been drawn takes up. */
  get rows(): number {
    const cells = Math.min(this.column, this.limit) - this.firstColumn;
    return Math.max(Math.ceil(cells / this.area.columns), 1);
  }

  /** Where a column of the line is drawn; it may lie beyond the area. */
  positionOf(column: number): Position {
    const { area } = this;
    const cells = Math.max(column - this.firstColumn, 0);
    const rows = this.metrics.rowWidth > 0 ? Math.floor(cells / area.columns) : 0;
    return { row: area.row + rows, column: area.column + cells - rows * area.columns };
  }

  write(content: string, style: StyleId): void {
    this.draw(charactersOf(content), 0, content.length, style);
  }

  /** Draws as much of the text between `from` and `to` as there is room for; says where it ended. */
  draw(text: Characters, from: number, to: number, style: StyleId): number {
    let offset = from;
    while (offset < to && this.column < this.limit) {
      const code = text.codeAt(offset);
      if (this.listing && this.drawMark(text, offset, style)) {
        offset++;
      } else if (code >= 32 && code < 127 && standsAlone(text.codeAt(offset + 1))) {
        this.put(code, style);
        offset++;
      } else {
        const next = nextGrapheme(text, offset);
        this.drawGrapheme(text, offset, next, style);
        offset = next;
      }
    }
    return offset;
  }

  private drawMark(text: Characters, offset: number, style: StyleId): boolean {
    const { marks = {}, trailFrom = 0 } = this.listing ?? {};
    const code = text.codeAt(offset);
    const forSpace = (offset >= trailFrom ? marks.trail : undefined) ?? marks.space;
    const mark = { [TAB]: marks.tab ?? "^I", [SPACE]: forSpace, 0xa0: marks.nbsp }[code];
    if (!mark || !standsAlone(text.codeAt(offset + 1))) return false;
    const cells = cellsAt(text, offset, offset + 1, this.column, this.metrics);
    for (let cell = 0; cell < cells; cell++)
      this.put(
        mark.charCodeAt(Math.min(cell, mark.length - 1)),
        style === PLAIN ? faces.filler : style,
      );
    return true;
  }

  private drawGrapheme(text: Characters, from: number, to: number, style: StyleId): void {
    const point = codePointAt(text, from);
    const cells = cellsAt(text, from, to, this.column, this.metrics);
    if (point === TAB) {
      for (let left = cells; left > 0; left--) this.put(SPACE, style);
      return;
    }
    const form = (this.metrics.octalControls && octalForm(point)) || visibleForm(point);
    if (form) {
      for (const unit of form)
        this.put(unit.charCodeAt(0), style === PLAIN ? faces.unprintable : style);
      return;
    }
    if (cells === 3) this.putFiller(">");
    const simple = standsAlone(point) && (to === from + 1 || isCodeTag(text.codeAt(from + 1)));
    const glyph = simple ? point : glyphOfGrapheme(text.slice(from, to));
    if (cells === 1) {
      this.put(glyph, style);
    } else if (
      this.column < this.firstColumn ||
      this.column + 1 >= this.limit ||
      this.area.columns < 2
    ) {
      const cutMark = this.column < this.firstColumn ? "<" : ">";
      this.putFiller(cutMark);
      this.putFiller(cutMark);
    } else {
      this.put(glyph, style);
      this.put(RIGHT_HALF, style);
    }
  }

  private putFiller(mark: string): void {
    this.put(mark.charCodeAt(0), faces.filler);
  }

  private put(glyph: Glyph, style: StyleId): void {
    const column = this.column++;
    if (column < this.firstColumn || column >= this.limit) return;
    const { area, frame } = this;
    const cells = column - this.firstColumn;
    const rows = cells < area.columns ? 0 : Math.floor(cells / area.columns);
    const index =
      (area.row + rows) * frame.size.columns + area.column + cells - rows * area.columns;
    frame.cells[index] = cellOf(glyph, style);
  }
}

/** Writes `content` on one row, cutting it at `columns`. */
export function writeAt(
  frame: Frame,
  { row, column }: Position,
  columns: number,
  content: string,
  style: StyleId,
  ambiguousAsWide = false,
): void {
  const metrics = { tabWidth: 8, ambiguousAsWide, rowWidth: 0 };
  new Flow(frame, { row, column, rows: 1, columns }, metrics).write(content, style);
}
