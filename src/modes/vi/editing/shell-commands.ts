/** Shell commands as vi writes them, and lines passed through one. */
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { outputOf, quoteFileName } from "../../../editor/shell.js";
import { NAME_REFERENCE, referencedName } from "../ex/file-argument.js";
import { markStretch } from "../marks/marks.js";
import { viOf } from "../state.js";
import { firstNonBlank } from "./cursor.js";
import { deleteLines, linesText, reportLines } from "./line-edits.js";

/** The quote that is open at the end of `command`, if any. */
const openQuote = (command: string): string =>
  /^["']/.exec(command.replace(/\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"|[^"'\\]+/gy, ""))?.[0] ?? "";

/** Fills in `%` and `#`, and with `previous` also `!`. A file's name stays one word, within quotes too. */
export function expandNames(editor: Editor, written: string, previous = (): string => "!"): string {
  let command = "";
  for (const [token] of written.matchAll(new RegExp(`\\\\[%#!]|${NAME_REFERENCE}|[^]`, "g"))) {
    const quote = /^(?:[%#]|<c)/.test(token) ? openQuote(command) : undefined;
    if (quote !== undefined)
      command += quote + quoteFileName(referencedName(editor, token)) + quote;
    else if (token === "!") command += previous();
    else command += token.slice(-1);
  }
  return command;
}

/** Expands a shell command, and remembers it for the next `!`. */
export function expandCommand(editor: Editor, written: string): string {
  const vi = viOf(editor);
  const command = expandNames(
    editor,
    written,
    () => vi.lastShellCommand ?? fail("There is no previous shell command"),
  );
  return (vi.lastShellCommand =
    command.trim() === "" ? fail("There is no command to run") : command);
}

/** Puts `lines`, each with its break, in the place of others; returns the last line of them. */
function replaceLines(editor: Editor, first: number, last: number, lines: string): number {
  const { buffer } = editor;
  const { text } = buffer;
  const linesAfter = text.lastLine - last;
  buffer.undo.openStep((buffer.point = text.lineStart(first)));
  if (lines === "") deleteLines(buffer, first, last);
  else
    buffer.replace(
      text.lineStart(first),
      text.lineEnd(last),
      lines.endsWith("\n") ? lines.slice(0, -1) : lines,
    );
  const start = Math.min(first, text.lastLine);
  const end = Math.max(text.lastLine - linesAfter, text.firstLine);
  markStretch(buffer, text.lineStart(start), text.lineStart(end) + 1);
  buffer.point = firstNonBlank(buffer, start);
  return end;
}

export async function filterLines(
  editor: Editor,
  first: number,
  last: number,
  command: string,
): Promise<number> {
  const { buffer } = editor;
  buffer.requireChangeable();
  const output = await outputOf(
    editor,
    command,
    buffer.store.length > 0 ? linesText(buffer, first, last) : "",
  );
  if (!editor.echo.message) reportLines(editor, last - first + 1, "filtered");
  return replaceLines(editor, first, last, output);
}
