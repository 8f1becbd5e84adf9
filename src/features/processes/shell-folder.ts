/** The working folder of a shell that runs in a buffer, and the names that Tab completes there. */
import { join } from "node:path";
import type { Editor } from "../../editor/editor.js";
import { resolveLocal } from "../../editor/files/visiting.js";
import { findProgram, programFolders } from "../../editor/processes/search-path.js";
import { completeFileName, type Completions } from "../../editor/prompt/completion.js";
import { readAll } from "../../files/byte-source.js";
import { attempt } from "../../files/file-system.js";
import { isFolder } from "../../files/operations.js";
import { expandHome } from "../../files/paths.js";
import { withFileSource } from "../../files/read-file.js";

/** As Linux tells it. The shell is the child of the program that gives it its terminal. */
export function folderOfProcess(
  { host: { fs } }: Editor,
  id: number,
  hasTerminal: boolean,
): string | undefined {
  const children = `/proc/${id}/task/${id}/children`;
  const shell = hasTerminal
    ? attempt(() => withFileSource(fs, children, (source) => readAll(source).toString()))?.split(
        " ",
      )[0]
    : id;
  return shell ? attempt(() => fs.realpathSync(`/proc/${shell}/cwd`)) : undefined;
}

/** Elsewhere, the input is all there is to go by. */
export function folderAfter(editor: Editor, folder: string, input: string): string {
  return input.split(/;|&&/).reduce((from, command) => {
    const name = /^\s*(?:cd|pushd)(?:\s+(.*?))?\s*$/.exec(command);
    const path =
      name &&
      resolveLocal(
        editor,
        expandHome((name[1] ?? "~").replace(/\\(.)|["']/g, "$1"), editor.host.environment),
        from,
      );
    return path && isFolder(editor.host.fs, path) ? path : from;
  }, folder);
}

/** The first word of a command is a program, and the others are files. The candidates are written for the shell. */
export function completeInput(editor: Editor, folder: string, input: string): Completions {
  const word = /(?:\\.|[^\s\\;|&<>=])*$/.exec(input)?.[0] ?? "";
  const from = input.length - word.length;
  const name = word.replace(/\\(.)/g, "$1");
  const isProgram =
    /(?:^|[;|&])\s*$/.test(input.slice(0, from)) && name !== "" && !name.includes("/");
  const files = isProgram ? undefined : completeFileName(editor, name, folder);
  const names =
    files?.candidates ??
    programFolders(editor).flatMap((bin) =>
      (attempt(() => editor.host.fs.readdirSync(bin)) ?? []).filter(
        (it) => it.startsWith(name) && findProgram(editor, join(bin, it)),
      ),
    );
  return {
    from: from + word.lastIndexOf("/") + 1,
    // A control character would reach the terminal as a key, and cannot be quoted.
    candidates: [...new Set(names)]
      .filter((it) => !/\p{Cc}/u.test(it))
      .sort()
      .map((it) => it.replace(/[^\w./+,:@%\x80-\uffff-]/g, "\\$&")),
  };
}
