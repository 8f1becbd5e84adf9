import { isAscii, isUtf8 } from "node:buffer";
import type { Span } from "../text/change.js";
import { graphemeStart } from "../text/graphemes.js";
import { NEWLINE } from "../text/line-index.js";
import { PagedText } from "../text/paged-text.js";
import type { Characters } from "../text/text-view.js";
import { type ByteSource, memorySource, readAll } from "./byte-source.js";
import { type Codec, decodeAll } from "./encodings/codec.js";
import { type Detected, detectEncoding, startsWith } from "./encodings/detect.js";
import { utf8 } from "./encodings/unicode.js";
import { pagesOf } from "./file-pages.js";
import { FileError } from "./file-system.js";
import { LINE_ENDS, type LineEnd } from "./line-ends.js";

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
  readonly content: PagedText;
  readonly format: TextFormat;
}

/** A text in a stateful encoding is handled as one string. */
const LONGEST_STATEFUL = 1 << 28;

function requireFit(codec: Codec, length: number): void {
  if (codec.stateful && length > LONGEST_STATEFUL)
    throw new FileError(`it is larger than 256 MiB, the limit for ${codec.name}`);
}

/** Whatever `forced` leaves open is detected. `pulse` hears how far the work has come, and may throw. */
/** What is forced on a file, and what the user would like to be tried first. */
export interface ReadingWishes extends Partial<TextFormat> {
  readonly preferredCodecs?: readonly Codec[];
  /** Any other line end counts as "unix". */
  readonly lineEnds?: readonly string[];
}

const TRIED_BYTES = 1 << 20;

/** Byte order marks, escape sequences and binary files are told by their bytes, whatever is preferred. */
function chooseCodec(
  bytes: Buffer,
  detected: Detected,
  preferred: readonly Codec[] = [],
): Detected {
  const { codec, isBinary } = detected;
  const isMarked =
    codec.byteOrderMark !== undefined && (codec !== utf8 || startsWith(bytes, codec.byteOrderMark));
  if (preferred.length === 0 || isBinary || isMarked || codec.stateful || isAscii(bytes))
    return detected;
  const start = Math.max(
    bytes.lastIndexOf(
      NEWLINE,
      bytes.findIndex((byte) => byte >= 0x80),
    ),
    0,
  );
  const tried = bytes.subarray(start, bytes.indexOf(NEWLINE, start + TRIED_BYTES) + 1 || undefined);
  const fits = (it: Codec): boolean =>
    it === utf8
      ? isUtf8(bytes)
      : !it.stateful && !it.byteOrderMark && !/[\udc00-\udcff]/u.test(decodeAll(it, tried));
  return { codec: preferred.find(fits) ?? codec };
}

export function decodeText(
  given: ByteSource,
  forced: ReadingWishes = {},
  pulse?: (share: number) => void,
): DecodedText {
  const pulsing = ({ size, read }: ByteSource, done: number): ByteSource => ({
    size,
    read: (into, position) => (pulse?.((done + position / (size + 1)) / 3), read(into, position)),
  });
  const bytes = readAll(pulsing(given, 0));
  const { codec, isBinary } = forced.codec
    ? { codec: forced.codec }
    : chooseCodec(bytes, detectEncoding(pulsing(memorySource(bytes), 1)), forced.preferredCodecs);
  requireFit(codec, bytes.length);
  const mark = codec.byteOrderMark;
  const byteOrderMark = mark !== undefined && startsWith(bytes, mark);
  const { pages, lineEnd, keepsReturns } = pagesOf(
    bytes.subarray(byteOrderMark ? mark.length : 0),
    codec,
    forced.lineEnd ?? (isBinary ? "unix" : undefined),
    pulse && ((share) => pulse((2 + share) / 3)),
    forced.lineEnds,
  );
  return {
    content: new PagedText(pages),
    format: {
      codec,
      byteOrderMark,
      lineEnd,
      hasMixedLineEnds: keepsReturns && !isBinary,
      original: codec.stateful ? { codec, bytes } : undefined,
    },
  };
}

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

/** For the start of a file. If it is cut short, the last line is left out, since half a character would mislead detection. */
export const decodeStart = (
  head: Buffer,
  isCutShort: boolean,
  forced?: ReadingWishes,
): DecodedText =>
  decodeText(
    memorySource(head.subarray(0, (isCutShort && head.lastIndexOf("\n") + 1) || undefined)),
    forced,
  );
