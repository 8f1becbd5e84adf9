/** Where the rows of a wrapped line end, if not simply at the window's edge. */
import { cellsAt, type Metrics } from "./columns.js";
import { graphemeAt, nextGrapheme, previousGrapheme } from "./graphemes.js";
import { mayBreakBetween, NEVER_FIRST } from "./kinsoku.js";
import { atLineEnd, atLineStart, isBlank, TAB } from "./lines.js";
import type { Characters } from "./text-view.js";

const JAPANESE_RULES = { closers: NEVER_FIRST };

/** Rows that end between words, or that start with something besides the text. */
export class Wrapping {
  constructor(
    /** The characters after which a row may end; nothing if it may end anywhere. */
    private readonly breakAt: string | undefined,
    /** The cells that every row but the first leaves empty at its start. */
    readonly indent: number,
  ) {}

  /** The empty cells before the grapheme at `offset`, when the text before it ends at `column`. */
  paddingAt(text: Characters, offset: number, column: number, metrics: Metrics): number {
    const left = metrics.rowWidth - (column % metrics.rowWidth);
    if (left === metrics.rowWidth) return column > 0 ? this.indent : 0;
    const isTab = text.codeAt(offset) === TAB;
    const fits =
      (isTab || cellsAt(text, offset, nextGrapheme(text, offset), column, metrics) <= left) &&
      !(
        this.mayBreakAt(text, offset, metrics) &&
        this.wordEnd(text, offset, column, left, metrics) > column + left
      );
    return fits ? 0 : left + this.indent;
  }

  /** Japanese that is written with spaces between its phrases is wrapped at those, unless a phrase would fill half a row. */
  private isInLongRun(text: Characters, offset: number, { rowWidth }: Metrics): boolean {
    const isWithin = (at: number): boolean =>
      !atLineEnd(text, at) && !this.breakAt?.includes(String.fromCharCode(text.codeAt(at)));
    const enough = rowWidth >> 2;
    let from = offset;
    let to = offset;
    while (to - from <= enough && isWithin(to)) to++;
    while (to - from <= enough && isWithin(from - 1)) from--;
    return to - from > enough;
  }

  private mayBreakAt(text: Characters, offset: number, metrics: Metrics): boolean {
    const { breakAt } = this;
    if (breakAt === undefined || atLineStart(text, offset)) return false;
    const before = text.codeAt(offset - 1);
    const after = text.codeAt(offset);
    if (after < 0x80 && breakAt.includes(String.fromCharCode(after))) return false;
    if (before < 0x80 && breakAt.includes(String.fromCharCode(before))) return true;
    return (
      before + after >= 0x100 &&
      !isBlank(after) &&
      this.isInLongRun(text, offset, metrics) &&
      mayBreakBetween(
        graphemeAt(text, previousGrapheme(text, offset)),
        graphemeAt(text, offset),
        JAPANESE_RULES,
      )
    );
  }

  /** The column of the next place to break at, looking no further than `room` cells. */
  private wordEnd(
    text: Characters,
    from: number,
    start: number,
    room: number,
    metrics: Metrics,
  ): number {
    let column = start;
    let offset = from;
    do {
      const next = nextGrapheme(text, offset);
      column += cellsAt(text, offset, next, column, metrics);
      offset = next;
    } while (
      column <= start + room &&
      !atLineEnd(text, offset) &&
      !this.mayBreakAt(text, offset, metrics)
    );
    return column;
  }
}
