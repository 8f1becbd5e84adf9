import { attempt, explaining, FileError } from "../../files/file-system.js";
import { readSettings } from "../../files/settings-text.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { isRemotePath } from "../remote-files.js";
import { shortPath } from "./visiting.js";

/** The text of a file of settings or data that has to exist. */
export function readSettingsFile(
  editor: Editor,
  path: string,
  normalize?: (text: string) => string,
): string {
  const name = shortPath(editor, path);
  if (isRemotePath(path)) fail(`${path} can be opened, but not read in this way`);
  return (
    explaining(`open ${name}`, () => readSettings(editor.host.fs, path, normalize)) ??
    fail(`There is no file ${name}`)
  );
}

const LARGEST_OPTIONAL = 1 << 20;

/** A small file that a project may or may not have. If it is there but cannot be read, the user is warned. */
export function readOptionalSettings(editor: Editor, path: string): string | undefined {
  const { fs } = editor.host;
  const stats = attempt(() => fs.statSync(path));
  if (!stats?.isFile()) return undefined;
  try {
    return explaining(`read ${shortPath(editor, path)}`, () => {
      if (stats.size > LARGEST_OPTIONAL) throw new FileError("it is larger than 1 MiB");
      return readSettings(fs, path);
    });
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return void editor.warn(error.message);
  }
}
