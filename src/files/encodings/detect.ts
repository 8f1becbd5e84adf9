import { isAscii, isUtf8 } from "node:buffer";
import { eachChunk, readHead, type ByteSource } from "../byte-source.js";
import { decodeAll, type Codec, type UnitSink } from "./codec.js";
import { strangeness } from "./plausibility.js";
import {
  cookieCodec,
  cp1252,
  eucJis2004,
  eucJp,
  iso2022,
  latin1,
  shiftJis,
  shiftJis2004,
  utf32be,
  utf32le,
} from "./registry.js";
import { decodeValidUtf8, utf16be, utf16le, utf8 } from "./unicode.js";

const HEAD_BYTES = 4096;
/** How much text beyond ASCII is weighed. */
const SAMPLE_BYTES = 1 << 16;

export const startsWith = (bytes: Uint8Array, start: ArrayLike<number>): boolean =>
  Array.from(start).every((byte, index) => bytes[index] === byte);

/** The encoding that a byte order mark announces. */
export function markedCodec(head: Buffer): Codec | undefined {
  if (startsWith(head, [0xff, 0xfe, 0, 0])) return utf32le();
  if (startsWith(head, [0, 0, 0xfe, 0xff])) return utf32be();
  return [utf8, utf16le, utf16be].find((codec) => startsWith(head, codec.byteOrderMark ?? []));
}

interface Survey {
  ascii: boolean;
  validUtf8: boolean;
  hasKanjiEscape: boolean;
  /** Lines that are not ASCII, from the first stretches of the file that are not UTF-8. */
  sample: Buffer;
}

/** Where a chunk can end without cutting a character in two. */
function cutPoint(chunk: Buffer): number {
  const beforeAscii = chunk.subarray(-4096).findLastIndex((byte) => byte <= 0x20);
  if (beforeAscii >= 0) return chunk.length - 4096 + beforeAscii;
  return (
    chunk.length -
    4 +
    Math.max(
      chunk.subarray(-4).findLastIndex((byte) => byte >> 6 !== 2),
      0,
    )
  );
}

function survey(source: ByteSource, sink: UnitSink | undefined): Survey {
  const found = { ascii: true, validUtf8: true, hasKanjiEscape: false };
  let sample = "";
  eachChunk(source, 0, (whole, last) => {
    const chunk = last ? whole : whole.subarray(0, cutPoint(whole));
    if (found.ascii && isAscii(chunk)) {
      found.hasKanjiEscape ||=
        chunk.includes(0x1b) && ["$B", "$@", "(I", "$(D"].some((it) => chunk.includes(`\x1b${it}`));
    } else if (isUtf8(chunk)) {
      found.ascii = false;
    } else {
      found.ascii = false;
      found.validUtf8 = false;
      // A few bytes on each side are the context; a longer run of ASCII is no evidence.
      sample += chunk
        .toString("latin1")
        .replace(/(?<=[^\x80-\xff]{3})[^\x80-\xff]{4,}(?=[^\x80-\xff]{3})/g, "");
    }
    if (sink && found.validUtf8) decodeValidUtf8(chunk, sink);
    return sample.length < SAMPLE_BYTES ? chunk.length : "stop";
  });
  if (sink && !found.validUtf8) sink.clear();
  return { ...found, sample: Buffer.from(sample.slice(0, SAMPLE_BYTES), "latin1") };
}

/** An encoding, with how unlikely it is before the text is seen (in the units of `strangeness`). */
type Candidate = readonly [codec: () => Codec, rarity: number];

const BYTE_CANDIDATES: readonly Candidate[] = [
  [() => utf8, 0],
  [shiftJis, 0],
  [eucJp, 0],
  [latin1, 1],
  [cp1252, 2],
  [eucJis2004, 5],
  [shiftJis2004, 7],
];
const WIDE_CANDIDATES: readonly Candidate[] = [
  [() => utf16le, 7],
  [() => utf16be, 8],
];

function likeliest(sample: Uint8Array, candidates: readonly Candidate[]): Codec {
  let best = { codec: utf8, cost: Infinity };
  for (const [load, rarity] of candidates) {
    const codec = load();
    const text = decodeAll(codec, sample);
    // Nearly any pair of bytes is a character in these, so damage would pass for a sign of them.
    if (codec.name.endsWith("2004") && /[\udc00-\udcff]./su.test(text)) continue;
    const cost = rarity + strangeness(text);
    if (cost < best.cost) best = { codec, cost };
  }
  return best.codec;
}

/** Text in bytes has no NUL, and seldom another control but for white space and escapes. */
const isOddControl = (byte: number): boolean => byte < 7 || (byte > 13 && byte < 26);

/** Most files are UTF-8, so `sink` gets the text of one that reads as that, and else stays empty. */
export function detectEncoding(source: ByteSource, sink?: UnitSink): Codec {
  const head = readHead(source, HEAD_BYTES);
  const marked = markedCodec(head);
  if (marked) return marked;

  const { ascii, validUtf8, hasKanjiEscape, sample } = survey(source, sink);
  if (head.some(isOddControl) || !validUtf8) {
    const narrow = BYTE_CANDIDATES.slice(0, validUtf8 ? 1 : undefined);
    const codec = likeliest(head, [...narrow, ...WIDE_CANDIDATES]);
    if (codec === utf16le || codec === utf16be) return codec;
  }
  const declared = cookieCodec(head, 2);
  // A cookie that can be read as ASCII cannot be in a wide encoding, and one that contradicts
  // well-formed UTF-8 has outlived a conversion.
  if (declared && !declared.byteOrderMark && (ascii || !validUtf8)) return declared;
  if (ascii && hasKanjiEscape) return iso2022();
  if (validUtf8 || declared === utf8 || head.includes("\0\0")) return utf8;
  return likeliest(sample, BYTE_CANDIDATES);
}
