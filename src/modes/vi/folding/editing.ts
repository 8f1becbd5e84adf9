/** Making and deleting folds, which with markers changes the text. */
import { fail } from "../../../editor/errors.js";
import { markersIn, markersOf } from "../../../editor/folding/fold-methods.js";
import { eachFold, type Fold, indexFrom } from "../../../editor/folding/fold-tree.js";
import { closedFold, foldsOf } from "../../../editor/folding/folds.js";
import { foldEnable, foldMethod } from "../../../editor/folding/options.js";
import { commentString } from "../../../editor/mode-options.js";
import type { Window } from "../../../editor/windows/window.js";
import { lineText } from "../../../text/lines.js";
import { leaderOf } from "../editing/comments.js";

function usesMarkers(window: Window): boolean {
  const method = window.get(foldMethod);
  if (method !== "manual" && method !== "marker")
    fail(`Folds cannot be made or deleted with foldmethod=${method}`);
  return method === "marker";
}

function addMarker(window: Window, line: number, marker: string): void {
  const { buffer } = window;
  const end = buffer.text.lineEnd(line);
  const template = window.get(commentString);
  const isInComment = leaderOf(buffer, line)?.next !== undefined;
  buffer.replace(
    end,
    end,
    template === "" || isInComment ? marker : template.replace("%s", () => marker),
  );
}

function removeMarker(window: Window, line: number, opens: boolean): void {
  const { buffer } = window;
  const content = lineText(buffer.text, line);
  const marker = markersIn(content, markersOf(window)).find((it) => it.opens === opens);
  if (!marker) return;
  const [opener = "", closer = ""] = window.get(commentString).split("%s");
  const end = marker.index + marker.length;
  const isComment = content.endsWith(opener, marker.index) && content.startsWith(closer, end);
  const start = buffer.text.lineStart(line);
  buffer.replace(
    start + marker.index - (isComment ? opener.length : 0),
    start + end + (isComment ? closer.length : 0),
    "",
  );
}

export function createFold(window: Window, first: number, last: number): void {
  const folds = foldsOf(window);
  if (!usesMarkers(window)) folds.add(first, last);
  else {
    const [start, end] = markersOf(window);
    addMarker(window, first, start);
    addMarker(window, last, end);
  }
  window.settings.set(foldEnable, true);
}

/** Deletes the folds that are in view among some lines: a closed one, or else the innermost. */
export function deleteFolds(
  window: Window,
  first: number,
  last: number,
  isRecursive: boolean,
): void {
  const hasMarkers = usesMarkers(window);
  const folds = foldsOf(window);
  const doomed: Fold[] = [];
  for (let line = first; line <= last; line++) {
    const chain = folds.around(line);
    const fold = closedFold(window, line) ?? chain.at(-1);
    if (!fold) line = (folds.all[indexFrom(folds.all, line)]?.first ?? Infinity) - 1;
    else if (doomed.push(fold)) line = fold.last;
  }
  if (doomed.length === 0) fail("There is no fold here");
  if (!hasMarkers) return doomed.forEach((fold) => folds.remove(fold, isRecursive));
  removeMarkers(window, isRecursive ? [...eachFold(doomed)] : doomed);
}

function removeMarkers(window: Window, folds: readonly Fold[]): void {
  for (const { first, last } of folds.map((fold) => ({ ...fold }))) {
    removeMarker(window, first, true);
    removeMarker(window, last, false);
  }
}

export function deleteAllFolds(window: Window): void {
  const folds = foldsOf(window);
  if (usesMarkers(window)) removeMarkers(window, [...eachFold(folds.all)]);
  else folds.all = [];
}

/** Opens or closes one level of the folds among some lines, or all levels. */
export function setFoldsOpen(
  window: Window,
  first: number,
  last: number,
  opens: boolean,
  isRecursive: boolean,
): void {
  const folds = foldsOf(window);
  let isFound = false;
  for (let line = first; line <= last; line++) {
    if (folds.around(line).length === 0) {
      line = (folds.all[indexFrom(folds.all, line)]?.first ?? Infinity) - 1;
      continue;
    }
    isFound = true;
    // What one step has changed is passed over, so that no fold changes by two levels.
    const before = folds.closedAround(line);
    if (opens) folds.open(line, isRecursive);
    else folds.close(line, isRecursive);
    if (!isRecursive) line = (opens ? before : folds.closedAround(line))?.last ?? line;
  }
  if (!isFound) fail("There is no fold here");
}
