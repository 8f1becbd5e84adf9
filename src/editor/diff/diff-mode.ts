/** The windows of a tab page that have `diff` set, and the comparison of their buffers. */
import { clamp } from "../../text/change.js";
import type { EditBuffer } from "../buffer.js";
import { wrap } from "../core-options.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { type Fold, newFold } from "../folding/fold-tree.js";
import { diffFolds, foldsOf } from "../folding/folds.js";
import { foldEnable, foldLevel, foldMethod } from "../folding/options.js";
import { Memo } from "../memo.js";
import { listItems, type Option, type OptionValue, Settings } from "../option.js";
import { attached } from "../registry.js";
import { foldColumn } from "../render/options.js";
import type { TabPage } from "../windows/window-tree.js";
import type { Window } from "../windows/window.js";
import { Comparison, type Difference, lineCountOf } from "./comparison.js";
import * as options from "./options.js";

const MOST_BUFFERS = 8;

/** One buffer's part in a comparison. */
export interface Side {
  readonly comparison: Comparison;
  readonly side: number;
}

const comparisonOn = attached<TabPage, { comparison?: Comparison }>(() => ({}));

/** For each window that `startDiff` has changed, the values that its options had. */
const formerValues = new WeakMap<Window, (readonly [Option, OptionValue])[]>();

export const diffWindows = ({ windows }: Editor): Window[] =>
  windows.all.filter((window) => window.get(options.diff));

export const diffSettings = (editor: Editor): string[] =>
  listItems(editor.get(options.diffOptions));

export const diffNumber = (editor: Editor, name: string, usual: number): number =>
  Number(
    diffSettings(editor)
      .findLast((item) => item.startsWith(`${name}:`))
      ?.slice(name.length + 1) ?? usual,
  );

/** The comparison of the tab page in view, if at least two buffers take part. */
export function comparisonOf(editor: Editor): Comparison | undefined {
  const state = comparisonOn(editor.windows.page);
  const buffers = [...new Set(diffWindows(editor).map(({ buffer }) => buffer))];
  const settings = diffSettings(editor);
  const { comparison } = state;
  const isSame =
    comparison?.buffers.length === buffers.length &&
    buffers.every((buffer) => comparison.buffers.includes(buffer)) &&
    comparison.settings.join() === settings.join();
  if (isSame || (!comparison && buffers.length < 2)) return comparison;
  comparison?.release();
  Settings.version++;
  return (state.comparison = buffers.length > 1 ? new Comparison(buffers, settings) : undefined);
}

export function dropComparison(page: TabPage): void {
  const state = comparisonOn(page);
  state.comparison?.release();
  state.comparison = undefined;
}

const knownSideOf = attached<Window, Memo<Side | undefined>>(() => new Memo());

export function sideOf(editor: Editor, window: Window): Side | undefined {
  if (!window.get(options.diff)) return undefined;
  return knownSideOf(window).get([Settings.version, window.buffer, editor.windows.all], () => {
    const comparison = comparisonOf(editor);
    const side = comparison?.buffers.indexOf(window.buffer) ?? -1;
    return comparison && side >= 0 ? { comparison, side } : undefined;
  });
}

/** A fold for each stretch that is the same on all sides, less `context` lines beside each difference. */
function unchangedFolds({ comparison, side }: Side, context: number): Fold[] {
  const folds: Fold[] = [];
  let first = 0;
  const foldUpTo = (last: number): void => void (last >= first && folds.push(newFold(first, last)));
  for (const { from, to } of comparison.differences) {
    foldUpTo((from[side] ?? 0) - context - 1);
    first = (to[side] ?? 0) + context;
  }
  foldUpTo(comparison.buffers[side]?.text.lastLine ?? 0);
  return folds;
}

