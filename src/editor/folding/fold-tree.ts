/** Folds as a tree of line ranges. */
import { firstWhere } from "../../text/bisect.js";
import type { LineChange } from "../../text/line-change.js";

export interface Fold {
  first: number;
  last: number;
  /** The folds directly within it, in order. */
  inner: Fold[];
  /** Nothing while `foldlevel` decides, which it then does for the inner folds too. */
  state: "open" | "closed" | undefined;
  /** Set for Emacs's kind, whose first line stays in view as it is. */
  keepsFirstLine: boolean;
}

export const newFold = (first: number, last: number): Fold => ({
  first,
  last,
  inner: [],
  state: undefined,
  keepsFirstLine: false,
});

/** The index of the first fold that does not end before `line`. */
export const indexFrom = (folds: readonly Fold[], line: number): number =>
  firstWhere(folds, ({ last }) => last >= line);

export function foldAt(folds: readonly Fold[], line: number): Fold | undefined {
  const fold = folds[indexFrom(folds, line)];
  return fold && fold.first <= line ? fold : undefined;
}

export function* eachFold(folds: readonly Fold[]): Generator<Fold> {
  for (const fold of folds) {
    yield fold;
    yield* eachFold(fold.inner);
  }
}

export const depthOf = (folds: readonly Fold[]): number =>
  folds.reduce((most, { inner }) => Math.max(most, 1 + depthOf(inner)), 0);

export const copyFolds = (folds: readonly Fold[]): Fold[] =>
  folds.map((fold) => ({ ...fold, inner: copyFolds(fold.inner) }));

export function shiftFolds(folds: readonly Fold[], from: number, lines: number): void {
  for (let index = from, fold; lines !== 0 && (fold = folds[index]); index++) {
    fold.first += lines;
    fold.last += lines;
    if (fold.inner.length > 0) shiftFolds(fold.inner, 0, lines);
  }
}

/** Like `splice`, for any number of folds. */
export function replaceFolds(
  folds: Fold[],
  from: number,
  to: number,
  others: readonly Fold[],
): void {
  const rest = others.length === to - from ? [] : folds.splice(to);
  if (others.length !== to - from) folds.length = from;
  others.forEach((fold, index) => (folds[from + index] = fold));
  for (const fold of rest) folds.push(fold);
}

/** Moves the folds over a change of lines. A fold goes when all its lines have gone. */
export function followChange(folds: Fold[], change: LineChange): void {
  const growth = change.inserted - change.removed;
  // Lines that have been replaced one for one stay in their folds.
  const start = change.first + Math.min(change.inserted, change.removed);
  const end = change.first + change.removed;
  let index = indexFrom(folds, start);
  const from = index;
  for (let fold; (fold = folds[index]) && fold.first < end; index++) {
    fold.first = Math.min(fold.first, start);
    fold.last = fold.last >= end ? fold.last + growth : start - 1;
    followChange(fold.inner, change);
  }
  shiftFolds(folds, index, growth);
  if (growth < 0)
    replaceFolds(
      folds,
      from,
      index,
      folds.slice(from, index).filter(({ first, last }) => first <= last),
    );
}

/** Gives each new fold the state of the old one that it overlaps, or else that of the fold before it. */
export function inheritStates(
  folds: readonly Fold[],
  old: readonly Fold[],
  outer?: Fold["state"],
  before?: Fold,
): void {
  let previous = before;
  for (const fold of folds) {
    const former = old[indexFrom(old, fold.first)];
    const isSame = former !== undefined && former.first <= fold.last;
    fold.state = isSame ? former.state : outer === "open" || !previous ? outer : previous.state;
    if (fold.inner.length > 0) inheritStates(fold.inner, isSame ? former.inner : [], fold.state);
    previous = fold;
  }
}

/** Builds a tree from the levels of lines that are given in order. */
export class FoldBuilder {
  readonly folds: Fold[] = [];
  private readonly open: Fold[] = [];

  get level(): number {
    return this.open.length;
  }

  /** Ends the folds deeper than `level` with the line `last`. */
  closeTo(level: number, last: number): void {
    while (this.open.length > level) (this.open.pop() as Fold).last = last;
  }

  /** Makes `level` that of the lines from `line` on. */
  reach(level: number, line: number): void {
    const { open } = this;
    this.closeTo(level, line - 1);
    while (open.length < level) {
      const fold = newFold(line, line);
      (open.at(-1)?.inner ?? this.folds).push(fold);
      open.push(fold);
    }
  }
}

/** Copies of the folds that lie wholly among some lines. */
export const foldsWithin = (folds: readonly Fold[], first: number, last: number): Fold[] =>
  folds
    .slice(indexFrom(folds, first), indexFrom(folds, last) + 1)
    .flatMap((fold) =>
      fold.first >= first && fold.last <= last
        ? copyFolds([fold])
        : foldsWithin(fold.inner, first, last),
    );
