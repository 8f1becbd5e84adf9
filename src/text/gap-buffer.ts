import type { EditRun } from "./edit-run.js";

const LEAST_GAP = 1 << 12;
/** Below this length a loop beats a call into Node's native string code. */
const SHORT = 24;

const gapFor = (length: number): number => LEAST_GAP + (length >>> 5);
const bytesOf = (units: Uint16Array): Buffer =>
  Buffer.from(units.buffer, units.byteOffset, units.byteLength);

/** Every place where `needle` starts in `units`, which themselves start at `base`. */
export type Finder = (units: Uint16Array, needle: string, base: number) => Uint32Array;

export const findPlainly: Finder = (units, needle, base) => {
  const text = bytesOf(units).toString("utf16le");
  const places: number[] = [];
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1))
    places.push(base + at);
  return Uint32Array.from(places);
};

/** Storage for `length` units and a gap. Pages that are never written cost no memory. */
export const allocateUnits = (length: number): Uint16Array =>
  new Uint16Array(length + gapFor(length));

/** UTF-16 units in one typed array, with the free space kept where the last edit was. */
export class GapBuffer {
  private units: Uint16Array;
  private bytes: Buffer;
  private gapStart: number;
  private gapLength: number;
  length: number;

  /** Takes over `units`, of which the first `length` are text. */
  constructor(
    units: Uint16Array,
    length: number,
    private readonly find = findPlainly,
  ) {
    this.units = units;
    this.bytes = bytesOf(units);
    this.length = length;
    this.gapStart = length;
    this.gapLength = Math.min(units.length - length, gapFor(length));
  }

  /** The unit at `offset`, which must lie within the text. */
  codeAt(offset: number): number {
    return this.units[offset < this.gapStart ? offset : offset + this.gapLength] ?? 0;
  }

  slice(from: number, to: number): string {
    const { gapStart, gapLength } = this;
    if (to <= gapStart) return this.read(from, to);
    if (from >= gapStart) return this.read(from + gapLength, to + gapLength);
    return this.read(from, gapStart) + this.read(gapStart + gapLength, to + gapLength);
  }

  /** Every place where `needle`, which is not empty, stands between `from` and `to`. */
  placesOf(needle: string, from: number, to: number): Uint32Array {
    const { units, gapStart, gapLength } = this;
    if (to <= gapStart) return this.find(units.subarray(from, to), needle, from);
    const after = units.subarray(Math.max(from, gapStart) + gapLength, to + gapLength);
    if (from >= gapStart) return this.find(after, needle, from);
    const joined = new Uint16Array(to - from);
    joined.set(units.subarray(from, gapStart));
    joined.set(after, gapStart - from);
    return this.find(joined, needle, from);
  }

  replace(at: number, removedLength: number, inserted: string): void {
    this.moveGap(at);
    this.gapLength += removedLength;
    this.length -= removedLength;
    if (inserted.length > this.gapLength) this.widenGap(inserted.length);
    if (inserted.length < SHORT) {
      for (let i = 0; i < inserted.length; i++) this.units[at + i] = inserted.charCodeAt(i);
    } else {
      this.bytes.subarray(2 * at, 2 * (at + inserted.length)).write(inserted, "utf16le");
    }
    this.gapStart += inserted.length;
    this.gapLength -= inserted.length;
    this.length += inserted.length;
  }

  /** The gap sweeps over the run once. */
  applyRun(run: EditRun): void {
    this.moveGap(run.at);
    if (run.greatestGrowth > this.gapLength) this.widenGap(run.greatestGrowth);
    const { units } = this;
    const { columns, removedUnits } = run;
    // Where the old text's offsets lie in the storage.
    const beyondGap = run.shift + this.gapLength;
    let to = this.gapStart;
    let from = to + this.gapLength;
    for (let index = run.first, taken = 0; index < run.end; index++) {
      const start = (columns.starts[index] ?? 0) + beyondGap;
      const end = (columns.ends[index] ?? 0) + beyondGap;
      const inserted = columns.contentAt(index);
      if (start > from) units.copyWithin(to, from, start);
      to += start - from;
      for (let at = start; at < end; at++) removedUnits[taken++] = units[at] ?? 0;
      for (let at = 0; at < inserted.length; at++) units[to++] = inserted.charCodeAt(at);
      from = end;
    }
    this.gapStart = to;
    this.gapLength = from - to;
    this.length += run.growth;
  }

  /** Gives up the storage, with the text at its start. */
  takeUnits(): { units: Uint16Array; length: number } {
    this.moveGap(this.length);
    return { units: this.units, length: this.length };
  }

  /** Whether the text is the first `length` of `units`. */
  equals({ units, length }: { units: Uint16Array; length: number }): boolean {
    return (
      length === this.length &&
      units.subarray(0, length).every((unit, at) => unit === this.codeAt(at))
    );
  }

  private read(from: number, to: number): string {
    if (to - from >= SHORT) return this.bytes.toString("utf16le", 2 * from, 2 * to);
    let text = "";
    for (let i = from; i < to; i++) text += String.fromCharCode(this.units[i] ?? 0);
    return text;
  }

  private moveGap(to: number): void {
    const { gapStart, gapLength, units } = this;
    if (to < gapStart) units.copyWithin(to + gapLength, to, gapStart);
    else if (to > gapStart) units.copyWithin(gapStart, gapStart + gapLength, to + gapLength);
    this.gapStart = to;
  }

  private widenGap(needed: number): void {
    const gapLength = needed + gapFor(this.length + needed);
    const tail = this.units.subarray(this.gapStart + this.gapLength, this.length + this.gapLength);
    if (this.length + gapLength > this.units.length) {
      const larger = new Uint16Array(Math.ceil(1.5 * (this.length + gapLength)));
      larger.set(this.units.subarray(0, this.gapStart));
      this.units = larger;
      this.bytes = bytesOf(larger);
    }
    this.units.set(tail, this.gapStart + gapLength);
    this.gapLength = gapLength;
  }
}
