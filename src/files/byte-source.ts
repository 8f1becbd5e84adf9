import type { FileSystem } from "./file-system.js";

/** Bytes that can be read more than once without holding them all. */
export interface ByteSource {
  /** What is expected; a file may turn out shorter or longer. */
  readonly size: number;
  /** Fills `into` as far as there are bytes; returns how many that is. */
  readonly read: (into: Uint8Array, position: number) => number;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read(into, position) {
      const part = bytes.subarray(position, position + into.length);
      into.set(part);
      return part.length;
    },
  };
}

export function fileSource(fs: FileSystem, descriptor: number, size: number): ByteSource {
  return {
    size,
    read(into, position) {
      let filled = 0;
      while (filled < into.length) {
        const count = fs.readSync(
          descriptor,
          into,
          filled,
          into.length - filled,
          position + filled,
        );
        if (count === 0) break;
        filled += count;
      }
      return filled;
    },
  };
}

const CHUNK_BYTES = 1 << 17;

export function readHead(source: ByteSource, length: number): Buffer {
  const head = Buffer.allocUnsafe(length);
  return head.subarray(0, source.read(head, 0));
}

/** Hands over one reused chunk after another. `use` says how many bytes it is done with. */
export function eachChunk(
  source: ByteSource,
  from: number,
  use: (chunk: Buffer, last: boolean) => number | "stop",
): void {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let position = from; ;) {
    const count = source.read(chunk, position);
    const last = count < chunk.length;
    const used = use(chunk.subarray(0, count), last);
    if (last || used === "stop") return;
    position += used;
  }
}

const READ_BYTES = 1 << 22;

/** All the bytes, in memory of their own. */
export function readAll(source: ByteSource): Buffer {
  let bytes = Buffer.allocUnsafeSlow(source.size + 1);
  for (let length = 0; ;) {
    const room = bytes.subarray(length, length + READ_BYTES);
    const count = source.read(room, length);
    length += count;
    if (count < room.length) return bytes.subarray(0, length);
    if (length === bytes.length) bytes = Buffer.concat([bytes], 2 * length + CHUNK_BYTES);
  }
}
