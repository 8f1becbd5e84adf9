import type { Editor } from "../editor.js";
import { localFunctionOf } from "../input/local-keys.js";

/**
 * Whether the next letter will most likely appear at the cursor and push the rest of its row along:
 * the last key did just that, and nothing has begun since.
 */
export function expectsText(editor: Editor): boolean {
  const { command, key = "" } = editor.loop.history.currentInvocation ?? {};
  const effect = localFunctionOf(command?.local, editor, key);
  if (effect !== "insert" && effect !== "insertWithinFill") return false;
  const { window, buffer, keys, size } = editor;
  const { text, point } = buffer;
  const isBusy = keys.queue.typedInCommand > 0 || keys.queue.typedCount > 0;
  if (isBusy || editor.prompt || editor.echo.message || buffer.input) return false;
  const ahead = text.slice(point, Math.min(point + size.columns, text.end));
  return (
    window.area.column + window.area.columns === size.columns &&
    !/^.*\t/.test(ahead) &&
    editor.keySet.restingKeys?.()?.overwrites === false
  );
}
