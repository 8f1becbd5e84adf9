/** Indenting many lines at once, which must never change what the text means. */
import { indentEnd } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { literalAtStart } from "../languages/buffer-language.js";

/** For a language whose blocks are its indentation. Says whether the buffer's is one. */
export function repairBlocks(buffer: EditBuffer, first: number, last: number): boolean {
  const { text, mode } = buffer;
  for (const [line, indent] of mode.repairBlocks?.(buffer, first, last) ?? [])
    buffer.replace(text.lineStart(line), indentEnd(text, line), indent);
  return mode.repairBlocks !== undefined;
}

/** Blanks at the start of such a line would become a part of a string or of a word. */
export function startsInLiteral(buffer: EditBuffer, line: number): boolean {
  const { text } = buffer;
  const start = text.lineStart(line);
  return (
    /^\S\\\n$/.test(text.slice(Math.max(start - 3, 0), start)) ||
    literalAtStart(buffer, line) === "string"
  );
}
