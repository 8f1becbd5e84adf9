/** The values of vi's options in the form that commands use them in. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { realWords } from "../../../editor/core-options.js";
import { listItems, type Option } from "../../../editor/option.js";
import { Keywords } from "../../../text/keywords.js";
import { Words } from "../../../text/motions/class-words.js";
import { type Boundary, nroffBoundary, orEmptyLine } from "../../../text/motions/paragraphs.js";
import { Sentences } from "../../../text/motions/sentences.js";
import * as options from "./index.js";

const keywordTables = new Map<string, Keywords>();

export function keywordsOf(buffer: EditBuffer): Keywords {
  const list = buffer.get(options.keywordCharacters);
  let keywords = keywordTables.get(list);
  if (!keywords) keywordTables.set(list, (keywords = new Keywords(list)));
  return keywords;
}

export function wordsOf(buffer: EditBuffer, big = false): Words {
  const { classOf, bigClassOf } = keywordsOf(buffer);
  return new Words(buffer.text, big ? bigClassOf : classOf, !big && buffer.get(realWords));
}

export const sectionBoundary = (buffer: EditBuffer): Boundary =>
  nroffBoundary(buffer.get(options.sectionMacros));

export function paragraphBoundary(buffer: EditBuffer): Boundary {
  const section = sectionBoundary(buffer);
  const paragraph = nroffBoundary(buffer.get(options.paragraphMacros));
  return orEmptyLine((text, line) => paragraph(text, line) || section(text, line));
}

export const sentencesOf = (buffer: EditBuffer): Sentences =>
  new Sentences(buffer.text, paragraphBoundary(buffer), buffer.get(options.sentenceGap));

export const hasFormatOption = (buffer: EditBuffer, letter: string): boolean =>
  buffer.get(options.formatOptions).includes(letter) && !buffer.get(options.paste);

/** Whether an option that changes typed text is on; `paste` suspends them all. */
export const whileTyping = (buffer: EditBuffer, option: Option<boolean>): boolean =>
  buffer.get(option) && !buffer.get(options.paste);

export const wrapsWith = (buffer: EditBuffer, key: string): boolean =>
  listItems(buffer.get(options.whichWrap)).includes(key);

export function mayErase(buffer: EditBuffer, what: "indent" | "eol" | "start"): boolean {
  const value = buffer.get(options.backspace);
  return value === "2" || (value === "1" && what !== "start") || listItems(value).includes(what);
}
