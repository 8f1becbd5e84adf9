/** Finding folds in a text, by its indentation or by its markers. */
import { atLineEnd, indentEnd, isOneOf, lineText } from "../../text/lines.js";
import type { ReadonlyText } from "../../text/text-view.js";
import { indentOf, shiftWidthOf } from "../editing/indentation.js";
import type { Window } from "../windows/window.js";
import { type Fold, FoldBuilder } from "./fold-tree.js";
import * as options from "./options.js";

export const DEEPEST_FOLD = 100;

/** The fold level of a line by its indentation; nothing if the lines around it decide. */
export function indentLevel(window: Window, line: number): number | undefined {
  const { buffer } = window;
  const { text } = buffer;
  const start = indentEnd(text, line);
  if (atLineEnd(text, start) || isOneOf(text, start, window.get(options.foldIgnore)))
    return line === text.firstLine || line === text.lastLine ? 0 : undefined;
  return Math.min(
    Math.floor(indentOf(buffer, line) / shiftWidthOf(buffer)),
    window.get(options.foldNesting),
  );
}

/** The folds among some lines that all lie within `depth` others; nothing if one of them does not. */
export function indentFolds(
  window: Window,
  first: number,
  last: number,
  depth: number,
): Fold[] | undefined {
  const builder = new FoldBuilder();
  let previous = first - 1;
  for (let line = first; line <= last; line++) {
    const level = indentLevel(window, line);
    if (level === undefined) continue;
    if (level < depth) return undefined;
    builder.closeTo(level - depth, previous);
    builder.reach(level - depth, (previous = line));
  }
  builder.closeTo(0, previous);
  return builder.folds;
}

export interface Marker {
  readonly index: number;
  readonly length: number;
  readonly opens: boolean;
  readonly level: number | undefined;
}

export function markersOf(window: Window): readonly [start: string, end: string] {
  const value = window.get(options.foldMarker);
  const comma = value.indexOf(",");
  return [value.slice(0, comma), value.slice(comma + 1)];
}

export function markersIn(content: string, [start, end]: readonly [string, string]): Marker[] {
  const markers: Marker[] = [];
  for (let from = 0; ;) {
    const opener = content.indexOf(start, from);
    const closer = content.indexOf(end, from);
    if (opener < 0 && closer < 0) return markers;
    const opens = opener >= 0 && (closer < 0 || opener <= closer);
    const index = opens ? opener : closer;
    from = index + (opens ? start : end).length;
    const digits = /^\d*/.exec(content.slice(from, from + 9))?.[0] ?? "";
    const level = digits === "" ? undefined : Math.min(Number(digits), DEEPEST_FOLD);
    markers.push({ index, length: from + digits.length - index, opens, level });
  }
}

export function markerFolds(text: ReadonlyText, pair: readonly [string, string]): Fold[] {
  const builder = new FoldBuilder();
  const next = pair.map((marker) => text.find(marker, text.start, text.end));
  for (let at; (at = Math.min(...next)) < text.end;) {
    const line = text.lineAt(at);
    for (const { opens, level } of markersIn(lineText(text, line), pair)) {
      if (level === 0) continue;
      if (!opens) builder.closeTo(Math.max((level ?? builder.level) - 1, 0), line);
      else {
        if (level !== undefined) builder.closeTo(level - 1, line - 1);
        builder.reach(level ?? Math.min(builder.level + 1, DEEPEST_FOLD), line);
      }
    }
    const end = text.lineEnd(line);
    pair.forEach(
      (marker, index) =>
        (next[index] ?? 0) <= end && (next[index] = text.find(marker, end, text.end)),
    );
  }
  builder.closeTo(0, text.lastLine);
  return separated(builder.folds);
}

/** A line that ends one fold and starts the next belongs to the first. */
function separated(folds: readonly Fold[], after = -1): Fold[] {
  return folds.filter((fold) => {
    fold.first = Math.max(fold.first, after + 1);
    fold.inner = separated(fold.inner, fold.first - 1);
    after = Math.max(after, fold.last);
    return fold.first <= fold.last;
  });
}
