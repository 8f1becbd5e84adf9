import { flashCharacter } from "../../editor/editing/flash.js";
import type { Editor } from "../../editor/editor.js";
import { indentEnd } from "../../text/lines.js";
import { scanBalanced } from "../../text/motions/expressions.js";
import { Tokens } from "../../text/syntax-tokens.js";
import { type Characters, narrowedView } from "../../text/text-view.js";
import { blinkMatching } from "./options.js";

const FARTHEST_PARTNER = 100_000;
const BLINK_MS = 1000;

/** Unicode sets each closing bracket one or two places after its partner. */
export const areMatchingBrackets = (
  text: Characters,
  open: number | undefined,
  close: number,
): boolean => open !== undefined && [1, 2].includes(text.codeAt(close) - text.codeAt(open));

/** After a closing bracket has been typed, marks the opening one or says what its line holds. */
export function showOpener(editor: Editor): void {
  const { buffer, window, keys } = editor;
  const { text, point, syntax } = buffer;
  if (
    syntax.of(text.codeAt(point - 1)) !== "close" ||
    !editor.get(blinkMatching) ||
    editor.prompt ||
    keys.queue.peek(0)
  )
    return;
  const tokens = new Tokens(
    narrowedView(text, { from: Math.max(point - FARTHEST_PARTNER, text.start), to: point }),
    syntax,
  );
  const scan = scanBalanced(tokens, point, -1, 0, true);
  if (typeof scan === "string") return editor.echo.say("No bracket matches");
  if (tokens.syntaxAt(scan.offset) !== "open") return;
  const line = text.lineAt(scan.offset);
  const shownFrom = Math.max(indentEnd(text, line), scan.offset - (editor.size.columns >> 1));
  if (!areMatchingBrackets(text, scan.offset, point - 1))
    editor.echo.say("The brackets do not match");
  else if (line >= window.topLine) flashCharacter(editor, scan.offset, BLINK_MS);
  else
    editor.echo.say(
      `Matches ${text.slice(shownFrom, Math.min(text.lineEnd(line), shownFrom + editor.size.columns - 10))}`,
    );
}
