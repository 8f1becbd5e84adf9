import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import type { ByteSource } from "../files/byte-source.js";
import { attempt, errorCode, explaining, FileError } from "../files/file-system.js";
import type { Processes } from "../files/lock.js";
import { LARGEST_FILE, TOO_LARGE } from "../files/read-file.js";

const BLOCK_BYTES = 1 << 20;
const RETRY_MS = 10;

/** Whether standard input is a pipe or a file, and not a terminal or `/dev/null`. */
export const isRedirected = (): boolean =>
  attempt(() => fstatSync(0).isCharacterDevice()) === false;

function readSome(descriptor: number, into: Buffer, filled: number, processes: Processes): number {
  for (;;) {
    try {
      return readSync(descriptor, into, filled, into.length - filled, null);
    } catch (error) {
      // The program at the other end may have left the pipe non-blocking.
      if (errorCode(error) !== "EAGAIN") throw error;
      processes.sleep(RETRY_MS);
    }
  }
}

export const readStandardInput = (processes: Processes): ByteSource =>
  readStream(0, "standard input", processes);

/** Nothing for a named pipe that no program is writing to, which would be waited on for ever. */
export function readPipe(path: string, processes: Processes): ByteSource | undefined {
  const descriptor = explaining(`open ${path}`, () =>
    openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
  );
  try {
    const source = readStream(descriptor, path, processes);
    return source.size > 0 || /^\/(?:dev|proc)\//.test(path) ? source : undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** All that comes, held in blocks so that it is never copied whole. */
const readStream = (descriptor: number, name: string, processes: Processes): ByteSource =>
  explaining(`read ${name}`, () => {
    const blocks: Buffer[] = [];
    let size = 0;
    for (let count = -1; count !== 0; size += count) {
      if (size > LARGEST_FILE) throw new FileError(TOO_LARGE);
      const block = (blocks[Math.floor(size / BLOCK_BYTES)] ??= Buffer.allocUnsafe(BLOCK_BYTES));
      count = readSome(descriptor, block, size % BLOCK_BYTES, processes);
    }
    const read: ByteSource["read"] = (into, position) => {
      const end = Math.min(position + into.length, size);
      for (let at = position; at < end;) {
        const start = at % BLOCK_BYTES;
        at +=
          blocks[Math.floor(at / BLOCK_BYTES)]?.copy(
            into,
            at - position,
            start,
            Math.min(BLOCK_BYTES, start + end - at),
          ) ?? end;
      }
      return Math.max(end - position, 0);
    };
    return { size, read };
  });
