import type { Editor } from "../../../editor/editor.js";
import type { Highlighter } from "../../../editor/key-set.js";
import { listItems } from "../../../editor/option.js";
import { faces } from "../../../editor/render/faces.js";
import { unbalancedBracket } from "../../../text/motions/brackets.js";
import { matchPairs, matchTime, paste, showMatch } from "../options.js";

/** Marks the partner of the bracket just typed, until `matchtime` or the next change. */
export function showPartner(editor: Editor, typed: string): void {
  if (!editor.get(showMatch) || editor.get(paste)) return;
  const { buffer, highlighters } = editor;
  const open = listItems(buffer.get(matchPairs))
    .find((pair) => pair.slice(2) === typed)
    ?.charAt(0);
  if (!open) return;
  const from = unbalancedBracket(buffer.text, buffer.point - 1, -1, [open, typed]);
  if (from === undefined) return editor.ring();
  const { version } = buffer.store;
  const highlighter: Highlighter = (window) =>
    window.buffer === buffer && buffer.store.version === version
      ? [{ from, to: from + 1, style: faces.match }]
      : [];
  highlighters.add(highlighter);
  editor.host.clock.after(100 * editor.get(matchTime), () => {
    highlighters.delete(highlighter);
    editor.refresh();
  });
}
