import type { Span } from "../../text/change.js";
import type { Pattern } from "../../text/pattern/compile.js";
import { type Match, matchesIn } from "../../text/pattern/search.js";
import { PatternError } from "../../text/pattern/tree.js";
import type { ReadonlyText } from "../../text/text-view.js";
import type { Editor } from "../editor.js";
import type { Highlight, Highlighter } from "../render/decorations.js";
import type { Window } from "../windows/window.js";

/** The last pattern that was too slow to show. It is not tried again at each line and key. */
let tooSlow: string | undefined;

export function matchesToShow(
  text: ReadonlyText,
  pattern: Pattern,
  { from, to }: Span,
): Match[] | undefined {
  if (pattern.regExp.source === tooSlow) return undefined;
  try {
    const matches = text.watch.briefly(() => [...matchesIn(text, pattern, from, to)]);
    if (matches) return matches;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
  }
  tooSlow = pattern.regExp.source;
  return undefined;
}

/** Marks the matches of `pattern` that start in `span`, and above them the `current` one. */
export function searchHighlights(
  window: Window,
  span: Span,
  pattern: Pattern | undefined,
  current?: Span,
): Highlight[] {
  const matches = (pattern && matchesToShow(window.buffer.text, pattern, span)) ?? [];
  const highlights = matches.map(({ from, to }) => ({ from, to, face: "Search" }));
  return current
    ? [...highlights, { from: current.from, to: current.to, face: "IncSearch" }]
    : highlights;
}

/** Runs `work`, meanwhile marking what `shown` gives in each window on the current buffer. */
export async function showingMatches<T>(
  editor: Editor,
  shown: () => { readonly pattern?: Pattern; readonly current?: Span } | undefined,
  work: () => Promise<T>,
): Promise<T> {
  const { buffer } = editor;
  const { highlighters } = editor.decorators;
  const highlighter: Highlighter = (window, span) => {
    const { pattern, current } = (window.buffer === buffer && shown()) || {};
    return searchHighlights(window, span, pattern, current);
  };
  highlighters.add(highlighter);
  try {
    return await work();
  } finally {
    highlighters.delete(highlighter);
  }
}
