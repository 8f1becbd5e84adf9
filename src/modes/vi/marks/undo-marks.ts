/** As in Vim, taking a step back also takes back the marks a–z and the last selection. */

import type { EditBuffer } from "../../../editor/buffer.js";
import type { UndoStep } from "../../../text/undo-log.js";
import { viBufferOf } from "../buffer-state.js";
import { type PreviousSelection } from "../editing/selection.js";
import { copyUndoableMarks, placeLocalMark } from "./marks.js";
import type { Place } from "./places.js";

export interface MarksBefore {
  readonly places: ReadonlyMap<string, Place>;
  readonly selection: PreviousSelection;
}

/** The text is as `step` finds it. */
export function noteMarks(buffer: EditBuffer, step: UndoStep): void {
  const places = copyUndoableMarks(buffer);
  const { marksBefore, previousSelection } = viBufferOf(buffer);
  if (places.size === 0) marksBefore.delete(step);
  else marksBefore.set(step, { places, selection: { ...previousSelection } });
}

/** `step` has just been taken back. */
export function restoreMarks(buffer: EditBuffer, step: UndoStep): void {
  const before = viBufferOf(buffer).marksBefore.get(step);
  if (!before) return;
  for (const [name, place] of before.places) placeLocalMark(name, { ...place });
  if (before.places.has("<")) Object.assign(viBufferOf(buffer).previousSelection, before.selection);
}
