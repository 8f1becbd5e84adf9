import { lazy } from "../../../files/installation.js";
import { execute } from "../execute.js";
import { type ExCommand, fullName } from "./command.js";
import { aligningCommands } from "./commands/aligning.js";
import { argumentCommands } from "./commands/arguments.js";
import { bufferCommands } from "./commands/buffers.js";
import { errorListCommands } from "./commands/error-list.js";
import { globalCommands } from "./commands/global.js";
import { lineCommands } from "./commands/lines.js";
import { listCommands } from "./commands/lists.js";
import { mapCommands } from "./commands/maps.js";
import { modifierCommands } from "./commands/modifiers.js";
import { quitCommands } from "./commands/quit.js";
import { runningCommands } from "./commands/running.js";
import { optionCommands } from "./commands/set.js";
import { shellCommands } from "./commands/shell.js";
import { showCommands } from "./commands/show.js";
import { sortCommands } from "./commands/sort.js";
import { substituteCommands } from "./commands/substitute.js";
import { tagCommands } from "./commands/tags.js";
import { typingCommands } from "./commands/typing.js";
import { windowCommands } from "./commands/windows.js";
import { writeCommands } from "./commands/write.js";

/** Lazy, because commands that run other commands import this table in turn. */
export const exCommands = lazy((): readonly ExCommand[] => [
  ...lineCommands,
  ...substituteCommands,
  ...globalCommands,
  ...runningCommands,
  ...showCommands,
  ...writeCommands,
  ...quitCommands,
  ...bufferCommands,
  ...windowCommands,
  ...optionCommands,
  ...typingCommands,
  ...aligningCommands,
  ...sortCommands,
  ...listCommands,
  ...argumentCommands,
  ...shellCommands,
  ...tagCommands,
  ...mapCommands,
  ...modifierCommands,
  ...errorListCommands,
]);

export const exCommandNamed = (name: string): ExCommand | undefined =>
  exCommands().find(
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
