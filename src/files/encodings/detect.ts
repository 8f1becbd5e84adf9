import { isAscii, isUtf8 } from "node:buffer";
import { type ByteSource, eachChunk, readHead } from "../byte-source.js";
import { type Codec, decodeAll } from "./codec.js";
import { iso2022Cn, iso2022Jp, iso2022Jp2, iso2022Jp2004, iso2022Kr } from "./iso-2022/index.js";
import { eucJis2004, eucJp, shiftJis, shiftJis2004 } from "./japanese-codecs.js";
import { strangeness } from "./plausibility.js";
import { cookieCodec, cp1252, latin1, utf32be, utf32le } from "./registry.js";
import { utf16be, utf16le, utf8 } from "./unicode.js";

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

/** Terminal logs hold `ESC ( B` and `ESC ( 0` too, so those are no evidence of ISO 2022. */
const DESIGNATIONS = /\x1b(?:\$[@AB]|\$[(-+][@-~]|\([IJ]|\.[AF](?=[^]{0,200}\x1bN))/g;

interface Survey {
  ascii: boolean;
  validUtf8: boolean;
  /** The designations of ISO 2022 that occur, less their escapes, and how many there are in all. */
  designations: Set<string>;
  designationCount: number;
  /** Lines that are not ASCII, from the first stretches of the file that are not UTF-8. */
  sample: Buffer;
}

/** Where a chunk can end without cutting a character in two. */
function cutPoint(chunk: Buffer): number {
  const beforeAscii = chunk.subarray(-4096).findLastIndex((byte) => byte <= 0x20);
  if (beforeAscii >= 0) return chunk.length - 4096 + beforeAscii;
  const lead = chunk.subarray(-4).findLastIndex((byte) => byte >> 6 !== 2);
  return chunk.length - 4 + Math.max(lead, 0);
}

function survey(source: ByteSource): Survey {
  const found = {
    ascii: true,
    validUtf8: true,
    designations: new Set<string>(),
    designationCount: 0,
  };
  let sample = "";
  eachChunk(source, 0, (whole, last) => {
    const chunk = last ? whole : whole.subarray(0, cutPoint(whole));
    const isPlain = found.ascii && isAscii(chunk);
    const isValid = isPlain || isUtf8(chunk);
    found.ascii = isPlain;
    found.validUtf8 &&= isValid;
    // A few bytes on each side are the context; a longer run of ASCII is no evidence.
    if (!isValid)
      sample += chunk
        .toString("latin1")
        .replace(/(?<=[^\x80-\xff]{3})[^\x80-\xff]{4,}(?=[^\x80-\xff]{3})/g, "");
    if ((isPlain || !found.validUtf8) && chunk.includes(0x1b)) {
      for (const designation of chunk.toString("latin1").match(DESIGNATIONS) ?? []) {
        found.designations.add(designation.slice(1));
        found.designationCount++;
      }
    }

    return sample.length < SAMPLE_BYTES ? chunk.length : "stop";
  });

  return { ...found, sample: Buffer.from(sample.slice(0, SAMPLE_BYTES), "latin1") };
}

function iso2022Variant({
  ascii,
  validUtf8,
  designations,
  designationCount,
  sample,
}: Survey): Codec | undefined {
  const has = (...some: string[]): boolean => some.some((it) => designations.has(it));
  if (designationCount === 0 || (validUtf8 && !ascii)) return undefined;
  // A few stray 8-bit bytes are damage; many are the text.
  if (designationCount < (sample.toString("latin1").match(/[\x80-\xff]{1,2}/g)?.length ?? 0))
    return undefined;
  if (has("$(O", "$(Q", "$(P")) return iso2022Jp2004();
  if (has("$A", "$(A", "$(C", ".A", ".F")) return iso2022Jp2();
  if (has("$B", "$@")) return iso2022Jp();
  return has("$)C") ? iso2022Kr() : has("$)A", "$)G", "$*H") ? iso2022Cn() : iso2022Jp();
}

/** An encoding, with how unlikely it is before the text is seen (in the units of `strangeness`). */
type Candidate = readonly [codec: Codec, rarity: number];

/** A byte that does not decode, unless it is the last, which the sample may have cut from the next. */
const DAMAGE = /[\udc00-\udcff]./su;

/**
 * An encoding of JIS X 0213 competes only where the common one fails and it does not. EUC-JP's
 * private rows count as failing, since JIS X 0213 has its kanji there and few files use them.
 */
function byteCandidates(sample: Uint8Array): Candidate[] {
  const fails = (codec: Codec, sign = DAMAGE): boolean => sign.test(decodeAll(codec, sample));
  const candidates: Candidate[] = [
    [utf8, 0],
    [shiftJis(), 0],
    [eucJp(), 0],
    [latin1(), 1],
    [cp1252(), 2],
  ];
  if (fails(eucJp(), /[\udc00-\udcff].|[\ue000-\uf8ff]/su) && !fails(eucJis2004()))
    candidates.push([eucJis2004(), 5]);
  if (fails(shiftJis()) && !fails(shiftJis2004())) candidates.push([shiftJis2004(), 7]);
  return candidates;
}

function likeliest(sample: Uint8Array, candidates: readonly Candidate[]): Codec {
  let best = { codec: utf8, cost: Infinity };
  for (const [codec, rarity] of candidates) {
    const cost = rarity + strangeness(decodeAll(codec, sample));
    if (cost < best.cost) best = { codec, cost };
  }
  return best.codec;
}

/** Text in bytes has no NUL, and seldom another control but for white space and escapes. */
const isOddControl = (byte: number): boolean => byte < 7 || (byte > 15 && byte < 26);

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Any two bytes are a character in UTF-16, so a file with no mark must look like written text. */
function readsAsText(codec: Codec, head: Buffer): boolean {
  const text = decodeAll(codec, head).slice(0, head.length === HEAD_BYTES ? -2 : undefined);
  const isSound = countOf(text, /[\0-\x06\x0e-\x19\x7f-\x9f\p{Cs}\p{Cn}]/gu) <= text.length / 500;
  const signs = countOf(text, /[\t\n\r -~\u3001\u3002\u3041-\u30fc]/g);
  return isSound && signs >= text.length / 16 && new Set(text).size > 1;
}

function unmarkedUtf16(head: Buffer, validUtf8: boolean): Codec | undefined {
  const wide = [[utf16le, 7] as const, [utf16be, 8] as const].filter(([codec]) =>
    readsAsText(codec, head),
  );
  if (wide.length === 0) return undefined;
  const codec = likeliest(head, [
    ...(validUtf8 ? [[utf8, 0] as const] : byteCandidates(head)),
    ...wide,
  ]);
  return codec === utf16le || codec === utf16be ? codec : undefined;
}

function looksBinary(head: Buffer): boolean {
  const odd = head.reduce((count, byte) => count + Number(isOddControl(byte)), 0);
  return head.includes("\0\0") || (odd > 1 && odd > head.length / 64);
}

/** Records that are padded or divided by NULs may still be Japanese text. */
const isCleanJapanese = (text: string): boolean =>
  !DAMAGE.test(text) && /[\u3041-\u30fc]{2}/.test(text);

export interface Detected {
  readonly codec: Codec;
  /** Such a file is read as UTF-8, in which every other byte stands for itself, and has no line ends to convert. */
  readonly isBinary?: boolean;
}

export function detectEncoding(source: ByteSource): Detected {
  const head = readHead(source, HEAD_BYTES);
  const marked = markedCodec(head);
  if (marked) return { codec: marked };
  const found = survey(source);
  const { ascii, validUtf8, sample } = found;
  const hasControls = head.some(isOddControl);
  const wide = hasControls || !validUtf8 ? unmarkedUtf16(head, validUtf8) : undefined;
  if (wide) return { codec: wide };
  if (hasControls && looksBinary(head)) {
    const readable = validUtf8
      ? []
      : [shiftJis(), eucJp()].filter((it) => isCleanJapanese(decodeAll(it, sample)));
    return readable[0] ? { codec: readable[0] } : { codec: utf8, isBinary: true };
  }
  const declared = cookieCodec(head, 2);
  // A cookie that can be read as ASCII cannot be in a wide encoding, and one that contradicts
  // well-formed UTF-8 has outlived a conversion.
  if (declared && !declared.byteOrderMark && (ascii || !validUtf8)) return { codec: declared };
  const isUnicode = validUtf8 || declared === utf8;
  return {
    codec: iso2022Variant(found) ?? (isUnicode ? utf8 : likeliest(sample, byteCandidates(sample))),
  };
}
