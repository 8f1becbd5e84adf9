import type { Editor } from "../../editor/editor.js";
import { copyFolds } from "../../editor/folding/fold-tree.js";
import {
  closedFold,
  dropFolds,
  foldsOf,
  mayHaveFolds,
  revealCursor,
} from "../../editor/folding/folds.js";
import * as options from "../../editor/folding/options.js";
import { addMinorMode } from "../../editor/modes.js";
import type { Window } from "../../editor/windows/window.js";
import { foldDecorations } from "./display.js";
import {
  blockKeys,
  headingPattern,
  hidingBlocks,
  outlineKeys,
  outlining,
  selectiveDisplay,
} from "./hiding.js";

export function installFolding(editor: Editor): void {
  const { hooks, windows } = editor;
  editor.options.add(...Object.values(options), headingPattern);
  editor.commands.add(
    selectiveDisplay,
    ...[...outlineKeys, ...blockKeys].map(([, command]) => command),
  );
  editor.keymap("global").bindAll([["<C-x>$", selectiveDisplay]]);
  addMinorMode(editor, { option: outlining, label: "Outl", keys: outlineKeys });
  addMinorMode(editor, { option: hidingBlocks, label: "hs", keys: blockKeys });
  editor.decorators.lines.add((window) =>
    mayHaveFolds(window) ? foldDecorations(window) : undefined,
  );

  hooks.optionSet.add((option) => {
    const window = editor.textWindow;
    // Finding the folds now lets a later change to "manual" keep them.
    if (option === options.foldMethod) void foldsOf(window).all;
    if (option === options.foldLevel) foldsOf(window).forgetStates();
  });
  const startLevel = (window: Window): void => {
    const level = editor.get(options.foldLevelAtStart);
    if (level >= 0) window.settings.set(options.foldLevel, level);
  };
  hooks.bufferShown.add((window, isFirstTime) => isFirstTime && startLevel(window));
  hooks.windowCopied.add((old, copy) => {
    if (mayHaveFolds(old)) foldsOf(copy).adopt(copyFolds(foldsOf(old).all));
  });
  hooks.windowClosed.add((window) => dropFolds(window));
  hooks.bufferKilled.add((buffer) =>
    windows.everywhere.forEach((window) => dropFolds(window, buffer)),
  );
  hooks.beforeRedisplay.add(() => {
    const window = windows.selected;
    if (!mayHaveFolds(window)) return;
    const { line } = window.buffer;
    if (editor.get(options.foldClose) === "all") foldsOf(window).forgetStates(line);
    const fold = closedFold(window, line);
    // In Emacs the cursor never rests in hidden text, so whatever has led it there shows that text.
    const isHidden =
      fold && editor.keySet.name !== "vi" && (line > fold.first || !fold.keepsFirstLine);
    if (isHidden && fold.keepsFirstLine) foldsOf(window).remove(fold, true);
    else if (fold && editor.get(options.foldOpen).includes("all")) revealCursor(window);
  });
}
