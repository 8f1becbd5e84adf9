/** The one reader for files of settings and data, however an editor or a system has saved them. */
import { isUtf8 } from "node:buffer";
import { withoutCodeTags } from "../text/raw-bytes.js";
import { memorySource, readHead } from "./byte-source.js";
import { FileError, type FileSystem } from "./file-system.js";
import { withFileSource } from "./read-file.js";
import { decodeText } from "./text-format.js";

/** The text in whatever encoding it has, with its line ends as they are. Throws if it is no text. */
export function decodeSettings(bytes: Buffer): string {
  const isPlain = isUtf8(bytes) && !bytes.includes(0) && !bytes.includes("\x1b$");
  const text = isPlain
    ? bytes.toString()
    : withoutCodeTags(decodeText(memorySource(bytes), { lineEnd: "unix" }).content.toString());
  if (text.includes("\0")) throw new FileError("it is not a text file");
  // Joining files leaves a mark at the start of each part, and DOS ends a file with C-z.
  return text.replace(/^\ufeff+/gm, "").replace(/(?<=^|[\n\r])\x1a+$/, "");
}

export const withPlainLineEnds = (text: string): string => text.replace(/\r+\n|\r/g, "\n");

const LARGEST_SETTINGS = 1 << 28;

/** Nothing if there is no such file. `normalize` is for a format in which a carriage return can be data. */
export function readSettings(
  fs: FileSystem,
  path: string,
  normalize = withPlainLineEnds,
): string | undefined {
  return withFileSource(fs, path, (source) => {
    if (source.size > LARGEST_SETTINGS) throw new FileError("it is larger than 256 MiB");
    return normalize(decodeSettings(readHead(source, source.size)));
  });
}
