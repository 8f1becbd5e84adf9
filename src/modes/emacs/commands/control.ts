import { defineCommand } from "../../../editor/command.js";
import { fail, Quit } from "../../../editor/errors.js";
import { activePrompt, cancelPrompt, completeCommonPart } from "../../../editor/prompt/commands.js";
import { completeFrom } from "../../../editor/prompt/completion.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { confirmInFull } from "../../../editor/prompt/questions.js";
import { parseOptionValue, setOption } from "../../../editor/set-option.js";
import { standardSyntaxTable } from "../../../text/syntax-table.js";
import { askForCommand } from "../parameters.js";
import { saveSomeBuffers, unsavedFiles } from "./files.js";

export const extendedCommand = defineCommand({
  name: "execute-extended-command",
  doc: "Run a command by its name.",
  async run({ editor, argument, key }) {
    const command = await askForCommand(editor, "M-x ");
    editor.loop.history.passOver();
    await editor.loop.execute(command, key, argument);
  },
});

export const completeWord = defineCommand({
  name: "minibuffer-complete-word",
  doc: "Complete the answer up to the next hyphen.",
  run({ editor }) {
    const prompt = activePrompt(editor);
    const hyphenated = `${prompt.answer}-`;
    if (prompt.request.complete?.(hyphenated).candidates.length) prompt.answer = hyphenated;
    else completeCommonPart(editor, /-/);
  },
});

export const keyboardQuit = defineCommand({
  name: "keyboard-quit",
  doc: "Cancel the argument, the region, or a macro being defined.",
  run() {
    throw new Quit("Quit");
  },
});

export const escapeQuit = defineCommand({
  name: "keyboard-escape-quit",
  doc: "Leave the region, the minibuffer or the other windows, whichever there is.",
  run(context) {
    const { editor, buffer } = context;
    if (buffer.region.active) buffer.region.active = false;
    else if (editor.prompt) return cancelPrompt.invoke(context);
    else editor.windows.closeOthers();
  },
});

export const exit = defineCommand({
  name: "save-buffers-kill-terminal",
  aliases: ["save-buffers-kill-emacs"],
  doc: "Offer to save each modified file, and leave.",
  async run(context) {
    const { editor } = context;
    await saveSomeBuffers.invoke(context);
    const { buffer } = editor.windows.selected;
    // Text in view with no file is likelier to be work than a scratch note.
    const unsaved =
      unsavedFiles(editor)[0] ?? (buffer.modified && buffer.store.length > 0 ? buffer : undefined);
    if (!unsaved || (await confirmInFull(editor, `${unsaved.name} is not saved. Leave anyway?`)))
      editor.exit();
  },
});

export const suspend = defineCommand({
  name: "suspend-frame",
  doc: "Suspend the editor.",
  run: ({ editor }) => editor.host.screen?.suspend(),
});

export const switchKeys = defineCommand({
  name: "switch-keys",
  doc: "Switch between vi state and Emacs state.",
  run({ editor }) {
    if (editor.prompt) fail("The keys cannot be switched at a prompt");
    const { all } = editor.keySets;
    editor.useKeySet(all[(all.indexOf(editor.keySet) + 1) % all.length]?.name ?? "");
  },
});

export const setVariable = defineCommand({
  name: "set-variable",
  doc: "Set an option to a number, a quoted string, t or nil.",
  async run({ editor }) {
    const complete = completeFrom(() => editor.options.names);
    const name = await ask(editor, {
      label: "Set variable: ",
      history: "variable",
      complete,
      mustMatch: true,
    });
    const option = editor.options.get(name) ?? fail(`Unknown option: ${name}`);
    const written = await ask(editor, { label: `Set ${name} to: `, history: "value" });
    const value = parseOptionValue(
      option,
      /^"(.*)"$/s.exec(written)?.[1]?.replace(/\\(.)/g, "$1") ?? written,
    );
    setOption(
      editor,
      option,
      name === option.inverse ? !value : value,
      option.scope === "global" ? "both" : "local",
    );
  },
});

export const fundamentalMode = defineCommand({
  name: "fundamental-mode",
  doc: "Treat the buffer as no particular kind of text.",
  run({ buffer }) {
    buffer.syntax = standardSyntaxTable;
  },
});
