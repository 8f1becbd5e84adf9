/** The framing of tedit's own files: a first line that names the format, then checked records. */
import type * as Zlib from "node:zlib";
import { type ByteSource, readHead } from "./byte-source.js";
import { FileError } from "./file-system.js";
import { lazy, loadPackage } from "./installation.js";

const zlib = lazy(() => loadPackage("node:zlib") as typeof Zlib);

export const crc32 = (bytes: Uint8Array, soFar = 0): number => zlib().crc32(bytes, soFar);

export interface RecordFormat {
  readonly name: string;
  readonly version: number;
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

/** The payloads up to the first that is torn or damaged. Throws if the format is another. */
export function* readRecords(
  source: ByteSource,
  format: RecordFormat,
): Generator<Buffer, undefined> {
  const expected = firstLine(format);
  const found = readHead(source, expected.length);
  if (!found.equals(expected.subarray(0, found.length))) {
    const isOurs = found.toString().startsWith(`tedit ${format.name} `);
    throw new FileError(isOurs ? "a newer tedit wrote it" : `it is not a tedit ${format.name}`);
  }
  const head = Buffer.alloc(FRAME_BYTES);
  for (let position = expected.length; source.read(head, position) === FRAME_BYTES;) {
    const length = head.readUInt32LE(0);
    position += FRAME_BYTES;
    if (length === 0 || position + length > source.size) break;
    const payload = Buffer.allocUnsafe(length);
    if (source.read(payload, position) < length || crc32(payload) !== head.readUInt32LE(4)) break;
    position += length;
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
