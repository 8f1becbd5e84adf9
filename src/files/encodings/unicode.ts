import {
  byteOfRawUnit,
  isHighSurrogate,
  isLowSurrogate,
  isRawByte,
  rawByteUnit,
} from "../../text/raw-bytes.js";
import type { Codec, Decoder } from "./codec.js";

/** Encodes the text between lone surrogates natively; raw bytes go back and code tags drop out. */
function encodeUnicode(text: string, encodeRun: (run: string) => Buffer): Uint8Array {
  if (text.isWellFormed()) return encodeRun(text);
  const parts = text.split(/([\ud800-\udfff]+)/u);
  const rawBytes = (run: string): Uint8Array =>
    Uint8Array.from(Array.from(run, (unit) => unit.charCodeAt(0)).filter(isRawByte), byteOfRawUnit);
  return Buffer.concat(parts.map((part, index) => (index % 2 ? rawBytes(part) : encodeRun(part))));
}

export const isTrail = (byte: number): boolean => (byte & 0xc0) === 0x80;

const decodeKeepingInvalid: Decoder = (bytes, sink, last) => {
  sink.reserve(bytes.length);
  const { units } = sink;
  const end = last ? bytes.length : bytes.length - 3;
  let out = sink.length;
  let at = 0;
  while (at < end) {
    const lead = bytes[at++] ?? 0;
    if (lead < 0x80) {
      units[out++] = lead;
      continue;
    }
    const second = bytes[at] ?? 0;
    const third = bytes[at + 1] ?? 0;
    if (lead >= 0xe0 && isTrail(second) && isTrail(third)) {
      const bits = ((lead & 0x0f) << 12) | ((second & 0x3f) << 6) | (third & 0x3f);
      if (lead < 0xf0 && bits >= 0x800 && (bits & 0xf800) !== 0xd800) {
        units[out++] = bits;
        at += 2;
        continue;
      }
      const fourth = bytes[at + 2] ?? 0;
      const beyondPlane = ((bits << 6) | (fourth & 0x3f)) - 0x10000;
      if (lead >= 0xf0 && isTrail(fourth) && beyondPlane >= 0 && beyondPlane < 0x100000) {
        units[out++] = 0xd800 + (beyondPlane >> 10);
        units[out++] = 0xdc00 + (beyondPlane & 0x3ff);
        at += 3;
        continue;
      }
    } else if (lead >= 0xc2 && lead < 0xe0 && isTrail(second)) {
      units[out++] = ((lead & 0x1f) << 6) | (second & 0x3f);
      at++;
      continue;
    }
    units[out++] = rawByteUnit(lead);
  }
  sink.length = out;
  return at;
};

export const utf8: Codec = {
  name: "utf-8",
  byteOrderMark: Uint8Array.of(0xef, 0xbb, 0xbf),
  decoder: () => decodeKeepingInvalid,
  encode: (text) => encodeUnicode(text, (run) => Buffer.from(run)),
};

function utf16(bigEndian: boolean): Codec {
  const [high, low] = bigEndian ? [0, 1] : [1, 0];
  const decode: Decoder = (bytes, sink, last) => {
    sink.reserve(bytes.length);
    const { units } = sink;
    const unitAt = (at: number): number =>
      at + 1 < bytes.length ? ((bytes[at + high] ?? 0) << 8) | (bytes[at + low] ?? 0) : -1;
    const end = last ? bytes.length : bytes.length - 3;
    let at = 0;
    while (at < end) {
      const unit = unitAt(at);
      if (isHighSurrogate(unit) && isLowSurrogate(unitAt(at + 2))) {
        units[sink.length++] = unit;
        units[sink.length++] = unitAt(at + 2);
        at += 4;
      } else if (unit < 0 || isHighSurrogate(unit) || isLowSurrogate(unit)) {
        for (const byte of bytes.subarray(at, at + 2)) units[sink.length++] = rawByteUnit(byte);
        at += 2;
      } else {
        units[sink.length++] = unit;
        at += 2;
      }
    }
    return Math.min(at, bytes.length);
  };
  const encodeRun = (run: string): Buffer =>
    bigEndian ? Buffer.from(run, "utf16le").swap16() : Buffer.from(run, "utf16le");
  return {
    name: bigEndian ? "utf-16be" : "utf-16le",
    byteOrderMark: encodeRun("\ufeff"),
    decoder: () => decode,
    encode: (text) => encodeUnicode(text, encodeRun),
  };
}

export const utf16le = utf16(false);
export const utf16be = utf16(true);
