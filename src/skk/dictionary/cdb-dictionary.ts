import { eucJp } from "../../files/encodings/japanese-codecs.js";
import { FileError } from "../../files/file-system.js";
import { transcoderFor } from "./encoding.js";
import { type Dictionary, type Entry, looksOkuriAri, parseEntry } from "./entry.js";

const TABLES = 256;
/** A header entry, a slot and the start of a record are each two 32-bit numbers. */
const PAIR_BYTES = 8;

const hashOf = (key: Buffer): number =>
  key.reduce((hash, byte) => (Math.imul(hash, 33) ^ byte) >>> 0, 5381);

/** A dictionary in D. J. Bernstein's constant database format, with keys and values in EUC-JP. */
export class CdbDictionary implements Dictionary {
  private readonly transcoder = transcoderFor(eucJp());

  constructor(private readonly bytes: Buffer) {
    const fits = (table: number): boolean => {
      const [position, slots] = this.pairAt(table * PAIR_BYTES);
      return position >= TABLES * PAIR_BYTES && position + slots * PAIR_BYTES <= bytes.length;
    };
    for (let table = 0; table < TABLES; table++)
      if (!fits(table)) throw new FileError("it is not a CDB file");
  }

  lookUp(reading: string, okuriAri: boolean): Entry | undefined {
    const key = this.transcoder.encode(reading);
    if (!key || looksOkuriAri(reading) !== okuriAri) return undefined;
    const hash = hashOf(key);
    const [table, slots] = this.pairAt((hash % TABLES) * PAIR_BYTES);
    for (let probe = 0; probe < slots; probe++) {
      const [slotHash, position] = this.pairAt(
        table + (((hash >>> 8) + probe) % slots) * PAIR_BYTES,
      );
      if (position === 0) break;
      const record = this.recordAt(position);
      if (slotHash === hash && record.key.equals(key))
        return parseEntry(this.transcoder.decode(record.value), okuriAri);
    }
    return undefined;
  }

  *startingWith(prefix: string): Generator<readonly [string, Entry]> {
    const start = this.transcoder.encode(prefix);
    const [recordsEnd] = this.pairAt(0);
    for (let position = TABLES * PAIR_BYTES; start && position < recordsEnd;) {
      const [keyLength, valueLength] = this.pairAt(position);
      const keyAt = position + PAIR_BYTES;
      if (
        keyLength >= start.length &&
        start.every((byte, index) => this.bytes[keyAt + index] === byte)
      ) {
        const { key, value } = this.recordAt(position);
        yield [this.transcoder.decode(key), parseEntry(this.transcoder.decode(value), true)];
      }
      position = keyAt + keyLength + valueLength;
    }
  }

  private pairAt(position: number): [number, number] {
    const { bytes } = this;
    return position + PAIR_BYTES > bytes.length
      ? [0, 0]
      : [bytes.readUInt32LE(position), bytes.readUInt32LE(position + 4)];
  }

  private recordAt(position: number): { key: Buffer; value: Buffer } {
    const [keyLength, valueLength] = this.pairAt(position);
    const valueAt = position + PAIR_BYTES + keyLength;
    return {
      key: this.bytes.subarray(valueAt - keyLength, valueAt),
      value: this.bytes.subarray(valueAt, valueAt + valueLength),
    };
  }
}
