/** Scripts count the bytes of UTF-8. A part of a character is held as the editor holds a byte that does not decode. */
import { decodeAll } from "../files/encodings/codec.js";
import { utf8 } from "../files/encodings/unicode.js";
import { withoutCodeTags } from "../text/raw-bytes.js";
import { requireStringLength } from "./errors.js";

const WIDE = /[^\0-\x7f]/;
const RAW = /\p{Cs}/u;

export const isAscii = (text: string): boolean => !WIDE.test(text);

export function bytesOf(text: string): Uint8Array {
  const bytes = RAW.test(text) ? utf8.encode(withoutCodeTags(text)) : Buffer.from(text);
  return "unmappableAt" in bytes ? Buffer.from(text) : bytes;
}

export const textOfBytes = (bytes: Uint8Array): string => decodeAll(utf8, bytes);

export const byteLength = (text: string): number =>
  RAW.test(text) ? bytesOf(text).length : Buffer.byteLength(text);

export const byteSlice = (text: string, from: number, to = Infinity): string =>
  isAscii(text) ? text.slice(from, to) : textOfBytes(bytesOf(text).subarray(from, to));

/** The offset in units of the character that holds a byte. */
export function unitOfByte(text: string, byte: number): number {
  if (isAscii(text)) return Math.min(byte, text.length);
  let [unit, left] = [0, byte];
  for (const character of text) {
    if ((left -= byteLength(character)) < 0) break;
    unit += character.length;
  }
  return unit;
}

export const byteOfUnit = (text: string, unit: number): number => byteLength(text.slice(0, unit));

/** Parts of a character that meet are the character again. */
export function concatenate(a: string, b: string): string {
  requireStringLength(a.length + b.length);
  const first = b.charCodeAt(0);
  if (!(first >= 0xdc80 && first < 0xdcc0)) return a + b;
  const kept = a.length - (/[\udc80-\udcff]{0,3}$/u.exec(a.slice(-4))?.[0].length ?? 0);
  return a.slice(0, kept) + textOfBytes(bytesOf(a.slice(kept) + b));
}

export function compareBytes(a: string, b: string): number {
  if (a === b) return 0;
  return /[\ud800-\udfff]/.test(a) || /[\ud800-\udfff]/.test(b)
    ? Buffer.compare(bytesOf(a), bytesOf(b))
    : a < b
      ? -1
      : 1;
}
