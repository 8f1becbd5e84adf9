import type { EditBuffer } from "../../editor/buffer.js";
import { realWords } from "../../editor/core-options.js";
import { fail } from "../../editor/errors.js";
import { byGraphemes } from "../../text/motions/characters.js";
import type { Reach } from "../../text/motions/motion.js";
import { byParagraphs } from "../../text/motions/paragraphs.js";
import { bySentenceEdges } from "../../text/motions/sentences.js";
import { byWords } from "../../text/motions/syntax-words.js";
import { superword } from "./options.js";

/** A kind of thing that commands move over, kill, mark or transpose. */
export type Unit = (buffer: EditBuffer, from: number, count: number) => Reach;

export const characters: Unit = ({ text }, from, count) => byGraphemes(text, from, count);
export const sentences: Unit = ({ text }, from, count) => bySentenceEdges(text, from, count);
export const paragraphs: Unit = ({ text }, from, count) => byParagraphs(text, from, count);

export const words: Unit = (buffer, from, count) => {
  const { isWord, isWordOrSymbol } = buffer.syntax;
  return byWords(buffer.get(superword) ? isWordOrSymbol : isWord, buffer.get(realWords))(
    buffer.text,
    from,
    count,
  );
};

export const failAtEdge = (count: number): never =>
  fail(count < 0 ? "Beginning of buffer" : "End of buffer");
