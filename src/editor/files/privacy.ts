/** Files whose text must not be stored anywhere else, such as those that `pass` and `sudoedit` make. */
import { attempt } from "../../files/file-system.js";
import type { EditBuffer } from "../buffer.js";
import { isPrivate } from "../core-options.js";
import type { Editor } from "../editor.js";

const MEMORY_FOLDER = "/dev/shm";
const TEMPORARY_FOLDERS = [MEMORY_FOLDER, "/tmp", "/var/tmp", "/usr/tmp", "/run/user"];
const OPEN_TO_OTHERS = 0o077;

function isSecret({ host: { fs, environment } }: Editor, realPath: string): boolean {
  const liesIn = (folder: string | undefined): boolean =>
    !!folder && realPath.startsWith(`${attempt(() => fs.realpathSync(folder)) ?? folder}/`);
  const stats = attempt(() => fs.statSync(realPath));
  // A new password has no file yet.
  if (!stats) return liesIn(MEMORY_FOLDER);
  return (
    (stats.mode & OPEN_TO_OTHERS) === 0 && [...TEMPORARY_FOLDERS, environment.TMPDIR].some(liesIn)
  );
}

/** Call it when the buffer has read or written its file. A choice that the user has made for the buffer stands. */
export function notePrivacy(editor: Editor, { file, settings }: EditBuffer): void {
  if (file && !settings.has(isPrivate) && isSecret(editor, file.realPath))
    settings.set(isPrivate, true);
}
