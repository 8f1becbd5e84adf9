import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { inRoot } from "../project.js";

const RECORD_BYTES = 10;

export const toHiragana = (text) =>
  text
    .replaceAll("ヴ", "う゛")
    .replace(/[ァ-ン]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));

const unpack = (name) => gunzipSync(readFileSync(inRoot("node_modules", "kuromoji", "dict", name)));

/** Every word of IPADIC, as kuromoji ships it. A lower cost means a likelier word. */
export function readIpadic() {
  const [records, features] = [unpack("tid.dat.gz"), unpack("tid_pos.dat.gz")];
  const words = [];
  for (let at = 0; at + RECORD_BYTES <= records.length; at += RECORD_BYTES) {
    const start = records.readInt32LE(at + 6);
    // The file is padded with zeros.
    if (start === 0 && at > 0) break;
    const fields = features.toString("utf8", start, features.indexOf(0, start)).split(",");
    const [surface, part, detail, subDetail, , conjugation, form, base, katakana = ""] = fields;
    const cost = records.readInt16LE(at + 4);
    words.push({
      surface,
      part,
      detail,
      subDetail,
      conjugation,
      form,
      base,
      katakana,
      reading: toHiragana(katakana),
      cost,
    });
  }
  return words;
}
