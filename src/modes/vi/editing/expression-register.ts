/** The register `=`, which holds the value of an expression that is asked for. */
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { keysFromText } from "../../../editor/input/keys.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { readName } from "../grammar/operands.js";
import { scriptsOf } from "../scripting.js";
import { viOf } from "../state.js";

/** An empty expression stands for the last one. */
export async function fillExpressionRegister(editor: Editor, given: string): Promise<void> {
  const vi = viOf(editor);
  const source = given || (vi.expression?.source ?? fail("There is no previous expression"));
  vi.expression = { source, clip: await scriptsOf(editor).clipOf(source) };
}

export async function readRegisterName(editor: Editor): Promise<string> {
  const name = await readName(editor);
  if (name === "=")
    await fillExpressionRegister(editor, await ask(editor, { label: "=", history: "expression" }));
  return name;
}

/** After `C-r =`, keys in the value act as keys. Says whether it has any. */
export function replayKeysIn(editor: Editor, value: string): boolean {
  const hasKeys = /[\0-\x08\x0b-\x1f\x7f\x80]/.test(value);
  if (hasKeys) editor.keys.queue.replay(keysFromText(value)).unmappable = Infinity;
  return hasKeys;
}
