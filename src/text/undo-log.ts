import { ChangeSet } from "./change-set.js";
import { type Change } from "./change.js";
import type { DisplacedMark } from "./marks.js";
import type { Text } from "./text.js";
import { type Foreign, mapChanges, offsetAfter } from "./undo-mapping.js";

/** Changes that are taken back together. */
export class UndoStep {
  /** The marks that its deletions moved, for as many parts as had any. */
  displaced: Map<ChangeSet, DisplacedMark[]> | undefined;
  /** When it was begun, in milliseconds since 1970; 0 if not known. */
  time = 0;
  /** Set for one that has made an earlier step again, on another branch than `redo` would take. */
  isReplay = false;

  constructor(
    public parts: ChangeSet[],
    /** Where the cursor was before the first change. */
    readonly cursor: number,
    /** The revision that the step started from. */
    readonly revision: number,
    /** Set when the step is itself an undo: the log position whose text it brought back. */
    readonly restores?: number,
  ) {}

  /** Every range of every part. They are made anew for each caller. */
  get changes(): readonly Change[] {
    return this.parts.flatMap((part) => part.toChanges());
  }
}

const setsOf = (changes: readonly Change[]): ChangeSet[] => changes.map((it) => ChangeSet.of(it));

/** A log as plain data. */
export interface SavedHistory {
  readonly revision: number;
  readonly steps: readonly (Pick<UndoStep, "changes" | "cursor" | "revision" | "restores"> &
    Partial<Pick<UndoStep, "time" | "isReplay">>)[];
  readonly savedPositions?: readonly number[];
}

/**
 * Every step ever taken, undos included, in order. Emacs walks back through all of them; vi's `u`
 * jumps over each undo and what it undid. Redo drops the last undo. So one log serves both.
 */
export class UndoLog {
  /** Names the present contents; undoing and redoing return to earlier names. */
  revision = 0;

  /** Hears of each new step, undos included, before it changes anything. */
  onStep: ((step: UndoStep) => void) | undefined;
  now: () => number = () => 0;
  /** The positions whose text has been saved, oldest first. */
  savedPositions: number[] = [];

  private lastRevision = 0;
  private steps: UndoStep[] = [];
  private open: UndoStep | undefined;
  private nextCursor: number | "change" | undefined;

  constructor(private readonly text: Text) {}

  /** The position just after the newest step. */
  get end(): number {
    return this.steps.length;
  }

  get hasOpenStep(): boolean {
    return this.open !== undefined;
  }

  stepBefore(position: number): UndoStep | undefined {
    return this.steps[position - 1];
  }

  /** Applies `change` as part of the open step, which it starts if need be. */
  apply(change: ChangeSet, cursor: number): void {
    const deletesBackward =
      change.count === 1 && change.insertedText === "" && cursor === change.oldEnd;
    this.expectChange(change.at, deletesBackward ? cursor : change.at);
    this.applyWithin(this.openStep(cursor), change);
    this.revision = ++this.lastRevision;
  }

  /** If a step is about to start with a change at `at`, and the cursor was nowhere else, undoing it leaves the cursor at `cursor`. */
  expectChange(at: number, cursor: number): void {
    if (!this.open && (this.nextCursor === "change" || this.nextCursor === at))
      this.nextCursor = cursor;
  }

  /** Starts a step, if none is open, even though no change may follow. */
  openStep(cursor: number): UndoStep {
    return (this.open ??= this.begin(
      typeof this.nextCursor === "number" ? this.nextCursor : cursor,
    ));
  }

  /** Ends the open step. Undoing the next step returns to `cursor`, or to the place of its first change. */
  boundary(cursor?: number | "change"): void {
    this.open = undefined;
    this.nextCursor = cursor;
  }

  /** Lets further changes join the newest step, unless that is an undo; says whether they can. */
  reopen(): boolean {
    const last = this.steps.at(-1);
    if (last?.restores === undefined) this.open = last;
    return last?.restores === undefined;
  }

  noteSaved(): void {
    const position = this.skipUndos(this.end);
    if (this.savedPositions.at(-1) !== position) this.savedPositions.push(position);
  }

  /** The earliest position whose text is that of `position`, found by jumping over undos. */
  skipUndos(position: number): number {
    let earliest = position;
    for (;;) {
      const restores = this.stepBefore(earliest)?.restores;
      if (restores === undefined) return earliest;
      earliest = restores;
    }
  }

  /** Takes back the step before `position`, at which the text must be as it is now. */
  undo(position: number): UndoStep | undefined {
    const step = this.stepBefore(position);
    if (!step) return undefined;
    const last = step.parts.at(-1);
    const cursor = last?.startOf(last.count - 1) ?? 0;
    const record = this.begin(cursor, position - 1);
    this.revert(step, record, () => this.steps.pop());
    return step;
  }

  /** The step that `redo` would bring back. */
  get redoable(): UndoStep | undefined {
    const last = this.steps.at(-1);
    return last?.restores === undefined || last.isReplay ? undefined : this.steps[last.restores];
  }

