/** What the rest of the editor may use of its terminals. */
import type { Editor } from "../../../editor/editor.js";
import { folderOf } from "../../../editor/files/visiting.js";
import { fillListing } from "../../../editor/listings/display.js";
import type { MajorMode } from "../../../editor/modes.js";
import { attached } from "../../../editor/registry.js";
import { refuseEffect } from "../../../editor/secure.js";
import { takeKey } from "./keys.js";
import { terminals, TerminalSession } from "./session.js";

export { requireRunning } from "./session.js";

const installed = attached((editor: Editor) => {
  const { decorators } = editor;
  editor.keyTakers.add(() => {
    const session = terminals.get(editor.buffer);
    return session?.isTyping ? takeKey(editor, session) : undefined;
  });
  decorators.painters.add((window) => {
    const session = terminals.get(window.buffer);
    return session?.isTyping ? (frame, area) => session.paint(frame, area, window) : undefined;
  });
  decorators.colourers.add(({ buffer }) => terminals.get(buffer)?.colourer);
  decorators.modeLineNotes.add(({ buffer }) => terminals.get(buffer)?.status ?? "");
  return true;
});

/** With no command, the user's shell runs. */
export function open(editor: Editor, mode: MajorMode, command: string): void {
  installed(editor);
  refuseEffect(editor, "Running a program");
  const folder = editor.buffer.remote ? editor.folder : folderOf(editor, editor.buffer);
  const buffer = fillListing(editor, editor.buffers.uniqueName("*terminal*"), "", mode);
  buffer.folder = folder;
  editor.windows.show(buffer);
  terminals.set(buffer, new TerminalSession(editor, buffer, command, folder));
}
