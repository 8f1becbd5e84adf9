/** Pattern items that ask where in the text they are, such as on which line or within the selection. */
import type { Span } from "../change.js";
import type { ReadonlyText } from "../text-view.js";
import { START_SOURCE } from "./tree.js";

/** The offsets on a line at which an item holds, both ends included. */
export type PositionTest = (text: ReadonlyText, line: number) => Span | undefined;

/** A match over line breaks sees the positions of this many lines. */
const MOST_LINES = 200;

/** It matches nowhere until a search puts the places in. */
export const placeholderFor = (index: number): string => `(?!|#${index})`;

/** A `RegExp` cannot ask for an offset, so it is given one that counts the characters from the start of its subject. */
function sourceFor(test: PositionTest, text: ReadonlyText, subject: string, base: number): string {
  const spans: { from: number; to: number }[] = [];
  const first = text.lineAt(base);
  const last = Math.min(text.lineAt(base + subject.length), first + MOST_LINES);
  for (let line = first; line <= last; line++) {
    const span = test(text, line);
    if (!span || span.to < Math.max(span.from, base)) continue;
    const previous = spans.at(-1);
    if (previous && previous.to + 1 >= span.from) previous.to = span.to;
    else spans.push({ ...span });
  }
  const points = (offset: number): number => {
    const before = subject.slice(0, Math.max(offset - base, 0));
    return before.length - (before.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
  };
  const end = base + subject.length;
  const choices = spans
    .filter(({ from }) => from <= end)
    .map(({ from, to }) => `[^]{${points(from)},${to >= end ? "" : points(to)}}`);
  return choices.length > 0 ? `(?<=${START_SOURCE}(?:${choices.join("|")}))` : "(?!)";
}

/** `source` for a subject that starts at `base` of the text. */
export const withPositions = (
  source: string,
  tests: readonly PositionTest[],
  text: ReadonlyText,
  subject: string,
  base: number,
): string =>
  tests.reduce(
    (filled, test, index) =>
      filled.replace(placeholderFor(index), sourceFor(test, text, subject, base)),
    source,
  );
