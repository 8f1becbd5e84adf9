import { NEWLINE } from "../line-index.js";
import { atLineEnd, isEscaped, lineEndAt, lineStartAt, unitAt } from "../lines.js";
import type { ReadonlyText } from "../text-view.js";

export type Pair = readonly [open: string, close: string];

/** A longer line is taken to hold no strings, so that crossing it stays cheap. */
const LONGEST_QUOTED_LINE = 10_000;

/** The offsets on one line that lie within a string or a character constant. */
function quotedOffsets(text: ReadonlyText, offset: number): Set<number> {
  const start = lineStartAt(text, offset);
  const end = lineEndAt(text, offset);
  const quoted = new Set<number>();
  if (end - start > LONGEST_QUOTED_LINE) return quoted;
  const tokens = [...text.slice(start, end).matchAll(/'\\?.'|"(?:\\.|[^"\\])*"|\\.|"/g)];
  // A quote without a partner means that the line's quotes cannot be trusted.
  const balanced = tokens.every(([token]) => token !== '"');
  for (const { 0: token, index } of tokens) {
    if (token.startsWith("'") || (balanced && token.startsWith('"'))) {
      for (let inner = 1; inner < token.length - 1; inner++) quoted.add(start + index + inner);
    }
  }
  return quoted;
}

/**
 * The first bracket of `pair` beyond `from` that nothing in between balances: its closer going
 * forward, its opener going backward. On its own line, a quoted `from` sees only quoted brackets.
 */
export function unbalancedBracket(
  text: ReadonlyText,
  from: number,
  direction: number,
  [open, close]: Pair,
  { escaped = false, quotes = true } = {},
): number | undefined {
  const [nesting, wanted] = (direction > 0 ? [open, close] : [close, open]).map((bracket) =>
    bracket.charCodeAt(0),
  );
  let quoted: Set<number> | undefined = quotedOffsets(text, from);
  let wantsQuoted = quoted.has(from) && unitAt(text, from - 1) !== "'";
  if (quoted.has(from) && !wantsQuoted) quoted = new Set();
  let depth = 0;
  for (let at = from + direction; at >= text.start && at < text.end; at += direction) {
    const code = text.codeAt(at);
    if (code === NEWLINE) [quoted, wantsQuoted] = [undefined, false];
    if (code !== nesting && code !== wanted) continue;
    quoted ??= quotedOffsets(text, at);
    if ((quotes && quoted.has(at) !== wantsQuoted) || isEscaped(text, at) !== escaped) continue;
    if (code === nesting) depth++;
    else if (depth-- === 0) return at;
  }
  return undefined;
}

/** The partner of the first bracket at or after `from` on its line. */
export function matchingBracket(
  text: ReadonlyText,
  from: number,
  pairs: readonly Pair[],
): number | undefined {
  for (let offset = from; !atLineEnd(text, offset); offset++) {
    const unit = unitAt(text, offset);
    const pair = pairs.find((it) => it.includes(unit));
    if (pair) {
      const direction = unit === pair[0] ? 1 : -1;
      return unbalancedBracket(text, offset, direction, pair, { escaped: isEscaped(text, offset) });
    }
  }
  return undefined;
}
