import type { Span } from "../../text/change.js";
import type { Pattern } from "../../text/pattern/compile.js";
import { matchesIn } from "../../text/pattern/search.js";
import type { Highlight } from "../key-set.js";
import { faces } from "../render/faces.js";
import type { Window } from "../windows/window.js";

/** Marks the matches of `pattern` that start in `span`, and above them the `current` one. */
export function searchHighlights(
  window: Window,
  span: Span,
  pattern: Pattern | undefined,
  current?: Span,
): Highlight[] {
  const matches = pattern ? matchesIn(window.buffer.text, pattern, span.from, span.to) : [];
  const highlights = Array.from(matches, ({ from, to }) => ({ from, to, style: faces.otherMatch }));
  return current
    ? [...highlights, { from: current.from, to: current.to, style: faces.match }]
    : highlights;
}
