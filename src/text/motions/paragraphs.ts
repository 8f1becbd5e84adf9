import { atLineStart, FORM_FEED, isBlankLine, isEmptyLine, unitAt } from "../lines.js";
import type { ReadonlyText } from "../text-view.js";
import { type Motion, reached, repeatStep } from "./motion.js";

/** Says whether a line parts two paragraphs or sections. */
export type Boundary = (text: ReadonlyText, line: number) => boolean;

const startsPage: Boundary = (text, line) => text.codeAt(text.lineStart(line)) === FORM_FEED;

/** Lines that start a page or call one of `macros`, which are nroff names of two characters. */
export function nroffBoundary(macros: string): Boundary {
  const names = (macros.match(/..?/g) ?? []).map((name) => name.padEnd(2));
  return (text, line) => {
    const start = text.lineStart(line);
    if (unitAt(text, start) !== ".") return startsPage(text, line);
    return names.includes(text.slice(start + 1, Math.min(start + 3, text.lineEnd(line))).padEnd(2));
  };
}

export const orEmptyLine =
  (boundary: Boundary): Boundary =>
  (text, line) =>
    isEmptyLine(text, line) || boundary(text, line);

export const blankLineOrPage: Boundary = (text, line) =>
  isBlankLine(text, line) || startsPage(text, line);

/** The next boundary line beyond some text, going in `direction`; nothing at the text's edge. */
export function nextBoundary(
  text: ReadonlyText,
  from: number,
  direction: number,
  isBoundary: Boundary,
  isFiller: Boundary = isEmptyLine,
): number | undefined {
  const { firstLine, lastLine } = text;
  let passedText = false;
  for (let line = from; line >= firstLine && line <= lastLine; line += direction) {
    passedText ||= !isFiller(text, line);
    if (line !== from && passedText && isBoundary(text, line)) return line;
  }
  return undefined;
}

/** To the blank line after or before a paragraph, as Emacs moves. */
export const byParagraphs: Motion = (text, from, count) =>
  repeatStep(from, Math.abs(count), (offset) => {
    const line = text.lineAt(offset);
    if (count > 0) {
      const after = nextBoundary(text, line, 1, blankLineOrPage, blankLineOrPage);
      return reached(after === undefined ? text.end : text.lineStart(after));
    }
    // From the start of a paragraph's first line, the empty line above is the whole step.
    if (atLineStart(text, offset) && line > text.firstLine) {
      if (isEmptyLine(text, line - 1) && !blankLineOrPage(text, line)) return reached(offset - 1);
    }
    const first = atLineStart(text, offset) ? Math.max(line - 1, text.firstLine) : line;
    const before = nextBoundary(text, first, -1, blankLineOrPage, blankLineOrPage);
    if (before === undefined) return reached(text.start);
    return reached(text.lineStart(isEmptyLine(text, before) ? before : before + 1));
  });
