import { nextGrapheme } from "../graphemes.js";
import { atLineEnd, isBlank, isBlankLine } from "../lines.js";
import type { Boundary } from "../motions/paragraphs.js";
import type { Sentences } from "../motions/sentences.js";
import type { ReadonlyText } from "../text-view.js";
import type { Extent, ObjectRequest } from "./text-object.js";
import { stepBack, stepForward } from "./words.js";

/** Sentences and the blanks between them alternate; each counts as one inner object. */
export function sentenceObject(sentences: Sentences, request: ObjectRequest): Extent {
  const { text } = sentences;
  const { cursor, count, around, anchor } = request;
  if (anchor !== undefined && anchor > cursor) {
    const from = partsBefore(sentences, request);
    return { from, to: nextGrapheme(text, anchor), inclusive: true };
  }
  const start = anchor === undefined ? cursor : (stepForward(text, cursor) ?? cursor);
  const following = sentences.nextStart(start);
  const onBlanks = afterBlanks(text, start) === following;
  let from = onBlanks ? blanksBefore(text, start) : sentences.previousStart(following);
  const parts = around ? 2 * count : count - Number(onBlanks);
  let last = lastOfParts(sentences, onBlanks ? following : from, parts);
  if (around && onBlanks) {
    last = blanksBefore(text, last);
    if (isBlank(text.codeAt(last))) last = stepBack(text, last);
  } else if (around && !isBlank(text.codeAt(last))) {
    from = blanksBefore(text, from);
  }
  const next = anchor === undefined ? stepForward(text, last) : undefined;
  const to =
    next ?? (atLineEnd(text, last) && anchor === undefined ? last : nextGrapheme(text, last));
  return {
    from: anchor ?? Math.min(from, to),
    to: Math.max(from, to),
    inclusive: next === undefined,
  };
}

/** Where a selection starts that grows backward, in turn over a sentence and the blanks before it. */
function partsBefore(sentences: Sentences, { cursor, count, around }: ObjectRequest): number {
  const { text } = sentences;
  let at = sentences.nextStart(cursor);
  let isAtStart = afterBlanks(text, stepBack(text, cursor)) >= at;
  if (!isAtStart && sentences.previousStart(at) === cursor) [at, isAtStart] = [cursor, true];
  for (let left = around ? 2 * count : count; left > 0 && at > text.start; left--) {
    if (isAtStart) at = blanksBefore(text, at);
    if (!isAtStart || (!around && !isBlank(text.codeAt(at)))) at = sentences.previousStart(at);
    isAtStart = !isAtStart;
  }
  return at;
}

/** Blanks run on over the end of a line, but not over an empty one. */
function afterBlanks(text: ReadonlyText, from: number): number {
  let offset = from;
  while (isBlank(text.codeAt(offset))) offset = stepForward(text, offset) ?? text.end;
  return offset;
}

function blanksBefore(text: ReadonlyText, from: number): number {
  let offset = from;
  while (offset > text.start && isBlank(text.codeAt(stepBack(text, offset))))
    offset = stepBack(text, offset);
  return offset;
}

/** The last character of so many parts, of which the first is the sentence at `start`. */
function lastOfParts(sentences: Sentences, start: number, parts: number): number {
  const { text } = sentences;
  let next = start;
  for (let left = Math.ceil(parts / 2); left > 0 && next < text.end; left--)
    next = sentences.nextStart(next);
  return stepBack(text, parts % 2 === 1 ? blanksBefore(text, next) : next);
}

/** Paragraphs and the blank lines between them alternate; each counts as one inner object. */
export function paragraphObject(
  text: ReadonlyText,
  startsParagraph: Boundary,
  request: ObjectRequest,
): Extent | undefined {
  const { cursor, anchor = cursor, selected } = request;
  const extending = text.lineAt(anchor) !== text.lineAt(cursor);
  const extent = paragraphsFrom(text, startsParagraph, request, extending);
  // A selection that is the whole of a one-line paragraph must still be able to grow.
  const grows =
    !extending &&
    selected === "lines" &&
    extent &&
    text.lineAt(extent.from) === text.lineAt(cursor);
  return grows ? paragraphsFrom(text, startsParagraph, request, true) : extent;
}

function paragraphsFrom(
  text: ReadonlyText,
  startsParagraph: Boundary,
  { cursor, count, around, anchor = cursor }: ObjectRequest,
  extending: boolean,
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
  const direction = text.lineAt(anchor) > cursorLine ? -1 : 1;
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
  const from = Math.min(first, last);
  const to = Math.max(first, last);
  return { from: text.lineStart(from), to: text.lineStart(to), linewise: true };
}
