/** A window on the history of a prompt, in which any line can be edited and run. */
import { CommandHistory } from "../../../editor/command-loop.js";
import { type Command, defineCommand } from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { Key } from "../../../editor/input/keys.js";
import { addMajorMode, type MajorMode, setMajorMode } from "../../../editor/modes.js";
import { activePrompt } from "../../../editor/prompt/commands.js";
import { historyOf } from "../../../editor/prompt/prompt.js";
import { lineText } from "../../../text/lines.js";
import { restCursor } from "../editing/cursor.js";
import { endSelection } from "../editing/selection.js";
import { commandWindowRows } from "../options/index.js";
import { viOf } from "../state.js";
import { resizeTo } from "../windows.js";

const COMMAND_WINDOW: MajorMode = {
  name: "command-window-mode",
  label: "History",
  doc: "Earlier lines of a prompt, to be edited and run.",
  takesReturn: true,
};

/** Few keyboards have this key. `q:` types it after the key that opens the prompt. */
export const OPEN_COMMAND_WINDOW: Key = "<C-S-F12>";

export async function editInWindow(editor: Editor): Promise<void> {
  const { windows, buffers, loop } = editor;
  const vi = viOf(editor);
  const prompt = activePrompt(editor);
  if (vi.commandWindow) fail("The command-line window is open already");
  const lines = [...historyOf(editor, prompt.request.history).toReversed(), prompt.answer];
  const column = prompt.window.buffer.point;
  const origin = windows.selected;
  const window = windows.split("rows", "after");
  const buffer = buffers.create(
    "[Command Line]",
    lines.map((line) => `${line.replaceAll("\n", "\0")}\n`).join(""),
  );
  const outer = {
    prompts: editor.prompts.splice(0),
    history: loop.history,
    insertion: vi.insertion,
    selection: vi.selection,
  };
  const visit: { outcome?: "accepted" | "edited" } = {};
  vi.commandWindow = visit;
  try {
    vi.insertion = vi.selection = undefined;
    vi.pendingKeys = [];
    loop.history = new CommandHistory();
    buffer.isScratch = true;
    setMajorMode(editor, buffer, COMMAND_WINDOW);
    windows.show(buffer, window);
    windows.select(window);
    windows.moveToEdge("rows", "after");
    resizeTo(editor, "rows", editor.get(commandWindowRows));
    buffer.point = buffer.text.lineStart(buffer.text.lastLine) + column;
    restCursor(editor);
    await loop.repeat(
      () => editor.keySet.step(),
      () => visit.outcome !== undefined || editor.buffer !== buffer,
    );
    prompt.answer = lineText(buffer.text, buffer.line).replaceAll("\0", "\n");
    if (visit.outcome !== "edited") prompt.outcome = visit.outcome ?? "cancelled";
    if (!visit.outcome) prompt.answer = "";
  } finally {
    endSelection(editor, false);
    vi.commandWindow = undefined;
    Object.assign(vi, { insertion: outer.insertion, selection: outer.selection });
    loop.history = outer.history;
    if (windows.everywhere.includes(window) && windows.hasOthers) windows.close(window, "before");
    if (windows.everywhere.includes(origin)) windows.select(origin);
    buffers.kill(buffer);
    editor.prompts.push(...outer.prompts);
  }
}

const leaving = (name: string, doc: string, outcome: "accepted" | "edited"): Command =>
  defineCommand({
    name: `vi-command-window-${name}`,
    doc,
    run({ editor }) {
      const { commandWindow, insertion } = viOf(editor);
      (commandWindow ?? fail()).outcome = outcome;
      if (insertion) insertion.ended = "superseded";
    },
  });

export function installCommandWindow(editor: Editor): void {
  addMajorMode(editor, COMMAND_WINDOW, [
    ["<CR>", leaving("run", "Run the line that the cursor is on.", "accepted")],
    [
      "<C-c>",
      leaving("return", "Go back to the prompt with the line that the cursor is on.", "edited"),
    ],
  ]);
}
