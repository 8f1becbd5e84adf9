const LEAST_GAP = 256;
/** Below this length a loop beats a call into Node's native string code. */
const SHORT = 16;

/** The bytes that a unit takes in UTF-8. Each half of a surrogate pair has two of the four. */
export const utf8LengthOf = (unit: number): number =>
  unit < 0x80 ? 1 : unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;

/** UTF-16 units in one typed array, with the free space kept where the last edit was. */
export class GapBuffer {
  private bytes: Buffer;
  private units: Uint16Array;
  private gapStart = 0;
  private gapLength: number;

  constructor(content: string) {
    this.gapLength = content.length + LEAST_GAP;
    this.bytes = Buffer.allocUnsafeSlow(2 * this.gapLength);
    this.units = new Uint16Array(this.bytes.buffer, 0, this.gapLength);
    this.replace(0, 0, content);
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

  utf8Length(from: number, to: number): number {
    const { units, gapStart, gapLength } = this;
    let bytes = 0;
    for (let at = from; at < to; at++)
      bytes += utf8LengthOf(units[at < gapStart ? at : at + gapLength] ?? 0);
    return bytes;
  }

  replace(at: number, removedLength: number, inserted: string): void {
    const { length } = inserted;
    this.moveGap(at);
    this.gapLength += removedLength;
    if (length > this.gapLength) this.widenGap(length);
    if (length < SHORT)
      for (let i = 0; i < length; i++) this.units[at + i] = inserted.charCodeAt(i);
    else this.bytes.write(inserted, 2 * at, 2 * length, "utf16le");
    this.gapStart += length;
    this.gapLength -= length;
  }

  private read(from: number, to: number): string {
    if (to - from >= SHORT / 2) return this.bytes.toString("utf16le", 2 * from, 2 * to);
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
    const { units, gapStart } = this;
    const tail = units.subarray(gapStart + this.gapLength);
    const size = Math.ceil(1.25 * (units.length + needed));
    this.bytes = Buffer.allocUnsafeSlow(2 * size);
    this.units = new Uint16Array(this.bytes.buffer, 0, size);
    this.units.set(units.subarray(0, gapStart));
    this.units.set(tail, size - tail.length);
    this.gapLength = size - gapStart - tail.length;
  }
}
