/** Patterns whose matches the user has asked to see: Vim's `:match` and Emacs's hi-lock. */
import type { Pattern } from "../../text/pattern/compile.js";
import type { EditBuffer } from "../buffer.js";
import { matchesToShow } from "../editing/search-highlights.js";
import { attached } from "../registry.js";
import type { Window } from "../windows/window.js";
import type { Colourer } from "./decorations.js";
import type { Face } from "./faces.js";

/** Further into a line than this, nothing is marked. */
const LONGEST_SEARCHED = 1 << 14;

/** By name, in the order in which they are drawn. */
export const patternHighlightsOf = attached<
  Window | EditBuffer,
  Map<string, { pattern: Pattern; face: Face }>
>(() => new Map());

export function patternColourer(window: Window): Colourer | undefined {
  const { buffer } = window;
  const { text } = buffer;
  if (patternHighlightsOf(buffer).size + patternHighlightsOf(window).size === 0) return undefined;
  const all = [...patternHighlightsOf(buffer).values(), ...patternHighlightsOf(window).values()];
  return (line) => {
    const start = text.lineStart(line);
    const span = { from: start, to: Math.min(text.lineEnd(line), start + LONGEST_SEARCHED) };
    const highlights = all.flatMap(({ pattern, face }) =>
      (matchesToShow(text, pattern, span) ?? []).map(({ from, to }) => ({
        from: from - start,
        to: to - start,
        face,
      })),
    );
    return highlights.length > 0 ? highlights : undefined;
  };
}
