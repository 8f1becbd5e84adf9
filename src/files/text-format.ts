import type { Span } from "../text/change.js";
import { graphemeStart } from "../text/graphemes.js";
import type { Characters } from "../text/text-view.js";
import type { Units } from "../text/text.js";
import { findInBulk, indexInBulk } from "./bulk.js";
import { type ByteSource, decodeSource, readHead } from "./byte-source.js";
import { type Codec, UnitSink } from "./encodings/codec.js";
import { detectEncoding, startsWith } from "./encodings/detect.js";
import { utf8 } from "./encodings/unicode.js";
import { FileError } from "./file-system.js";
import { detectLineEnd, LINE_ENDS, type LineEnd, normalizeLineEnds, RETURN } from "./line-ends.js";

/** How a text is written as bytes. */
export interface TextFormat {
  readonly codec: Codec;
  readonly byteOrderMark: boolean;
  readonly lineEnd: LineEnd;
  /** Set if carriage returns stayed in the text when it was read or last saved. */
  readonly hasMixedLineEnds?: boolean;
  /** What was read, for a stateful encoding: the bytes of the unedited text are taken from it. */
  readonly original?: { readonly codec: Codec; readonly bytes: Uint8Array };
}

export const DEFAULT_FORMAT: TextFormat = { codec: utf8, byteOrderMark: false, lineEnd: "unix" };

export function describeFormat({
  codec,
  byteOrderMark,
  lineEnd,
  hasMixedLineEnds,
}: TextFormat): string {
  const marked = byteOrderMark && codec.byteOrderMark;
  const ends = { unix: "", dos: " CRLF", mac: " CR" }[lineEnd] + (hasMixedLineEnds ? " mixed" : "");
  return `${codec.name}${marked ? " BOM" : ""}${ends}`;
}

export interface DecodedText {
  readonly content: Units;
  readonly format: TextFormat;
}

/** A text in a stateful encoding is handled as one string. */
const LONGEST_STATEFUL = 1 << 28;

function requireFit(codec: Codec, length: number): void {
  if (codec.stateful && length > LONGEST_STATEFUL)
    throw new FileError(`it is larger than 256 MiB, the limit for ${codec.name}`);
}

/** Whatever `forced` leaves open is detected. */
export function decodeText(given: ByteSource, forced: Partial<TextFormat> = {}): DecodedText {
  // Looking for a byte as the file passes is far quicker than looking through the text afterwards.
  let hasReturns = false;
  const source: ByteSource = {
    size: given.size,
    read(into, position) {
      const count = given.read(into, position);
      hasReturns ||= Buffer.from(into.buffer, into.byteOffset, count).includes(RETURN);
      return count;
    },
  };
  const content = new UnitSink(source.size);
  const { codec, isBinary } = forced.codec
    ? { codec: forced.codec }
    : detectEncoding(source, content);
  requireFit(codec, source.size);
  const mark = codec.byteOrderMark;
  const byteOrderMark = mark !== undefined && startsWith(readHead(source, mark.length), mark);
  if (codec !== utf8) content.clear();
  if (content.length === 0)
    decodeSource(source, byteOrderMark ? mark.length : 0, codec.decoder(), content);
  const mayHaveReturns = !isBinary && (hasReturns || codec.stateful === true);
  const lineEnd =
    forced.lineEnd ??
    (mayHaveReturns ? detectLineEnd(content.units.subarray(0, content.length)) : "unix");
  normalizeLineEnds(content, lineEnd);
  const { units, length } = content;
  return {
    content: { units, length, lines: indexInBulk(content), find: findInBulk },
    format: {
      codec,
      byteOrderMark,
      lineEnd,
      hasMixedLineEnds: mayHaveReturns && units.subarray(0, length).includes(RETURN),
      original: codec.stateful ? { codec, bytes: readHead(source, source.size) } : undefined,
    },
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
  { codec, byteOrderMark, lineEnd, original }: TextFormat,
): Generator<Uint8Array, undefined> {
  requireFit(codec, span.to - span.from);
  if (byteOrderMark && codec.byteOrderMark) yield codec.byteOrderMark;
  for (let from = span.from; ;) {
    const isLast = codec.stateful === true || from + SLICE_UNITS >= span.to;
    const to = isLast ? span.to : graphemeStart(text, from + SLICE_UNITS);
    const slice = text.slice(from, to);
    const written = lineEnd === "unix" ? slice : slice.replaceAll("\n", LINE_ENDS[lineEnd]);
    const bytes = codec.encode(written, original?.codec === codec ? original.bytes : undefined);
    if ("unmappableAt" in bytes) {
      const before = written.slice(0, bytes.unmappableAt);
      throw new UnmappableError(from + before.replaceAll(LINE_ENDS[lineEnd], "\n").length);
    }
    yield bytes;
    if (isLast) break;
    from = to;
  }
  return undefined;
}
