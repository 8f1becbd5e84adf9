/** The definitions and headings of a text, for `imenu` and `gO`. */
import { lineHead } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { grammarOf, languageOf } from "./buffer-language.js";
import { treeCode } from "./tree-code.js";

export interface OutlineEntry {
  readonly name: string;
  /** How many others it lies within. */
  readonly depth: number;
  readonly offset: number;
}

/** How most languages that have no grammar here start a definition. The group is its name. */
const DEFINITION =
  /^\s*(?:(?:local|pub|public|private|export|static|override|async)\s+)*(?:def\w*|function!?|fun|func|fn|sub|proc|class|module|struct|interface|object)\s+([\p{L}_<][\p{L}\p{N}_.:#?!=<>-]*)|^([\w-]+)\s*\(\)|^\(def\S*\s+\(?([^\s()]+)/u;

export function outlineOf(buffer: EditBuffer): OutlineEntry[] {
  if (grammarOf(buffer)) return treeCode().outlineOf(buffer);
  const { text } = buffer;
  const pattern = languageOf(buffer)?.definition ?? DEFINITION;
  const entries: OutlineEntry[] = [];
  const indents: number[] = [];
  for (let line = text.firstLine; line <= text.lastLine; line++) {
    const content = lineHead(text, line);
    const found = pattern.exec(content);
    const name = found?.slice(1).find(Boolean);
    if (!found || !name) continue;
    const indent = content.search(/[^\s*]/);
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    entries.push({
      name,
      depth: indents.push(indent) - 1,
      offset: text.lineStart(line) + found[0].lastIndexOf(name),
    });
  }
  return entries;
}
