/** Copying, moving and deleting. A symbolic link within a folder is never followed. */

import { join } from "node:path";
import { attempt, errorCode, FileError, withOpenFile, type FileSystem } from "./file-system.js";
import { followLinks } from "./paths.js";
import { requireRegularFile } from "./read-file.js";
import { writeSafely } from "./safe-write.js";

const COPY_BYTES = 1 << 20;

export const isFolder = (fs: FileSystem, path: string): boolean =>
  attempt(() => fs.statSync(path))?.isDirectory() === true;

function copyContents(fs: FileSystem, from: string, to: string, backupFolder: string): void {
  const stats = fs.statSync(from);
  requireRegularFile(stats);
  withOpenFile(fs, fs.openSync(from, "r"), (descriptor) => {
    function* contents(): Generator<Uint8Array> {
      const chunk = Buffer.allocUnsafe(COPY_BYTES);
      for (
        let at = 0, count;
        (count = fs.readSync(descriptor, chunk, 0, chunk.length, at)) > 0;
        at += count
      )
        yield chunk.subarray(0, count);
    }
    writeSafely(fs, { path: to, contents, backupFolder, newMode: stats.mode & 0o777 });
  });
}

export function copyTree(fs: FileSystem, from: string, to: string, backupFolder: string): void {
  const [source, target] = [followLinks(fs, from), followLinks(fs, to)];
  if (target === source || target.startsWith(`${source}/`))
    throw new FileError("it would be copied into itself");
  if (!isFolder(fs, from)) return copyContents(fs, from, to, backupFolder);
  fs.mkdirSync(to, { recursive: true, mode: (fs.statSync(from).mode & 0o777) | 0o700 });
  for (const name of fs.readdirSync(from))
    copyEntry(fs, join(from, name), join(to, name), backupFolder);
}

function copyEntry(fs: FileSystem, from: string, to: string, backupFolder: string): void {
  if (fs.lstatSync(from).isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(from), to);
  else copyTree(fs, from, to, backupFolder);
}

export function removeTree(fs: FileSystem, path: string): void {
  if (!fs.lstatSync(path).isDirectory()) return fs.unlinkSync(path);
  for (const name of fs.readdirSync(path)) removeTree(fs, join(path, name));
  fs.rmdirSync(path);
}

export function moveTree(fs: FileSystem, from: string, to: string, backupFolder: string): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
    copyEntry(fs, from, to, backupFolder);
    removeTree(fs, from);
  }
}
