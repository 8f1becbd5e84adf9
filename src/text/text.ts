import type { Change } from "./change.js";
import type { EditRun } from "./edit-run.js";
import { allocateUnits, GapBuffer, type Finder } from "./gap-buffer.js";
import { LineIndex } from "./line-index.js";
import { MarkSet, type DisplacedMark } from "./marks.js";
import { UNWATCHED, type Watch } from "./pattern/watch.js";

/** Decoded text on its way into a `Text`: the first `length` of `units`. */
export interface Units {
  readonly units: Uint16Array;
  readonly length: number;
  /** Their lines, if those have been found already. */
  readonly lines?: LineIndex;
  /** A quicker way to search them. */
  readonly find?: Finder;
}

/** Called after `change` has been applied. */
export type ChangeListener = (change: Change | EditRun) => void;

export function unitsOf(content: string): Units {
  const units = allocateUnits(content.length);
  Buffer.from(units.buffer).write(content, "utf16le");
  return { units, length: content.length };
}

/** A whole text with its lines and marks. It changes only through `apply` and `applyRun`. */
export class Text {
  readonly units: GapBuffer;
  readonly lines: LineIndex;
  readonly marks = new MarkSet();
  /** Grows with every change. */
  version = 0;
  watch: Watch = UNWATCHED;
  /** Set while only the start of the text is here. */
  isCutShort = false;
  /** Who is making the change that listeners are being told of: someone else, or nobody as more text is read. */
  author: "self" | "other" | "reading" = "self";
  /** Every change since the version `since` lay within this line. */
  lineInHand = { line: -1, since: 0 };
  private listeners: readonly ChangeListener[] = [];

  constructor(content: string | Units = "") {
    const { units, length, lines, find } = typeof content === "string" ? unitsOf(content) : content;
    this.units = new GapBuffer(units, length, find);
    this.lines = lines ?? LineIndex.of(units.subarray(0, length));
  }

  get length(): number {
    return this.units.length;
  }

  apply(change: Change): DisplacedMark[] | undefined {
    if (!(change.at >= 0 && change.at + change.removed.length <= this.length)) {
      throw new RangeError(`A change at ${change.at} lies outside a text of ${this.length} units`);
    }
    this.units.replace(change.at, change.removed.length, change.inserted);
    this.lines.apply(change);
    this.noteLineOf(change);
    if (this.author !== "reading") this.version++;
    const displaced = this.marks.follow(change);
    for (const listener of this.listeners) listener(change);
    return displaced;
  }

  applyRun(run: EditRun): void {
    this.units.applyRun(run);
    this.lines.applyRun(run);
    this.lineInHand = { line: -1, since: ++this.version };
    this.marks.shift(run.oldEnd, run.growth);
    for (const listener of this.listeners) listener(run);
  }

  /** Returns the function that stops the listening. */
  onChange(listener: ChangeListener): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  private noteLineOf({ at }: Change): void {
    const { removed, inserted } = this.lines.lastChange;
    const line = removed + inserted > 0 || this.author === "reading" ? -1 : this.lines.lineAt(at);
    if (line < 0) this.lineInHand = { line, since: this.version + 1 };
    else if (line !== this.lineInHand.line)
      this.lineInHand = { line, since: Math.max(this.version, this.lineInHand.since) };
  }
}
