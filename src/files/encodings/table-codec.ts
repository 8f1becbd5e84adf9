import {
  byteOfCodeTag,
  byteOfRawUnit,
  codeTag,
  isCodeTag,
  isHighSurrogate,
  isRawByte,
  rawByteUnit,
} from "../../text/raw-bytes.js";
import type { Codec, Decoder, Encoded, UnitSink } from "./codec.js";

/** The bytes of one character. */
export type Code = readonly number[];

/** The facts about an encoding that has no state. Its answers are remembered. */
export interface CodeTable {
  readonly name: string;
  readonly longestCode: number;
  /** Second halves of the codes that stand for two code points. */
  readonly pairEnds?: readonly string[];
  textOf(code: Code): string | undefined;
  codeOf(text: string): Code | undefined;
  /** How many bytes to pass over where nothing decodes, so as to stay in step; 1 by default. */
  undefinedLength?(bytes: Uint8Array): number;
}

const sameCode = (a: Code | undefined, b: Code): boolean =>
  a?.length === b.length && a.every((byte, index) => byte === b[index]);

/** Makes a table lossless: what does not decode, or would encode differently, keeps its bytes. */
export class TableCodec implements Codec {
  readonly name: string;
  /** For a byte, or 256 plus a pair of bytes: the one unit that it decodes to, plus 1. */
  private readonly plainUnits = new Int32Array(256 + 65536);
  private readonly texts = new Map<number, string | undefined>();
  private readonly codes = new Map<string, Code | undefined>();
  /** For a unit: its code of one byte, or 256 plus its code of two; plus 1. */
  private readonly plainCodes = new Int32Array(65536);

  constructor(readonly table: CodeTable) {
    this.name = table.name;
  }

  decoder(): Decoder {
    return (bytes, sink, last) => {
      const { plainUnits } = this;
      const end = last ? bytes.length : bytes.length - this.table.longestCode;
      let at = 0;
      sink.reserve(bytes.length);
      while (at < end) {
        const lead = bytes[at] ?? 0;
        const single = plainUnits[lead] ?? 0;
        const trail = single ? undefined : bytes[at + 1];
        const unit = trail === undefined ? single : (plainUnits[256 + (lead << 8) + trail] ?? 0);
        if (unit) {
          sink.units[sink.length++] = unit - 1;
          at += single ? 1 : 2;
        } else {
          at += this.decodeOne(bytes, at, sink);
          sink.reserve(bytes.length - at);
        }
      }
      return at;
    };
  }

  encode(text: string): Encoded {
    const { plainCodes } = this;
    const bytes = Buffer.allocUnsafe(text.length * this.table.longestCode);
    let length = 0;
    for (let at = 0; at < text.length;) {
      const plain = (plainCodes[text.charCodeAt(at)] ?? 0) - 1;
      if (plain >= 0 && !this.mayAttach(text, at + 1)) {
        if (plain >= 256) bytes[length++] = (plain - 256) >> 8;
        bytes[length++] = plain & 0xff;
        at++;
        continue;
      }
      const { code, end } = this.encodeOne(text, at);
      if (!code) return { unmappableAt: at };
      for (const byte of code) bytes[length++] = byte;
      at = end;
    }
    return bytes.subarray(0, length);
  }

  /** The text of one code, with the tags that make it encode to that code again. */
  textOf(code: Code): string | undefined {
    const key = code.reduce((sum, byte) => sum * 256 + byte, 1);
    if (this.texts.has(key)) return this.texts.get(key);
    let text = this.table.textOf(code);
    // Untagged, the second half of a pair would merge with a first half before it.
    if (text && (!sameCode(this.codeOf(text), code) || this.table.pairEnds?.includes(text))) {
      text += String.fromCharCode(...code.map(codeTag));
    }
    // Damaged input holds too many longer sequences to remember them all.
    if (text !== undefined || code.length <= 2) this.texts.set(key, text);
    if (text?.length === 1 && code.length <= 2) {
      this.plainUnits[plainIndex(code)] = text.charCodeAt(0) + 1;
    }
    return text;
  }

  /** The code of the character at `at`, and where that character and its tags end. */
  encodeOne(text: string, at: number): { code: Code | undefined; end: number } {
    const unit = text.charCodeAt(at);
    if (isRawByte(unit)) return { code: [byteOfRawUnit(unit)], end: at + 1 };
    if (isCodeTag(unit)) return { code: [], end: at + 1 };
    let end = at + (isHighSurrogate(unit) ? 2 : 1);
    const pairs = this.table.pairEnds?.includes(text.charAt(end));
    if (pairs && !isCodeTag(text.charCodeAt(end + 1))) {
      const pair = this.codeOf(text.slice(at, end + 1));
      if (pair) return { code: pair, end: end + 1 };
    }
    const character = text.slice(at, end);
    const tagged: number[] = [];
    while (isCodeTag(text.charCodeAt(end))) tagged.push(byteOfCodeTag(text.charCodeAt(end++)));
    // Tags from another encoding name some other character here, or none.
    if (tagged.length > 0 && this.table.textOf(tagged) === character) return { code: tagged, end };
    const code = this.codeOf(character);
    if (code && code.length <= 2 && character.length === 1) {
      this.plainCodes[unit] = plainIndex(code) + 1;
    }
    return { code, end };
  }

  private mayAttach(text: string, at: number): boolean {
    const unit = text.charCodeAt(at);
    return unit >= 0x2e5 && (isCodeTag(unit) || !!this.table.pairEnds?.includes(text.charAt(at)));
  }

  private codeOf(text: string): Code | undefined {
    if (!this.codes.has(text)) this.codes.set(text, this.table.codeOf(text));
    return this.codes.get(text);
  }

  private decodeOne(bytes: Uint8Array, at: number, sink: UnitSink): number {
    const ahead = bytes.subarray(at, at + this.table.longestCode);
    const code: number[] = [];
    for (const byte of ahead) {
      code.push(byte);
      const text = this.textOf(code);
      if (text === undefined) continue;
      sink.append(text);
      return code.length;
    }
    const skipped = code.slice(0, this.table.undefinedLength?.(ahead) ?? 1);
    sink.append(String.fromCharCode(...skipped.map(rawByteUnit)));
    return skipped.length;
  }
}

const plainIndex = ([first = 0, second]: Code): number =>
  second === undefined ? first : 256 + (first << 8) + second;
