/** Where a decoder puts its text. */
export class UnitSink {
  units: Uint16Array;
  length = 0;

  constructor(expectedLength: number) {
    this.units = new Uint16Array(expectedLength);
  }

  /** Makes room for `count` more units, which the caller may then write directly. */
  reserve(count: number): void {
    if (this.length + count <= this.units.length) return;
    const larger = new Uint16Array(Math.ceil(1.5 * (this.length + count)));
    larger.set(this.units.subarray(0, this.length));
    this.units = larger;
  }

  append(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.units[this.length++] = text.charCodeAt(i);
  }

  toString(): string {
    return Buffer.from(this.units.buffer, 0, 2 * this.length).toString("utf16le");
  }
}

/**
 * Decodes the next bytes of a stream and says how many it used. Unless they are the `last`, it may
 * leave the start of a character for the next call. It never fails: see text/raw-bytes.ts.
 */
export type Decoder = (bytes: Uint8Array, sink: UnitSink, last: boolean) => number;

/** The bytes of a text, or the offset in it of the first character that has no code. */
export type Encoded = Uint8Array | { readonly unmappableAt: number };

export interface Codec {
  readonly name: string;
  readonly byteOrderMark?: Uint8Array;
  /** Set where a character's bytes depend on what comes before it, so that a text is encoded whole. */
  readonly stateful?: boolean;
  decoder(): Decoder;
  /**
   * `text` must hold whole graphemes. A stateful codec is also given the bytes that an earlier
   * version of it was read from, and keeps them for all that has not been edited.
   */
  encode(text: string, original?: Uint8Array): Encoded;
}

export function decodeAll(codec: Codec, bytes: Uint8Array): string {
  const sink = new UnitSink(bytes.length);
  codec.decoder()(bytes, sink, true);
  return sink.toString();
}
