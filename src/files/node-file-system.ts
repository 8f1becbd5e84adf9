import type * as Xattr from "@napi-rs/xattr";
import fs from "node:fs";
import { decodeAll } from "./encodings/codec.js";
import { utf8 } from "./encodings/unicode.js";
import { attempt, type FileSystem } from "./file-system.js";
import { lazy, loadPackage } from "./installation.js";

/** Node itself cannot read extended attributes, and this package is not built for every system. */
const xattr = lazy((): typeof Xattr | undefined => {
  try {
    return loadPackage("@napi-rs/xattr") as typeof Xattr;
  } catch {
    return undefined;
  }
});

/** A name that is not UTF-8, such as one in Shift_JIS, keeps its bytes as text does. */
export const decodeName = (bytes: Buffer): string => {
  const name = bytes.toString();
  return name.includes("\ufffd") ? decodeAll(utf8, bytes) : name;
};

function encodeName(name: string): string | Buffer {
  const bytes = /\p{Cs}/u.test(name) ? utf8.encode(name) : undefined;
  return bytes && !("unmappableAt" in bytes) ? Buffer.from(bytes) : name;
}

function extendedAttributes(path: string): string | undefined {
  const library = xattr();
  if (!library || encodeName(path) !== path) return undefined;
  const names = attempt(() => library.listAttributesSync(path)) ?? [];
  return names
    .sort()
    .map((name) => `${name}=${library.getAttributeSync(path, name)?.toString("hex") ?? ""}`)
    .join();
}

export const nodeFileSystem: FileSystem = {
  closeSync: fs.closeSync,
  fchmodSync: fs.fchmodSync,
  fchownSync: fs.fchownSync,
  fstatSync: fs.fstatSync,
  fsync: fs.fsync,
  fsyncSync: fs.fsyncSync,
  ftruncateSync: fs.ftruncateSync,
  readSync: fs.readSync,
  writeSync: fs.writeSync,
  accessSync: (path, mode) => fs.accessSync(encodeName(path), mode),
  lstatSync: (path) => fs.lstatSync(encodeName(path)),
  mkdirSync: (path, options) => fs.mkdirSync(encodeName(path), options),
  openSync: (path, flags, mode) => fs.openSync(encodeName(path), flags, mode),
  readdirSync: (path) => fs.readdirSync(encodeName(path), "buffer").map(decodeName),
  readlinkSync: (path) => decodeName(fs.readlinkSync(encodeName(path), "buffer")),
  realpathSync: (path) => decodeName(fs.realpathSync.native(encodeName(path), "buffer")),
  renameSync: (from, to) => fs.renameSync(encodeName(from), encodeName(to)),
  rmdirSync: (path) => fs.rmdirSync(encodeName(path)),
  statSync: (path) => fs.statSync(encodeName(path)),
  symlinkSync: (target, path) => fs.symlinkSync(encodeName(target), encodeName(path)),
  unlinkSync: (path) => fs.unlinkSync(encodeName(path)),
  extendedAttributes,
};
