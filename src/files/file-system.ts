import type { Stats } from "node:fs";

/** The calls through which tedit reaches files. Tests pass in a fake, or one that fails. */
export interface FileSystem {
  accessSync(path: string, mode: number): void;
  closeSync(descriptor: number): void;
  fchmodSync(descriptor: number, mode: number): void;
  fchownSync(descriptor: number, user: number, group: number): void;
  fstatSync(descriptor: number): Stats;
  fsync(descriptor: number, done: () => void): void;
  fsyncSync(descriptor: number): void;
  ftruncateSync(descriptor: number, length: number): void;
  lstatSync(path: string): Stats;
  mkdirSync(path: string, options: { recursive: true; mode?: number }): unknown;
  openSync(path: string, flags: string | number, mode?: number): number;
  readdirSync(path: string): string[];
  readlinkSync(path: string): string;
  readSync(
    descriptor: number,
    into: Uint8Array,
    at: number,
    length: number,
    position: number,
  ): number;
  realpathSync(path: string): string;
  renameSync(from: string, to: string): void;
  rmdirSync(path: string): void;
  statSync(path: string): Stats;
  symlinkSync(target: string, path: string): void;
  unlinkSync(path: string): void;
  writeSync(
    descriptor: number,
    from: Uint8Array,
    at: number,
    length: number,
    position: number,
  ): number;
  /** All extended attributes and access lists as one value to compare; nothing if unknown. */
  extendedAttributes(path: string): string | undefined;
}

/** A failure with a file, worded for the user. */
export class FileError extends Error {}

export const errorCode = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error ? String(error.code) : undefined;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  ECONNREFUSED: "the connection was refused",
  EDQUOT: "the disk quota is used up",
  EEXIST: "it exists already",
  EFBIG: "the file size limit was reached",
  EIO: "input/output error",
  EISDIR: "it is a folder",
  ELOOP: "too many symbolic links",
  EMFILE: "too many open files",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  ENOTEMPTY: "the folder is not empty",
  EPERM: "the operation is not permitted",
  EROFS: "the file system is read-only",
};

const isOutOfMemory = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes("allocation failed");

export const causeOf = (error: unknown): string =>
  isOutOfMemory(error)
    ? "there is not enough memory"
    : (CAUSES[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error)));

/** Runs `action`, turning a failure of the system into "Cannot `what`: cause". */
export function explaining<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined && !(error instanceof FileError) && !isOutOfMemory(error))
      throw error;
    throw new FileError(`Cannot ${what}: ${causeOf(error)}`, { cause: error });
  }
}

/** For steps whose failure changes nothing that matters, such as tidying up. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

export function withOpenFile<T>(fs: FileSystem, descriptor: number, use: (fd: number) => T): T {
  let result: T;
  try {
    result = use(descriptor);
  } catch (error) {
    attempt(() => fs.closeSync(descriptor));
    throw error;
  }
  // Some file systems report a failed write only here.
  fs.closeSync(descriptor);
  return result;
}

/** Writes every chunk in full, from `position` on; returns where that ends. */
export function writeChunks(
  fs: FileSystem,
  descriptor: number,
  chunks: Iterable<Uint8Array>,
  position = 0,
): number {
  let end = position;
  for (const chunk of chunks) {
    for (let done = 0; done < chunk.length;) {
      done += fs.writeSync(descriptor, chunk, done, chunk.length - done, end + done);
    }
    end += chunk.length;
  }
  return end;
}

export const makePrivateFolder = (fs: FileSystem, path: string): void =>
  void fs.mkdirSync(path, { recursive: true, mode: 0o700 });

/** What tells one state of a file on disk from another. */
export interface Stamp {
  readonly size: number;
  readonly modified: number;
  readonly inode: number;
}

export const stampOf = ({ size, mtimeMs, ino }: Stats): Stamp => ({
  size,
  modified: mtimeMs,
  inode: ino,
});

export const sameStamp = (a: Stamp | undefined, b: Stamp | undefined): boolean =>
  a?.size === b?.size && a?.modified === b?.modified && a?.inode === b?.inode;

/** Whether a folder, a device or the like has this name. */
export const isOtherThanFile = (fs: FileSystem, path: string): boolean =>
  attempt(() => fs.statSync(path))?.isFile() === false;

/** Nothing if there is no such file. */
export function statIfExists(fs: FileSystem, path: string, follows = true): Stats | undefined {
  try {
    return follows ? fs.statSync(path) : fs.lstatSync(path);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}
