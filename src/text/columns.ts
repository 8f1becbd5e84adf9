import { codePointAt, nextGrapheme, standsAlone } from "./graphemes.js";
import { NEWLINE } from "./line-index.js";
import { lineStartAt, TAB } from "./lines.js";
import { type Characters, charactersOf, NO_CODE, type ReadonlyText } from "./text-view.js";
import { graphemeWidth, octalForm, visibleForm } from "./width.js";
import type { Wrapping } from "./word-wrap.js";

/** What decides the column of each character. */
export interface Metrics {
  /** 0 if a tab is drawn as `^I`. */
  readonly tabWidth: number;
  readonly ambiguousAsWide: boolean;
  /** Whether a control character is drawn as `\001`. */
  readonly octalControls?: boolean;
  /**
   * The cells in a screen row, or 0 if lines do not wrap. Columns run on through the rows of a
   * line and count the cell left empty where a wide character moves to the next row.
   */
  readonly rowWidth: number;
  /** Set if rows end between words or start with a margin. Columns count those empty cells too. */
  readonly wrapping?: Wrapping;
}

/** A grapheme's offset, and the column at which the text before it ends. */
export interface ColumnPosition {
  readonly offset: number;
  readonly column: number;
}

/** The cells that the grapheme between `from` and `to` takes when drawn at `column`. */
export function cellsAt(
  text: Characters,
  from: number,
  to: number,
  column: number,
  metrics: Metrics,
): number {
  const { tabWidth } = metrics;
  if (text.codeAt(from) === TAB) {
    const cells = tabWidth > 0 ? tabWidth - (column % tabWidth) : "^I".length;
    return metrics.wrapping
      ? Math.min(cells, metrics.rowWidth - (column % metrics.rowWidth))
      : cells;
  }
  if (metrics.octalControls && octalForm(text.codeAt(from))) return "\\001".length;
  const width = graphemeWidth(text, from, to, metrics.ambiguousAsWide);
  return width === 2 && !metrics.wrapping && isPushedToNextRow(text, from, column, metrics)
    ? 3
    : width;
}

/** For a grapheme two cells wide: a terminal cannot draw half of it at the end of a row. */
const isPushedToNextRow = (
  text: Characters,
  offset: number,
  column: number,
  { rowWidth }: Metrics,
): boolean =>
  rowWidth > 1 &&
  column % rowWidth === rowWidth - 1 &&
  visibleForm(codePointAt(text, offset)) === undefined;

/** Walks along a line from `place` until `offsetLimit`, or the grapheme that covers `columnLimit`. */
export function advance(
  text: Characters,
  place: ColumnPosition,
  offsetLimit: number,
  columnLimit: number,
  metrics: Metrics,
): ColumnPosition {
  let { offset, column } = place;
  for (let code = text.codeAt(offset); offset < offsetLimit;) {
    if (code === NEWLINE || code === NO_CODE) break;
    const following = text.codeAt(offset + 1);
    const isSingle =
      (code < 0x80 && following < 0x80) || (standsAlone(code) && standsAlone(following));
    const next = isSingle ? offset + 1 : nextGrapheme(text, offset);
    const padding = metrics.wrapping
      ? metrics.wrapping.paddingAt(text, offset, column, metrics)
      : 0;
    const cells =
      padding +
      (code >= 32 && code < 127 && isSingle
        ? 1
        : cellsAt(text, offset, next, column + padding, metrics));
    if (column + cells > columnLimit) break;
    column += cells;
    offset = next;
    code = isSingle ? following : text.codeAt(next);
  }
  return { offset, column };
}

const CHECKPOINT_DISTANCE = 1024;
const REMEMBERED_LINES = 64;
const REMEMBERED_ENDS = 200;

interface LongLine {
  readonly start: number;
  readonly metrics: Metrics;
  readonly checkpoints: ColumnPosition[];
}

const sameMetrics = (a: Metrics, b: Metrics): boolean =>
  a.tabWidth === b.tabWidth &&
  a.octalControls === b.octalControls &&
  a.rowWidth === b.rowWidth &&
  a.wrapping === b.wrapping &&
  a.ambiguousAsWide === b.ambiguousAsWide;

/** Converts between offsets and columns. Checkpoints in long lines keep each answer cheap. */
export class ColumnIndex {
  private longLines: LongLine[] = [];
  private readonly ends = new Map<number, ColumnPosition>();
  private endsMetrics: Metrics | undefined;

