import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { depthOf, type Fold, indexFrom } from "../../../editor/folding/fold-tree.js";
import {
  closedFold,
  foldEnd,
  foldsOf,
  foldStart,
  revealCursor,
} from "../../../editor/folding/folds.js";
import { foldEnable, foldLevel } from "../../../editor/folding/options.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { setOption } from "../../../editor/set-option.js";
import type { Window } from "../../../editor/windows/window.js";
import { endSelection, selectedRange } from "../editing/selection.js";
import {
  type Action,
  defineAction,
  defineMotion,
  defineOperator,
  exclusive,
  type Motion,
  type ViBinding,
  type ViContext,
} from "../grammar/declarations.js";
import { lineBelow } from "../motions/vertical.js";
import { createFold, deleteAllFolds, deleteFolds, setFoldsOpen } from "./editing.js";

const onFolds = (name: string, doc: string, run: (context: ViContext) => void): Action =>
  defineAction({ name: `fold-${name}`, doc, run });

/** Ends visual state, if it is on, and gives the lines that were selected. */
function takeLines({ editor, vi, buffer }: ViContext): [first: number, last: number] | undefined {
  if (!vi.selection) return undefined;
  const { firstLine, lastLine, start } = selectedRange(editor, vi.selection, true);
  endSelection(editor);
  buffer.point = start;
  return [firstLine, lastLine];
}

const enable = ({ settings }: Window, isOn = true): void => settings.set(foldEnable, isOn);

function setOpen(context: ViContext, opens: boolean, isRecursive: boolean): void {
  const { window, buffer, count } = context;
  const folds = foldsOf(window);
  const selected = takeLines(context);
  if (!opens) enable(window);
  if (selected) return setFoldsOpen(window, ...selected, opens, isRecursive);
  if (folds.around(buffer.line).length === 0) fail("There is no fold here");
  for (let left = isRecursive ? 1 : count; left > 0; left--)
    if (!(opens ? folds.open(buffer.line, isRecursive) : folds.close(buffer.line, isRecursive)))
      break;
}

const toggle = (isRecursive: boolean) => (context: ViContext) =>
  setOpen(context, closedFold(context.window, context.buffer.line) !== undefined, isRecursive);

function setLevel(editor: Editor, level: number): void {
  setOption(editor, foldLevel, Math.max(level, 0), "local");
}

const deepestLevel = (window: Window): number => depthOf(foldsOf(window).all);

function refold({ editor, window }: ViContext): void {
  enable(window);
  foldsOf(window).findAfresh();
  setLevel(editor, window.get(foldLevel));
}

function deleting(context: ViContext, isRecursive: boolean): void {
  const { window, buffer } = context;
  const [first, last] = takeLines(context) ?? [buffer.line, buffer.line];
  deleteFolds(window, first, last, isRecursive);
}

const fold = defineOperator({
  name: "fold",
  doc: "Make a fold.",
  repeatable: false,
  onLines: true,
  apply: ({ window }, { firstLine, lastLine }) => createFold(window, firstLine, lastLine),
});

