/** As in Vim, taking a step back also takes back the marks a–z and the last selection. */

import type { EditBuffer } from "../../../editor/buffer.js";
import { attached } from "../../../editor/registry.js";
import type { UndoStep } from "../../../text/undo-log.js";
import { previousSelection, type PreviousSelection } from "../editing/selection.js";
import { copyUndoableMarks, placeLocalMark } from "./marks.js";
import type { Place } from "./places.js";

interface MarksBefore {
  readonly places: ReadonlyMap<string, Place>;
  readonly selection: PreviousSelection;
}

const recordsOf = attached<EditBuffer, { byStep: WeakMap<UndoStep, MarksBefore> }>(() => ({
  byStep: new WeakMap(),
}));

/** The text is as `step` finds it. */
export function noteMarks(buffer: EditBuffer, step: UndoStep): void {
  const places = copyUndoableMarks(buffer);
  const { byStep } = recordsOf(buffer);
  if (places.size === 0) byStep.delete(step);
  else byStep.set(step, { places, selection: { ...previousSelection(buffer) } });
}

/** `step` has just been taken back. */
export function restoreMarks(buffer: EditBuffer, step: UndoStep): void {
  const before = recordsOf(buffer).byStep.get(step);
  if (!before) return;
  for (const [name, place] of before.places) placeLocalMark(name, { ...place });
  if (before.places.has("<")) Object.assign(previousSelection(buffer), before.selection);
}

export function trackMarksForUndo(buffer: EditBuffer): void {
  buffer.undo.onStep = (step) => noteMarks(buffer, step);
  // What someone else has changed stays through an undo, so the noted lines no longer hold.
  buffer.store.onChange(({ author }) => {
    if (author === "other") recordsOf(buffer).byStep = new WeakMap();
  });
}