  constructor(private readonly text: ReadonlyText) {}

  columnAt(offset: number, metrics: Metrics): number {
    return this.walk(lineStartAt(this.text, offset), offset, Infinity, metrics).column;
  }

  /** The grapheme of `line` that covers `column`, or the end of the line. */
  locate(line: number, column: number, metrics: Metrics): ColumnPosition {
    return this.walk(this.text.lineStart(line), this.text.lineEnd(line), column, metrics);
  }

  /** Like `locate`, but remembers where lines end, since those on the screen are asked about at every key. */
  locateEnd(line: number, column: number, metrics: Metrics): ColumnPosition {
    if (
      this.ends.size > REMEMBERED_ENDS ||
      !this.endsMetrics ||
      !sameMetrics(this.endsMetrics, metrics)
    )
      this.ends.clear();
    this.endsMetrics = metrics;
    const known = this.ends.get(line);
    if (known && known.column <= column) return known;
    const place = this.locate(line, column, metrics);
    if (place.offset === this.text.lineEnd(line)) this.ends.set(line, place);
    return place;
  }

  /** Drops what a change at `offset` has made untrue. */
  forgetFrom(offset: number): void {
    if (this.ends.size > 0)
      this.ends.forEach((end, line) => end.offset >= offset - 1 && this.ends.delete(line));
    if (this.longLines.length === 0) return;
    this.longLines = this.longLines.filter(({ start }) => start < offset);
    for (const { checkpoints, metrics, start } of this.longLines) {
      // Where a row ends depends on the word after it.
      const from = metrics.wrapping ? Math.max(offset - CHECKPOINT_DISTANCE, start + 1) : offset;
      while ((checkpoints.at(-1)?.offset ?? -1) >= from) checkpoints.pop();
    }
  }

  private walk(
    start: number,
    offsetLimit: number,
    columnLimit: number,
    metrics: Metrics,
  ): ColumnPosition {
    let place: ColumnPosition = { offset: start, column: 0 };
    if (Math.min(offsetLimit - start, columnLimit) > CHECKPOINT_DISTANCE) {
      const checkpoints = this.checkpointsOf(start, metrics);
      const within = ({ offset, column }: ColumnPosition): boolean =>
        offset <= offsetLimit && column <= columnLimit;
      place = checkpoints.findLast(within) ?? place;
      while (place === checkpoints.at(-1) && place.offset + CHECKPOINT_DISTANCE < offsetLimit) {
        const next = this.checkpointAfter(place, metrics);
        checkpoints.push(next);
        if (within(next)) place = next;
      }
    }
    return advance(this.text, place, offsetLimit, columnLimit, metrics);
  }

  /** A slice is quicker to measure than the pages are, provided that it ends between two graphemes. */
  private checkpointAfter(place: ColumnPosition, metrics: Metrics): ColumnPosition {
    const offset = place.offset + CHECKPOINT_DISTANCE;
    const slice = metrics.wrapping ? "" : this.text.slice(place.offset, offset + 1);
    if (!standsAlone(slice.charCodeAt(CHECKPOINT_DISTANCE)) || slice.includes("\u200d"))
      return advance(this.text, place, offset, Infinity, metrics);
    if (/^[ -~]*$/.test(slice)) return { offset, column: place.column + CHECKPOINT_DISTANCE };
    const start = { offset: 0, column: place.column };
    const { column } = advance(charactersOf(slice), start, CHECKPOINT_DISTANCE, Infinity, metrics);
    return { offset, column };
  }

  private checkpointsOf(start: number, metrics: Metrics): ColumnPosition[] {
    let line = this.longLines.find((it) => it.start === start && sameMetrics(it.metrics, metrics));
    if (!line) {
      line = { start, metrics, checkpoints: [{ offset: start, column: 0 }] };
      this.longLines = [...this.longLines.slice(1 - REMEMBERED_LINES), line];
    }
    return line.checkpoints;
  }
}

/** Blanks that lead from one column to another: tabs where they fit, unless `tabWidth` is 0. */
export function blanksBetween(from: number, to: number, tabWidth: number): string {
  if (to <= from) return "";
  const tabs = tabWidth > 0 ? Math.floor(to / tabWidth) - Math.floor(from / tabWidth) : 0;
  return tabs > 0 ? "\t".repeat(tabs) + " ".repeat(to % tabWidth) : " ".repeat(to - from);
}
