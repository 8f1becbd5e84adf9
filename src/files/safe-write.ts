import type { Stats } from "node:fs";
import { basename, dirname, join } from "node:path";
import { eachChunk, fileSource } from "./byte-source.js";
import {
  attempt,
  causeOf,
  errorCode,
  FileError,
  type FileSystem,
  makePrivateFolder,
  type Stamp,
  stampOf,
  statIfExists,
  withOpenFile,
  writeChunks,
} from "./file-system.js";
import { followLinks } from "./paths.js";
import { requireRegularFile } from "./read-file.js";

export interface WriteRequest {
  readonly path: string;
  /** Called once for each pass over the new contents. It may reuse one buffer, or throw to stop the write. */
  readonly contents: () => Iterable<Uint8Array>;
  /** Where the old contents are kept while a file is written in place. */
  readonly backupFolder: string;
  /** Told where the old contents are, just before the file is written in place. */
  readonly onBackup?: (path: string) => void;
  /** Told the stamp of the new contents once they are on disk, while the old ones still exist. */
  readonly onWritten?: (stamp: Stamp) => void;
  /** Set for a file that has to stay the same one. */
  readonly isInPlace?: boolean;
  /** The mode of a file that did not exist, before the umask. */
  readonly newMode?: number;
}

/** Failures that say that the file cannot be replaced, though it may still be written. */
const NOT_REPLACEABLE = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL", "ENOTSUP"];
/** Up to this size a file is overwritten in one call, which leaves a kill the least time to tear it. */
const LARGEST_HELD = 1 << 26;
const NAME_CHARACTERS_KEPT = 40;

const shortName = (path: string): string =>
  Array.from(basename(path)).slice(0, NAME_CHARACTERS_KEPT).join("");

const uniqueName = (path: string, suffix: string): string =>
  `${shortName(path)}.${Math.random().toString(36).slice(2, 10)}.${suffix}`;

/** A temporary file that has not grown for this long is no running editor's. */
const ABANDONED_MS = 2000;

/** Removes the temporary files that an editor killed while saving `path` has left beside it. */
export function removeLeftovers(fs: FileSystem, path: string, now: number): void {
  const start = `.${shortName(path)}.`;
  for (const name of attempt(() => fs.readdirSync(dirname(path))) ?? []) {
    if (!name.startsWith(start) || !/^\w+\.tedit$/.test(name.slice(start.length))) continue;
    const leftover = join(dirname(path), name);
    attempt(() => now - fs.lstatSync(leftover).mtimeMs > ABANDONED_MS && fs.unlinkSync(leftover));
  }
}

function syncFolder(fs: FileSystem, folder: string): void {
  // Not every file system can sync a folder, and the contents are safe by now.
  attempt(() => withOpenFile(fs, fs.openSync(folder, "r"), (fd) => fs.fsyncSync(fd)));
}

/** Makes `path` with what `fill` writes, on disk, or leaves nothing behind. */
function createFile(fs: FileSystem, path: string, mode: number, fill: (fd: number) => void): void {
  const descriptor = fs.openSync(path, "wx", mode);
  try {
    withOpenFile(fs, descriptor, (fd) => {
      fill(fd);
      fs.fsyncSync(fd);
    });
  } catch (error) {
    attempt(() => fs.unlinkSync(path));
    throw error;
  }
}

class AttributesDiffer extends Error {}

function replaceByRenaming(fs: FileSystem, request: WriteRequest, old: Stats | undefined): void {
  const { path } = request;
  const temporary = join(dirname(path), `.${uniqueName(path, "tedit")}`);
  // It stays private until it has the old file's owner, and only then gets the old file's mode.
  createFile(fs, temporary, old ? 0o600 & old.mode : (request.newMode ?? 0o666), (fd) => {
    if (old) {
      const { uid, gid } = fs.fstatSync(fd);
      if (uid !== old.uid || gid !== old.gid) fs.fchownSync(fd, old.uid, old.gid);
      const attributes = fs.extendedAttributes(path);
      if (attributes === undefined || attributes !== fs.extendedAttributes(temporary)) {
        throw new AttributesDiffer();
      }
    }
    writeChunks(fs, fd, request.contents());
    if (old) fs.fchmodSync(fd, old.mode & 0o7777);
  });
  try {
    request.onWritten?.(stampOf(fs.statSync(temporary)));
    fs.renameSync(temporary, path);
  } catch (error) {
    attempt(() => fs.unlinkSync(temporary));
    throw error;
  }
  syncFolder(fs, dirname(path));
}

