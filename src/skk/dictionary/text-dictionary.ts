import { decodeAll } from "../../files/encodings/codec.js";
import { utf8 } from "../../files/encodings/unicode.js";
import { withPlainLineEnds } from "../../files/settings-text.js";
import { NEWLINE } from "../../text/line-index.js";
import { withoutCodeTags } from "../../text/raw-bytes.js";
import { dictionaryCodec, type Transcoder, transcoderFor } from "./encoding.js";
import {
  type Dictionary,
  type Entry,
  ENTRY_LINE,
  looksOkuriAri,
  parseEntry,
  SECTION_HEADERS,
} from "./entry.js";

const SPACE = 0x20;
const LINE_BREAK = Buffer.of(NEWLINE);

const HEAD_BYTES = 1 << 17;

/** Makes the line ends plain, and the blanks of each line as the search expects them, where they are not. */
function tidied(bytes: Buffer): Buffer {
  const isUntidy =
    bytes.includes("\r") ||
    /^[ \t]|^[^;\n ]+(?:\t| [ \t]+\/)/m.test(bytes.toString("latin1", 0, HEAD_BYTES));
  if (!isUntidy) return bytes;
  const text = withPlainLineEnds(bytes.toString("latin1")).replace(
    /^[ \t]*([^\n \t]+)[ \t]+/gm,
    "$1 ",
  );
  return Buffer.from(text, "latin1");
}

/** A shared dictionary, searched in its own bytes and never parsed whole. */
export class TextDictionary implements Dictionary {
  private readonly transcoder: Transcoder;
  private readonly bytes: Buffer;
  /** Without both headers, each section is the whole file. */
  private readonly sections: { readonly okuriAri: Buffer; readonly okuriNasi: Buffer };

  constructor(file: Buffer) {
    const codec = dictionaryCodec(file);
    // Lines can be told by their bytes only in an encoding that leaves ASCII alone.
    const needsConverting =
      codec.stateful === true || (codec.byteOrderMark !== undefined && codec !== utf8);
    const bytes = needsConverting ? Buffer.from(withoutCodeTags(decodeAll(codec, file))) : file;
    this.bytes = tidied(bytes.subarray(bytes.toString("utf8", 0, 3) === "\ufeff" ? 3 : 0));
    this.transcoder = transcoderFor(needsConverting ? utf8 : codec);
    const [ari, nasi] = [
      this.bytes.indexOf(SECTION_HEADERS.okuriAri),
      this.bytes.indexOf(SECTION_HEADERS.okuriNasi),
    ];
    const divided = ari >= 0 && nasi > ari;
    this.sections = {
      okuriAri: divided ? this.bytes.subarray(0, nasi) : this.bytes,
      okuriNasi: divided ? this.bytes.subarray(nasi) : this.bytes,
    };
  }

  /** Whether it starts with an entry, or else has nothing but comments. */
  get isDictionary(): boolean {
    const head = this.bytes.toString("latin1", 0, HEAD_BYTES);
    return /^[^;\n ][^\n ]* \//m.test(head) || !/^[^;\n]/m.test(head);
  }

  lookUp(reading: string, okuriAri: boolean): Entry | undefined {
    const section = okuriAri ? this.sections.okuriAri : this.sections.okuriNasi;
    const key = this.transcoder.encode(`${reading} /`);
    if (!key || (section === this.bytes && looksOkuriAri(reading) !== okuriAri)) return undefined;
    // A miss may only mean that the file is not sorted, and a scan takes about a millisecond.
    const start =
      searchSorted(section, key.subarray(0, -2), okuriAri ? -1 : 1) ??
      lineStarts(section, key).next().value;
    return start === undefined ? undefined : this.entryAt(section, start, okuriAri)?.[1];
  }

  *startingWith(prefix: string): Generator<readonly [string, Entry]> {
    const key = this.transcoder.encode(prefix);
    for (const start of key ? lineStarts(this.bytes, key) : []) {
      const found = this.entryAt(this.bytes, start, true);
      if (found) yield found;
    }
  }

  private entryAt(
    section: Buffer,
    start: number,
    okuriAri: boolean,
  ): readonly [string, Entry] | undefined {
    const end = section.indexOf(NEWLINE, start);
    const line = this.transcoder.decode(section.subarray(start, end < 0 ? undefined : end));
    const [, reading, body] = ENTRY_LINE.exec(line) ?? [];
    return reading && body ? [reading, parseEntry(body, okuriAri)] : undefined;
  }
}

/** The offsets of the lines that start with `start`. */
function* lineStarts(bytes: Buffer, start: Buffer): Generator<number, undefined> {
  if (bytes.subarray(0, start.length).equals(start)) yield 0;
  const needle = Buffer.concat([LINE_BREAK, start]);
  for (let at = bytes.indexOf(needle); at >= 0; at = bytes.indexOf(needle, at + 1)) yield at + 1;
  return undefined;
}

/** The line of `reading` among lines that ascend (`order` 1) or descend by their bytes. */
function searchSorted(bytes: Buffer, reading: Buffer, order: number): number | undefined {
  for (let low = 0, high = bytes.length; low < high;) {
    const middle = (low + high) >>> 1;
    const start = middle === 0 ? 0 : bytes.lastIndexOf(NEWLINE, middle - 1) + 1;
    const end = bytes.indexOf(SPACE, start);
    const comparison = end < 0 ? order : bytes.compare(reading, 0, reading.length, start, end);
    if (comparison === 0) return start;
    const isComment = bytes.toString("latin1", start, start + 2) === ";;";
    if (isComment || comparison * order < 0) low = bytes.indexOf(NEWLINE, middle) + 1 || high;
    else high = start;
  }
  return undefined;
}
