import { isUtf8 } from "node:buffer";
import { type Codec, decodeAll } from "../../files/encodings/codec.js";
import { markedCodec } from "../../files/encodings/detect.js";
import { eucJis2004, eucJp, shiftJis } from "../../files/encodings/japanese-codecs.js";
import { toJisForms } from "../../files/encodings/japanese-tables.js";
import { cookieCodec } from "../../files/encodings/registry.js";
import { utf8 } from "../../files/encodings/unicode.js";
import { withoutCodeTags } from "../../text/raw-bytes.js";

/** No other encoding has this byte at the start of a line, where Shift_JIS has it for a reading in hiragana. */
const isShiftJis = (bytes: Buffer): boolean =>
  bytes[0] === 0x82 || bytes.subarray(0, 1 << 16).includes("\n\x82", "latin1");

export const dictionaryCodec = (bytes: Buffer): Codec =>
  markedCodec(bytes) ??
  cookieCodec(bytes, 1) ??
  (isUtf8(bytes) ? utf8 : isShiftJis(bytes) ? shiftJis() : eucJis2004());

/** Converts readings to a dictionary's bytes, and its lines to text. */
export interface Transcoder {
  /** Nothing if the encoding cannot hold the reading, which then cannot be in the dictionary. */
  encode(reading: string): Buffer | undefined;
  decode(bytes: Uint8Array): string;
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

/** The usual case, kana in EUC-JP, needs none of the tables that take a while to load. */
function eucTranscoder(): Transcoder {
  const general = plainTranscoder(eucJp());
  const decoder = new TextDecoder("euc-jp");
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
    decode: (bytes) => toJisForms(decoder.decode(bytes)),
  };
}

export const transcoderFor = (codec: Codec): Transcoder =>
  codec === eucJp() && process.versions.icu ? eucTranscoder() : plainTranscoder(codec);
