import type { EditBuffer } from "../buffer.js";
import { defineCommand } from "../command.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { type MajorMode } from "../modes.js";
import { attached } from "../registry.js";
import { fillListing, linesAsText, quitWindow } from "./display.js";

const takers = attached<EditBuffer, { take?: (content: string) => void }>(() => ({}));

export const EDITING: MajorMode = {
  name: "settings-edit-mode",
  label: "Edit",
  doc: "Text that C-c C-c puts into effect.",
};

/** Lets something be edited as text. `take` gets the result, and fails if it is not valid. */
export function editAsText(
  editor: Editor,
  name: string,
  lines: readonly string[],
  take: (content: string) => void,
): void {
  const buffer = fillListing(editor, name, linesAsText(lines), EDITING);
  takers(buffer).take = take;
  editor.windows.show(buffer);
  editor.echo.say("C-c C-c puts the text into effect");
}

export const finishEditing = defineCommand({
  name: "finish-editing",
  doc: "Put the edited macro, abbrevs, tab stops or options into effect.",
  run({ editor, buffer }) {
    const take = takers(buffer).take ?? fail("Nothing is being edited here");
    const content = buffer.store.toString();
    // Options are set in the buffer that they came from.
    quitWindow(editor);
    try {
      take(content);
    } catch (error) {
      editor.windows.show(buffer);
      throw error;
    }
    editor.buffers.kill(buffer);
  },
});
