import type { Span } from "../change.js";
import { nextGrapheme } from "../graphemes.js";
import { NEWLINE } from "../line-index.js";
import {
  atLineEnd,
  inIndent,
  isEscaped,
  lineStartAt,
  skipBackward,
  skipForward,
  unitAt,
} from "../lines.js";
import { type Pair, unbalancedBracket } from "../motions/brackets.js";
import type { ReadonlyText } from "../text-view.js";
import type { Extent, ObjectRequest } from "./text-object.js";

function selectedSpan(text: ReadonlyText, { cursor, anchor }: ObjectRequest): Span | undefined {
  if (anchor === undefined) return undefined;
  return { from: Math.min(cursor, anchor), to: nextGrapheme(text, Math.max(cursor, anchor)) };
}

const addsTo = (selected: Span | undefined, { from, to }: Span): boolean =>
  !selected || from < selected.from || to > selected.to;

/** Brackets that end and begin their lines leave those lines out. */
function insideBrackets(text: ReadonlyText, open: number, close: number): Extent {
  const from = text.codeAt(open + 1) === NEWLINE ? open + 2 : open + 1;
  if (!inIndent(text, close)) return { from, to: Math.max(from, close), inclusive: from < close };
  return { from, to: Math.max(from, lineStartAt(text, close)) };
}

export function bracketObject(
  text: ReadonlyText,
  pair: Pair,
  request: ObjectRequest,
): Extent | undefined {
  const selected = selectedSpan(text, request);
  let start = selected?.from ?? request.cursor;
  if (!selected && pair[0] === "{" && inIndent(text, start)) start = skipForward(text, start);
  if (!selected && unitAt(text, start) === pair[0]) start++;

  const enclosed = unbalancedBracket(text, start, -1, pair, { quotes: false }) !== undefined;
  const outward = (from: number): number | undefined =>
    unbalancedBracket(text, from, -1, pair, { quotes: false });
  const onward = (from: number): number | undefined =>
    unbalancedBracket(text, from, 1, [pair[1], pair[0]], { quotes: false });
  let open: number | undefined = start;
  for (let left = request.count; left > 0 && open !== undefined; left--) {
    open = enclosed ? outward(open) : onward(open);
  }
  for (; open !== undefined; open = outward(open)) {
    const close = unbalancedBracket(text, open, 1, pair);
    if (close === undefined) return undefined;
    if (request.around) return { from: open, to: close + 1, inclusive: true };
    const inside = insideBrackets(text, open, close);
    if (addsTo(selected, inside) || nextGrapheme(text, inside.from) === inside.to) return inside;
  }
  return undefined;
}

/** Which of `quotes` opens the string that is meant. Out of a selection, that is the next one on its way. */
function openingQuote(quotes: readonly number[], { cursor, anchor }: ObjectRequest): number {
  const on = quotes.indexOf(cursor);
  const before = quotes.findLastIndex((offset) => offset < cursor);
  // Only counting from the line's start tells whether a quote opens or closes.
  const pairOf = (index: number): number => (index < 0 ? index : index - (index % 2));
  if (anchor === undefined) return on >= 0 ? pairOf(on) : Math.max(before, 0);
  if (anchor < cursor)
    return on >= 0 ? Math.min(on + 1, Math.max(quotes.length - 2, on)) : pairOf(before + 1);
  return on >= 0 ? Math.max(on - 2, Math.min(on - 1, 0)) : pairOf(before);
}

export function quoteObject(
  text: ReadonlyText,
  quote: string,
  request: ObjectRequest,
): Extent | undefined {
  const { cursor, anchor, around, count } = request;
  const quotes: number[] = [];
  for (let offset = lineStartAt(text, cursor); !atLineEnd(text, offset); offset++) {
    if (unitAt(text, offset) === quote && !isEscaped(text, offset)) quotes.push(offset);
  }
  const index = openingQuote(quotes, request);
  const open = quotes[index];
  const close = quotes[index + 1];
  if (open === undefined || close === undefined) return undefined;

  const selected = selectedSpan(text, request);
  const isQuote = (offset: number): boolean => unitAt(text, offset) === quote;
  const fillsQuotes = selected !== undefined && isQuote(selected.from - 1) && isQuote(selected.to);
  let [from, to] = count > 1 || around || fillsQuotes ? [open, close + 1] : [open + 1, close];
  if (around) to = skipForward(text, to);
  if (around && to === close + 1) from = skipBackward(text, open);
  // A selection cannot be empty, so it takes the quotes of an empty string.
  if (from === to && request.selected && anchor === undefined)
    return { from: open, to: close + 1, inclusive: true, backward: true };
  if (anchor === undefined || !selected) return { from, to, inclusive: to > from };

  // A selection that has reached a quote keeps its far end.
  const backward = anchor > cursor;
  const holdsQuote = text.slice(selected.from, selected.to).includes(quote);
  if (holdsQuote || (!fillsQuotes && isQuote(backward ? selected.to : selected.from - 1)))
    [from, to] = backward ? [from, selected.to] : [selected.from, to];
  return { from, to, inclusive: true, backward };
}

/** How far from the cursor the tags of an element may lie. */
const TAG_REACH = 1 << 20;

interface Element {
  readonly outer: Span;
  readonly inner: Span;
}

/** The elements around `offset`, innermost first. */
function elementsAround(text: ReadonlyText, offset: number): Element[] {
  const base = Math.max(text.start, offset - TAG_REACH);
  const opened: (Span & { name: string })[] = [];
  const elements: Element[] = [];
  const tags = text.slice(base, offset + TAG_REACH).matchAll(/<(\/?)([^\s<>/!?]+)[^<>]*>/g);
  for (const { 0: tag, 1: closing, 2: written = "", index } of tags) {
    const found = {
      name: written.toLowerCase(),
      from: base + index,
      to: base + index + tag.length,
    };
    if (!closing) {
      if (!tag.endsWith("/>")) opened.push(found);
      continue;
    }
    const depth = opened.findLastIndex(({ name }) => name === found.name);
    const opener = depth < 0 ? undefined : opened.splice(depth)[0];
    if (opener && opener.from <= offset && offset < found.to) {
      const outer = { from: opener.from, to: found.to };
      elements.push({ outer, inner: { from: opener.to, to: found.from } });
    }
  }
  return elements;
}

export function tagObject(text: ReadonlyText, request: ObjectRequest): Extent | undefined {
  const selected = selectedSpan(text, request);
  const { cursor, around, count } = request;
  const start = selected?.from ?? (inIndent(text, cursor) ? skipForward(text, cursor) : cursor);
  const elements = elementsAround(text, start).filter(({ outer }) => addsTo(selected, outer));
  const element = elements[count - 1];
  if (!element) return undefined;
  const span = !around && addsTo(selected, element.inner) ? element.inner : element.outer;
  return { ...span, inclusive: span.to > span.from && text.codeAt(span.to - 1) !== NEWLINE };
}
