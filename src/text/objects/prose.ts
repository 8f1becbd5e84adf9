import { nextGrapheme } from "../graphemes.js";
import { NEWLINE } from "../line-index.js";
import {
  atLineEnd,
  isBlank,
  isBlankLine,
  isWhiteSpace,
  onEmptyLine,
  skipBackward,
  skipForward,
} from "../lines.js";
import type { Boundary } from "../motions/paragraphs.js";
import type { Sentences } from "../motions/sentences.js";
import type { ReadonlyText } from "../text-view.js";
import type { Extent, ObjectRequest } from "./text-object.js";

/** Sentences and the blanks between them alternate; each counts as one inner object. */
export function sentenceObject(sentences: Sentences, request: ObjectRequest): Extent {
  const { text } = sentences;
  const { cursor, count, around, anchor } = request;
  const blanksBefore = (offset: number): number => {
    const start = skipBackward(text, offset, isWhiteSpace);
    // A line break right after the text goes with the sentence, and so do empty lines.
    let from = start;
    while (from < offset && text.codeAt(from) === NEWLINE) from++;
    return from;
  };
  if (anchor !== undefined && anchor > cursor) {
    const from = sentences.move(cursor, -count) ?? text.start;
    return { from, to: nextGrapheme(text, anchor), inclusive: true };
  }

  const start = anchor === undefined ? cursor : skipLineBreak(text, nextGrapheme(text, cursor));
  const following = sentences.nextStart(start);
  const onBlanks =
    isBlank(text.codeAt(start)) && skipForward(text, start, isWhiteSpace) >= following;
  const ownStart = sentences.isStart(start) ? start : sentences.previousStart(start);
  let from = onBlanks ? blanksBefore(following) : ownStart;
  let to = from;
  let inBlanks = onBlanks;
  for (let left = around ? 2 * count : count; left > 0 && to < text.end; left--) {
    if (inBlanks) to = sentences.isStart(to) ? to : sentences.nextStart(to);
    else to = Math.max(blanksBefore(sentences.nextStart(to)), to + 1);
    inBlanks = !inBlanks;
  }
  if (around && !onBlanks && !isBlank(text.codeAt(to - 1))) from = blanksBefore(from);
  return { from: anchor ?? from, to, inclusive: to === text.end && !onEmptyLine(text, to) };
}

const skipLineBreak = (text: ReadonlyText, offset: number): number =>
  atLineEnd(text, offset) ? nextGrapheme(text, offset) : offset;

/** Paragraphs and the blank lines between them alternate; each counts as one inner object. */
export function paragraphObject(
  text: ReadonlyText,
  startsParagraph: Boundary,
  { cursor, count, around, anchor }: ObjectRequest,
): Extent | undefined {
  const inText = (line: number): boolean => line >= text.firstLine && line <= text.lastLine;
  /** The farthest line in `direction` of the paragraph or blank run that holds `from`. */
  const runEdge = (from: number, direction: number): number => {
    const blank = isBlankLine(text, from);
    let line = from;
    while (inText(line + direction) && isBlankLine(text, line + direction) === blank) {
      if (!blank && startsParagraph(text, Math.max(line, line + direction))) break;
      line += direction;
    }
    return line;
  };

  const cursorLine = text.lineAt(cursor);
  const extending = anchor !== undefined && text.lineAt(anchor) !== cursorLine;
  const direction = extending && anchor > cursor ? -1 : 1;
  let first = extending ? text.lineAt(anchor) : runEdge(cursorLine, -1);
  let last = extending ? cursorLine : first - 1;
  for (let left = count; left > 0; left--) {
    if (!inText(last + direction)) return undefined;
    const blank = isBlankLine(text, last + direction);
    last = runEdge(last + direction, direction);
    if (!around) continue;
    if (!inText(last + direction)) {
      if (blank && !extending) return undefined;
    } else if (isBlankLine(text, last + direction) !== blank) {
      last = runEdge(last + direction, direction);
    }
  }
  const lacksBlanks = around && !extending && !isBlankLine(text, first) && !isBlankLine(text, last);
  if (lacksBlanks && inText(first - 1) && isBlankLine(text, first - 1))
    first = runEdge(first - 1, -1);
  const [from, to] = [Math.min(first, last), Math.max(first, last)];
  return { from: text.lineStart(from), to: text.lineStart(to), linewise: true };
}
