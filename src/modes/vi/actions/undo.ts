import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { type Change, clamp, invert } from "../../../text/change.js";
import { lineChangeBy } from "../../../text/line-change.js";
import { lineStartAt, onEmptyLine } from "../../../text/lines.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import type { UndoLog, UndoStep } from "../../../text/undo-log.js";
import { UndoTree } from "../../../text/undo-tree.js";
import { firstNonBlank } from "../editing/cursor.js";
import { claimedLines, type Lines } from "../editing/line-edits.js";
import { revealFor } from "../folding/rules.js";
import { type Action, defineAction } from "../grammar/declarations.js";
import { restoreLine } from "../marks/line-history.js";
import { markStretch, recordJump } from "../marks/marks.js";
import { offsetOf, type Place, placeAt, revivePlaces } from "../marks/places.js";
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
  const { first, inserted, whole } = lineChangeBy(buffer.text, invert(topmost));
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
  revealFor(editor, "undo");
}

/** How many steps have been taken back since the last change. */
function undoneCount(log: UndoLog): number {
  let count = 0;
  for (
    let step;
    (step = log.stepBefore(log.end - count))?.restores !== undefined && !step?.isReplay;
  )
    count++;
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
    takeBack(editor, position);
  }
}

export function redo(editor: Editor, count: number): void {
  const { buffer } = editor;
  buffer.requireChangeable();
  for (let left = count; left > 0; left--) {
    const next = buffer.undo.redoable
      ? undefined
      : (new UndoTree(buffer.undo).nextState ?? fail("Already at the newest change"));
    makeAgain(editor, next?.position);
  }
}

/** Makes the step before `position` of the log again, or else the one that has just been taken back. */
function makeAgain(editor: Editor, position?: number): void {
  const { buffer } = editor;
  const log = buffer.undo;
  const step = (position === undefined ? log.redoable : log.stepBefore(position)) ?? fail();
  if (step === log.redoable) buffer.requireInView(log.stepBefore(log.end));
  else buffer.narrow();
  const origin = placeAt(buffer, step.cursor);
  recordJump(editor);
  noteMarks(buffer, step);
  afterReverting(
    editor,
    (position === undefined ? log.redo() : log.replay(position)) ?? fail(),
    () => origin,
    step,
  );
}

function takeBack(editor: Editor, position: number): void {
  const { buffer } = editor;
  buffer.requireInView(buffer.undo.stepBefore(position));
  recordJump(editor);
  const step = buffer.undo.undo(position) ?? fail();
  afterReverting(editor, step, () => placeAt(buffer, step.cursor));
}

/** Goes to the state of the text that has this number, or to the nearest that `undolevels` keeps. */
export function goToState(editor: Editor, number: number): void {
  const { buffer } = editor;
  const log = buffer.undo;
  buffer.requireChangeable();
  const tree = new UndoTree(log);
  const newest = tree.states.length - 1;
  const target =
    tree.states[clamp(number, Math.max(newest - Math.max(editor.get(undoLevels), 0), 0), newest)] ??
    fail();
  if (target === tree.current && number !== target.number)
    return editor.echo.say(`Already at the ${number > newest ? "newest" : "oldest"} change`);
  const { back, forward } = tree.wayTo(target);
  for (let left = back; left > 0; left--) takeBack(editor, log.skipUndos(log.end));
  for (const { position } of forward) makeAgain(editor, position);
  editor.echo.say(`After change ${target.number} of ${newest}`);
}

const throughTime = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    doc,
    run: ({ editor, buffer, count }) =>
      goToState(editor, new UndoTree(buffer.undo).current.number + direction * count),
  });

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
  [
    "g-",
    throughTime(
      "earlier-state",
      "Go to the state of the text that was made before this one, on any branch.",
      -1,
    ),
  ],
  [
    "g+",
    throughTime(
      "later-state",
      "Go to the state of the text that was made after this one, on any branch.",
      1,
    ),
  ],
];
