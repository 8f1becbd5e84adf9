import type { EditBuffer } from "../../editor/buffer.js";
import type { Command } from "../../editor/command.js";
import { realWords } from "../../editor/core-options.js";
import { fail } from "../../editor/errors.js";
import { NEWLINE } from "../../text/line-index.js";
import { atLineEnd, isBlankLine, seesText, skipForward } from "../../text/lines.js";
import { byGraphemes } from "../../text/motions/characters.js";
import { scanBalanced } from "../../text/motions/expressions.js";
import type { Reach } from "../../text/motions/motion.js";
import { byPages } from "../../text/motions/pages.js";
import {
  blankLineOrPage,
  type Boundary,
  byParagraphsOf,
  type ParagraphRules,
} from "../../text/motions/paragraphs.js";
import { bySentenceEdges } from "../../text/motions/sentences.js";
import { byWords } from "../../text/motions/syntax-words.js";
import { findForward } from "../../text/pattern/search.js";
import { fillPrefix, paragraphStart, superword } from "./options.js";
import { patternOf } from "./searching.js";

/** A kind of thing that commands move over, kill, mark or transpose. */
export type Unit = (buffer: EditBuffer, from: number, count: number) => Reach;

export const characters: Unit = ({ text }, from, count) => byGraphemes(text, from, count);
/** Only a last line without a break stops it, or a blank first one. */
export const sentences: Unit = ({ text }, from, count) => {
  const { offset, complete } = bySentenceEdges(text, from, count);
  return {
    offset,
    complete:
      complete ||
      (count < 0 ? !isBlankLine(text, text.firstLine) : text.codeAt(text.end - 1) === NEWLINE),
  };
};

export const pages: Unit = ({ text }, from, count) => byPages(text, from, count);

export function paragraphRules(buffer: EditBuffer): ParagraphRules {
  const prefix = buffer.get(fillPrefix);
  if (prefix) {
    const lacksPrefix: Boundary = (text, line) => !seesText(text, text.lineStart(line), prefix);
    const isOnlyPrefix: Boundary = (text, line) =>
      !lacksPrefix(text, line) &&
      atLineEnd(text, skipForward(text, text.lineStart(line) + prefix.length));
    return {
      separates: (text, line) => blankLineOrPage(text, line) || isOnlyPrefix(text, line),
      starts: lacksPrefix,
    };
  }
  const source = buffer.get(paragraphStart);
  if (source === paragraphStart.initial) return { separates: blankLineOrPage };
  const pattern = patternOf(buffer, { source, style: "regexp", ignoreCase: false });
  const starts: Boundary = (text, line) =>
    findForward(text, pattern, text.lineStart(line), text.lineStart(line)) !== undefined;
  return { separates: blankLineOrPage, starts };
}

export const paragraphs: Unit = (buffer, from, count) =>
  byParagraphsOf(paragraphRules(buffer))(buffer.text, from, count);

export const words: Unit = (buffer, from, count) => {
  const { isWord, isWordOrSymbol } = buffer.syntax;
  return byWords(buffer.get(superword) ? isWordOrSymbol : isWord, buffer.get(realWords))(
    buffer.text,
    from,
    count,
  );
};

/** Fails at a bracket that has no partner, or that encloses the start. */
export function scanOrFail(
  buffer: EditBuffer,
  from: number,
  count: number,
  depth: number,
  takesAtoms = false,
): Reach {
  const scan = scanBalanced(buffer.tokens, from, count, depth, takesAtoms);
  if (typeof scan !== "string") return scan;
  return fail(
    scan === "enclosed"
      ? "The enclosing bracket is in the way"
      : "A bracket or a quote has no partner",
  );
}

export const expressions: Unit = (buffer, from, count) => {
  const reach = scanOrFail(buffer, from, count, 0, true);
  return count < 0 ? { ...reach, offset: buffer.tokens.prefixStart(reach.offset) } : reach;
};

export const lists: Unit = (buffer, from, count) => scanOrFail(buffer, from, count, 0);

export const failAtEdge = (count: number): never =>
  fail(count < 0 ? "Beginning of buffer" : "End of buffer");

/** Only characters and words are sure to end within a line or two. */
export const reachOf = (unit: Unit, sign: number): Command["reach"] =>
  unit !== characters && unit !== words
    ? undefined
    : sign > 0
      ? "lines"
      : (count = 1) => Math.max(-count, 0);
