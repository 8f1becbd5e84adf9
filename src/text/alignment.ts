/** Finds what a text has kept of an earlier version of itself. */
import type * as Diff from "diff";
import type { Span } from "./change.js";

/** Compares two lists, or gives up. The caller loads it, since `text/` loads no packages. */
export type Differ = typeof Diff.diffArrays;

/** Comparing costs the square of these, so beyond them whole stretches count as changed. */
const MOST_CHANGED_LINES = 2000;
const MOST_CHANGED_CHARACTERS = 200;

/** Each line with its line end. */
export const splitLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** For each item of `now`, its index in `before`, or -1. The indexes ascend. */
function matchInOrder(
  diff: Differ,
  before: readonly string[],
  now: readonly string[],
  maxEditLength: number,
): Int32Array {
  const matches = new Int32Array(now.length).fill(-1);
  let head = 0;
  let beforeEnd = before.length;
  let nowEnd = now.length;
  while (head < beforeEnd && head < nowEnd && before[head] === now[head]) matches[head] = head++;
  while (head < beforeEnd && head < nowEnd && before[beforeEnd - 1] === now[nowEnd - 1])
    matches[--nowEnd] = --beforeEnd;
  if (head === beforeEnd || head === nowEnd) return matches;
  const changes = diff(before.slice(head, beforeEnd), now.slice(head, nowEnd), { maxEditLength });
  let from = head;
  let to = head;
  for (const { added, removed, count } of changes ?? []) {
    if (added) to += count;
    else if (removed) from += count;
    else for (let left = count; left > 0; left--) matches[to++] = from++;
  }
  return matches;
}

/** For each line of `now`, the index of the same line in `before`, or -1. A line may have moved. */
export function matchLines(
  diff: Differ,
  before: readonly string[],
  now: readonly string[],
): Int32Array {
  const matches = matchInOrder(diff, before, now, MOST_CHANGED_LINES);
  const isTaken = new Uint8Array(before.length);
  for (const index of matches) if (index >= 0) isTaken[index] = 1;
  const removed = new Map<string, number[]>();
  for (let index = before.length - 1; index >= 0; index--) {
    const line = before[index] ?? "";
    if (!isTaken[index] && !removed.get(line)?.push(index)) removed.set(line, [index]);
  }
  return matches.map((index, at) =>
    index >= 0 ? index : (removed.get(now[at] ?? "")?.pop() ?? -1),
  );
}

/** A span of the earlier text, or new text. */
export type Piece = Span | string;

/** Marks and code tags stay with their character, since one code may stand for them together. */
const splitCharacters = (text: string): string[] =>
  text.match(/[^][\p{M}\u02e5\u02e9\udd00-\uddff]*/gu) ?? [];

function offsetsOf(parts: readonly string[], start: number): number[] {
  const offsets = [start];
  for (const { length } of parts) offsets.push((start += length));
  return offsets;
}

/** The pieces that make up `now`. Neighbouring pieces are joined. */
export function align(diff: Differ, before: string, now: string): Piece[] {
  const pieces: Piece[] = [];
  const keep = (offsets: readonly number[], index: number): void => {
    const [last, from = 0, to = 0] = [pieces.at(-1), offsets[index], offsets[index + 1]];
    if (typeof last === "object" && last.to === from) pieces[pieces.length - 1] = { ...last, to };
    else pieces.push({ from, to });
  };
  const add = (text: string): void => {
    const last = pieces.at(-1);
    if (typeof last === "string") pieces[pieces.length - 1] = last + text;
    else pieces.push(text);
  };
  const alignCharacters = (from: number, to: number, text: string): void => {
    if (from === to) return add(text);
    const old = splitCharacters(before.slice(from, to));
    const fresh = splitCharacters(text);
    const offsets = offsetsOf(old, from);
    matchInOrder(diff, old, fresh, MOST_CHANGED_CHARACTERS).forEach((index, at) =>
      index < 0 ? add(fresh[at] ?? "") : keep(offsets, index),
    );
  };

  const oldLines = splitLines(before);
  const lines = splitLines(now);
  const starts = offsetsOf(oldLines, 0);
  const matches = matchLines(diff, oldLines, lines);
  const isKept = new Uint8Array(oldLines.length);
  for (const index of matches) if (index >= 0) isKept[index] = 1;
  for (let line = 0, next = 0; line < lines.length;) {
    const index = matches[line] ?? -1;
    if (index >= 0) {
      keep(starts, index);
      [line, next] = [line + 1, index + 1];
      continue;
    }
    // Changed lines are compared with the lines that have gone from the same place.
    let end = line;
    let oldEnd = next;
    while (matches[end] === -1) end++;
    while (isKept[oldEnd] === 0) isKept[oldEnd++] = 1;
    if (end - line === oldEnd - next) {
      for (; line < end; line++, next++)
        alignCharacters(starts[next] ?? 0, starts[next + 1] ?? 0, lines[line] ?? "");
    } else {
      alignCharacters(starts[next] ?? 0, starts[oldEnd] ?? 0, lines.slice(line, end).join(""));
      line = end;
    }
  }
  return pieces;
}
