/** The blocks of Markdown that filling has to keep apart. */
import { lineHead } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { languageAt, languageNameOf, literalAtStart } from "./buffer-language.js";
import { assist } from "./options.js";

/** A fence, a row of a table, a heading, a rule or underline, a tag, or the target of a link. */
const VERBATIM =
  /^\s*(?:```|~~~|\||#{1,6}(?:\s|$)|(?:[-*_=:]\s*\|?\s*){3,}$|<\/?\w+[\s>]*$|\[[^\]]+\]:\s)/;
const BULLET = /^\s*(?:[-*+]|\d{1,9}[.)]) +(?=\S)/;

export const fillsAsMarkdown = (buffer: EditBuffer): boolean =>
  buffer.get(assist) && languageNameOf(buffer) === "markdown";

/** Whether a line must be neither broken nor joined to another. */
export const isVerbatim = (buffer: EditBuffer, line: number): boolean =>
  fillsAsMarkdown(buffer) &&
  (VERBATIM.test(lineHead(buffer.text, line)) || literalAtStart(buffer, line) === "string");

/** Whether a line lies between fences that name a language with a grammar. */
export function isFencedCode(buffer: EditBuffer, line: number): boolean {
  const grammar = literalAtStart(buffer, line) === "string" && languageAt(buffer, line)?.grammar;
  return Boolean(grammar) && grammar !== "markdown";
}

/** If a line starts an item of a list, the blanks that its later lines start with. */
export function itemIndent(buffer: EditBuffer, line: number): string | undefined {
  const bullet = fillsAsMarkdown(buffer)
    ? BULLET.exec(lineHead(buffer.text, line))?.[0]
    : undefined;
  return bullet && " ".repeat(buffer.columnAt(buffer.text.lineStart(line) + bullet.length));
}
