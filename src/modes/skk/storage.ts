import type { Editor } from "../../editor/editor.js";
import { backupFolder } from "../../editor/files/saving.js";
import { FileError } from "../../files/file-system.js";
import type { Storage } from "../../skk/dictionary/personal-dictionary.js";

export const storageOf = (editor: Editor): Storage => ({
  fs: editor.host.fs,
  processes: editor.host.processes,
  backupFolder: backupFolder(editor),
  warn: (message) => editor.warn(message),
});

/** Trouble with a dictionary costs a message, never the conversion. */
export function reporting<T>(editor: Editor, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    editor.warn(error.message);
    return undefined;
  }
}
