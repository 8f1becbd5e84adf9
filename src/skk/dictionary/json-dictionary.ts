/** Dictionaries in the JSON form that the SKK project publishes beside its text files. */
import { FileError } from "../../files/file-system.js";
import { decodeSettings } from "../../files/settings-text.js";
import { storable } from "../words/forms.js";
import { SECTION_HEADERS } from "./entry.js";

/** It looks past a byte order mark, and the NULs of a wide encoding. */
export const isJsonDictionary = (bytes: Buffer): boolean =>
  /^[\xef\xbb\xbf\xfe\xff\s]*\{\s*["}]/.test(bytes.toString("latin1", 0, 256).replaceAll("\0", ""));

/** A semicolon starts a candidate's note, as in a text dictionary. */
function fieldOf(candidate: string): string {
  const [word = "", ...note] = candidate.split(";");
  const safe = (text: string): string => (/[/\n\r]/.test(text) ? storable(text) : text);
  return note.length > 0 ? `${safe(word)};${safe(note.join(";"))}` : safe(word);
}

function linesOf(section: unknown, name: string): string[] {
  if (typeof section !== "object" || Array.isArray(section))
    throw new FileError(`its ${name} is not an object`);
  return Object.entries(section ?? {}).map(([reading, candidates]: [string, unknown]) => {
    if (
      !Array.isArray(candidates) ||
      !candidates.every((it) => typeof it === "string") ||
      /\s/.test(reading)
    )
      throw new FileError(`its entry "${reading}" is not a reading with a list of strings`);
    return `${reading} /${candidates.map(fieldOf).join("/")}/`;
  });
}

/** Converts a JSON dictionary to SKK's text format, in UTF-8. */
export function fromJson(bytes: Buffer): Buffer {
  let sections: Record<string, unknown>;
  try {
    sections = JSON.parse(decodeSettings(bytes)) as Record<string, unknown>;
  } catch (error) {
    throw error instanceof SyntaxError
      ? new FileError(`its JSON is not valid (${error.message})`)
      : error;
  }
  const { okuri_ari: okuriAri = null, okuri_nasi: okuriNasi = null } = sections;
  if (!okuriAri && !okuriNasi)
    throw new FileError("it is JSON, but has neither okuri_ari nor okuri_nasi");
  const lines = [
    [SECTION_HEADERS.okuriAri],
    linesOf(okuriAri, "okuri_ari"),
    [SECTION_HEADERS.okuriNasi],
    linesOf(okuriNasi, "okuri_nasi"),
  ];
  return Buffer.from(lines.flat().join("\n"));
}
