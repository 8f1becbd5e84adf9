import { cellOf, type Glyph, glyphFor, RIGHT_HALF } from "../../display/cell.js";
import type { Frame, Position, Rectangle } from "../../display/frame.js";
import { mergeStyles, PLAIN, showsOnBlank, type StyleId } from "../../display/style.js";
import { cellsAt, type Metrics } from "../../text/columns.js";
import { codePointAt, nextGrapheme, standsAlone } from "../../text/graphemes.js";
import { SPACE, TAB } from "../../text/lines.js";
import { isCodeTag, withoutCodeTags } from "../../text/raw-bytes.js";
import { type Characters, charactersOf } from "../../text/text-view.js";
import { octalForm, visibleForm } from "../../text/width.js";
import type { Face, Faces } from "./faces.js";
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
  /** What stands for white space, and the offsets at which that stops leading and starts trailing. */
  listing:
    { readonly marks: ListMarks; readonly leadTo: number; readonly trailFrom: number } | undefined;
  /** The first column of the line that lies beyond the area. */
  private readonly limit: number;
  /** How many spaces stand directly before the one being drawn. */
  private spaces = 0;

  constructor(
    private readonly frame: Frame,
    private readonly area: Rectangle,
    readonly metrics: Metrics,
    /** The column of the line that is drawn in the area's first cell. */
    private readonly firstColumn = 0,
    /** For the marks that stand for characters; without them, those look like the text. */
    private readonly faces?: Faces,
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
      const { wrapping } = this.metrics;
      if (wrapping) this.column += wrapping.paddingAt(text, offset, this.column, this.metrics);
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
    const code = text.codeAt(offset);
    const { tab = "^I", nbsp } = this.listing?.marks ?? {};
    const mark =
      code === SPACE ? this.spaceMark(text, offset) : code === TAB ? tab : code === 0xa0 && nbsp;
    if (!mark || !standsAlone(text.codeAt(offset + 1))) return false;
    const cells = cellsAt(text, offset, offset + 1, this.column, this.metrics);
    for (let cell = 0; cell < cells; cell++) {
      const index =
        mark.length === 3 && cell === cells - 1 ? 2 : Math.min(cell, 1, mark.length - 1);
      this.put(mark.charCodeAt(index), this.marked("NonText", style));
    }
    return true;
  }

  private spaceMark(text: Characters, offset: number): string | undefined {
    const { marks = {}, leadTo = 0, trailFrom = 0 } = this.listing ?? {};
    if (offset >= trailFrom && marks.trail) return marks.trail;
    const isLeading = offset < leadTo;
    const cycle =
      (isLeading && marks.leadmultispace) || (!(isLeading && marks.lead) && marks.multispace);
    this.spaces = text.codeAt(offset - 1) === SPACE ? this.spaces + 1 : 0;
    if (cycle && (this.spaces > 0 || text.codeAt(offset + 1) === SPACE))
      return cycle[this.spaces % cycle.length];
    return (isLeading && marks.lead) || marks.space;
  }

  /** A mark keeps its own colour on a coloured word, and takes the background of a selection or a match. */
  private marked(face: Face, style: StyleId): StyleId {
    const own = this.faces?.get(face) ?? PLAIN;
    return showsOnBlank(style) ? mergeStyles(own, style) : mergeStyles(style, own);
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
      for (const unit of form) this.put(unit.charCodeAt(0), this.marked("SpecialKey", style));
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
    this.put(mark.charCodeAt(0), this.marked("NonText", PLAIN));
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