export function foldUnchanged(editor: Editor, window: Window): void {
  const known = new Memo<Fold[]>();
  diffFolds.set(window, () => {
    const own = sideOf(editor, window);
    return known.get([own?.comparison.differences], () =>
      own ? unchangedFolds(own, Math.max(diffNumber(editor, "context", 6), 1)) : [],
    );
  });
}

export const requireSide = (editor: Editor): Side =>
  sideOf(editor, editor.windows.selected) ?? fail("This buffer is not being compared with another");

/** Makes a window take part, with the options that suit a diff. */
export function startDiff(editor: Editor, window: Window): void {
  if (window.get(options.diff)) return;
  if (new Set([window, ...diffWindows(editor)].map(({ buffer }) => buffer)).size > MOST_BUFFERS)
    fail(`No more than ${MOST_BUFFERS} buffers can be compared`);
  const values: (readonly [Option, OptionValue])[] = [
    [options.diff, true],
    [options.scrollBind, true],
    [options.cursorBind, true],
    [wrap, diffSettings(editor).includes("followwrap") && window.get(wrap)],
    [foldMethod, "diff"],
    [foldColumn, diffNumber(editor, "foldcolumn", 2)],
    [foldEnable, true],
    [foldLevel, 0],
  ];
  formerValues.set(
    window,
    values.map(([option]) => [option, window.get(option)]),
  );
  for (const [option, value] of values) window.settings.set(option, value);
  foldUnchanged(editor, window);
  try {
    // Comparing here, and not in redisplay, lets the user stop it.
    void comparisonOf(editor)?.differences;
  } catch (error) {
    endDiff(window);
    throw error;
  }
}

export function endDiff(window: Window): void {
  if (!window.get(options.diff)) return;
  const usual = [
    options.diff,
    options.scrollBind,
    options.cursorBind,
    foldMethod,
    foldColumn,
    wrap,
  ].map((option: Option) => [option, option.initial] as const);
  if (window.get(foldMethod) === "diff") foldsOf(window).all = [];
  for (const [option, value] of formerValues.get(window) ?? usual)
    window.settings.set(option, value);
  formerValues.delete(window);
  window.leftColumn = 0;
}

/** The line at which the difference `count` further on from `line` starts, or the last that there is. */
export function differenceFrom(
  { comparison, side }: Side,
  line: number,
  count: number,
): number | undefined {
  const { lastLine } = comparison.buffers[side]?.text ?? fail();
  const starts = comparison.differences.map(({ from }) => Math.min(from[side] ?? 0, lastLine));
  const ahead =
    count > 0 ? starts.filter((it) => it > line) : starts.filter((it) => it < line).reverse();
  return ahead[clamp(Math.abs(count), 1, ahead.length) - 1];
}

/** Puts lines of `source` in the place of lines of `target`. The ends are exclusive. */
export function copyLines(
  source: EditBuffer,
  from: number,
  to: number,
  target: EditBuffer,
  start: number,
  end: number,
): void {
  const lines = source.store.slice(source.store.lineStart(from), source.store.lineStart(to));
  const { store } = target;
  const ended = lines === "" || lines.endsWith("\n") ? lines : `${lines}\n`;
  const at = store.lineStart(start);
  target.widened(() => {
    // A text that does not end its last line stays so.
    if (end < lineCountOf(target) || target.endsItsLastLine)
      target.replace(at, store.lineStart(end), ended);
    else if (start === 0) target.replace(0, store.length, ended.slice(0, -1));
    else
      target.replace(start === end ? at : at - 1, store.length, ended && `\n${ended.slice(0, -1)}`);
    if (store.length === 0) target.adopt();
  });
}

export function copyDifference(
  { buffers }: Comparison,
  { from, to }: Difference,
  source: number,
  target: number,
): void {
  copyLines(
    buffers[source] ?? fail(),
    from[source] ?? 0,
    to[source] ?? 0,
    buffers[target] ?? fail(),
    from[target] ?? 0,
    to[target] ?? 0,
  );
}
