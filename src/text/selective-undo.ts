import { invert, mapOffset, type Change, type Span } from "./change.js";
import type { UndoLog } from "./undo-log.js";

export interface PartialUndo {
  readonly undos: readonly Change[];
  /** Where the cursor was before the step, if that lies within the region. */
  readonly cursor: number | undefined;
}

/**
 * The changes that take back the log's steps within `region` only, newest step first. Each list
 * fits the text that the lists before it leave.
 */
export function* undosWithin(log: UndoLog, region: Span): Generator<PartialUndo, undefined> {
  let { from, to } = region;
  // Later changes that stay in the text, oldest first.
  let kept: Change[] = [];
  for (let position = log.end; position > 0; position--) {
    const undos: Change[] = [];
    const { changes = [], cursor = 0, restores } = log.stepBefore(position) ?? {};
    for (const change of changes.toReversed()) {
      const moved = moveOver(invert(change), kept);
      if (moved && moved.undo.at >= from && moved.undo.at + moved.undo.removed.length <= to) {
        undos.push(moved.undo);
        kept = moved.kept;
        from = mapOffset(from, moved.undo, "before");
        to = mapOffset(to, moved.undo, "after");
      } else {
        kept.unshift(change);
      }
    }
    const hadMoved = restores === undefined && changes.length > 0 && cursor !== changes[0]?.at;
    const place = hadMoved
      ? moveOver({ at: cursor, removed: "", inserted: "" }, kept)?.undo.at
      : undefined;
    const isWithin = place !== undefined && place >= from && place <= to;
    if (undos.length > 0 || isWithin) yield { undos, cursor: isWithin ? place : undefined };
  }
}

const growth = (change: Change): number => change.inserted.length - change.removed.length;

/** Reorders `undo` to come after `later`; nothing if one of those touched its text. */
function moveOver(
  undo: Change,
  later: readonly Change[],
): { undo: Change; kept: Change[] } | undefined {
  let { at } = undo;
  const kept: Change[] = [];
  for (const change of later) {
    if (change.at >= at + undo.removed.length) {
      kept.push({ ...change, at: change.at + growth(undo) });
    } else if (change.at + change.removed.length <= at) {
      kept.push(change);
      at += growth(change);
    } else {
      return undefined;
    }
  }
  return { undo: { ...undo, at }, kept };
}
