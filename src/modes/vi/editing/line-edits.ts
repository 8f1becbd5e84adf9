import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { requireLength } from "../../../editor/errors.js";
import { ChangeSet } from "../../../text/change-set.js";
import { plural } from "../../../text/plural.js";
import type { UndoStep } from "../../../text/undo-log.js";
import type { Range } from "../grammar/declarations.js";
import { report } from "../options/index.js";

/** The lines with a break after each, as a register holds them. */
export function linesText(buffer: EditBuffer, first: number, last: number): string {
  const { text, store } = buffer;
  const from = text.lineStart(first);
  const to = text.lineEnd(last);
  requireLength(to - from);
  // Adding a break to a string would make a second copy of it.
  return to < buffer.accessible.to ? store.slice(from, to + 1) : `${store.slice(from, to)}\n`;
}

/** Deleting every line leaves an empty file, not one empty line. */
export function deleteLines(buffer: EditBuffer, first: number, last: number): void {
  const { text } = buffer;
  if (last < text.lastLine) buffer.replace(text.lineStart(first), text.lineStart(last + 1), "");
  else if (first > text.firstLine) buffer.replace(text.lineEnd(first - 1), text.end, "");
  else buffer.replace(text.start, buffer.accessible.to, "");
  if (buffer.store.length === 0) buffer.adopt();
}

/** Inserts `lines`, each with its break, so that the first of them becomes line `line`. */
export function insertLines(buffer: EditBuffer, line: number, lines: string): void {
  const { text } = buffer;
  // Lines go behind the hidden final break, so that the last line is left as it is.
  if (line > text.lastLine && text.end < buffer.accessible.to)
    return buffer.replace(text.end + 1, text.end + 1, lines);
  const at = line <= text.lastLine ? text.lineStart(line) : text.end;
  if (lines !== "")
    buffer.replace(at, at, line <= text.lastLine ? lines : `\n${lines.slice(0, -1)}`);
}

export function reportLines(editor: Editor, count: number, what: string): void {
  if (count > editor.get(report)) editor.echo.say(`${plural(count, "line")} ${what}`);
}

/** Makes the place where an operator began count as changed, for undo and the change list. */
export function touch(buffer: EditBuffer, at: number): void {
  if (buffer.store.length > 0) buffer.undo.apply(new ChangeSet(at, "", ""), buffer.point);
}

export type Lines = Pick<Range, "firstLine" | "lastLine">;
/** The lines that the operator of an undo step worked on, whether or not it changed them. */
export const claimedLines = new WeakMap<UndoStep, Lines>();

export function claimLines(buffer: EditBuffer, lines: Lines, cursor = buffer.point): void {
  buffer.requireChangeable();
  const step = buffer.undo.openStep(cursor);
  if (step.parts.length === 0 && !claimedLines.has(step)) claimedLines.set(step, lines);
}
