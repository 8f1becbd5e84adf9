/** The states that a text has had, as a tree. It is read off the undo log, which keeps every branch. */
import type { UndoLog } from "./undo-log.js";

export interface UndoState {
  /** In the order in which the states were made; the text before any change has 0. */
  readonly number: number;
  /** The position in the log just after the step that made it. */
  readonly position: number;
  readonly parent: UndoState | undefined;
  readonly children: UndoState[];
  /** In milliseconds since 1970; 0 if not known. */
  readonly time: number;
}

export class UndoTree {
  readonly states: UndoState[];
  /** The state of the text at each position of the log. */
  private readonly byPosition: UndoState[];

  constructor(private readonly log: UndoLog) {
    const root: UndoState = {
      number: 0,
      position: 0,
      parent: undefined,
      children: [],
      time: log.stepBefore(1)?.time ?? 0,
    };
    this.states = [root];
    this.byPosition = [root];
    for (let position = 1, step; (step = log.stepBefore(position)); position++) {
      const parent = this.at(position - 1);
      const state =
        step.restores === undefined
          ? { number: this.states.length, position, parent, children: [], time: step.time }
          : this.at(step.restores);
      if (step.restores === undefined && this.states.push(state)) parent.children.push(state);
      this.byPosition.push(state);
    }
  }

  get current(): UndoState {
    return this.at(this.byPosition.length - 1);
  }

  /** The states that were saved, oldest first. */
  get saved(): UndoState[] {
    return this.log.savedPositions.map((position) => this.at(position));
  }

  /** The child of the present state in which the text has been most recently. */
  get nextState(): UndoState | undefined {
    const { current } = this;
    return this.byPosition.findLast(({ parent }) => parent === current);
  }

  /** The way to `target`: how many steps to take back, and then the states to make again. */
  wayTo(target: UndoState): { back: number; forward: UndoState[] } {
    const forward: UndoState[] = [];
    let back = 0;
    // A parent is always older than its child, so the newer of the two has to climb.
    for (let from = this.current, to = target; from !== to;) {
      if (from.number > to.number && ++back) from = from.parent ?? to;
      else if (forward.push(to)) to = to.parent ?? from;
    }
    return { back, forward: forward.reverse() };
  }

  private at(position: number): UndoState {
    return this.byPosition[position] ?? (this.states[0] as UndoState);
  }
}
