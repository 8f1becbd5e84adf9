import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { attached } from "../../../editor/registry.js";
import { viBufferOf } from "../buffer-state.js";
import { execute } from "../grammar/execute.js";
import { viOf } from "../state.js";
import { type ExCommand, fullName } from "./command.js";

/** The buffer's own come first. */
export const userCommandsOf = (editor: Editor): ExCommand[] => [
  ...viBufferOf(editor.textWindow.buffer).userCommands.values(),
  ...viOf(editor).userCommands.values(),
];

function userCommandNamed(editor: Editor, name: string): ExCommand | undefined {
  const fitting = userCommandsOf(editor).filter(({ spelling }) => spelling.startsWith(name));
  const exact =
    fitting.find(({ spelling }) => spelling === name) ?? builtInCommandNamed(editor, name);
  if (!exact && new Set(fitting.map(fullName)).size > 1)
    fail(`E464: Several commands start with ${name}`);
  return exact ?? fitting[0];
}

export const exCommandNamed = (editor: Editor, name: string): ExCommand | undefined =>
  /^[A-Z]/.test(name) ? userCommandNamed(editor, name) : builtInCommandNamed(editor, name);

/** By their first characters, in the order of the table, in which the first that fits wins. */
const commandsByInitial = attached<Editor, Map<string, ExCommand[]>>(() => new Map());

function builtInCommandNamed(editor: Editor, name: string): ExCommand | undefined {
  const [known, initial] = [commandsByInitial(editor), name.charAt(0)];
  const commands =
    known.get(initial) ??
    viOf(editor).exCommands.filter(({ spelling }) => spelling.startsWith(initial));
  known.set(initial, commands);
  return commands.find(({ spelling }) => {
    const bracket = spelling.indexOf("[");
    if (bracket < 0 || name.length < bracket) return spelling === name;
    return (
      spelling.startsWith(name.slice(0, bracket)) &&
      spelling.startsWith(name.slice(bracket), bracket + 1)
    );
  });
}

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
