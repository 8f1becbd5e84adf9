import { flashCharacter } from "../../../editor/editing/flash.js";
import type { Editor } from "../../../editor/editor.js";
import { listItems } from "../../../editor/option.js";
import { unbalancedBracket } from "../../../text/motions/brackets.js";
import { matchPairs, matchTime, paste, showMatch } from "../options/index.js";

/** Marks the partner of the bracket just typed, until `matchtime` or the next change. */
export function showPartner(editor: Editor, typed: string): void {
  if (!editor.get(showMatch) || editor.get(paste)) return;
  const { buffer } = editor;
  const open = listItems(buffer.get(matchPairs))
    .find((pair) => pair.slice(2) === typed)
    ?.charAt(0);
  if (!open) return;
  const from = unbalancedBracket(buffer.text, buffer.point - 1, -1, [open, typed]);
  if (from === undefined) return editor.ring();
  flashCharacter(editor, from, 100 * editor.get(matchTime));
}