  /**
   * Makes the step before `position` again. The text must be as that step found it. Gives a step
   * whose taking back would have had the same effect.
   */
  replay(position: number): UndoStep | undefined {
    const step = this.stepBefore(position);
    if (!step || step === this.redoable) return this.redo();
    const inverse = step.parts.map((part) => part.invert()).reverse();
    const undo = new UndoStep(
      inverse,
      step.cursor,
      this.steps[position]?.revision ?? this.revision,
    );
    const record = this.begin(step.cursor, position);
    record.isReplay = true;
    this.revert(undo, record, () => this.steps.pop());
    return undo;
  }

  /** Takes back the newest step if it is an undo, and forgets it. */
  redo(): UndoStep | undefined {
    const undo = this.redoable && this.steps.pop();
    if (undo)
      this.revert(undo, new UndoStep([], undo.cursor, this.revision), () => this.steps.push(undo));
    return undo;
  }

  /** Fits the log around a change by someone else, which has just been made. */
  makeRoomFor({ at, removed, inserted }: Change): void {
    const foreign = [
      { at, length: -removed.length },
      { at, length: inserted.length },
    ].filter(({ length }) => length !== 0);
    // An undo and what it took back must cancel out, and would not once either has been cut into.
    if (!this.mapSteps(foreign)) {
      const kept: UndoStep[] = [];
      for (
        let position = this.skipUndos(this.end);
        position > 0;
        position = this.skipUndos(position - 1)
      )
        kept.push(...this.steps.slice(position - 1, position));
      this.steps = kept.reverse();
      this.savedPositions = [];
      this.mapSteps(foreign);
    }
  }

  /** Changes nothing, and says so, if that would cut into an undo. */
  private mapSteps(latest: readonly Foreign[]): boolean {
    let foreign = latest;
    const mapped: (readonly [UndoStep, readonly Change[], number])[] = [];
    for (const step of this.steps.toReversed()) {
      const swapped = mapChanges(step.changes, foreign);
      if (swapped.touches && step.restores !== undefined) return false;
      foreign = swapped.foreign;
      mapped.push([step, swapped.own, offsetAfter(step.cursor, foreign)]);
    }
    for (const [step, changes, cursor] of mapped) {
      Object.assign(step, { parts: setsOf(changes), cursor, displaced: undefined });
    }
    return true;
  }

  /** For a text that has been made afresh. */
  clear(): void {
    this.boundary();
    this.steps.length = this.savedPositions.length = 0;
  }

  /** It leaves out the oldest steps, as far as `levels` changes remain and no later step leads back there. */
  save(levels = Infinity): SavedHistory {
    let first = this.end;
    for (
      let left = levels, earliest = first;
      first > 0 && (left > 0 || earliest < first);
      first--
    ) {
      const restores = this.stepBefore(first)?.restores;
      if (restores === undefined) left--;
      else earliest = Math.min(earliest, restores);
    }
    const steps = this.steps
      .slice(first)
      .map(({ changes, cursor, revision, restores, time, isReplay }) => ({
        changes,
        cursor,
        revision,
        restores: restores === undefined ? undefined : restores - first,
        time,
        isReplay,
      }));
    const savedPositions = this.savedPositions.filter((it) => it >= first).map((it) => it - first);
    return { revision: this.revision, steps, savedPositions };
  }

  /** Gives an empty log the history that led to its text. The present revision keeps its name. */
  load({ revision, steps, savedPositions = [] }: SavedHistory): void {
    this.savedPositions = [...savedPositions];
    for (const step of steps) {
      const renamed = step.revision - revision + this.revision;
      const loaded = new UndoStep(setsOf(step.changes), step.cursor, renamed, step.restores);
      this.steps.push(
        Object.assign(loaded, { time: step.time ?? 0, isReplay: step.isReplay === true }),
      );
      this.lastRevision = Math.max(this.lastRevision, renamed);
    }
  }

  private begin(cursor: number, restores?: number): UndoStep {
    const step = new UndoStep([], cursor, this.revision, restores);
    step.time = this.now();
    this.steps.push(step);
    this.onStep?.(step);
    return step;
  }

  private applyWithin(step: UndoStep, change: ChangeSet): void {
    // A listener that fails must not leave the change out of the log.
    if (change.at >= 0 && change.oldEnd <= this.text.length) step.parts.push(change);
    const displaced = this.text.apply(change);
    if (displaced) (step.displaced ??= new Map()).set(change, displaced);
  }

  /** If it is stopped, `restoreLog` runs, and what has been done so far becomes a step like any other. */
  private revert(step: UndoStep, record: UndoStep, restoreLog: () => void): void {
    this.boundary();
    try {
      this.applyInverse(step, record);
      this.revision = step.revision;
    } catch (error) {
      restoreLog();
      if (record.parts.length > 0) {
        this.steps.push(new UndoStep(record.parts, record.cursor, this.revision));
        this.revision = ++this.lastRevision;
      }
      throw error;
    }
  }

  private applyInverse(step: UndoStep, record: UndoStep): void {
    for (const part of step.parts.toReversed()) {
      this.text.step(part.at);
      // A mark that has been moved since keeps its new place.
      const stillThere = step.displaced
        ?.get(part)
        ?.filter(({ mark, within }) => mark.offset >= within.from && mark.offset <= within.to);
      this.applyWithin(record, part.invert());
      if (stillThere) for (const { mark, offset } of stillThere) mark.offset = offset;
    }
  }
}
