/** The planner's operations as SUPDUP codes, and so their prices. */
import { glyphOf, isRightHalf, textOfGlyph } from "../../display/cell.js";
import type { Position } from "../../display/frame.js";
import type { Backend, Operation, Pen } from "../../display/operations.js";
import { PLAIN, type StyleId } from "../../display/style.js";
import { LARGEST_ARGUMENT, TD, type Codes } from "./codes.js";
import type { Abilities } from "./negotiation.js";
import { FORM, isForm, TAB_SPACE, TEXT_SPACE } from "./record.js";
import { parametersOf } from "./sgr.js";

/** Rows are addressed only as far as an argument reaches. */
export const MOST_ROWS = LARGEST_ARGUMENT + 1;
const MLT_BYTES = 3;

const quote = (text: string): number[] => [...Buffer.from(text)].flatMap((byte) => [TD.QOT, byte]);
const forward = (cells: number): number[] => new Array<number>(cells).fill(TD.FS);
const ifSmall = (codes: Codes): Codes | undefined =>
  codes.slice(1).every((value) => value <= LARGEST_ARGUMENT) ? codes : undefined;

function move({ row, column }: Pen, to: Position): Codes {
  const addressed = Math.min(to.column, LARGEST_ARGUMENT);
  const absolute = [TD.MV0, to.row, addressed, ...forward(to.column - addressed)];
  const distance = row === to.row && column !== undefined ? to.column - column : -1;
  return distance >= 0 && distance < absolute.length ? forward(distance) : absolute;
}

export class SupdupBackend implements Backend {
  readonly wrapsAtOnce = false;
  /** Whether the client's record is followed cell by cell, so that a space is not the same as nothing. */
  readonly isFollowed: boolean;
  readonly trustsWidths: boolean;

  constructor(
    private readonly abilities: Abilities,
    private readonly isPlain: boolean,
  ) {
    this.trustsWidths = this.isFollowed = abilities.editsLocally || abilities.labels > 0;
  }

  cost(operation: Operation, pen: Pen): number {
    if (operation.kind !== "write") return this.encode(operation, pen)?.length ?? Infinity;
    const { text } = operation;
    if (this.isFollowed && text.includes(" ") && !/ \p{M}| \p{Cf}/u.test(text)) return Infinity;
    const announced = this.isFollowed ? (text.match(/[^\0-\x7f]/gu)?.length ?? 0) : 0;
    return this.text(text).length + MLT_BYTES * announced;
  }

  /** Nothing for an operation that the client lacks. */
  encode(operation: Operation, pen: Pen): Codes | undefined {
    const { movesCells, scrollsRegions } = this.abilities;
    switch (operation.kind) {
      case "move":
        return move(pen, operation);
      case "style":
        return this.style(operation.style);
      case "write":
        return this.text(operation.text);
      case "clear":
        return [...(pen.style === PLAIN ? [] : this.style(PLAIN)), TD.CLR];
      case "eraseToLineEnd":
        return [TD.EOL];
      case "insertCells":
      case "deleteCells":
        return movesCells
          ? ifSmall([operation.kind === "insertCells" ? TD.ICP : TD.DCP, operation.count])
          : undefined;
      case "insertRows":
      case "deleteRows":
        return this.moveRows(operation.kind === "deleteRows", operation.count, pen);
      // The region is only remembered here, and goes out with each scroll.
      case "region":
        return scrollsRegions ? [] : undefined;
      default:
        return undefined;
    }
  }

  style(style: StyleId): Codes {
    return this.isPlain
      ? [style === PLAIN ? TD.RST : TD.BOW]
      : quote(`\x1b[${parametersOf(style)}m`);
  }

  /** The cells from `from` up to `to`, with all that a followed client is to know of each. */
  *cells(cells: Int32Array, from: number, to: number): Generator<Codes, undefined> {
    const glyphAt = (column: number): number => glyphOf(cells[column] ?? 0);
    for (let column = from, formEnd = from; column < to;) {
      const [glyph, width] = [glyphAt(column), isRightHalf(cells, column + 1) ? 2 : 1];
      if (isForm(glyph) && column >= formEnd) {
        for (
          formEnd = column;
          formEnd < to && formEnd - column < LARGEST_ARGUMENT && isForm(glyphAt(formEnd));
        )
          formEnd++;
        yield [TD.MLT, formEnd - column, 0];
      }
      const isQuoted = glyph >= 0o200 && !isForm(glyph);
      if (isQuoted) yield [TD.MLT, width, 0];
      yield isQuoted
        ? [...this.erasing, ...quote(textOfGlyph(glyph))]
        : this.text(textOfGlyph(glyph));
      column += width;
    }
  }

  private get erasing(): Codes {
    return this.abilities.overstrikes ? [TD.DLF] : [];
  }

  private text(text: string): number[] {
    return Array.from(text).flatMap((character) => {
      const point = character.codePointAt(0) ?? 0;
      const code =
        point === TEXT_SPACE
          ? 0o40
          : point === TAB_SPACE
            ? TD.TSP
            : isForm(point)
              ? point - FORM
              : point;
      return [...this.erasing, ...(point < 0o200 || isForm(point) ? [code] : quote(character))];
    });
  }

  private moveRows(isUp: boolean, count: number, { row = 0, region }: Pen): Codes | undefined {
    const { movesLines, scrollsRegions, size } = this.abilities;
    // Whole lines would be pushed into the rows that are not used.
    if (movesLines && !region && size.rows <= MOST_ROWS)
      return ifSmall([isUp ? TD.DLP : TD.ILP, count]);
    const height = (region?.bottom ?? Math.min(size.rows, MOST_ROWS)) - row;
    return scrollsRegions ? ifSmall([isUp ? TD.RSU : TD.RSD, height, count]) : undefined;
  }
}
