import type { Span } from "../text/change.js";
import { graphemeStart } from "../text/graphemes.js";
import type { Characters } from "../text/text-view.js";
import type { Units } from "../text/text.js";
import { findInBulk, indexInBulk } from "./bulk.js";
import { decodeSource, readHead, type ByteSource } from "./byte-source.js";
import { UnitSink, type Codec } from "./encodings/codec.js";
import { detectEncoding, startsWith } from "./encodings/detect.js";
import { utf8 } from "./encodings/unicode.js";
import { detectLineEnd, LINE_ENDS, normalizeLineEnds, type LineEnd } from "./line-ends.js";

/** How a text is written as bytes. */
export interface TextFormat {
  readonly codec: Codec;
  readonly byteOrderMark: boolean;
  readonly lineEnd: LineEnd;
}

export const DEFAULT_FORMAT: TextFormat = { codec: utf8, byteOrderMark: false, lineEnd: "unix" };

export function describeFormat({ codec, byteOrderMark, lineEnd }: TextFormat): string {
  const marked = byteOrderMark && codec.byteOrderMark;
  return `${codec.name}${marked ? " BOM" : ""}${{ unix: "", dos: " CRLF", mac: " CR" }[lineEnd]}`;
}

export interface DecodedText {
  readonly content: Units;
  readonly format: TextFormat;
}

/** Whatever `forced` leaves open is detected. */
export function decodeText(source: ByteSource, forced: Partial<TextFormat> = {}): DecodedText {
  const content = new UnitSink(source.size);
  const codec = forced.codec ?? detectEncoding(source, content);
  const mark = codec.byteOrderMark;
  const byteOrderMark = mark !== undefined && startsWith(readHead(source, mark.length), mark);
  if (codec !== utf8) content.clear();
  if (content.length === 0)
    decodeSource(source, byteOrderMark ? mark.length : 0, codec.decoder(), content);
  const lineEnd = forced.lineEnd ?? detectLineEnd(content.units.subarray(0, content.length));
  normalizeLineEnds(content, lineEnd);
  const { units, length } = content;
  return {
    content: { units, length, lines: indexInBulk(content), find: findInBulk },
    format: { codec, byteOrderMark, lineEnd },
  };
}

export const stringOf = ({ units, length }: Units): string =>
  Buffer.from(units.buffer, units.byteOffset, 2 * length).toString("utf16le");

/** The text holds a character for which the encoding has no code. */
export class UnmappableError extends Error {
  constructor(readonly offset: number) {
    super("A character has no code in this encoding");
  }
}

const SLICE_UNITS = 1 << 16;

/** The bytes of `span`, a piece at a time. Throws `UnmappableError`. */
export function* encodeText(
  text: Characters,
  span: Span,
  { codec, byteOrderMark, lineEnd }: TextFormat,
): Generator<Uint8Array, undefined> {
  if (byteOrderMark && codec.byteOrderMark) yield codec.byteOrderMark;
  for (let from = span.from; from < span.to;) {
    const to = from + SLICE_UNITS < span.to ? graphemeStart(text, from + SLICE_UNITS) : span.to;
    const slice = text.slice(from, to);
    const bytes = codec.encode(
      lineEnd === "unix" ? slice : slice.replaceAll("\n", LINE_ENDS[lineEnd]),
    );
    if ("unmappableAt" in bytes) {
      const inSlice = codec.encode(slice);
      throw new UnmappableError(from + ("unmappableAt" in inSlice ? inSlice : bytes).unmappableAt);
    }
    yield bytes;
    from = to;
  }
  return undefined;
}
