/** Indenting many lines at once, which must never change what the text means. */
import { indentEnd } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";

/** What is known of a text's language beyond its mode. */
export interface LanguageFacts {
  /** Nothing if the language is not known. */
  readonly language: string | undefined;
  /** Whether brackets show its blocks, and blanks at the start of a line mean nothing. */
  readonly followsBrackets: boolean;
  /** Whether a line starts within a string, a here document or a comment. */
  within(line: number): "string" | "comment" | undefined;
}

/** For a language whose blocks are its indentation. Says whether the buffer's is one. */
export function repairBlocks(buffer: EditBuffer, first: number, last: number): boolean {
  const { text, mode } = buffer;
  for (const [line, indent] of mode.repairBlocks?.(buffer, first, last) ?? [])
    buffer.replace(text.lineStart(line), indentEnd(text, line), indent);
  return mode.repairBlocks !== undefined;
}

/** Blanks at the start of such a line would become a part of a string or of a word. */
export function startsInLiteral({ text }: EditBuffer, facts: LanguageFacts, line: number): boolean {
  const start = text.lineStart(line);
  return (
    /^\S\\\n$/.test(text.slice(Math.max(start - 3, 0), start)) || facts.within(line) === "string"
  );
}
