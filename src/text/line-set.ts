import type { LineChange } from "./line-change.js";

/**
 * Values on lines, in order, which follow changes and go with their lines. Like a gap buffer it has
 * a gap at the last change, and the entries behind that share one shift. So a change costs only as
 * much as its distance from the one before, however many entries there are.
 */
export class LineSet<T> {
  /** The entries before the gap in order, and those behind it in reverse. */
  private readonly linesBefore: number[] = [];
  private readonly valuesBefore: T[] = [];
  private readonly linesAfter: number[] = [];
  private readonly valuesAfter: T[] = [];
  private shift = 0;

  get size(): number {
    return this.linesBefore.length + this.linesAfter.length;
  }

  get entries(): [line: number, value: T][] {
    this.moveGap(Infinity);
    return this.linesBefore.map((line, index) => [line, this.valuesBefore[index] as T]);
  }

  add(line: number, value: T): void {
    this.moveGap(line + 1);
    this.linesBefore.push(line);
    this.valuesBefore.push(value);
  }

  /** The value that was added to `line` last. */
  at(line: number): T | undefined {
    this.moveGap(line + 1);
    const last = this.linesBefore.length - 1;
    return this.linesBefore[last] === line ? this.valuesBefore[last] : undefined;
  }

  /** Removes the first entry, and gives its line. */
  takeFirst(): number | undefined {
    this.moveGap(0);
    this.valuesAfter.pop();
    const line = this.linesAfter.pop();
    return line === undefined ? undefined : line + this.shift;
  }

  removeIf(isDoomed: (line: number, value: T) => boolean): void {
    const kept = this.entries.filter(([line, value]) => !isDoomed(line, value));
    this.linesBefore.length = this.valuesBefore.length = 0;
    for (const [line, value] of kept) this.add(line, value);
  }

  follow({ first, removed, inserted }: LineChange): void {
    const { linesAfter, linesBefore } = this;
    const last =
      linesAfter.length > 0
        ? (linesAfter[0] ?? 0) + this.shift
        : linesBefore[linesBefore.length - 1];
    if (last === undefined || last < first) return;
    this.moveGap(first);
    while (
      linesAfter.length > 0 &&
      (linesAfter[linesAfter.length - 1] ?? 0) + this.shift < first + removed
    ) {
      linesAfter.pop();
      this.valuesAfter.pop();
    }
    this.shift += inserted - removed;
  }

  /** Puts the gap before the entries of `line`. */
  private moveGap(line: number): void {
    const { linesBefore, valuesBefore, linesAfter, valuesAfter, shift } = this;
    while (linesBefore.length > 0 && (linesBefore[linesBefore.length - 1] ?? 0) >= line) {
      linesAfter.push((linesBefore.pop() ?? 0) - shift);
      valuesAfter.push(valuesBefore.pop() as T);
    }
    while (linesAfter.length > 0 && (linesAfter[linesAfter.length - 1] ?? 0) + shift < line) {
      linesBefore.push((linesAfter.pop() ?? 0) + shift);
      valuesBefore.push(valuesAfter.pop() as T);
    }
  }
}
