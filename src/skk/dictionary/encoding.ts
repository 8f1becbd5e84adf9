import { isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { memorySource } from "../../files/byte-source.js";
import { type Codec, decodeAll } from "../../files/encodings/codec.js";
import { detectEncoding, markedCodec } from "../../files/encodings/detect.js";
import { eucJis2004, eucJp, shiftJis } from "../../files/encodings/japanese-codecs.js";
import { toJisForms } from "../../files/encodings/japanese-tables.js";
import { cookieCodec } from "../../files/encodings/registry.js";
import { utf8 } from "../../files/encodings/unicode.js";
import { withoutCodeTags } from "../../text/raw-bytes.js";

const HEAD_BYTES = 1 << 16;

/** Most lines start with a hiragana, whose first bytes tell these encodings from all others. */
const startsLineWith = (head: string, bytes: string): boolean =>
  new RegExp(`(?:^|[\n\r])${bytes}`).test(head);

/** The bytes come before a `coding:` cookie, which outlives a conversion. */
export function dictionaryCodec(bytes: Buffer): Codec {
  const marked = markedCodec(bytes);
  if (marked) return marked;
  const head = bytes.toString("latin1", 0, HEAD_BYTES);
  if (/\0|\x1b\$/.test(head))
    return detectEncoding(memorySource(bytes.subarray(0, HEAD_BYTES))).codec;
  const declared = cookieCodec(bytes, 1);
  if (isAscii(bytes)) return declared && isNarrow(declared) ? declared : utf8;
  if (startsLineWith(head, "\xe3[\x81-\x83]") || isUtf8(bytes)) return utf8;
  const isShifted = declared?.name.startsWith("shift_jis");
  if (startsLineWith(head, "\x82")) return (isShifted && declared) || shiftJis();
  const fits = declared && !declared.byteOrderMark && !(isShifted && startsLineWith(head, "\xa4"));
  return fits ? declared : eucJis2004();
}

const isNarrow = (codec: Codec): boolean => codec === utf8 || !codec.byteOrderMark;

/** Converts readings to a dictionary's bytes, and its lines to text. */
export interface Transcoder {
  /** Nothing if the encoding cannot hold the reading, which then cannot be in the dictionary. */
  readonly encode: (reading: string) => Buffer | undefined;
  readonly decode: (bytes: Uint8Array) => string;
}

function plainTranscoder(codec: Codec): Transcoder {
  return {
    encode(reading) {
      const bytes = codec.encode(reading);
      return "unmappableAt" in bytes ? undefined : Buffer.from(bytes);
    },
    decode: (bytes) => withoutCodeTags(decodeAll(codec, bytes)),
  };
}

const EUC_HIRAGANA = 0xa4a1 - "ぁ".charCodeAt(0);
const EUC_PROLONGED_SOUND = 0xa1bc;

/** A Node that is built with small ICU has none. */
function nativeEucDecoder(): TextDecoder | undefined {
  try {
    return new TextDecoder("euc-jp");
  } catch {
    return undefined;
  }
}

/** The usual case, kana in EUC-JP, needs none of the tables that take a while to load. */
function eucTranscoder(): Transcoder {
  const general = plainTranscoder(eucJp());
  const decoder = nativeEucDecoder();
  const bytesOf = (character: string): number[] => {
    const unit = character.charCodeAt(0);
    const code = character === "ー" ? EUC_PROLONGED_SOUND : unit + EUC_HIRAGANA;
    return unit < 0x80 ? [unit] : [code >> 8, code & 0xff];
  };
  return {
    encode: (reading) =>
      /^[!-~ぁ-んー]*$/.test(reading)
        ? Buffer.from(Array.from(reading).flatMap(bytesOf))
        : general.encode(reading),
    decode: decoder ? (bytes) => toJisForms(decoder.decode(bytes)) : general.decode,
  };
}

export const transcoderFor = (codec: Codec): Transcoder =>
  codec === eucJp() ? eucTranscoder() : plainTranscoder(codec);

/** Well-formed UTF-8 with a character of three bytes. One of two could as well be a kanji in EUC-JP. */
export const isSurelyUtf8 = (bytes: Uint8Array): boolean =>
  isUtf8(bytes) && bytes.some((byte) => byte >= 0xe0);

/** Some servers answer in another encoding than they are asked in. An unclear answer is read like the last clear one. */
export function answerDecoder(requestCodec: Codec): Transcoder["decode"] {
  const legacy = transcoderFor(requestCodec === utf8 ? eucJp() : requestCodec);
  let isUnicode = requestCodec === utf8;
  return (bytes) => {
    isUnicode = isUnicode ? isUtf8(bytes) : isSurelyUtf8(bytes);
    return isUnicode ? decodeAll(utf8, bytes) : legacy.decode(bytes);
  };
}
