/** The virtual terminal. The client has one to show, and the server one to know what the client has. */
import type { Size } from "../../display/frame.js";
import { PLAIN } from "../../display/style.js";
import { fromBytes, TD, type Codes } from "./codes.js";
import { KeyTable } from "./key-table.js";
import {
  copyCells,
  deleteCells,
  eraseFrom,
  insertCells,
  LineWriter,
  putGlyph,
} from "./line-writer.js";
import type { LocalEdit } from "./local-editing.js";
import { QuotedDecoder } from "./quoted.js";
import {
  blankLine,
  blankRecord,
  CONTINUED_AT_END,
  CONTINUED_AT_START,
  copyOf,
  TAB_SPACE,
  TEXT_SPACE,
  type Line,
  type ScreenRecord,
} from "./record.js";
import { styleAfter } from "./sgr.js";

/** An invisible row further than this from the screen is only there to be labelled. */
export const FURTHEST_INVISIBLE = 512;
const SIGN_BIT = 1 << 13;

const MOVING: readonly number[] = [TD.MOV, TD.MV0, TD.MV1, TD.CLR, TD.CRL, TD.LF, TD.CR];
/** After these, the invisible rows are no longer where they were. */
const SHIFTING: readonly number[] = [
  TD.CLR,
  TD.CRL,
  TD.EOF,
  TD.ILP,
  TD.DLP,
  TD.RSU,
  TD.RSD,
  TD.RSL,
];
const UNSEEN: readonly number[] = [
  TD.NOP,
  TD.BEL,
  TD.SYN,
  TD.ECO,
  TD.EDF,
  TD.SSR,
  TD.SLL,
  TD.SVL,
  TD.MCI,
];

export class Display {
  record: ScreenRecord;
  readonly table = new KeyTable();
  readonly labels = new Map<number, Line>();
  /** For the next row that local editing pushes off. */
  localLabel = -1;
  /** False while the positions given for invisible rows may be out of date. */
  trustsPositions = true;
  private readonly writer = new LineWriter();
  private readonly quoted = new QuotedDecoder();
  /** Where output goes after MCI. */
  private hidden: { readonly line: Line; column: number } | undefined;
  private savingRange: Codes = [];

  constructor(
    public size: Size,
    private readonly labelCount: number,
    private readonly onLabelFailure: (label: number) => void = () => undefined,
  ) {
    this.record = blankRecord(size);
  }

  reset(size: Size): void {
    [this.size, this.record, this.hidden] = [size, blankRecord(size), undefined];
    this.labels.clear();
  }

  /** Whether `code` would change the screen or move its cursor. */
  isVisible(code: number): boolean {
    return this.hidden ? MOVING.includes(code) || SHIFTING.includes(code) : !UNSEEN.includes(code);
  }

  adopt({ record, pushedOff }: LocalEdit): void {
    this.record = record;
    for (const line of pushedOff) if (this.localLabel >= 0) this.save(this.localLabel--, line);
  }

  obey([code = 0, ...values]: Codes): void {
    if (code === TD.QOT) return this.takeQuoted(values[0] ?? 0);
    this.quoted.reset();
    this.writer.endGrapheme();
    if (MOVING.includes(code) || SHIFTING.includes(code)) this.hidden = undefined;
    if (SHIFTING.includes(code)) this.record.invisible.clear();
    if (code >= 0o40 && code < 0o177)
      return this.write((line, column) => this.writer.ascii(line, column, code));
    this.move(code, values);
    this.changeLine(code, values);
    this.changeRows(code, values);
    this.changeState(code, values);
  }

  private get line(): Line {
    return this.hidden?.line ?? this.record.lines[this.record.cursor.row] ?? blankLine(0);
  }

  private get column(): number {
    return this.hidden?.column ?? this.record.cursor.column;
  }

  private write(put: (line: Line, column: number) => number): void {
    const { row } = this.record.cursor;
    const column = put(this.line, this.column);
    if (this.hidden) this.hidden.column = column;
    else this.record.cursor = { row, column };
    // A window that is drawn anew, without scrolling, has its first row written.
    if (!this.hidden && row === this.table.margins[1]) this.record.invisible.clear();
  }

  private takeQuoted(byte: number): void {
    const { writer } = this;
    for (const quoted of this.quoted.take(byte)) {
      if ("character" in quoted) {
        this.write((line, column) => writer.quoted(line, column, quoted.character));
      } else {
        writer.endGrapheme();
        writer.style = styleAfter(writer.style, quoted.parameters);
      }
    }
  }

