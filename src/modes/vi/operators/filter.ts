import { extname } from "node:path";
import type { EditBuffer } from "../../../editor/buffer.js";
import { blockIndent } from "../../../editor/editing/bracket-indent.js";
import {
  indentByExpression,
  setIndent,
  shiftWidthOf,
} from "../../../editor/editing/indentation.js";
import { linesOf } from "../../../editor/editing/rectangles.js";
import { repairBlocks, startsInLiteral } from "../../../editor/editing/reindenting.js";
import { languageNameOf, languageOf } from "../../../editor/languages/buffer-language.js";
import { indentByLanguage } from "../../../editor/languages/indenting.js";
import { indentExpression } from "../../../editor/languages/options.js";
import { interpreterOf } from "../../../editor/modes.js";
import { isBlankLine } from "../../../text/lines.js";
import { goToLine } from "../editing/cursor.js";
import { reportLines } from "../editing/line-edits.js";
import { filterLines } from "../editing/shell-commands.js";
import { askForExLine } from "../ex/prompt.js";
import { runExLine } from "../ex/run.js";
import { defineOperator } from "../grammar/declarations.js";
import { markStretch } from "../marks/marks.js";
import { equalProgram, lisp } from "../options/index.js";
import { indentAsLisp } from "../options/lisp.js";

export const filter = defineOperator({
  name: "filter",
  doc: "Pass lines through a shell command.",
  onLines: true,
  async apply({ editor, vi, command }, { firstLine, lastLine, isVisual }) {
    if (command.isRepeat && command.shellCommand !== undefined)
      return void (await filterLines(editor, firstLine, lastLine, command.shellCommand));
    const lines = lastLine > firstLine ? `.,.+${lastLine - firstLine}` : ".";
    await runExLine(editor, await askForExLine(editor, `${isVisual ? "'<,'>" : lines}!`));
    command.shellCommand = vi.lastShellCommand;
  },
});

/** Gives each line its column, or nothing to leave it as it is. Nothing if no rules are known. */
function indenterOf(buffer: EditBuffer): ((line: number) => number | undefined) | undefined {
  const { text, mode, file } = buffer;
  const language = languageOf(buffer);
  if (buffer.get(indentExpression)) return (line) => indentByExpression(buffer, line);
  if (buffer.get(lisp)) return (line) => indentAsLisp(buffer, text.lineStart(line));
  if (mode.indent) return (line) => mode.indent?.(buffer, line);
  if (language?.indent && !language.indent.offside)
    return (line) => indentByLanguage(buffer, line, shiftWidthOf(buffer));
  // As in Vim, a text whose name tells nothing of it is taken for C.
  const isNameless = !language && extname(file?.path ?? "") === "" && interpreterOf(buffer) === "";
  return isNameless ? (line) => blockIndent(buffer, line, shiftWidthOf(buffer)) : undefined;
}

export const reindent = defineOperator({
  name: "reindent",
  doc: "Indent lines by their language or their brackets, or pass them through equalprg.",
  onLines: true,
  async apply({ editor, buffer, text }, range) {
    const { firstLine, lastLine } = range;
    const program = buffer.get(equalProgram);
    if (program) return void (await filterLines(editor, firstLine, lastLine, program));
    buffer.undo.openStep(buffer.point);
    const isRepaired =
      !buffer.get(lisp) &&
      !buffer.get(indentExpression) &&
      repairBlocks(buffer, firstLine, lastLine);
    const columnFor = isRepaired ? undefined : indenterOf(buffer);
    const isKnown = isRepaired || columnFor !== undefined;
    for (const line of columnFor ? linesOf(range) : []) {
      if (startsInLiteral(buffer, line)) continue;
      const column = isBlankLine(text, line) ? 0 : columnFor?.(line);
      if (column !== undefined) setIndent(buffer, line, column);
    }
    markStretch(buffer, text.lineStart(firstLine), text.lineEnd(lastLine));
    goToLine(editor, firstLine);
    if (isKnown) reportLines(editor, lastLine - firstLine + 1, "indented");
    else
      editor.echo.say(
        `The lines stay as they are: there are no rules for indenting ${languageNameOf(buffer) ?? "this kind of file"}`,
      );
  },
});
