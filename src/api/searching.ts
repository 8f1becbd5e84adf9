import type { EditBuffer } from "../editor/buffer.js";
import { findFrom, patternOf } from "../modes/emacs/searching.js";
import type { Pattern } from "../text/pattern/compile.js";
import { findForward, type Match } from "../text/pattern/search.js";
import { narrowedView } from "../text/text-view.js";
import { requireText } from "./guarding.js";
import type * as Api from "./tedit.js";

/** As many groups as a `RegExp` can be asked for, each under its own number. */
const SAME_NUMBERS = Array.from({ length: 100 }, (_, number) => number);
/** Nothing is known of how a `RegExp` backtracks, so it is always guarded. */
const UNKNOWN_EFFORT = (): number => Infinity;

function compiled(buffer: EditBuffer, pattern: Api.Pattern): Pattern {
  if (pattern instanceof RegExp) {
    const regExp = new RegExp(pattern.source, `${pattern.flags.replace(/[gyd]/g, "")}g`);
    return {
      regExp,
      effort: UNKNOWN_EFFORT,
      needle: "",
      spansLines: true,
      seesFinalBreak: false,
      groups: SAME_NUMBERS,
      edges: { start: [], end: [] },
    };
  }
  const isLiteral = typeof pattern === "string";
  return patternOf(buffer, {
    source: isLiteral ? pattern : requireText(pattern.emacs, "pattern"),
    style: isLiteral ? "literal" : "regexp",
    ignoreCase: false,
  });
}

const faceOfMatch = (match: Match | undefined): Api.Match | null =>
  match ? { from: match.from, to: match.to, group: (number) => match.group(number) } : null;

export function searchFrom(
  buffer: EditBuffer,
  pattern: Api.Pattern,
  backward: boolean,
  limit: number,
): Api.Match | null {
  const { text, point } = buffer;
  if (backward ? limit > point : limit < point) return null;
  const bounded = narrowedView(
    text,
    backward ? { from: limit, to: text.end } : { from: text.start, to: limit },
  );
  return faceOfMatch(findFrom({ text: bounded }, compiled(buffer, pattern), point, !backward));
}

export const matchAt = (buffer: EditBuffer, pattern: Api.Pattern): Api.Match | null =>
  faceOfMatch(findForward(buffer.text, compiled(buffer, pattern), buffer.point, buffer.point));
