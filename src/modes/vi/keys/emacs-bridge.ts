import { defineCommand } from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { control, ESC } from "../../../editor/input/keys.js";
import { activeKeymaps } from "../../../editor/modes.js";
import { undo } from "../actions/undo.js";
import type { ViCommand } from "../grammar/declarations.js";
import { execute } from "../grammar/execute.js";
import { controlX } from "../options/keys.js";
import { viOf } from "../state.js";

export const oneEmacsCommand = defineCommand({
  name: "vi-emacs-command",
  doc: "Run the Emacs command that is typed next, handing it the count.",
  reach: "cursor",
  async run({ editor, argument }) {
    const { loop } = editor;
    loop.history.passOver();
    loop.history.argument = argument;
    do await loop.dispatch(activeKeymaps(editor), await editor.keys.read());
    while (loop.history.argument);
  },
});

export const oneViCommand = defineCommand({
  name: "vi-command",
  doc: "Run the vi command that is typed next.",
  reach: "cursor",
  async run({ editor }) {
    const { name } = editor.keySet;
    editor.useKeySet("vi");
    try {
      do await editor.keySet.step();
      while (viOf(editor).selection);
    } finally {
      editor.useKeySet(name);
    }
  },
});

/** Takes the last put back, and does it again with an older kill. */
async function putOlder(editor: Editor, command: ViCommand, steps: number): Promise<void> {
  undo(editor, 1);
  editor.killRing.rotate(steps);
  await execute(editor, { ...command, register: undefined });
}

export const metaPrefix = defineCommand({
  name: "vi-meta-prefix",
  doc: "Run the Emacs command of Meta and the key that is typed next. After a put, M-y takes an older kill.",
  reach: "cursor",
  async run({ editor, buffer, argument, count }) {
    const { loop, keys } = editor;
    const { lastPut, insertion } = viOf(editor);
    const next = editor.get(controlX) === "vim" ? (await keys.peek(0))?.key : undefined;
    if (next === control("n") || next === control("g")) {
      await keys.read();
      if (editor.prompt) editor.prompt.outcome = "cancelled";
      else if (insertion) insertion.ended = "abruptly";
      return;
    }
    const followsPut =
      loop.history.previous === lastPut?.command.binding.name &&
      lastPut.version === buffer.store.version;
    if (followsPut && (await keys.peek(0))?.key === "y") {
      await keys.read();
      return putOlder(editor, lastPut.command, count);
    }
    loop.history.passOver();
    loop.history.argument = argument;
    return loop.dispatch(
      [editor.keymap("minibuffer"), ...activeKeymaps(editor)].slice(editor.prompt ? 0 : 1),
      ESC,
    );
  },
});
