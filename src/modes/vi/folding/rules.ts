/** What closed folds mean to the other commands. */
import type { Editor } from "../../../editor/editor.js";
import { closedFold, hasFolds, revealCursor } from "../../../editor/folding/folds.js";
import { foldOpen } from "../../../editor/folding/options.js";
import { listItems } from "../../../editor/option.js";
import type { Window } from "../../../editor/windows/window.js";
import { atLineStart } from "../../../text/lines.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import type { Words } from "../../../text/motions/class-words.js";
import type { Target } from "../grammar/declarations.js";
import { wordsOf } from "../options/settings.js";
import { viOf } from "../state.js";

/** Opens the folds at the cursor, if `foldopen` has this kind of command and the user has typed it. */
export function revealFor(editor: Editor, kind: string | undefined): void {
  const window = editor.textWindow;
  if (kind === undefined || !hasFolds(window) || !editor.keys.queue.lastWasTyped) return;
  if (listItems(editor.get(foldOpen)).includes(kind)) revealCursor(window);
}

/** A step by words starts from the far side of a closed fold. */
export function wordsIn(window: Window, big: boolean): Words {
  const { text } = window.buffer;
  const words = wordsOf(window.buffer, big);
  if (!hasFolds(window)) return words;
  return words.steppingFrom((offset, direction) => {
    const fold = closedFold(window, text.lineAt(offset));
    if (!fold) return offset;
    return direction < 0 ? text.lineStart(fold.first) : offLineEnd(text, text.lineEnd(fold.last));
  });
}

/** An operator takes in whole the closed folds at the ends of a motion that goes forward or by lines. */
export function overFolds(
  window: Window,
  origin: number,
  target: Target,
): [origin: number, target: Target] {
  if (!hasFolds(window) || (target.offset <= origin && target.kind !== "linewise"))
    return [origin, target];
  const { text } = window.buffer;
  const isForward = origin < target.offset;
  let from = Math.min(origin, target.offset);
  let to = Math.max(origin, target.offset);
  const upper = closedFold(window, text.lineAt(from));
  const staysOut = isForward && target.kind === "exclusive" && atLineStart(text, to);
  const lower = staysOut ? undefined : closedFold(window, text.lineAt(to));
  if (upper) from = text.lineStart(upper.first);
  if (lower) to = text.lineEnd(lower.last);
  return isForward ? [from, { ...target, offset: to }] : [to, { ...target, offset: from }];
}

/** A selection takes in whole the closed folds at its ends. */
export function selectWholeFolds(editor: Editor): void {
  const { selection } = viOf(editor);
  const { window, buffer } = editor;
  if (!selection || !hasFolds(window)) return;
  const [anchor, { offset }] = overFolds(window, selection.anchor, {
    offset: buffer.point,
    kind: "linewise",
  });
  if (anchor === selection.anchor && offset === buffer.point) return;
  const isSwapped = selection.anchor === buffer.point;
  const { goalColumn } = window;
  selection.anchor = isSwapped ? offset : anchor;
  buffer.point = isSwapped ? anchor : offset;
  window.goalColumn = goalColumn;
}
