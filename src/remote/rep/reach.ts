/** Whether enough of a text is here for a command, by the reach that it declares. */
import type { EditBuffer } from "../../editor/buffer.js";
import type { Reach, Reading } from "../../editor/remote-files.js";
import { atLineEnd, indentEnd } from "../../text/lines.js";

export const mayRunAgain = ({ reaches }: Reading): boolean => reaches.includes("match");

function linesNeeded(reach: Reach | undefined, count: number | undefined, rows: number): number {
  if (typeof reach === "function") return reach(count);
  if (reach === undefined) return Infinity;
  return reach === "cursor" ? 0 : (Math.abs(count ?? 1) + 1) * (reach === "screens" ? rows : 1);
}

/** Whether the held text has all that `reading` may look at. */
export function isEnough(
  { text, line, point }: EditBuffer,
  { reaches, count }: Reading,
  rows: number,
): boolean {
  let left =
    count === Infinity
      ? count
      : Math.max(...reaches.map((reach) => linesNeeded(reach, count, rows)));
  // The last line that is held may not be whole, so it never counts.
  if (left >= text.lastLine - line) return left === 0 && point < text.end;
  for (let next = line + 1; left > 0 && next < text.lastLine; next++)
    if (!atLineEnd(text, indentEnd(text, next))) left--;
  return left === 0;
}
