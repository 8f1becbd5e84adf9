import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { type Change, invert } from "../../../text/change.js";
import { lineStartAt, onEmptyLine } from "../../../text/lines.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import type { UndoLog, UndoStep } from "../../../text/undo-log.js";
import { firstNonBlank } from "../editing/cursor.js";
import { claimedLines, type Lines } from "../editing/line-edits.js";
import { type Action, defineAction } from "../grammar/declarations.js";
import { restoreLine } from "../marks/line-history.js";
import { markStretch, recordJump } from "../marks/marks.js";
import { lineChangeBy, offsetOf, type Place, placeAt, revivePlaces } from "../marks/places.js";
import { noteMarks, restoreMarks } from "../marks/undo-marks.js";
import { undoLevels } from "../options/index.js";

/** Lines that were added behind the hidden final break count as added before it. */
function beforeFinalBreak(text: ReadonlyText, change: Change): Change {
  if (change.removed !== "" || onEmptyLine(text, text.end)) return change;
  return { at: text.end, removed: "", inserted: `\n${change.inserted.slice(0, -1)}` };
}

/** `reverted` has just been taken back. The cursor returns to `origin` if that is by the change. */
function placeCursor(buffer: EditBuffer, reverted: UndoStep, origin: Place, claim?: Lines): void {
  const { text } = buffer;
  const isByClaim =
    claim && origin.line >= claim.firstLine - 1 && origin.line <= claim.lastLine + 1;
  // The final line break is no line of its own, so adding or removing it does not count.
  const visible = reverted.parts
    .flatMap((part) => [part.changeAt(0), part.changeAt(part.count - 1)])
    .map((change) => (change.at > text.end ? beforeFinalBreak(text, change) : change))
    .filter(({ at }) => at <= text.end);
  const topmost = visible.reduce<Change | undefined>(
    (best, it) => (best && best.at <= it.at ? best : it),
    undefined,
  );
  if (!topmost) {
    buffer.point =
      !claim || isByClaim
        ? offsetOf(origin)
        : firstNonBlank(buffer, Math.min(claim.firstLine, text.lastLine));
    if (claim)
      markStretch(
        buffer,
        text.lineStart(claim.firstLine),
        text.lineStart(Math.min(claim.lastLine, text.lastLine)) + 1,
      );
    return;
  }
  const { first, inserted, whole } = lineChangeBy(buffer, invert(topmost));
  const [line, lines] = whole ? [first, inserted] : [first - 1, inserted + 1];
  const lowest = visible.reduce((most, { at }) => Math.max(most, at), 0);
  const near =
    origin.line >= line - 1 &&
    origin.line <= Math.min(Math.max(line + lines, text.lineAt(lowest)), text.lastLine);
  const end = Math.min(Math.max(topmost.at + topmost.removed.length - 1, lowest), text.end);
  markStretch(buffer, lineStartAt(text, topmost.at), lineStartAt(text, end) + 1);
  buffer.point =
    near || isByClaim ? offsetOf(origin) : firstNonBlank(buffer, Math.min(line, text.lastLine));
}

function afterReverting(
  editor: Editor,
  reverted: UndoStep,
  origin: () => Place,
  done = reverted,
): void {
  const { buffer, window } = editor;
  buffer.adopt();
  for (const part of reverted.parts) revivePlaces(buffer, part);
  restoreMarks(buffer, reverted);
  placeCursor(buffer, reverted, origin(), claimedLines.get(done));
  window.goalColumn = undefined;
}

/** How many steps have been taken back since the last change. */
function undoneCount(log: UndoLog): number {
  let count = 0;
  while (log.stepBefore(log.end - count)?.restores !== undefined) count++;
  return count;
}

export function undo(editor: Editor, count: number): void {
  const { buffer } = editor;
  const log = buffer.undo;
  buffer.requireChangeable();
  const levels = editor.get(undoLevels);
  if (levels === 0 && log.redoable) return redo(editor, 1);
  // Within a macro that has changed the text, only that change is taken back.
  for (let left = log.hasOpenStep ? 1 : count; left > 0; left--) {
    const position = log.skipUndos(log.end);
    if (position === 0 || undoneCount(log) >= (levels || 1)) fail("Already at the oldest change");
    buffer.requireInView(log.stepBefore(position));
    recordJump(editor);
    const step = log.undo(position) ?? fail();
    afterReverting(editor, step, () => placeAt(buffer, step.cursor));
  }
}

export function redo(editor: Editor, count: number): void {
  const { buffer } = editor;
  buffer.requireChangeable();
  for (let left = count; left > 0; left--) {
    const step = buffer.undo.redoable ?? fail("Already at the newest change");
    buffer.requireInView(buffer.undo.stepBefore(buffer.undo.end));
    const origin = placeAt(buffer, step.cursor);
    recordJump(editor);
    noteMarks(buffer, step);
    afterReverting(editor, buffer.undo.redo() ?? fail(), () => origin, step);
  }
}

export const toggleUndo = defineAction({
  name: "toggle-undo",
  doc: "Take back the last change, or the last undo.",
  run: ({ editor, buffer }) => (buffer.undo.redoable ? redo : undo)(editor, 1),
});

const undoMore = defineAction({
  name: "undo-more",
  doc: "Go on in the direction of the last undo.",
  run: ({ editor, operand }) => (operand === "redo" ? redo : undo)(editor, 1),
});

export const repeatableToggleUndo = defineAction({
  name: "toggle-undo-repeatably",
  doc: "Take back the last change, or the last undo; . then goes further.",
  run(context) {
    const operand = context.buffer.undo.redoable ? "redo" : "undo";
    context.vi.changes.current = { binding: undoMore, operand, key: "" };
    return undoMore.run({ ...context, operand });
  },
});

export const undoKeys: KeyTable<Action> = [
  [
    "u",
    defineAction({
      name: "undo",
      doc: "Take back the last change.",
      reach: "cursor",
      run: ({ editor, count }) => undo(editor, count),
    }),
  ],
  [
    "<C-r>",
    defineAction({
      name: "redo",
      doc: "Make an undone change again.",
      reach: "cursor",
      run: ({ editor, count }) => redo(editor, count),
    }),
  ],
  ["U", restoreLine],
];
