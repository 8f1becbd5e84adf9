import { mapOffset, type Change, type Side, type Span } from "./change.js";
import type { UndoLog } from "./undo-log.js";

/** What takes back the part of one step that lies within a region. */
export interface PartialUndo {
  /** Each fits the text that those before it leave. */
  readonly undos: readonly (Span & { readonly content: string })[];
  /** Where the cursor was before the step, if that lies within the region. */
  readonly cursor: number | undefined;
}

/** Text that was typed in a row counts as one change. */
function merged(changes: readonly Change[]): Change[] {
  const runs: Change[] = [];
  for (const change of changes) {
    const last = runs.at(-1);
    const continues =
      last?.removed === "" && change.removed === "" && change.at === last.at + last.inserted.length;
    if (continues) runs[runs.length - 1] = { ...last, inserted: last.inserted + change.inserted };
    else runs.push(change);
  }
  return runs;
}

/** The undos of the log's steps within `region` only, newest step first. */
export function* undosWithin(log: UndoLog, region: Span): Generator<PartialUndo, undefined> {
  const { from } = region;
  let { to } = region;
  // Later changes that stay in the text, oldest first.
  const kept: Change[] = [];
  const now = (offset: number, side: Side): number =>
    kept.reduce(
      (at, change) => mapOffset(at, change, change.removed === "" ? side : "before"),
      offset,
    );
  for (let position = log.end; position > 0; position--) {
    const undos: PartialUndo["undos"][number][] = [];
    const { changes = [], cursor = 0, restores } = log.stepBefore(position) ?? {};
    for (const change of merged(changes).reverse()) {
      const start = now(change.at, "after");
      const end = Math.max(now(change.at + change.inserted.length, "before"), start);
      if (start >= from && end <= to) {
        undos.push({ from: start, to: end, content: change.removed });
        to += change.removed.length - (end - start);
      } else {
        kept.unshift(change);
      }
    }
    const place = now(cursor, "after");
    const hadMoved = restores === undefined && changes.length > 0 && cursor !== changes[0]?.at;
    const isWithin = hadMoved && place >= from && place <= to;
    if (undos.length > 0 || isWithin) yield { undos, cursor: isWithin ? place : undefined };
  }
}
