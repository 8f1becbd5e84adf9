import { type Command, defineCommand } from "../../../../editor/command.js";
import { fail, Quit } from "../../../../editor/errors.js";
import { cancelPrompt } from "../../../../editor/prompt/commands.js";
import { askForCommand } from "../../../../editor/prompt/parameters.js";
import { confirmInFull } from "../../../../editor/prompt/questions.js";
import { offerToSaveAbbrevs } from "../../abbrev-tables.js";
import { noteQuestion } from "../editing/undo.js";
import { saveSomeBuffers, unsavedFiles } from "../files/files.js";

export const extendedCommand = defineCommand({
  name: "execute-extended-command",
  doc: "Run a command by its name.",
  reach: "cursor",
  async run({ editor, argument, key }) {
    const command = await askForCommand(editor, "M-x ");
    editor.loop.history.passOver();
    const invoke: Command["invoke"] = (context) => {
      noteQuestion(editor);
      return command.invoke(context);
    };
    await editor.loop.execute({ ...command, invoke }, key, argument);
  },
});

export const keyboardQuit = defineCommand({
  name: "keyboard-quit",
  doc: "Cancel the argument, the region, or a macro being defined.",
  reach: "cursor",
  run() {
    throw new Quit("Quit");
  },
});

export const escapeQuit = defineCommand({
  name: "keyboard-escape-quit",
  doc: "Leave the region, the minibuffer, a recursive edit or the other windows, whichever there is.",
  reach: "cursor",
  run(context) {
    const { editor, buffer } = context;
    if (buffer.region.active) buffer.region.active = false;
    else if (editor.prompt) return cancelPrompt.invoke(context);
    else if (editor.editingLevels.length > 0) return editor.loop.call("exit-recursive-edit");
    else editor.windows.closeOthers();
  },
});

export const exit = defineCommand({
  name: "save-buffers-kill-terminal",
  aliases: ["save-buffers-kill-emacs"],
  doc: "Offer to save each modified file, and leave.",
  reach: "cursor",
  async run(context) {
    const { editor } = context;
    await saveSomeBuffers.invoke(context);
    await offerToSaveAbbrevs(editor);
    const { buffer } = editor.windows.selected;
    // Text in view with no file is likelier to be work than a scratch note.
    const unsaved =
      unsavedFiles(editor)[0] ?? (buffer.modified && buffer.store.length > 0 ? buffer : undefined);
    if (unsaved && !(await confirmInFull(editor, `${unsaved.name} is not saved. Leave anyway?`)))
      return;
    const running = [...editor.processes].find(({ request }) => !request.isQuiet)?.request.name;
    if (
      running === undefined ||
      (await confirmInFull(editor, `${running} is still running. End it and leave?`))
    )
      editor.exit();
  },
});

export const suspend = defineCommand({
  name: "suspend-frame",
  doc: "Suspend the editor.",
  reach: "cursor",
  run: ({ editor }) => editor.suspend(),
});

export const switchKeys = defineCommand({
  name: "switch-keys",
  doc: "Switch between vi state and Emacs state.",
  reach: "cursor",
  run({ editor }) {
    if (editor.prompt) fail("The keys cannot be switched at a prompt");
    const { all } = editor.keySets;
    editor.useKeySet(all[(all.indexOf(editor.keySet) + 1) % all.length]?.name ?? "");
  },
});
