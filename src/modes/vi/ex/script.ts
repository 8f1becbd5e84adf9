import type { Editor } from "../../../editor/editor.js";
import { fail, isExpected } from "../../../editor/errors.js";
import { readFileText, shortPath } from "../../../editor/files/visiting.js";
import type { ExRun } from "./command.js";
import { runCommands } from "./run.js";

const DEEPEST_NESTING = 100;

/** The run for a script or a register that `outer` starts. */
export const nestedRun = (outer: ExRun): ExRun =>
  outer.depth < DEEPEST_NESTING
    ? { ...outer, depth: outer.depth + 1 }
    : fail(`Ex commands nest more than ${DEEPEST_NESTING} deep`);

/** Runs a file of ex commands. A line that fails is reported with its number, and the rest still run. */
export async function runScript(
  editor: Editor,
  path: string,
  run: ExRun = { output: [], inGlobal: false, depth: 0 },
): Promise<void> {
  const lines = readFileText(editor, path).split("\n");
  for (const [index, line] of lines.entries()) {
    try {
      await runCommands(editor, line, run);
    } catch (error) {
      if (!isExpected(error)) throw error;
      editor.warn(
        `${shortPath(editor, path)}, line ${index + 1}: ${error.message || "the command failed"}`,
      );
    }
  }
}
