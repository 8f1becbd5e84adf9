import { CommandHistory } from "./command-loop.js";
import { defineCommand, type Command } from "./command.js";
import type { Editor } from "./editor.js";
import { fail, Quit } from "./errors.js";

const DEEPEST_LEVEL = 32;

/** Lets the user edit freely from within a command. Aborting the level ends that command too. */
export async function recursiveEdit(editor: Editor): Promise<void> {
  const { loop, echo, editingLevels } = editor;
  if (editor.prompt) fail("A recursive edit cannot start at a prompt");
  if (editingLevels.length >= DEEPEST_LEVEL)
    fail(`Recursive edits nest more than ${DEEPEST_LEVEL} deep`);
  const level: Editor["editingLevels"][number] = {};
  const outer = { history: loop.history, standIn: echo.standIn };
  loop.history = new CommandHistory();
  echo.standIn = undefined;
  editingLevels.push(level);
  try {
    await loop.repeat(
      () => editor.step(),
      () => level.outcome !== undefined,
    );
  } finally {
    editingLevels.pop();
    loop.history = outer.history;
    echo.standIn = outer.standIn;
  }
  if (level.outcome === "aborted") throw new Quit("Quit");
}

export const enter = defineCommand({
  name: "recursive-edit",
  doc: "Edit one level further in, until C-M-c.",
  run: ({ editor }) => recursiveEdit(editor),
});

const leaving = (name: string, doc: string, outcome: "exited" | "aborted"): Command =>
  defineCommand({
    name,
    doc,
    run({ editor: { prompt, editingLevels } }) {
      if (prompt) prompt.outcome = outcome === "exited" ? "accepted" : "cancelled";
      else (editingLevels.at(-1) ?? fail("No recursive edit is going on")).outcome = outcome;
    },
  });

export const exit = leaving(
  "exit-recursive-edit",
  "Leave the recursive edit, and go on with its command.",
  "exited",
);
export const abort = leaving(
  "abort-recursive-edit",
  "Leave the recursive edit, and end its command.",
  "aborted",
);

export const topLevel = defineCommand({
  name: "top-level",
  doc: "Leave every recursive edit and prompt.",
  run({ editor }) {
    for (const prompt of editor.prompts) prompt.outcome = "cancelled";
    for (const level of editor.editingLevels) level.outcome = "aborted";
  },
});
