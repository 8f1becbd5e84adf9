import { commandsIn } from "../../editor/command.js";
import {
  comparisonOf,
  diffSettings,
  diffWindows,
  dropComparison,
  endDiff,
  foldUnchanged,
  sideOf,
} from "../../editor/diff/diff-mode.js";
import * as options from "../../editor/diff/options.js";
import type { Editor } from "../../editor/editor.js";
import { addMinorMode } from "../../editor/modes.js";
import { followCursor, followScrolling } from "./binding.js";
import { conflictFace, conflictKeys, conflictsIn, merging } from "./conflicts.js";
import { changedText, diffDecorations } from "./display.js";
import * as ediff from "./ediff.js";

/** A longer file is not searched for conflicts as it is opened. */
const LONGEST_SEARCHED = 1 << 22;

export function installDiff(editor: Editor): void {
  const { hooks, decorators, windows } = editor;
  editor.options.add(...Object.values(options));
  editor.commands.add(...commandsIn(ediff), ...conflictKeys.map(([, command]) => command));
  addMinorMode(editor, { option: merging, label: "SMerge", keys: conflictKeys });

  decorators.lines.add((window) => {
    const own = sideOf(editor, window);
    return own && diffDecorations(own);
  });
  decorators.lines.add(({ buffer }) =>
    buffer.get(merging) ? { faceOf: (line) => conflictFace(buffer, line) } : undefined,
  );
  decorators.colourers.add((window) => {
    const own = sideOf(editor, window);
    return own && changedText(own);
  });

  hooks.inStepWithFile.add((buffer, how) => {
    if (
      how !== "saved" &&
      buffer.store.length <= LONGEST_SEARCHED &&
      conflictsIn(buffer).length > 0
    )
      buffer.settings.set(merging, true);
  });
  hooks.beforeRedisplay.add(() => {
    followCursor(editor, windows.selected);
    followScrolling(editor, windows.selected);
  });
  hooks.windowSelected.add(() => windows.previous && followCursor(editor, windows.previous));
  hooks.windowClosed.add((window) => {
    if (!window.get(options.diff)) return;
    const left = diffWindows(editor).filter((it) => it !== window);
    if (left.length === 1 && diffSettings(editor).includes("closeoff")) left.forEach(endDiff);
    comparisonOf(editor);
  });
  hooks.optionSet.add(
    (option) => option === options.diff && foldUnchanged(editor, editor.textWindow),
  );
  hooks.windowCopied.add((_, copy) => foldUnchanged(editor, copy));
  hooks.bufferShown.add(endDiff);
  hooks.pageClosed.add(dropComparison);
}
