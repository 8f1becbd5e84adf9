/** A compiler or grep quotes each file in that file's encoding, so each line of output is decoded on its own. */
import { memorySource } from "../../files/byte-source.js";
import { type Codec, decodeAll } from "../../files/encodings/codec.js";
import { detectEncoding } from "../../files/encodings/detect.js";
import { utf8 } from "../../files/encodings/unicode.js";
import { withoutCodeTags } from "../../text/raw-bytes.js";

/** Whether text that was read as UTF-8 shows signs of another encoding. */
export const isMisread = (text: string): boolean => /\p{Cs}|\x1b\$|\0/u.test(text);

/** Reads `text` again, in the first of `likely` in which it is well formed, or else in the most plausible encoding. */
export function reread(text: string, likely: readonly (Codec | undefined)[]): string {
  const bytes = utf8.encode(text);
  if ("unmappableAt" in bytes || !isMisread(text)) return text;
  const readIn = (codec: Codec): string => withoutCodeTags(decodeAll(codec, bytes));
  const fitting = likely.find(
    (codec) => codec && !codec.byteOrderMark && !isMisread(readIn(codec)),
  );
  return readIn(fitting ?? detectEncoding(memorySource(bytes)).codec);
}
