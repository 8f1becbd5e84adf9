import type { Rectangle } from "../../display/frame.js";
import { clamp } from "../../text/change.js";
import { graphemeStart } from "../../text/graphemes.js";
import type { Mark } from "../../text/marks.js";
import type { EditBuffer } from "../buffer.js";
import type { Option, OptionValue, Settings } from "../option.js";

/** The column that vertical motion aims for, for as long as the cursor stays where it left it. */
export interface Goal {
  readonly column: number;
  readonly point: number;
  readonly version: number;
}

/** A view of a buffer, with a cursor of its own. */
export class Window {
  /** Where the text is drawn; the mode line lies below. */
  area: Rectangle = { row: 0, column: 0, rows: 1, columns: 1 };
  hasModeLine = true;
  /** The rows of the top line that have scrolled out of view; if negative, the filler rows in view above it. */
  topRow = 0;
  /** The columns scrolled out of view when lines do not wrap. */
  leftColumn = 0;
  /** The columns that the user has scrolled out of view, which stay so. Lines are then cut. */
  leastLeftColumn = 0;
  /** For each buffer that has been shown here, the top line that it was left with. */
  readonly formerTops = new WeakMap<EditBuffer, number>();
  /** The buffer shown before this one. */
  alternate: EditBuffer | undefined;
  /** Stands before it: a file that has been named since, or whose buffer has been closed. */
  alternateFile: string | undefined;
  /** The working folder while it is selected, if it has one of its own. */
  folder: string | undefined;
  private goal: Goal | undefined;
  private shown: EditBuffer;
  private top: Mark;
  /** Holds the cursor while another window is selected; otherwise the buffer does. */
  private parked: Mark | undefined;

  constructor(
    buffer: EditBuffer,
    readonly settings: Settings,
  ) {
    this.shown = buffer;
    this.top = buffer.store.marks.create(0);
  }

  get buffer(): EditBuffer {
    return this.shown;
  }

  get point(): number {
    const { text, point } = this.shown;
    return this.parked
      ? graphemeStart(text, clamp(this.parked.offset, text.start, text.end))
      : point;
  }

  set point(offset: number) {
    if (this.parked) this.parked.offset = offset;
    else this.shown.point = offset;
  }

  get topLine(): number {
    const { text } = this.shown;
    return text.lineAt(Math.max(this.top.offset, text.start));
  }

  set topLine(line: number) {
    this.top.offset = this.shown.text.lineStart(line);
  }

  get goalColumn(): number | undefined {
    const { goal } = this;
    const stands = goal?.point === this.point && goal.version === this.shown.store.version;
    return stands ? goal.column : undefined;
  }

  set goalColumn(column: number | undefined) {
    const { point, shown } = this;
    this.goal = column === undefined ? undefined : { column, point, version: shown.store.version };
  }

  get<T extends OptionValue>(option: Option<T>): T {
    return option.scope === "window" ? this.settings.get(option) : this.shown.get(option);
  }

  park(): void {
    this.parked ??= this.shown.store.marks.create(this.shown.point);
  }

  unpark(): void {
    if (!this.parked) return;
    this.shown.point = this.parked.offset;
    this.shown.store.marks.release(this.parked);
    this.parked = undefined;
  }

  show(buffer: EditBuffer): void {
    if (buffer === this.shown) return;
    const wasParked = this.parked !== undefined;
    this.formerTops.set(this.shown, this.topLine);
    this.release();
    this.alternate = this.shown;
    this.alternateFile = undefined;
    this.shown = buffer;
    this.top = buffer.store.marks.create(0);
    this.topRow = this.leftColumn = this.leastLeftColumn = 0;
    this.goal = undefined;
    if (wasParked) this.park();
  }

  release(): void {
    const { marks } = this.shown.store;
    marks.release(this.top);
    if (this.parked) marks.release(this.parked);
    this.parked = undefined;
  }
}
