import type { Editor } from "../../../editor/editor.js";
import { isExpected, UserError } from "../../../editor/errors.js";
import { readSettingsFile } from "../../../editor/files/settings-files.js";
import { shortPath } from "../../../editor/files/visiting.js";
import { type ExRun, newRun } from "./command.js";
import { runCommands } from "./run.js";
import { scriptLines } from "./script-lines.js";

const DEEPEST_NESTING = 100;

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
): Promise<void> {
  const { lines, doubtful } = scriptLines(script);
  if (doubtful[0])
    editor.warn(
      `${name}, line ${doubtful[0]}: the ^M at its end is taken for Enter; write <CR>, or remove it`,
    );
  let index = 0;
  const run = { ...outer, keepsSetting: true, nextLine: () => Promise.resolve(lines[index++]) };
  for (let line; (line = lines[index++]) !== undefined;) {
    const number = index;
    if (/^[\s:]*fini(?:sh?)?\s*(?:"|$)/.test(line)) return;
    while (/^\s*\\/.test(lines[index] ?? "")) line += lines[index++]?.replace(/^\s*\\/, "");
    try {
      await runCommands(editor, line, run);
    } catch (error) {
      if (!isExpected(error) || (error instanceof TooDeep && run.depth > 0)) throw error;
      editor.warn(`${name}, line ${number}: ${error.message || "the command failed"}`);
    }
  }
}

export const runScript = (editor: Editor, path: string, run?: ExRun): Promise<void> =>
  runLines(editor, shortPath(editor, path), readSettingsFile(editor, path, String), run);

/** A start-up file that cannot be read is reported, and the editor starts without it. */
export async function runStartUpScript(editor: Editor, path: string): Promise<void> {
  try {
    await runScript(editor, path);
  } catch (error) {
    if (!isExpected(error)) throw error;
    editor.warn(error.message);
  }
}
