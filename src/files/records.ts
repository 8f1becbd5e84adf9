/** The framing of tedit's own files: a first line that names the format, then checked records. */
import type * as Zlib from "node:zlib";
import { type ByteSource, memorySource, readHead } from "./byte-source.js";
import { FileError } from "./file-system.js";
import { lazy, loadPackage } from "./installation.js";

const zlib = lazy(() => loadPackage("node:zlib") as typeof Zlib);

export const crc32 = (bytes: Uint8Array, soFar = 0): number => zlib().crc32(bytes, soFar);

export interface RecordFormat {
  readonly name: string;
  readonly version: number;
  /** Set if files of earlier versions can be read as they are. */
  readonly earliestVersion?: number;
}

export const firstLine = ({ name, version }: RecordFormat): Buffer =>
  Buffer.from(`tedit ${name} ${version}\n`);

/** The payload's length and its CRC-32, both little-endian. */
const FRAME_BYTES = 8;

export function frame(payload: Buffer): Buffer[] {
  const head = Buffer.allocUnsafe(FRAME_BYTES);
  head.writeUInt32LE(payload.length, 0);
  head.writeUInt32LE(crc32(payload), 4);
  return [head, payload];
}

/** The payload of the record at `position`; nothing if it is torn or damaged. */
function payloadAt(source: ByteSource, position: number): Buffer | undefined {
  const head = Buffer.alloc(FRAME_BYTES);
  const length = source.read(head, position) === FRAME_BYTES ? head.readUInt32LE(0) : 0;
  if (length === 0 || position + FRAME_BYTES + length > source.size) return undefined;
  const payload = Buffer.allocUnsafe(length);
  const isWhole =
    source.read(payload, position + FRAME_BYTES) === length &&
    crc32(payload) === head.readUInt32LE(4);
  return isWhole ? payload : undefined;
}

/**
 * The payloads up to the first that is torn or damaged; it returns where that one starts, if there is one.
 * Throws if the format is another.
 */
export function* readRecords(
  source: ByteSource,
  format: RecordFormat,
): Generator<Buffer, number | undefined> {
  const found = readHead(source, firstLine(format).length);
  const named = Number(/ (\d)\n$/.exec(found.toString())?.[1]);
  const isEarlier = named >= (format.earliestVersion ?? format.version) && named < format.version;
  const expected = firstLine(isEarlier ? { ...format, version: named } : format);
  if (!found.equals(expected.subarray(0, found.length))) {
    const isOurs = found.toString().startsWith(`tedit ${format.name} `);
    throw new FileError(isOurs ? "a newer tedit wrote it" : `it is not a tedit ${format.name}`);
  }
  let position = expected.length;
  for (
    let payload;
    (payload = payloadAt(source, position));
    position += FRAME_BYTES + payload.length
  )
    yield payload;
  return position < source.size ? position : undefined;
}

/** Damaged bytes can claim any length, so the search for whole records checks no more than this. */
const MOST_SALVAGE_BYTES = 1 << 28;

/** The whole records that follow damage at `from`. `isKind` tells whether a payload can start with a byte. */
export function* salvageRecords(
  source: ByteSource,
  from: number,
  isKind: (byte: number) => boolean,
): Generator<Buffer, undefined> {
  const bytes = Buffer.allocUnsafe(Math.min(source.size - from, MOST_SALVAGE_BYTES));
  const rest = memorySource(bytes.subarray(0, source.read(bytes, from)));
  for (
    let at = 1, checked = 0;
    at + FRAME_BYTES < rest.size && checked < MOST_SALVAGE_BYTES;
    at++
  ) {
    const length = bytes.readUInt32LE(at);
    if (length > rest.size - at || !isKind(bytes[at + FRAME_BYTES] ?? 0)) continue;
    checked += length;
    const payload = payloadAt(rest, at);
    if (!payload) continue;
    at += FRAME_BYTES + length - 1;
    yield payload;
  }
  return undefined;
}

/** A short name that stands for `path` in tedit's own folders. What is stored there names it in full. */
export function keyOfPath(path: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(path, "utf16le"))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16).padStart(16, "0");
}
