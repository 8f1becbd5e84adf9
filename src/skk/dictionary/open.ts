import type * as Zlib from "node:zlib";
import { readHead } from "../../files/byte-source.js";
import { explaining, FileError, type FileSystem } from "../../files/file-system.js";
import { loadPackage, readData } from "../../files/installation.js";
import { withFileSource } from "../../files/read-file.js";
import { CdbDictionary, isCdb } from "./cdb-dictionary.js";
import type { Dictionary } from "./entry.js";
import { fromJson, isJsonDictionary } from "./json-dictionary.js";
import { TextDictionary } from "./text-dictionary.js";

export const BUILT_IN = "builtin";

/** Where systems install the large dictionary. */
export const SYSTEM_DICTIONARIES = [
  "/usr/share/skk/SKK-JISYO.L",
  "/usr/local/share/skk/SKK-JISYO.L",
  "/opt/homebrew/share/skk/SKK-JISYO.L",
  "/opt/local/share/skk/SKK-JISYO.L",
  "/usr/share/skk/SKK-JISYO.L.cdb",
];

const LARGEST_DICTIONARY = 1 << 28;
const TOO_LARGE = "it is larger than 256 MiB";

/** A file's bytes, unpacked if they are gzipped; nothing if there is no such file. */
export function readDictionaryFile(fs: FileSystem, path: string): Buffer | undefined {
  const bytes = withFileSource(fs, path, (source) => {
    if (source.size > LARGEST_DICTIONARY) throw new FileError(TOO_LARGE);
    return readHead(source, source.size);
  });
  if (bytes?.[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return (loadPackage("node:zlib") as typeof Zlib).gunzipSync(bytes, {
      maxOutputLength: LARGEST_DICTIONARY,
    });
  } catch (error) {
    throw new FileError(error instanceof RangeError ? TOO_LARGE : "its gzip data is damaged", {
      cause: error,
    });
  }
}

/** Throws a `FileError` that names the file and the cause. */
export const openDictionary = (fs: FileSystem, path: string): Dictionary =>
  explaining(`read the dictionary ${path}`, () => {
    const bytes = path === BUILT_IN ? readData("SKK-JISYO.builtin") : readDictionaryFile(fs, path);
    if (!bytes) throw new FileError("there is no such file");
    if (/\.cdb(\.gz)?$/.test(path) || isCdb(bytes)) return new CdbDictionary(bytes);
    const dictionary = new TextDictionary(isJsonDictionary(bytes) ? fromJson(bytes) : bytes);
    if (!dictionary.isDictionary) throw new FileError("it is not an SKK dictionary");
    return dictionary;
  });
