import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { killAsking } from "../../../../editor/files/managing.js";
import { switchedBy } from "../../../../editor/modes.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { confirmInFull } from "../../../../editor/prompt/questions.js";
import { setOption } from "../../../../editor/set-option.js";
import { viewing } from "../../options.js";
import { selectOtherWindow } from "./windows.js";

export const existingBuffer = ({ buffers }: Editor, name: string): EditBuffer =>
  buffers.named(name) ?? fail(`There is no buffer ${name}`);
export const namedOrNew = ({ buffers }: Editor, name: string): EditBuffer =>
  buffers.named(name) ?? buffers.create(name);

export const switchToBuffer = defineCommand({
  name: "switch-to-buffer",
  doc: "Show another buffer in this window, making it if need be.",
  reach: "cursor",
  parameters: [parameter.bufferName("Switch to buffer", "other", false)],
  run: ({ editor }, name) => editor.windows.show(namedOrNew(editor, name)),
});

export const switchToBufferOtherWindow = defineCommand({
  name: "switch-to-buffer-other-window",
  doc: "Show a buffer in another window, and go there.",
  reach: "cursor",
  parameters: [parameter.bufferName("Switch to buffer in other window", "other", false)],
  run({ editor }, name) {
    selectOtherWindow(editor);
    editor.windows.show(namedOrNew(editor, name));
  },
});

export const killBuffer = defineCommand({
  name: "kill-buffer",
  doc: "Close a buffer, asking first if its file is not saved.",
  reach: "cursor",
  parameters: [parameter.bufferName("Kill buffer", "this", true)],
  run: ({ editor }, name) => killAsking(editor, existingBuffer(editor, name)),
});

export const killSomeBuffers = defineCommand({
  name: "kill-some-buffers",
  doc: "Offer to close each buffer.",
  async run({ editor }) {
    for (const buffer of [...editor.buffers.byRecency])
      if (
        await confirmInFull(
          editor,
          `Kill ${buffer.name}${buffer.modified ? ", which is modified" : ""}?`,
        )
      )
        editor.buffers.kill(buffer);
  },
});

export const renameBuffer = defineCommand({
  name: "rename-buffer",
  doc: "Give this buffer another name; with C-u, one like it if that is taken.",
  parameters: [parameter.text("Rename the buffer to", "buffer")],
  run({ editor, buffer, argument }, name) {
    const unique = editor.buffers.uniqueName(
      name || fail("A buffer's name cannot be empty"),
      buffer,
    );
    buffer.name = unique === name || argument ? unique : fail(`Another buffer is called ${name}`);
  },
});

export const viewBuffer = defineCommand({
  name: "view-buffer",
  doc: "Show a buffer in view-mode.",
  parameters: [parameter.bufferName("View buffer", "other", true)],
  run({ editor }, name) {
    editor.windows.show(existingBuffer(editor, name));
    setOption(editor, viewing, true, "local");
  },
});

const cycling = (way: string, sign: number): Command =>
  defineCommand({
    name: `${way}-buffer`,
    reach: "cursor",
    doc: `Show the ${way} buffer in this window.`,
    run: ({ editor, buffer, count }) =>
      editor.windows.show(editor.buffers.cycle(buffer, sign * count)),
  });

export const nextBuffer = cycling("next", 1);
export const previousBuffer = cycling("previous", -1);

export const readOnlyMode = defineCommand({
  name: "read-only-mode",
  doc: "Switch the buffer between read-only and changeable.",
  run({ buffer, argument }) {
    buffer.readOnly = switchedBy(argument, buffer.readOnly);
  },
});