function copyContents(fs: FileSystem, from: number, to: number): void {
  let position = 0;
  eachChunk(fileSource(fs, from, 0), 0, (chunk) => {
    position = writeChunks(fs, to, [chunk], position);
    return chunk.length;
  });
  fs.ftruncateSync(to, position);
}

function makeBackup(fs: FileSystem, { path, backupFolder }: WriteRequest, from: number): string {
  const backUpIn = (folder: string): string => {
    const backup = join(folder, uniqueName(path, "backup"));
    createFile(fs, backup, 0o600, (fd) => copyContents(fs, from, fd));
    syncFolder(fs, folder);
    return backup;
  };
  const inOwnFolder = attempt(() => {
    makePrivateFolder(fs, backupFolder);
    return backUpIn(backupFolder);
  });
  return inOwnFolder ?? backUpIn(dirname(path));
}

function writeInPlace(fs: FileSystem, request: WriteRequest, old: Stats): void {
  // Whatever is wrong with the contents must show before the file is touched.
  let size = 0;
  const held: Uint8Array[] = [];
  for (const chunk of request.contents())
    if ((size += chunk.length) <= LARGEST_HELD) held.push(Buffer.from(chunk));
  const contents = size <= LARGEST_HELD ? [Buffer.concat(held)] : request.contents();

  withOpenFile(fs, fs.openSync(request.path, "r+"), (fd) => {
    const backup = makeBackup(fs, request, fd);
    request.onBackup?.(backup);
    try {
      writeChunks(fs, fd, contents);
      fs.ftruncateSync(fd, size);
      fs.fsyncSync(fd);
      request.onWritten?.(stampOf(fs.fstatSync(fd)));
    } catch (error) {
      restore(fs, backup, fd, error);
      attempt(() => fs.unlinkSync(backup));
      throw error;
    }
    // Writing clears the set-user-ID and set-group-ID bits.
    if (old.mode & 0o6000) attempt(() => fs.fchmodSync(fd, old.mode & 0o7777));
    attempt(() => fs.unlinkSync(backup));
  });
}

function restore(fs: FileSystem, backup: string, to: number, cause: unknown): void {
  try {
    withOpenFile(fs, fs.openSync(backup, "r"), (fd) => copyContents(fs, fd, to));
    fs.fsyncSync(to);
  } catch {
    throw new FileError(`${causeOf(cause)}; the old contents are in ${backup}`);
  }
}

/**
 * Gives a file new contents so that no failure loses both the old and the new. The file is
 * replaced in one step, unless that would break its links, owner or attributes.
 */
export function writeSafely(fs: FileSystem, wanted: WriteRequest): Stamp {
  const request = { ...wanted, path: followLinks(fs, wanted.path) };
  const old = statIfExists(fs, request.path);
  if (old) requireRegularFile(old);
  else if (!statIfExists(fs, dirname(request.path)))
    throw new FileError("its folder does not exist");

  if (old && (old.nlink > 1 || request.isInPlace)) {
    writeInPlace(fs, request, old);
  } else {
    try {
      replaceByRenaming(fs, request, old);
    } catch (error) {
      const refused = NOT_REPLACEABLE.includes(errorCode(error) ?? "");
      if (!old || !(refused || error instanceof AttributesDiffer)) throw error;
      writeInPlace(fs, request, old);
    }
  }
  return stampOf(fs.statSync(request.path));
}

/** For what the editor keeps for itself: a new file, and its folder, are for the user alone. */
export function writePrivately(
  fs: FileSystem,
  path: string,
  chunks: readonly Uint8Array[],
  backupFolder: string,
): void {
  makePrivateFolder(fs, dirname(path));
  writeSafely(fs, { path, contents: () => chunks, backupFolder, newMode: 0o600 });
}

/** Adds to the end of a file, or on failure leaves it as it was. */
export function appendSafely(fs: FileSystem, path: string, chunks: Iterable<Uint8Array>): void {
  const old = statIfExists(fs, path);
  if (old) requireRegularFile(old);
  withOpenFile(fs, fs.openSync(path, "a"), (fd) => {
    const { size } = fs.fstatSync(fd);
    try {
      writeChunks(fs, fd, chunks, size);
      fs.fsyncSync(fd);
    } catch (error) {
      attempt(() => fs.ftruncateSync(fd, size));
      throw error;
    }
  });
}