export const foldKeys: KeyTable<ViBinding> = [
  ["zf", fold],
  [
    "zF",
    onFolds("lines", "Make a fold of as many lines as the count.", (context) => {
      const { editor, window, buffer, count } = context;
      createFold(
        window,
        ...(takeLines(context) ?? [
          foldStart(window, buffer.line),
          foldEnd(window, lineBelow(editor, count - 1)),
        ]),
      );
    }),
  ],
  ["zd", onFolds("delete", "Delete the fold here.", (context) => deleting(context, false))],
  [
    "zD",
    onFolds("delete-recursively", "Delete the fold here, with those in it.", (context) =>
      deleting(context, true),
    ),
  ],
  ["zE", onFolds("delete-all", "Delete every fold.", ({ window }) => deleteAllFolds(window))],
  ["zo", onFolds("open", "Open the fold here.", (context) => setOpen(context, true, false))],
  [
    "zO",
    onFolds("open-recursively", "Open the fold here, with those in it.", (context) =>
      setOpen(context, true, true),
    ),
  ],
  ["zc", onFolds("close", "Close the fold here.", (context) => setOpen(context, false, false))],
  [
    "zC",
    onFolds("close-recursively", "Close all the folds here.", (context) =>
      setOpen(context, false, true),
    ),
  ],
  ["za", onFolds("toggle", "Open or close the fold here.", toggle(false))],
  ["zA", onFolds("toggle-recursively", "Open or close all the folds here.", toggle(true))],
  [
    "zv",
    onFolds("reveal", "Open enough folds to show the cursor's line.", ({ window }) =>
      revealCursor(window),
    ),
  ],
  [
    "zx",
    onFolds(
      "reset-and-reveal",
      "Let foldlevel decide again, but show the cursor's line.",
      (context) => (refold(context), revealCursor(context.window)),
    ),
  ],
  ["zX", onFolds("reset", "Let foldlevel decide again which folds are closed.", refold)],
  [
    "zm",
    onFolds(
      "more",
      "Close a level of folds.",
      ({ editor, window, count }) => (
        enable(window),
        setLevel(editor, window.get(foldLevel) - count)
      ),
    ),
  ],
  [
    "zM",
    onFolds(
      "close-all",
      "Close every fold.",
      ({ editor, window }) => (enable(window), setLevel(editor, 0)),
    ),
  ],
  [
    "zr",
    onFolds("less", "Open a level of folds.", ({ editor, window, count }) =>
      setLevel(editor, Math.min(window.get(foldLevel) + count, deepestLevel(window))),
    ),
  ],
  [
    "zR",
    onFolds("open-all", "Open every fold.", ({ editor, window }) =>
      setLevel(editor, deepestLevel(window)),
    ),
  ],
  [
    "zn",
    onFolds("disable", "Show all the text, whatever folds there are.", ({ window }) =>
      enable(window, false),
    ),
  ],
  [
    "zN",
    onFolds("enable", "Let the folds be as they were before zn.", ({ window }) => enable(window)),
  ],
  [
    "zi",
    onFolds("invert", "Switch between zn and zN.", ({ window }) =>
      enable(window, !window.get(foldEnable)),
    ),
  ],
];

/** The open folds around `line`, and the lists of folds that are in view beside them. */
function levelsAt(window: Window, line: number): { open: Fold[]; lists: Fold[][] } {
  const folds = foldsOf(window);
  const chain = folds.around(line);
  const closed = folds.closedAround(line);
  const open = closed ? chain.slice(0, chain.indexOf(closed)) : chain;
  return { open, lists: [folds.all, ...open.map(({ inner }) => inner)] };
}

function edgeOfFold(window: Window, line: number, direction: number): number | undefined {
  const edges = levelsAt(window, line).open.map(({ first, last }) =>
    direction > 0 ? last : first,
  );
  return edges.findLast((edge) => edge !== line);
}

function nextFold(window: Window, line: number, direction: number): number | undefined {
  const found = levelsAt(window, line).lists.map((folds) => {
    const index = indexFrom(folds, line);
    return direction < 0
      ? folds[index - 1]?.last
      : folds[index + Number((folds[index]?.first ?? 0) <= line)]?.first;
  });
  return found.findLast((it) => it !== undefined);
}

const amongFolds = (name: string, doc: string, find: typeof nextFold, direction: number): Motion =>
  defineMotion({
    name,
    doc,
    jumps: true,
    move({ window, buffer, text, count }) {
      let line = find(window, buffer.line, direction) ?? fail();
      for (
        let left = count - 1, next;
        left > 0 && (next = find(window, line, direction)) !== undefined;
        left--
      )
        line = next;
      return exclusive(text.lineStart(line));
    },
  });

export const foldMotionKeys: KeyTable<Motion> = [
  ["[z", amongFolds("fold-start", "Move to the start of the open fold.", edgeOfFold, -1)],
  ["]z", amongFolds("fold-end", "Move to the end of the open fold.", edgeOfFold, 1)],
  ["zj", amongFolds("fold-next", "Move to the start of the next fold.", nextFold, 1)],
  ["zk", amongFolds("fold-previous", "Move to the end of the previous fold.", nextFold, -1)],
];
