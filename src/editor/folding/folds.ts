import type { ChangeSet } from "../../text/change-set.js";
import { DirtyLines } from "../../text/dirty-lines.js";
import { eachLineChange } from "../../text/line-change.js";
import { indentEnd } from "../../text/lines.js";
import { withoutStopping } from "../../text/watch.js";
import type { EditBuffer } from "../buffer.js";
import { tabStop } from "../core-options.js";
import { shiftWidthOf } from "../editing/indentation.js";
import { fail } from "../errors.js";
import { grammarOf } from "../languages/buffer-language.js";
import { treeCode } from "../languages/tree-code.js";
import { layOutAgain, Settings } from "../option.js";
import { attached } from "../registry.js";
import type { Window } from "../windows/window.js";
import { expressionFolds } from "./expression-folds.js";
import {
  DEEPEST_FOLD,
  indentFolds,
  indentLevel,
  markerFolds,
  markersIn,
  markersOf,
} from "./fold-methods.js";
import type { Fold } from "./fold-tree.js";
import * as tree from "./fold-tree.js";
import * as options from "./options.js";

/** Gives a window's folds by the method "diff". They are taken again whenever it gives another list. */
export const diffFolds = new WeakMap<Window, () => readonly Fold[]>();

/** Typing words within a line seldom changes the folds, and must not wait for a parse. */
const touchesSyntax = ({ removedText, insertedText }: ChangeSet): boolean =>
  /[\n{}[\]<>#`]/.test(removedText) || /[\n{}[\]<>#`]/.test(insertedText);

/** The folds that one window has in one buffer, and which of them are closed. */
export class Folds {
  readonly stopFollowing: () => void;

  private folds: Fold[] = [];
  private readonly dirty: DirtyLines;
  private method = "manual";
  /** The options that the folds were found by. */
  private foundBy = "";
  private settingsVersion = -1;
  private taken: readonly Fold[] | undefined;

  constructor(
    private readonly window: Window,
    private readonly buffer: EditBuffer,
  ) {
    this.dirty = new DirtyLines(buffer.store);
    this.stopFollowing = buffer.store.onChange((changes) => this.follow(changes));
  }

  /** The outermost folds. */
  get all(): Fold[] {
    if (this.settingsVersion !== Settings.version) this.followOptions();
    if (this.method === "diff") this.takeUnchanged();
    else if (!this.dirty.isClean && this.method !== "manual") this.findAgain();
    return this.folds;
  }

  set all(folds: Fold[]) {
    this.folds = folds;
    layOutAgain();
  }

  /** Starts from the folds of another window on the same buffer. */
  adopt(folds: Fold[]): void {
    this.followOptions();
    this.dirty.clear();
    this.all = folds;
  }

  /** The folds that hold `line`, outermost first. */
  around(line: number): Fold[] {
    const chain: Fold[] = [];
    for (let fold = tree.foldAt(this.all, line); fold; fold = tree.foldAt(fold.inner, line))
      chain.push(fold);
    return chain;
  }

  /** The outermost closed fold that holds `line`. */
  closedAround(line: number): Fold | undefined {
    const { window } = this;
    let isByLevel = false;
    for (
      let depth = 0, fold = tree.foldAt(this.all, line);
      fold;
      depth++, fold = tree.foldAt(fold.inner, line)
    ) {
      isByLevel ||= fold.state === undefined;
      const isClosed = isByLevel ? depth >= window.get(options.foldLevel) : fold.state === "closed";
      if (isClosed && fold.last - fold.first >= window.get(options.foldLeastLines)) return fold;
    }
    return undefined;
  }

  /** Opens the outermost closed fold at `line`; says whether there was one. */
  open(line: number, isRecursive = false): boolean {
    const closed = this.settledAround(line).find(({ state }) => state === "closed");
    if (closed) closed.state = "open";
    for (const fold of closed && isRecursive ? tree.eachFold(closed.inner) : [])
      fold.state = "open";
    return closed !== undefined;
  }

  /** Closes the innermost open fold that is in view at `line`, or all the folds there; says whether there was one. */
  close(line: number, isRecursive = false): boolean {
    const chain = this.settledAround(line);
    const closed = chain.findIndex(({ state }) => state === "closed");
    const chosen = isRecursive ? chain : chain.slice(0, closed < 0 ? undefined : closed).slice(-1);
    for (const fold of chosen) fold.state = "closed";
    return chosen.length > 0;
  }

  reveal(line: number): void {
    if (this.closedAround(line)) while (this.open(line));
  }

  /** Lets `foldlevel` decide again, for all folds but those that hold `keptLine`. */
  forgetStates(keptLine = -1): void {
    for (let folds = this.all; folds.length > 0; folds = tree.foldAt(folds, keptLine)?.inner ?? [])
      for (const fold of folds)
        if (fold.first > keptLine || fold.last < keptLine) fold.state = undefined;
  }

  /** Makes a closed fold. It grows to take in whole any fold that it overlaps. */
  add(first: number, last: number): Fold {
    const holders = this.settledAround(first).filter((fold) => fold.last >= last);
    if (holders.length >= DEEPEST_FOLD) fail(`Folds nest no deeper than ${DEEPEST_FOLD}`);
    const siblings = holders.at(-1)?.inner ?? this.folds;
    const from = tree.indexFrom(siblings, first);
    let to = from;
    while ((siblings[to]?.first ?? Infinity) <= last) to++;
    const inner = siblings.slice(from, to);
    const fold: Fold = {
      ...tree.newFold(
        Math.min(first, inner[0]?.first ?? first),
        Math.max(last, inner.at(-1)?.last ?? last),
      ),
      inner,
      state: "closed",
    };
    if (this.folds.length === 0) layOutAgain();
    siblings.splice(from, to - from, fold);
    return fold;
  }

  /** The folds within it take its place, unless they go too. */
  remove(fold: Fold, isRecursive: boolean): void {
    const chain = this.around(fold.first);
    const siblings = chain[chain.indexOf(fold) - 1]?.inner ?? this.folds;
    const index = tree.indexFrom(siblings, fold.first);
    if (fold.state === undefined) for (const inner of fold.inner) inner.state = undefined;
    tree.replaceFolds(siblings, index, index + 1, isRecursive ? [] : fold.inner);
  }

  findAfresh(): void {
    this.dirty.markAll();
    this.taken = undefined;
  }

  /** The folds around `line`, each with a state of its own in place of the one that `foldlevel` gave it. */
  private settledAround(line: number): Fold[] {
    const chain = this.around(line);
    chain.forEach((fold, depth) => {
      if (fold.state !== undefined) return;
      fold.state = depth >= this.window.get(options.foldLevel) ? "closed" : "open";
      for (const inner of fold.inner) inner.state = undefined;
    });
    return chain;
  }

  private follow(changes: ChangeSet): void {
    const { text } = this.buffer;
    // While lines only come and go, moving the folds keeps their states on the right ones.
    if (
      this.method === "manual" ||
      (this.method === "syntax" && this.dirty.isClean && !touchesSyntax(changes)) ||
      (this.method === "marker" && this.dirty.isClean && !this.touchesMarkers(changes))
    ) {
      if (this.folds.length > 0)
        eachLineChange(text, changes, (change) => tree.followChange(this.folds, change));
      this.dirty.clear();
      // A fold that has no end marker runs to the last line.
      if (
        this.method === "marker" &&
        changes.touchesBreaks &&
        changes.line + changes.insertedBreaks >= text.lastLine
      )
        this.dirty.note(changes);
    } else if (
      this.method !== "indent" ||
      changes.count > 1 ||
      changes.touchesBreaks ||
      changes.at <= indentEnd(text, changes.line)
    ) {
      this.dirty.note(changes);
    }
  }

  private touchesMarkers({
    count,
    at,
    line,
    insertedBreaks,
    removedText,
    insertedText,
  }: ChangeSet): boolean {
    const { text } = this.buffer;
    if (count > 1 || insertedBreaks > 1) return true;
    const before = text.slice(text.lineStart(line), at);
    const after = text.slice(at + insertedText.length, text.lineEnd(line + insertedBreaks));
    const pair = markersOf(this.window);
    const [old, now] = [removedText, insertedText].map((middle) =>
      markersIn(before + middle + after, pair)
        .map(({ opens, level }) => `${opens}${level}`)
        .join(),
    );
    return old !== now || (old !== "" && (insertedBreaks > 0 || removedText.includes("\n")));
  }

  private followOptions(): void {
    const { window, buffer } = this;
    this.settingsVersion = Settings.version;
    const wanted = window.get(options.foldMethod);
    const method = wanted === "syntax" && !grammarOf(buffer) ? "indent" : wanted;
    const foundBy = [
      method,
      shiftWidthOf(buffer),
      buffer.get(tabStop),
      window.get(options.foldMarker),
      window.get(options.foldNesting),
      window.get(options.foldIgnore),
      window.get(options.foldExpression),
    ].join();
    if (foundBy === this.foundBy) return;
    if (method !== this.method && method !== "manual") this.folds = [];
    this.method = method;
    this.foundBy = foundBy;
    this.findAfresh();
  }

  private takeUnchanged(): void {
    const given = diffFolds.get(this.window)?.();
    if (given === this.taken) return;
    const folds = tree.copyFolds(given ?? []);
    tree.inheritStates(folds, this.folds);
    this.folds = folds;
    this.taken = given;
  }

  private findAgain(): void {
    const { window, buffer, dirty } = this;
    const { text } = buffer;
    withoutStopping(() =>
      buffer.widened(() => {
        let first = Math.max(Math.min(dirty.head - 1, text.lastLine), 0);
        let last = Math.min(dirty.end, text.lastLine);
        if (this.method === "indent") {
          while (indentLevel(window, first) === undefined) first--;
          while (indentLevel(window, last) === undefined) last++;
          this.findByIndentation(this.folds, undefined, 0, first, last);
        } else {
          const folds =
            this.method === "marker"
              ? markerFolds(text, markersOf(window))
              : this.method === "expr"
                ? expressionFolds(window)
                : grammarOf(buffer)
                  ? treeCode().foldsOfTree(buffer, window.get(options.foldNesting))
                  : [];
          const growth = dirty.growth;
          const start = Math.min(dirty.head, text.lastLine);
          tree.followChange(this.folds, {
            first: start + 1,
            removed: Math.max(-growth, 0),
            inserted: Math.max(growth, 0),
            whole: true,
          });
          tree.inheritStates(folds, this.folds);
          this.folds = folds;
        }
      }),
    );
    dirty.clear();
  }

  /** Finds again those of `siblings` that reach the lines from `first` to `last`; fails if they break `outer` apart. */
  private findByIndentation(
    siblings: Fold[],
    outer: Fold | undefined,
    depth: number,
    first: number,
    last: number,
  ): boolean {
    const { growth, head, tail } = this.dirty;
    const { lastLine } = this.buffer.text;
    const formerLast = last === lastLine ? Infinity : last - growth;
    const from = tree.indexFrom(siblings, first);
    let to = from;
    while ((siblings[to]?.first ?? Infinity) <= formerLast && to < siblings.length) to++;
    const old = siblings.slice(from, to);
    const [holder] = old;
    const isWithin =
      holder && head > 0 && tail > 1 && holder.first <= first && holder.last >= formerLast;
    if (isWithin && this.findByIndentation(holder.inner, holder, depth + 1, first, last)) {
      holder.last += growth;
      tree.shiftFolds(siblings, to, growth);
      return true;
    }
    const end = Math.min(Math.max(last, (old.at(-1)?.last ?? -1) + growth), lastLine);
    const found = indentFolds(this.window, Math.min(first, holder?.first ?? first), end, depth);
    if (!found) return false;
    tree.followChange(old, {
      first: head + 1,
      removed: Math.max(-growth, 0),
      inserted: Math.max(growth, 0),
      whole: true,
    });
    tree.inheritStates(found, old, outer?.state, siblings[from - 1]);
    tree.shiftFolds(siblings, to, growth);
    tree.replaceFolds(siblings, from, to, found);
    return true;
  }
}

const foldsByBuffer = attached<Window, Map<EditBuffer, Folds>>(() => new Map());

export function foldsOf(window: Window): Folds {
  const { buffer } = window;
  const known = foldsByBuffer(window);
  let folds = known.get(buffer);
  if (!folds) known.set(buffer, (folds = new Folds(window, buffer)));
  return folds;
}

/** Whether any line of the window could be hidden. It is quick, and makes no folds. */
export const hasFolds = (window: Window): boolean =>
  window.get(options.foldEnable) && mayHaveFolds(window);

export const mayHaveFolds = (window: Window): boolean =>
  window.get(options.foldMethod) !== "manual" ||
  (foldsByBuffer(window).get(window.buffer)?.all.length ?? 0) > 0;

export const closedFold = (window: Window, line: number): Fold | undefined =>
  hasFolds(window) ? foldsOf(window).closedAround(line) : undefined;

/** The first and the last line of those that are shown as one with `line`. */
export const foldStart = (window: Window, line: number): number =>
  Math.max(closedFold(window, line)?.first ?? line, window.buffer.text.firstLine);
export const foldEnd = (window: Window, line: number): number =>
  Math.min(closedFold(window, line)?.last ?? line, window.buffer.text.lastLine);

export function revealCursor(window: Window): void {
  if (hasFolds(window)) foldsOf(window).reveal(window.buffer.text.lineAt(window.point));
}

/** Drops the folds of a window in one buffer, or in all. */
export function dropFolds(window: Window, buffer?: EditBuffer): void {
  const known = foldsByBuffer(window);
  for (const [owner, folds] of known) {
    if (buffer && owner !== buffer) continue;
    folds.stopFollowing();
    known.delete(owner);
  }
}

/** Runs `move`, which moves some lines of the window's buffer by `distance`, and has their manual folds go with them. */
export function carryingFolds(
  window: Window,
  first: number,
  last: number,
  distance: number,
  move: () => void,
): void {
  const isManual = window.get(options.foldMethod) === "manual" && mayHaveFolds(window);
  const carried = isManual ? tree.foldsWithin(foldsOf(window).all, first, last) : [];
  move();
  tree.shiftFolds(carried, 0, distance);
  for (const fold of carried) Object.assign(foldsOf(window).add(fold.first, fold.last), fold);
}
