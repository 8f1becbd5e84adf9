import { NEWLINE } from "../line-index.js";
import {
  atLineEnd,
  atLineStart,
  isBlank,
  isBlankLine,
  isOneOf,
  isWhiteSpace,
  onEmptyLine,
  skipBackward,
  skipForward,
  SPACE,
} from "../lines.js";
import type { ReadonlyText } from "../text-view.js";
import { type Motion, type Reach, reached, repeatStep, stoppedAt } from "./motion.js";
import { type Boundary, byParagraphs } from "./paragraphs.js";

const STOPS = ".!?";
/** These need no blank after them. */
const WIDE_STOPS = "。！？．";
const CLOSERS = ")]\"'";
const WIDE_CLOSERS = "」』）”’";

/** If the character at `offset` ends a sentence: the offset after it and its closers. */
function sentenceEnd(text: ReadonlyText, offset: number, closers: string): number | undefined {
  const wide = isOneOf(text, offset, WIDE_STOPS);
  if (!wide && !isOneOf(text, offset, STOPS)) return undefined;
  let end = offset + 1;
  while (isOneOf(text, end, wide ? WIDE_STOPS + WIDE_CLOSERS + closers : closers)) end++;
  return wide || atLineEnd(text, end) || isBlank(text.codeAt(end)) ? end : undefined;
}

const EMACS_CLOSERS = `${CLOSERS}}”’»›`;

/** Forward to a sentence's end, backward to its start, as Emacs moves. */
export const bySentenceEdges: Motion = (text, from, count) => {
  if (count > 0) return repeatStep(from, count, (offset) => toSentenceEnd(text, offset));
  // As in Emacs, steps beyond the first sentence go to and fro over the blanks before it.
  const most = from - text.start + 2;
  const steps = -count > most ? most + ((-count - most) % 2) : -count;
  return repeatStep(from, steps, (offset) => toSentenceStart(text, offset));
};

function toSentenceEnd(text: ReadonlyText, from: number): Reach {
  const textEnd = (after: number): number =>
    text.codeAt(after - 1) === NEWLINE ? after - 1 : after;
  const next = byParagraphs(text, from, 1).offset;
  let limit = textEnd(next);
  if (limit <= from) limit = Math.max(from, textEnd(byParagraphs(text, next, 1).offset));
  for (let offset = from; offset < limit; offset++) {
    const end = sentenceEnd(text, offset, EMACS_CLOSERS);
    if (end !== undefined) return reached(end);
  }
  return limit > from ? reached(limit) : stoppedAt(text.end);
}

function toSentenceStart(text: ReadonlyText, from: number): Reach {
  const lastText = skipBackward(text, from, isWhiteSpace);
  if (lastText === text.start)
    return reached(
      from > text.start || isBlankLine(text, text.firstLine) ? text.start : skipForward(text, from),
    );
  const limit = skipForward(text, byParagraphs(text, lastText, -1).offset, isWhiteSpace);
  for (let offset = from - 1; offset >= limit; offset--) {
    const end = sentenceEnd(text, offset, EMACS_CLOSERS);
    const start = end === undefined ? from : skipForward(text, end, isWhiteSpace);
    if (start < from) return reached(start);
  }
  return reached(limit);
}

/** Sentences as vi knows them: an empty line is one, and so is a line that parts paragraphs. */
export class Sentences {
  constructor(
    readonly text: ReadonlyText,
    private readonly isBoundary: Boundary,
    /** The blanks that must follow a stop within a line. */
    private readonly leastGap = 1,
  ) {}

  /** To the start of another sentence. Running out of text before the last step fails. */
  move(from: number, count: number): number | undefined {
    let offset = from;
    for (let left = Math.abs(count); left > 0; left--) {
      const next =
        count > 0 ? this.nextStart(offset) : this.previousStart(this.beforeStrayClosers(offset));
      if (left > 1 && (next === offset || this.isBareEdge(next, count))) return undefined;
      offset = next;
    }
    return offset;
  }

  /** Whether `offset` is the edge of the text, with no full stop or empty line to mark it. */
  private isBareEdge(offset: number, direction: number): boolean {
    const { text } = this;
    if (offset !== (direction > 0 ? text.end : text.start) || onEmptyLine(text, offset))
      return false;
    let stop = skipBackward(text, offset) - 1;
    while (isOneOf(text, stop, CLOSERS)) stop--;
    return direction < 0 || !isOneOf(text, stop, STOPS);
  }

  nextStart(from: number): number {
    const { text } = this;
    // The indentation of a paragraph belongs to its first sentence.
    const gap = skipBackward(text, from);
    const inFirstIndent =
      atLineStart(text, gap) && (gap === text.start || onEmptyLine(text, gap - 1));
    let offset = (inFirstIndent ? skipForward(text, from) : from) + 1;
    while (offset < this.text.end && !this.isStart(offset)) offset++;
    return Math.min(offset, this.text.end);
  }

  /** Closers that start a line belong to the sentence that ended the line before. */
  private beforeStrayClosers(from: number): number {
    const { text } = this;
    const end = skipBackward(text, from);
    const start = skipBackward(text, end, (code) => CLOSERS.includes(String.fromCharCode(code)));
    return start < end && atLineStart(text, start) && isOneOf(text, start - 2, STOPS)
      ? start - 2
      : from;
  }

  previousStart(from: number): number {
    let offset = from - 1;
    while (
      offset > this.text.start &&
      onEmptyLine(this.text, from) &&
      onEmptyLine(this.text, offset)
    )
      offset--;
    while (offset > this.text.start && !this.isStart(offset) && !onEmptyLine(this.text, offset))
      offset--;
    return Math.max(offset, this.text.start);
  }

  isStart(offset: number): boolean {
    const { text } = this;
    if (offset === text.start) return true;
    // Of several empty lines together, only the first is a stop.
    if (onEmptyLine(text, offset)) return !onEmptyLine(text, offset - 1);
    if (isWhiteSpace(text.codeAt(offset))) return false;
    if (atLineStart(text, offset) && this.isBoundary(text, text.lineAt(offset))) return true;
    const gap = skipBackward(text, offset, isWhiteSpace);
    if (gap < offset && text.lineAt(offset) > text.lineAt(gap)) {
      for (let line = text.lineAt(gap); line < text.lineAt(offset); line++) {
        if (this.isBoundary(text, line)) return true;
      }
    }
    if (gap === text.start) return false;
    let stop = gap - 1;
    while (isOneOf(text, stop, CLOSERS + WIDE_CLOSERS)) stop--;
    const isWideEnough =
      offset - gap >= this.leastGap ||
      text.codeAt(gap) !== SPACE ||
      isOneOf(text, stop, WIDE_STOPS) ||
      atLineStart(text, offset);
    return isWideEnough && sentenceEnd(text, stop, CLOSERS) === gap;
  }
}