  private moveTo(row = 0, column = 0): void {
    const { rows, columns } = this.size;
    this.record.cursor = { row: Math.min(row, rows - 1), column: Math.min(column, columns - 1) };
  }

  private move(code: number, values: Codes): void {
    const { row, column } = this.record.cursor;
    switch (code) {
      case TD.MOV:
      case TD.MV0:
      case TD.MV1:
        return this.moveTo(...values.slice(-2));
      case TD.FS:
        return this.write((_, at) => Math.min(at + 1, this.size.columns - 1));
      case TD.BS:
        return this.write((_, at) => Math.max(at - 1, 0));
      case TD.CR:
        return this.moveTo(row, 0);
      case TD.LF:
      case TD.CRL:
        if (row === this.size.rows - 1) this.scroll(0, this.size.rows, 1);
        this.moveTo(row + 1, code === TD.LF ? column : 0);
    }
  }

  private changeLine(code: number, [count = 0]: Codes): void {
    const { line, column } = this;
    switch (code) {
      case TD.EOF:
      case TD.EOL:
      case TD.CRL:
        return eraseFrom(line, column);
      case TD.DLF:
        return void putGlyph(line, column, TEXT_SPACE);
      case TD.ICP:
        return insertCells(line, column, count);
      case TD.DCP:
        return deleteCells(line, column, count);
      case TD.TSP:
        return this.write(() => putGlyph(line, column, TAB_SPACE, 1, this.writer.style));
      case TD.CTB:
      case TD.CTE:
        line.flags |= code === TD.CTB ? CONTINUED_AT_START : CONTINUED_AT_END;
    }
  }

  private changeRows(code: number, [first = 0, second = 0, third = 0]: Codes): void {
    const { rows } = this.size;
    const { row } = this.record.cursor;
    switch (code) {
      case TD.CLR:
        return void (this.record = blankRecord(this.size));
      case TD.EOF:
        return this.scroll(row + 1, rows, rows);
      case TD.ILP:
      case TD.DLP:
        return this.scroll(row, rows, code === TD.DLP ? first : -first);
      case TD.RSU:
      case TD.RSD:
        return this.scroll(row, first, code === TD.RSU ? second : -second);
      case TD.SVL:
        return (
          this.hidden ? [this.hidden.line] : this.record.lines.slice(row, row + first)
        ).forEach((line, at) => this.save(fromBytes(second, third) + at, line));
      case TD.RSL:
        this.record.lines
          .slice(row, row + first)
          .forEach((line, at) => this.restore(fromBytes(second, third) + at, line));
    }
  }

  private changeState(code: number, values: Codes): void {
    const { writer } = this;
    switch (code) {
      case TD.BOW:
      case TD.RST:
        return void (writer.style = code === TD.BOW ? styleAfter(writer.style, "7") : PLAIN);
      case TD.MLT:
        return writer.announce(values[0] ?? 0);
      case TD.EDF:
        return this.table.define(values);
      case TD.SSR:
        return void (this.savingRange = values);
      case TD.SLL:
        return void (this.localLabel = fromBytes(...values));
      case TD.MCI: {
        const position = (fromBytes(...values) ^ SIGN_BIT) - SIGN_BIT;
        this.hidden = { line: blankLine(this.size.columns), column: 0 };
        if (this.trustsPositions && Math.abs(position) < FURTHEST_INVISIBLE)
          this.record.invisible.set(position, this.hidden.line);
      }
    }
  }

  /** A positive count moves the rows up. */
  private scroll(top: number, height: number, count: number): void {
    const { lines } = this.record;
    lines
      .slice(top, top + height)
      .forEach((_, at, old) => (lines[top + at] = old[at + count] ?? blankLine(this.size.columns)));
  }

  private save(label: number, line: Line): void {
    if (label < this.labelCount) this.labels.set(label, copyOf(line));
  }

  private restore(label: number, line: Line): void {
    const saved = this.labels.get(label);
    const { columns } = this.size;
    const [from = 0, to = columns] = this.savingRange.map((column) => Math.min(column, columns));
    if (saved) copyCells(saved, line, from, to);
    else this.onLabelFailure(label);
    this.labels.delete(label);
  }
}
