import { atLineStart, FORM_FEED, isBlankLine, isEmptyLine, unitAt } from "../lines.js";
import type { ReadonlyText } from "../text-view.js";
import { reached, repeatStep, stoppedAt, type Motion, type Reach } from "./motion.js";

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

/** What divides paragraphs in Emacs. */
export interface ParagraphRules {
  /** A line that belongs to no paragraph. */
  readonly separates: Boundary;
  /** A line that must be the first of its paragraph. */
  readonly starts?: Boundary;
}

function paragraphEnd(
  text: ReadonlyText,
  from: number,
  { separates, starts }: ParagraphRules,
): Reach {
  let line = text.lineAt(from);
  while (line <= text.lastLine && separates(text, line)) line++;
  if (line > text.lastLine) return stoppedAt(text.end);
  do line++;
  while (line <= text.lastLine && !separates(text, line) && !starts?.(text, line));
  return reached(line > text.lastLine ? text.end : text.lineStart(line));
}

function paragraphStart(
  text: ReadonlyText,
  from: number,
  { separates, starts }: ParagraphRules,
): Reach {
  let line = text.lineAt(Math.max(from - 1, text.start));
  // From the start of a paragraph's first line, the empty line above is the whole step.
  if (atLineStart(text, from) && isEmptyLine(text, line) && !separates(text, text.lineAt(from)))
    return reached(text.lineStart(line));
  while (line > text.firstLine && separates(text, line)) line--;
  while (line > text.firstLine && !starts?.(text, line) && !separates(text, line - 1)) line--;
  return reached(
    text.lineStart(line > text.firstLine && isEmptyLine(text, line - 1) ? line - 1 : line),
  );
}

/** To the line after a paragraph, or to its start or the empty line before that, as Emacs moves. */
export const byParagraphsOf =
  (rules: ParagraphRules): Motion =>
  (text, from, count) =>
    repeatStep(from, Math.abs(count), (offset) =>
      (count > 0 ? paragraphEnd : paragraphStart)(text, offset, rules),
    );

export const byParagraphs = byParagraphsOf({ separates: blankLineOrPage });
