import { isAscii } from "node:buffer";
import { eucJis2004, eucJp } from "../../files/encodings/japanese-codecs.js";
import { FileError } from "../../files/file-system.js";
import { dictionaryCodec, type Transcoder, transcoderFor } from "./encoding.js";
import { type Dictionary, type Entry, looksOkuriAri, parseEntry } from "./entry.js";

const TABLES = 256;
/** A header entry, a slot and the start of a record are each two 32-bit numbers. */
const PAIR_BYTES = 8;

const hashOf = (key: Buffer): number =>
  key.reduce((hash, byte) => (Math.imul(hash, 33) ^ byte) >>> 0, 5381);

/** How many bytes of records are looked at to tell their encoding. */
const SAMPLE_BYTES = 1 << 14;

/** Whether every hash table that the header names lies within the file. */
export function isCdb(bytes: Buffer): boolean {
  const start = TABLES * PAIR_BYTES;
  for (let at = 0; at < start && bytes.length >= start; at += PAIR_BYTES) {
    const [position, slots] = [bytes.readUInt32LE(at), bytes.readUInt32LE(at + 4)];
    if (position < start || position + slots * PAIR_BYTES > bytes.length) return false;
  }
  return bytes.length >= start;
}

/** A dictionary in D. J. Bernstein's constant database format. */
export class CdbDictionary implements Dictionary {
  private readonly transcoder: Transcoder;

  constructor(private readonly bytes: Buffer) {
    if (!isCdb(bytes)) throw new FileError("it is not a CDB file");
    const codec = dictionaryCodec(this.sample());
    this.transcoder = transcoderFor(codec === eucJis2004() ? eucJp() : codec);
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

  /** The first records that are not ASCII, as the lines of a text dictionary. */
  private sample(): Buffer {
    const [recordsEnd] = this.pairAt(0);
    let lines = "";
    for (
      let position = TABLES * PAIR_BYTES;
      position < recordsEnd && lines.length < SAMPLE_BYTES;
    ) {
      const { key, value } = this.recordAt(position);
      if (!isAscii(key) || !isAscii(value))
        lines += `${key.toString("latin1")} ${value.toString("latin1")}\n`;
      position += PAIR_BYTES + key.length + value.length;
    }
    return Buffer.from(lines, "latin1");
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
