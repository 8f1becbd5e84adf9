/** Which rows to have the client keep, and which of those to bring back. */
import type { Frame } from "../../display/frame.js";
import { filledLength } from "../../display/row-update.js";
import { attached } from "../../editor/registry.js";
import { LARGEST_ARGUMENT } from "./codes.js";
import type { Display } from "./display.js";
import type { Line } from "./record.js";

/** With fewer rows changed, the text has been edited and not moved. */
const LEAST_CHANGED_ROWS = 3;
/** A shorter row is cheaper to send again. */
const LEAST_SAVED_CELLS = 12;

/** Rows that follow one another, with labels that do. */
export interface Run {
  readonly row: number;
  count: number;
  readonly label: number;
}

export const keyOf = (cells: Int32Array): string =>
  Buffer.from(cells.buffer, cells.byteOffset, cells.byteLength).toString("latin1");
const keyOfSaved = attached<Line, string>(({ cells }) => keyOf(cells));
export const isWorthSaving = (cells: Int32Array): boolean =>
  filledLength(cells) >= LEAST_SAVED_CELLS;

export class LineSaving {
  /** These labels are used in turn; those above them are left to local editing. */
  readonly ownLabels: number;
  private next = 0;

  constructor(
    private readonly client: Display,
    labels: number,
  ) {
    this.ownLabels = labels >> 1;
  }

  get labelsByKey(): Map<string, number> {
    return new Map(Array.from(this.client.labels, ([label, line]) => [keyOfSaved(line), label]));
  }

  /** The first of the `count` oldest labels. */
  takeLabels(count: number): number {
    const first = this.next + count > this.ownLabels ? 0 : this.next;
    this.next = first + count;
    return first;
  }

  /** `save` is called for the rows that are about to leave; the result is the rows that can be restored after that. */
  exchange(wanted: Frame, isText: (row: number) => boolean, save: (run: Run) => void): Run[] {
    const { lines } = this.client.record;
    const [old, now] = [
      lines.map(({ cells }) => keyOf(cells)),
      lines.map((_, row) => keyOf(wanted.row(row))),
    ];
    const changed = old.filter((key, row) => isText(row) && key !== now[row]);
    if (this.ownLabels === 0 || changed.length < LEAST_CHANGED_ROWS) return [];
    const labelled = this.labelsByKey;
    const leaves = lines.map(
      ({ cells }, row) =>
        isText(row) &&
        isWorthSaving(cells) &&
        !now.includes(old[row] ?? "") &&
        !labelled.has(old[row] ?? ""),
    );
    const row = leaves.indexOf(true);
    const count = Math.min(leaves.lastIndexOf(true) + 1 - row, this.ownLabels, LARGEST_ARGUMENT);
    if (row >= 0) save({ row, count, label: this.takeLabels(count) });
    return this.restorable(wanted, now, new Set(old));
  }

  private restorable(wanted: Frame, keys: readonly string[], onScreen: ReadonlySet<string>): Run[] {
    const labelled = this.labelsByKey;
    const runs: Run[] = [];
    const unused = new Map(this.client.labels);
    keys.forEach((key, row) => {
      const [last, label] = [runs.at(-1), labelled.get(key) ?? -1];
      const following =
        last && last.row + last.count === row && unused.get(last.label + last.count);
      if (following && keyOfSaved(following) === key && last.count < LARGEST_ARGUMENT)
        unused.delete(last.label + last.count++);
      else if (!onScreen.has(key) && isWorthSaving(wanted.row(row)) && unused.delete(label))
        runs.push({ row, count: 1, label });
    });
    return runs;
  }
}
