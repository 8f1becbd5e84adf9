import { constants, type Stats } from "node:fs";
import { type ByteSource, fileSource, readHead } from "./byte-source.js";
import {
  attempt,
  FileError,
  type FileSystem,
  type Stamp,
  stampOf,
  statIfExists,
  withOpenFile,
} from "./file-system.js";
import { type DecodedText, decodeText, type ReadingWishes } from "./text-format.js";

export const LARGEST_FILE = 2 ** 30;
export const TOO_LARGE = "it is larger than 1 GiB";

export interface LoadedFile extends DecodedText {
  readonly stamp: Stamp;
  readonly writable: boolean;
}

/** Reading or replacing anything else could block for ever or do harm. */
export class NotRegularFile extends FileError {}

export function requireRegularFile(stats: Stats): void {
  if (stats.isFile()) return;
  if (stats.isDirectory()) throw new NotRegularFile("it is a folder");
  const kind = stats.isFIFO() ? "pipe" : stats.isSocket() ? "socket" : "device";
  throw new NotRegularFile(`it is a ${kind}, not a regular file`);
}

/** Gives `use` the bytes of a regular file within the size limit; nothing if it does not exist. */
export function withFileSource<T>(
  fs: FileSystem,
  path: string,
  use: (source: ByteSource, stats: Stats) => T,
): T | undefined {
  const found = statIfExists(fs, path);
  if (!found) return undefined;
  requireRegularFile(found);
  return withOpenFile(fs, fs.openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), (fd) => {
    const stats = fs.fstatSync(fd);
    requireRegularFile(stats);
    if (stats.size > LARGEST_FILE) throw new FileError(TOO_LARGE);
    const file = fileSource(fs, fd, stats.size);
    // A file may grow while it is read, and those in /proc give no true size.
    const read: ByteSource["read"] = (into, position) => {
      if (position > LARGEST_FILE) throw new FileError(TOO_LARGE);
      return file.read(into, position);
    };
    return use({ size: stats.size, read }, stats);
  });
}

function isWritable(fs: FileSystem, path: string, stats: Stats): boolean {
  // The superuser may write anything, but a file with no write bit still asks to be left alone.
  if ((stats.mode & 0o222) === 0) return false;
  return attempt(() => (fs.accessSync(path, constants.W_OK), true)) ?? false;
}

/** Reading more than this takes long enough to be noticed. */
const SLOW_BYTES = 1 << 22;
const PREVIEW_BYTES = 1 << 14;

export interface ReadingObserver {
  /** Hears how far the reading has come, and may throw. */
  readonly pulse: (share: number) => void;
  /** Is given the start of a large file before the rest is read. */
  readonly preview?: (head: Buffer) => void;
}

export const readTextFile = (
  fs: FileSystem,
  path: string,
  forced?: ReadingWishes,
  observer?: ReadingObserver,
): LoadedFile | undefined =>
  withFileSource(fs, path, (source, stats) => {
    if (source.size > SLOW_BYTES) observer?.preview?.(readHead(source, PREVIEW_BYTES));
    return {
      ...decodeText(source, forced, observer?.pulse),
      stamp: stampOf(stats),
      writable: isWritable(fs, path, stats),
    };
  });
