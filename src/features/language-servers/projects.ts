/** Which server a buffer would have, and in which projects the user has started one. */
import { dirname, join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { backupFolder } from "../../editor/files/saving.js";
import { readOptionalSettings } from "../../editor/files/settings-files.js";
import { shortPath, stateFolder } from "../../editor/files/visiting.js";
import { languageOf } from "../../editor/languages/buffer-language.js";
import { attempt, explaining, makePrivateFolder } from "../../files/file-system.js";
import { withLock } from "../../files/lock.js";
import { foldersAbove, homeFolder } from "../../files/paths.js";
import { writePrivately } from "../../files/safe-write.js";
import { serverCommand } from "./options.js";

export interface ServerChoice {
  readonly root: string;
  readonly command: string;
}

const ROOT_MARKS =
  ".git .hg package.json tsconfig.json pyproject.toml setup.py pyrightconfig.json compile_commands.json compile_flags.txt go.mod Cargo.toml pom.xml Gemfile".split(
    " ",
  );
const HEADING = "tedit language-servers 1\n";

/** The nearest folder with the mark of a project. The home folder is none, or all that is downloaded would share its trust. */
function rootOf({ host: { fs, environment } }: Editor, path: string): string {
  const home = attempt(() => fs.realpathSync(homeFolder(environment)));
  const isRoot = (folder: string): boolean =>
    folder !== home && ROOT_MARKS.some((name) => attempt(() => fs.lstatSync(join(folder, name))));
  return foldersAbove(dirname(path)).find(isRoot) ?? dirname(path);
}

export const commandFor = (buffer: EditBuffer): string =>
  buffer.get(serverCommand) || (languageOf(buffer)?.server?.command ?? "");

export function choiceFor(editor: Editor, buffer: EditBuffer): ServerChoice | undefined {
  const command = commandFor(buffer);
  return buffer.file && !buffer.remote && command !== ""
    ? { root: rootOf(editor, buffer.file.realPath), command }
    : undefined;
}

/** A choice as it is written in the file, on a line of its own. */
export const keyOf = ({ root, command }: ServerChoice): string => JSON.stringify([root, command]);

const pathOf = (editor: Editor): string => stateFolder(editor, "language-servers");

/** Nothing if a later version has written the file. */
export function trustedKeys(editor: Editor): string[] | undefined {
  const content = readOptionalSettings(editor, pathOf(editor)) ?? "";
  if (/^tedit language-servers (?!1\n)/.test(content)) return undefined;
  return content.split("\n").filter((line) => line.startsWith("["));
}

export function setTrust(editor: Editor, choice: ServerChoice, isTrusted: boolean): void {
  const { fs, processes } = editor.host;
  const path = pathOf(editor);
  const write = (): void => {
    const old = trustedKeys(editor) ?? fail(`A newer tedit wrote ${shortPath(editor, path)}`);
    const keys = [
      ...old.filter((key) => key !== keyOf(choice)),
      ...(isTrusted ? [keyOf(choice)] : []),
    ];
    writePrivately(
      fs,
      path,
      [Buffer.from(HEADING + keys.map((key) => `${key}\n`).join(""))],
      backupFolder(editor),
    );
  };
  explaining(`write ${shortPath(editor, path)}`, () => {
    makePrivateFolder(fs, dirname(path));
    withLock(fs, processes, `${path}.lock`, write);
  });
}
