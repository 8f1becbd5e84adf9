import type { Editor } from "../editor.js";
import type { Highlighter } from "../render/decorations.js";

/** Marks the character at `offset` for `ms`, or until the next change. */
export function flashCharacter(editor: Editor, offset: number, ms: number): void {
  const { buffer } = editor;
  const { highlighters } = editor.decorators;
  const { version } = buffer.store;
  const highlighter: Highlighter = (window) =>
    window.buffer === buffer && buffer.store.version === version
      ? [{ from: offset, to: offset + 1, face: "IncSearch" }]
      : [];
  highlighters.add(highlighter);
  editor.host.clock.after(ms, () => {
    highlighters.delete(highlighter);
    editor.refresh();
  });
}
