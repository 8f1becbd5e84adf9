/** Cuts a file's bytes into pages, which are measured now and decoded when they are read. */
import { isUtf8 } from "node:buffer";
import { NEWLINE } from "../text/line-index.js";
import { type Measures, offHeap, Page, type PageSource } from "../text/page.js";
import { decodeInBulk, measureInBulk } from "./bulk.js";
import { type Codec, UnitSink } from "./encodings/codec.js";
import { isTrail, utf8 } from "./encodings/unicode.js";
import { type LineEnd, RETURN } from "./line-ends.js";

const PAGE_BYTES = 1 << 15;
const LONGEST_RETREAT = 1 << 12;

/** Up to this size the memory that bytes would save matters less than decoding them again and again. */
const LARGEST_DECODED = 1 << 24;

/** A page as its bytes give it, before line ends are converted. */
interface RawPage extends PageSource {
  readonly returns: number;
  /** How many of its line breaks follow a carriage return within it. */
  readonly pairs: number;
  readonly startsWithBreak: boolean;
  readonly endsWithReturn: boolean;
}

function measure(text: string): Measures {
  let breaks = 0;
  let longest = 0;
  let start = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", start)) {
    breaks++;
    if (at - start > longest) longest = at - start;
    start = at + 1;
  }
  return { length: text.length, breaks, longest: Math.max(longest + 1, text.length - start) };
}

function measured(text: string, read: () => string): RawPage {
  let [pairs, returns] = [0, 0];
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) {
    returns++;
    if (text.charCodeAt(at + 1) === NEWLINE) pairs++;
  }
  return {
    ...measure(text),
    read,
    returns,
    pairs,
    startsWithBreak: text.startsWith("\n"),
    endsWithReturn: text.endsWith("\r"),
  };
}

function wellFormedPage(bytes: Buffer): RawPage {
  const read = (): string => decodeInBulk(bytes);
  const endsLine = bytes[bytes.length - 1] === NEWLINE;
  const lacks = endsLine ? (needle: string): boolean => !bytes.includes(needle) : undefined;
  const counts = bytes.includes(RETURN) ? undefined : measureInBulk(bytes);
  if (!counts) return { ...measured(read(), read), lacks };
  const { length, breaks, longest } = counts;
  const startsWithBreak = bytes[0] === NEWLINE;
  return {
    length,
    breaks,
    longest,
    read,
    lacks,
    returns: 0,
    pairs: 0,
    startsWithBreak,
    endsWithReturn: false,
  };
}

// A function that is made beside a text would keep that text alive.
const reader = (decode: Decode, bytes: Buffer, isLast: boolean) => () => decode(bytes, isLast).text;

type Decode = (bytes: Buffer, isLast: boolean) => { text: string; used: number };

function* rawPages(bytes: Buffer, codec: Codec): Generator<RawPage> {
  const sink = new UnitSink(0);
  const decoder = codec.decoder();
  const decode: Decode = (part, isLast) => {
    sink.length = 0;
    const used = decoder(part, sink, isLast);
    return { text: sink.toString(), used };
  };
  // A stateful encoding cannot be decoded from the middle, so its pages are kept decoded.
  if (codec.stateful) {
    const { text } = decode(bytes, true);
    for (let from = 0; from < text.length; from += PAGE_BYTES) {
      const part = text.slice(from, from + PAGE_BYTES);
      yield measured(part, offHeap(part));
    }
    return;
  }
  for (let at = 0; at < bytes.length;) {
    let end = Math.min(at + PAGE_BYTES, bytes.length);
    for (let back = 0; codec === utf8 && back < 3 && isTrail(bytes[end] ?? 0); back++) end--;
    // No needle runs on from a page that ends a line, so its bytes alone show whether it holds one.
    if (codec === utf8 && end < bytes.length)
      end -=
        (LONGEST_RETREAT - 1 - bytes.subarray(end - LONGEST_RETREAT, end).lastIndexOf(NEWLINE)) %
        LONGEST_RETREAT;
    const [part, isLast] = [bytes.subarray(at, end), end === bytes.length];
    if (codec === utf8 && isUtf8(part)) {
      yield wellFormedPage(part);
      at = end;
    } else {
      const { text, used } = decode(part, isLast);
      if (text !== "") yield measured(text, reader(decode, part, isLast));
      at = isLast ? end : at + used;
    }
  }
}

/** A carriage return at the end of one page and a line break at the start of the next are a pair too. */
const endsInPair = (pages: readonly RawPage[], index: number): boolean =>
  pages[index]?.endsWithReturn === true && pages[index + 1]?.startsWithBreak === true;

function converted(page: RawPage, lineEnd: LineEnd, endsInPair: boolean): PageSource {
  if (lineEnd === "unix" || page.returns === 0) return page;
  const { length, breaks, longest, pairs, returns } = page;
  if (lineEnd === "mac")
    return {
      length,
      longest,
      breaks: breaks + returns,
      read: () => page.read().replaceAll("\r", "\n"),
    };
  const kept = length - pairs - Number(endsInPair);
  return {
    length: kept,
    lacks: page.lacks,
    longest,
    breaks,
    read: () => page.read().replaceAll("\r\n", "\n").slice(0, kept),
  };
}

export interface FilePages {
  readonly pages: Page[];
  readonly lineEnd: LineEnd;
  /** Whether carriage returns stay in the text. */
  readonly keepsReturns: boolean;
}

/** Mixed line ends count as "unix": their carriage returns stay in the text, and so survive. */
export function pagesOf(
  bytes: Buffer,
  codec: Codec,
  forced: LineEnd | undefined,
  pulse?: (share: number) => void,
  recognised?: readonly string[],
): FilePages {
  const raw: RawPage[] = [];
  for (const page of rawPages(bytes, codec)) {
    raw.push(page);
    pulse?.((raw.length * PAGE_BYTES) / bytes.length);
  }
  const sum = (count: (page: RawPage, index: number) => number): number =>
    raw.reduce((total, page, index) => total + count(page, index), 0);
  const breaks = sum((page) => page.breaks);
  const returns = sum((page) => page.returns);
  const pairs = sum((page, index) => page.pairs + Number(endsInPair(raw, index)));
  const found = returns === 0 ? "unix" : breaks === 0 ? "mac" : pairs === breaks ? "dos" : "unix";
  const lineEnd = forced ?? (recognised?.includes(found) === false ? "unix" : found);
  return {
    pages: raw
      .map((page, index) => converted(page, lineEnd, endsInPair(raw, index)))
      .filter(({ length }) => length > 0)
      .map((source) => new Page(bytes.length <= LARGEST_DECODED ? source.read() : source)),
    lineEnd,
    keepsReturns: returns > { unix: 0, dos: pairs, mac: returns }[lineEnd],
  };
}
