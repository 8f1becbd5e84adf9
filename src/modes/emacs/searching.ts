import type { EditBuffer } from "../../editor/buffer.js";
import { fail } from "../../editor/errors.js";
import { hasUpperCase } from "../../text/case.js";
import type { Span } from "../../text/change.js";
import { compile, type Pattern } from "../../text/pattern/compile.js";
import { BLANK_RUN, parseEmacsPattern } from "../../text/pattern/emacs-dialect.js";
import {
  withGapsInJapanese,
  withSpellings,
  type WordVariants,
} from "../../text/pattern/rewrite.js";
import { findBackward, findForward, type Match } from "../../text/pattern/search.js";
import {
  classSet,
  literal,
  type PatternNode,
  repeat,
  runEnd,
  runStart,
  sequence,
} from "../../text/pattern/tree.js";
import { narrowedView, type ReadonlyText } from "../../text/text-view.js";
import { caseFoldSearch } from "./options.js";

export interface Query {
  readonly source: string;
  /** "words" and "symbols" match whole ones, whatever stands between them. */
  readonly style: "literal" | "regexp" | "words" | "symbols";
  /** By default, as `case-fold-search` says, unless there is a capital. */
  readonly ignoreCase?: boolean;
  readonly laxSpaces?: boolean;
  /** The last word may be unfinished, as while it is being typed. */
  readonly openEnded?: boolean;
  readonly wordVariants?: WordVariants;
  /** Whether blanks and line breaks may fall between the Japanese characters of a pattern. */
  readonly laxJapanese?: boolean;
}

export const ignoresCase = (buffer: EditBuffer, { source, style, ignoreCase }: Query): boolean =>
  ignoreCase ??
  (buffer.get(caseFoldSearch) &&
    !hasUpperCase(
      style === "regexp" ? source.replace(/\\./g, "").replace(/\[:(upper|lower):\]/, "A") : source,
    ));

const joined = (parts: readonly string[], between: PatternNode): PatternNode[] =>
  parts.flatMap((part, index) => (index === 0 ? [literal(part)] : [between, literal(part)]));

function treeOf(buffer: EditBuffer, query: Query): PatternNode {
  const { source, style, laxSpaces } = query;
  const { syntax } = buffer;
  if (style === "regexp")
    return parseEmacsPattern(source, { syntax, ignoreCase: ignoresCase(buffer, query), laxSpaces });
  if (style === "literal")
    return laxSpaces ? sequence(joined(source.split(/ +/), BLANK_RUN)) : literal(source);
  const unit =
    style === "words"
      ? syntax.source("word")
      : `(?:${syntax.source("word")}|${syntax.source("symbol")})`;
  const parts = source.match(new RegExp(`${unit}+`, "gu")) ?? [];
  const body = joined(parts, repeat(classSet([unit], true, true), 1, Infinity));
  return sequence([runStart([unit]), ...body, ...(query.openEnded ? [] : [runEnd([unit])])]);
}

export function patternOf(buffer: EditBuffer, query: Query): Pattern {
  let tree = treeOf(buffer, query);
  if (query.laxJapanese && query.style === "regexp") tree = withGapsInJapanese(tree);
  if (query.wordVariants && query.style === "literal")
    tree = withSpellings(tree, query.wordVariants);
  return compile(tree, ignoresCase(buffer, query));
}

function emptyMatchAt(text: ReadonlyText, pattern: Pattern, at: number): Match | undefined {
  const match = findForward(text, pattern, at, at);
  return match?.to === at ? match : undefined;
}

/** A repeat stops at `limit`, but what lies beyond still decides whether a word or a line ends there. */
const findBefore = (text: ReadonlyText, pattern: Pattern, limit: number): Match | undefined =>
  findBackward(
    narrowedView(text, { from: text.start, to: limit }),
    pattern,
    limit,
    ({ from, to }) =>
      to < limit ||
      pattern.withCursor !== undefined ||
      findForward(text, pattern, from, from) !== undefined,
    true,
  );

/** The first match that lies wholly after `from`, or the last that lies wholly before it. */
export const findFrom = (
  { text }: Pick<EditBuffer, "text">,
  pattern: Pattern,
  from: number,
  forward: boolean,
): Match | undefined =>
  forward
    ? findForward(text, pattern, from)
    : (emptyMatchAt(text, pattern, from) ?? findBefore(text, pattern, from));

/** The `count`th match beyond `from`; a negative count goes backward. */
export function searchQuery(buffer: EditBuffer, from: number, count: number, query: Query): Span {
  const pattern = patternOf(buffer, query);
  let found: Span = { from, to: from };
  for (let left = Math.abs(count); left > 0; left--) {
    found =
      findFrom(buffer, pattern, count > 0 ? found.to : found.from, count > 0) ??
      fail(`Search failed: ${query.source}`);
    if (found.from === found.to) break;
  }
  return found;
}

export const searchText = (buffer: EditBuffer, from: number, count: number, source: string): Span =>
  searchQuery(buffer, from, count, {
    source,
    style: "literal",
    ignoreCase: buffer.get(caseFoldSearch),
  });
