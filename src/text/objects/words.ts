import { nextGrapheme, previousGrapheme } from "../graphemes.js";
import { atLineEnd, atLineStart } from "../lines.js";
import type { Words } from "../motions/class-words.js";
import type { ReadonlyText } from "../text-view.js";
import type { Extent, ObjectRequest } from "./text-object.js";

/** The next grapheme, passing over the end of a line that is not empty. */
export function stepForward(text: ReadonlyText, from: number): number | undefined {
  const next = nextGrapheme(text, from);
  if (atLineEnd(text, next) && !atLineEnd(text, from))
    return next < text.end ? next + 1 : undefined;
  return next > from ? next : undefined;
}

export function stepBack(text: ReadonlyText, from: number): number {
  const previous = previousGrapheme(text, from);
  const onLineEnd = atLineEnd(text, previous) && !atLineStart(text, previous);
  return onLineEnd ? previousGrapheme(text, previous) : previous;
}

/** The last grapheme of one more word or run of blanks, and whether it is itself included. */
interface Last {
  readonly offset: number;
  readonly included: boolean;
}

/** Up to the next word: over blanks alone, or over a word and the blanks after it. */
function beforeNextWord(words: Words, from: number, first: boolean): Last {
  const { text } = words;
  const next = words.nextStart(from, 1, true).offset;
  if (!atLineStart(text, next)) return { offset: previousGrapheme(text, next), included: true };
  return first
    ? { offset: stepBack(text, next), included: true }
    : { offset: next, included: false };
}

function throughWord(words: Words, from: number): Last | undefined {
  const end = words.nextEnd(from, 1, { stay: true, stopAtEmptyLine: true });
  return end.complete ? { offset: end.offset, included: true } : undefined;
}

function extendBackward(
  words: Words,
  { cursor, count, around }: ObjectRequest,
): number | undefined {
  const { text } = words;
  let start = cursor;
  for (let left = count; left > 0; left--) {
    if (start === text.start) return undefined;
    const previous = stepBack(text, start);
    if (previous === text.start) return undefined;
    if (words.isSpace(previous) === around) {
      // Back to the start of a word, over any blanks and line ends on the way.
      start = around ? words.previousStart(previous, 1).offset : words.runStart(previous);
    } else {
      // Back to just after the word before.
      start = words.runStart(previous);
      if (around && !atLineStart(text, start) && words.isSpace(start - 1))
        start = words.runStart(start - 1);
      // As in Vim, where no word comes before, the first character stands in for it.
      if (start === text.start) start = nextGrapheme(text, start);
    }
  }
  return start;
}

export function wordObject(words: Words, request: ObjectRequest): Extent | undefined {
  const { text } = words;
  const { cursor, around, anchor } = request;
  if (anchor !== undefined && anchor > cursor) {
    const from = extendBackward(words, request);
    return from === undefined
      ? undefined
      : { from, to: nextGrapheme(text, anchor), inclusive: true };
  }

  let from = anchor ?? words.runStart(cursor);
  let last: Last | undefined = { offset: cursor, included: true };
  const wantsBlanks = anchor === undefined && around && !words.isSpace(from);
  for (let step = 0; step < request.count && last; step++) {
    const first = step === 0 && anchor === undefined;
    const start: number | undefined = first ? from : stepForward(text, last.offset);
    if (start === undefined) return undefined;
    last =
      words.isSpace(start) === around
        ? throughWord(words, start)
        : beforeNextWord(words, start, first);
    // From an empty last line, a selection turns back.
    if (first && request.selected && last && last.offset < from) {
      const rest = { ...request, cursor: last.offset, count: request.count - 1 };
      const back = extendBackward(words, rest) ?? text.start;
      return { from, to: from, cursor: back };
    }
  }
  if (!last) return undefined;

  // With no blanks after the word, take those before it, unless they are the indentation.
  if (wantsBlanks && !(words.isSpace(last.offset) && last.included) && !atLineStart(text, from)) {
    const blanks = words.runStart(previousGrapheme(text, from));
    if (words.isSpace(blanks) && !atLineStart(text, blanks)) from = blanks;
  }
  if (last.offset < from) [from, last] = [last.offset, { offset: from, included: true }];
  const takesLast =
    request.selected !== undefined || (last.included && !atLineEnd(text, last.offset));
  const to = takesLast ? nextGrapheme(text, last.offset) : last.offset;
  return { from, to, inclusive: last.included };
}
