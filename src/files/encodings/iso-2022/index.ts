/**
 * ISO 2022 in seven bits. All variants are read alike, and differ in the sets that new text may use.
 * The text holds no trace of the escape sequences: saving takes them from the original bytes.
 */
import { align } from "../../../text/alignment.js";
import { isCodeTag } from "../../../text/raw-bytes.js";
import { differ } from "../../differ.js";
import { lazy } from "../../installation.js";
import { type Codec, decodeAll, type Decoder, type Encoded } from "../codec.js";
import { ASCII, characterSet } from "./character-sets.js";
import { Original } from "./original.js";
import { LONGEST_TOKEN, Reader } from "./reader.js";
import { splice } from "./splice.js";
import { type Choice, KOREAN, Writer } from "./writer.js";

function decoder(): Decoder {
  const reader = new Reader(new Uint8Array());
  return (bytes, sink, last) => {
    const end = last ? bytes.length : bytes.length - LONGEST_TOKEN;
    for (reader.bytes = bytes, reader.at = 0; reader.at < end; sink.append(reader.text))
      reader.next();
    return reader.at;
  };
}

function encodeAfresh(text: string, repertoire: readonly Choice[], hasHeader = false): Encoded {
  const writer = new Writer(repertoire);
  if (hasHeader && text !== "") writer.designate(KOREAN, 1);
  const unmappableAt = writer.write(text);
  writer.returnTo(ASCII);
  return unmappableAt === undefined ? writer.written : { unmappableAt };
}

function encodeEdited(text: string, bytes: Uint8Array, own: readonly Choice[]): Encoded {
  const original = new Original(bytes);
  if (original.text === text) return bytes;
  const repertoire = [...own, ...original.choices];
  // Most files are written just as the writer would write them, and then nothing has to be compared.
  const again = encodeAfresh(original.text, repertoire);
  if (!("unmappableAt" in again) && Buffer.compare(again, bytes) === 0)
    return encodeAfresh(text, repertoire);
  return splice(original, align(differ(), original.text, text), repertoire);
}

const CONTROLS = /[\x0e\x0f\x1b]/;

/** The offset of an escape or shift in `text` that would be read back as a change of set. */
function lostControl(text: string, readBack: string): number | undefined {
  for (let at = 0, other = 0; at < text.length; at++, other++) {
    while (isCodeTag(text.charCodeAt(at))) at++;
    while (isCodeTag(readBack.charCodeAt(other))) other++;
    if (text[at] !== readBack[other] && CONTROLS.test(text.charAt(at))) return at;
  }
  return undefined;
}

/** `sets` are names of sets, each followed by its register unless that is G0. */
const variant = (name: string, sets: string): (() => Codec) =>
  lazy(() => {
    const repertoire = `(B ${sets}`.split(" ").map((written): Choice => {
      const [set = "", register = 0] = written.split(":");
      return [characterSet(set), Number(register)];
    });
    const codec: Codec = {
      name,
      stateful: true,
      decoder,
      encode(text, original) {
        const bytes = original
          ? encodeEdited(text, original, repertoire)
          : encodeAfresh(text, repertoire, name === "iso-2022-kr");
        if ("unmappableAt" in bytes || !CONTROLS.test(text)) return bytes;
        const unmappableAt = lostControl(text, decodeAll(codec, bytes));
        return unmappableAt === undefined ? bytes : { unmappableAt };
      },
    };
    return codec;
  });

export const iso2022Jp = variant("iso-2022-jp", "$(B (J (I $(D");
export const iso2022Jp2 = variant("iso-2022-jp-2", "$(B (J (I $(D ,A:2 ,F:2 $(A $(C");
export const iso2022Jp2004 = variant("iso-2022-jp-2004", "$(B (J (I $(Q $(P");
export const iso2022Kr = variant("iso-2022-kr", "$(C:1");
export const iso2022Cn = variant("iso-2022-cn", "$(A:1");
