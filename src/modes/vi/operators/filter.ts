import { blockIndent } from "../../../editor/editing/bracket-indent.js";
import { indentOf, setIndent, shiftWidthOf } from "../../../editor/editing/indentation.js";
import { linesOf } from "../../../editor/editing/rectangles.js";
import { repairBlocks, startsInLiteral } from "../../../editor/editing/reindenting.js";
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

export const reindent = defineOperator({
  name: "reindent",
  doc: "Indent lines by their language or their brackets, or pass them through equalprg.",
  onLines: true,
  async apply({ editor, buffer, text }, range) {
    const { firstLine, lastLine } = range;
    const program = buffer.get(equalProgram);
    if (program) return void (await filterLines(editor, firstLine, lastLine, program));
    buffer.undo.openStep(buffer.point);
    const facts = editor.languageFactsOf(buffer);
    const isRepaired = !buffer.get(lisp) && repairBlocks(buffer, firstLine, lastLine);
    const isKnown =
      isRepaired || buffer.get(lisp) || buffer.mode.indent !== undefined || facts.followsBrackets;
    for (const line of isKnown && !isRepaired ? linesOf(range) : []) {
      if (startsInLiteral(buffer, facts, line) || (!buffer.mode.indent && facts.within(line)))
        continue;
      const indent = buffer.get(lisp)
        ? indentAsLisp(buffer, text.lineStart(line))
        : buffer.mode.indent
          ? (buffer.mode.indent(buffer, line) ?? indentOf(buffer, line))
          : blockIndent(buffer, line, shiftWidthOf(buffer));
      setIndent(buffer, line, isBlankLine(text, line) ? 0 : indent);
    }
    markStretch(buffer, text.lineStart(firstLine), text.lineEnd(lastLine));
    goToLine(editor, firstLine);
    if (isKnown) reportLines(editor, lastLine - firstLine + 1, "indented");
    else
      editor.echo.say(
        `The lines stay as they are: there are no rules for indenting ${facts.language ?? "this kind of file"}`,
      );
  },
});
