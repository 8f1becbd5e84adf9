import { defineCommand } from "../../editor/command.js";
import { ESC } from "../../editor/input/keys.js";

export const oneEmacsCommand = defineCommand({
  name: "vi-emacs-command",
  doc: "Run the Emacs command that is typed next, handing it the count.",
  async run({ editor, argument }) {
    const { loop } = editor;
    loop.history.passOver();
    loop.history.argument = argument;
    do await loop.dispatch([editor.keymap("global")], await editor.keys.read());
    while (loop.history.argument);
  },
});

export const metaPrefix = defineCommand({
  name: "vi-meta-prefix",
  doc: "Run the Emacs command of Meta and the key that is typed next.",
  run({ editor, argument }) {
    const { loop } = editor;
    loop.history.passOver();
    loop.history.argument = argument;
    return loop.dispatch(
      [editor.keymap("minibuffer"), editor.keymap("global")].slice(editor.prompt ? 0 : 1),
      ESC,
    );
  },
});
