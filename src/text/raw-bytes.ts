/**
 * What a file holds beyond Unicode is kept in the text as lone low surrogates, which no decoder
 * produces. They travel with the text through cutting, pasting and undo.
 */
const RAW_BYTE = 0xdc00;
const CODE_TAG = 0xdd00;

/** The unit that stands for a byte that did not decode. */
export const rawByteUnit = (byte: number): number => RAW_BYTE + byte;
export const isRawByte = (code: number): boolean => code >= RAW_BYTE && code < CODE_TAG;
export const byteOfRawUnit = (code: number): number => code - RAW_BYTE;

/**
 * A character that has two codes in its encoding is followed by invisible tags, one for each byte
 * of the code that the file used, unless that is the usual one.
 */
export const codeTag = (byte: number): number => CODE_TAG + byte;
export const isCodeTag = (code: number): boolean => code >= CODE_TAG && code < CODE_TAG + 0x100;
export const byteOfCodeTag = (code: number): number => code - CODE_TAG;

/** With the `u` flag the range cannot match the second half of a pair. */
export const withoutCodeTags = (text: string): string => text.replace(/[\udd00-\uddff]/gu, "");

export const isHighSurrogate = (code: number): boolean => code >= 0xd800 && code < 0xdc00;
export const isLowSurrogate = (code: number): boolean => code >= 0xdc00 && code < 0xe000;
