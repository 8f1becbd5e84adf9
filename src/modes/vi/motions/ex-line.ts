import { fail } from "../../../editor/errors.js";
import { endSelection } from "../editing/selection.js";
import { askForExLine } from "../ex/prompt.js";
import { runExLine } from "../ex/run.js";
import { defineMotion, exclusive } from "../grammar/declarations.js";
import { selection as selectionOption } from "../options/index.js";

export const exLineMotion = defineMotion({
  name: "ex-line-motion",
  doc: "Wherever an ex command moves the cursor, or whatever it selects.",
  operand: (editor) => askForExLine(editor),
  async move({ editor, vi, buffer, operand }) {
    const origin = buffer.point;
    await runExLine(editor, operand);
    const { anchor, shape } = vi.selection ?? {};
    endSelection(editor);
    if (editor.buffer !== buffer) fail();
    if (anchor === undefined)
      return { ...exclusive(buffer.point), origin: Math.min(origin, buffer.text.end) };
    const kind =
      shape === "lines"
        ? "linewise"
        : editor.get(selectionOption) === "exclusive"
          ? "whole"
          : "inclusive";
    return {
      offset: buffer.point,
      origin: anchor,
      isSelected: true,
      kind,
      shape: shape === "block" ? shape : undefined,
    };
  },
});
