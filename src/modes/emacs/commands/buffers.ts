import type { EditBuffer } from "../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { shortPath } from "../../../editor/files/visiting.js";
import { confirmInFull, showOutput } from "../../../editor/prompt/questions.js";
import { switchedBy } from "../minor-modes.js";
import * as parameter from "../parameters.js";
import { selectOtherWindow } from "./windows.js";

const namedOrNew = ({ buffers }: Editor, name: string): EditBuffer =>
  buffers.named(name) ?? buffers.create(name);

export const switchToBuffer = defineCommand({
  name: "switch-to-buffer",
  doc: "Show another buffer in this window, making it if need be.",
  parameters: [parameter.bufferName("Switch to buffer", "other", false)],
  run: ({ editor }, name) => editor.windows.show(namedOrNew(editor, name)),
});

export const switchToBufferOtherWindow = defineCommand({
  name: "switch-to-buffer-other-window",
  doc: "Show a buffer in another window, and go there.",
  parameters: [parameter.bufferName("Switch to buffer in other window", "other", false)],
  run({ editor }, name) {
    selectOtherWindow(editor);
    editor.windows.show(namedOrNew(editor, name));
  },
});

export const killBuffer = defineCommand({
  name: "kill-buffer",
  doc: "Close a buffer, asking first if its file is not saved.",
  parameters: [parameter.bufferName("Kill buffer", "this", true)],
  async run({ editor }, name) {
    const buffer = editor.buffers.named(name) ?? fail(`There is no buffer ${name}`);
    if (
      buffer.file &&
      buffer.modified &&
      !(await confirmInFull(editor, `${name} is modified. Kill it anyway?`))
    )
      return;
    editor.buffers.kill(buffer);
  },
});

const cycling = (way: string, sign: number): Command =>
  defineCommand({
    name: `${way}-buffer`,
    doc: `Show the ${way} buffer in this window.`,
    run({ editor, buffer, count }) {
      const { all } = editor.buffers;
      editor.windows.show(all.at((all.indexOf(buffer) + sign * count) % all.length) ?? buffer);
    },
  });

export const nextBuffer = cycling("next", 1);
export const previousBuffer = cycling("previous", -1);

export const listBuffers = defineCommand({
  name: "list-buffers",
  doc: "List the buffers.",
  run: ({ editor }) =>
    showOutput(
      editor,
      editor.buffers.byRecency.map(
        ({ name, file, modified, readOnly }) =>
          `${readOnly ? "%" : " "}${modified ? "*" : " "} ${name.padEnd(24)} ${file ? shortPath(editor, file.path) : ""}`,
      ),
    ),
});

export const readOnlyMode = defineCommand({
  name: "read-only-mode",
  doc: "Switch the buffer between read-only and changeable.",
  run({ buffer, argument }) {
    buffer.readOnly = switchedBy(argument, buffer.readOnly);
  },
});
