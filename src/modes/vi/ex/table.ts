import type { Editor } from "../../../editor/editor.js";
import { execute } from "../grammar/execute.js";
import { viOf } from "../state.js";
import { type ExCommand, fullName } from "./command.js";

export const exCommandNamed = (editor: Editor, name: string): ExCommand | undefined =>
  viOf(editor).exCommands.find(
    (command) =>
      fullName(command).startsWith(name) && name.startsWith(command.spelling.split("[")[0] ?? ""),
  );

/** Any command of the editor, run from `:`. Given lines become the region. */
export const namedEditorCommand = (name: string): ExCommand => ({
  spelling: name,
  doc: "",
  range: "line",
  isUnsafe: true,
  execute({ editor, buffer, text, first, last, addressCount }) {
    if (addressCount > 0) {
      buffer.region.push(last < text.lastLine ? text.lineStart(last + 1) : text.end);
      buffer.region.active = true;
      buffer.point = text.lineStart(first);
    }
    return execute(editor, { binding: editor.loop.resolve(name), operand: "", key: "" });
  },
});
