import { join } from "node:path";
import type { Editor } from "../../../editor/editor.js";
import { isExpected, UserError } from "../../../editor/errors.js";
import { readSettingsFile } from "../../../editor/files/settings-files.js";
import { shortPath } from "../../../editor/files/visiting.js";
import { homeFolder, userFolder } from "../../../files/paths.js";
import { loadScripts, scriptsOf } from "../scripting.js";
import { viOf } from "../state.js";
import { type ExRun, newRun } from "./command.js";
import { runCommands } from "./run.js";
import { scriptLines } from "./script-lines.js";

const DEEPEST_NESTING = 100;

/** A file with none of this is a plain list of commands, for which the language need not be loaded. */
const HOLDS_SCRIPT =
  /(?:^|[|\r])[ \t:]*(?:sil\w*!?\s+)?(?:(?:let|cons|if|wh|for|try|fu|def|vim9|fini|cal|exe|au|com|py|lua|perl|rub|syn?(?:tax)?\s+(?!on|off|enable))|\\)|<sid>|<sfile>/im;

/** Ends every script that is running, so that one which runs itself twice over still ends. */
class TooDeep extends UserError {}

/** The run for a script or a register that `outer` starts. */
export function nestedRun(outer: ExRun): ExRun {
  if (outer.depth >= DEEPEST_NESTING)
    throw new TooDeep(`Ex commands nest more than ${DEEPEST_NESTING} deep`);
  return { ...outer, depth: outer.depth + 1 };
}

/** Runs lines of ex commands. One that fails is reported with its number, and the rest still run. */
export async function runLines(
  editor: Editor,
  name: string,
  script: string,
  outer = newRun(),
  path = name,
): Promise<void> {
  const { lines, doubtful } = scriptLines(script);
  if (doubtful[0])
    editor.warn(
      `${name}, line ${doubtful[0]}: the ^M at its end is taken for Enter; write <CR>, or remove it`,
    );
  if (HOLDS_SCRIPT.test(script)) return loadScripts(editor).runtime.runLines(path, lines, outer);
  let index = 0;
  const run = { ...outer, keepsSetting: true, nextLine: () => Promise.resolve(lines[index++]) };
  for (let line; (line = lines[index++]) !== undefined;) {
    const number = index;

    try {
      await runCommands(editor, line, run);
    } catch (error) {
      if (!isExpected(error) || (error instanceof TooDeep && run.depth > 0)) throw error;
      editor.warn(`${name}, line ${number}: ${error.message || "the command failed"}`);
    }
  }
}

export function runScript(editor: Editor, path: string, run?: ExRun): Promise<void> {
  const read = (): Promise<void> =>
    runLines(editor, shortPath(editor, path), readSettingsFile(editor, path, String), run, path);
  return viOf(editor).isAtTerminal && vimrcPaths(editor).includes(path)
    ? scriptsOf(editor).vimrc.load(path)
    : read();
}

/** Where the user's start-up file for Vim or Neovim may be. */
export function vimrcPaths({ host: { environment } }: Editor): string[] {
  const home = homeFolder(environment);
  return [
    join(home, ".vimrc"),
    join(home, ".vim", "vimrc"),
    join(userFolder(environment, "CONFIG"), "..", "nvim", "init.vim"),
  ];
}

/** A start-up file that cannot be read is reported, and the editor starts without it. */
export async function runStartUpScript(editor: Editor, path: string): Promise<void> {
  try {
    await runScript(editor, path);
  } catch (error) {
    if (!isExpected(error)) throw error;
    editor.warn(error.message);
  }
}
