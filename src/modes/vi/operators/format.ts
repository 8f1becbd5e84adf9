import type { EditBuffer } from "../../../editor/buffer.js";
import type { Window } from "../../../editor/windows/window.js";
import { firstNonBlank } from "../editing/cursor.js";
import { fillLines, keepingCursor } from "../editing/filling.js";
import { claimLines } from "../editing/line-edits.js";
import { filterLines } from "../editing/shell-commands.js";
import { defineOperator, type Range } from "../grammar/declarations.js";
import { setLocalMark } from "../marks/marks.js";
import { offsetOf, placeAt } from "../marks/places.js";
import { formatExpression, formatProgram } from "../options/index.js";
import { scriptsOf } from "../scripting.js";

/** After a motion to the start of a line, filling goes on from there, so that `.` takes what follows. */
const restingPlace = (buffer: EditBuffer, range: Range, last: number): number =>
  firstNonBlank(buffer, Math.min(last + Number(range.stoppedShort === true), buffer.text.lastLine));

function format(window: Window, range: Range): number {
  const { buffer } = window;
  claimLines(buffer, range, range.origin);
  const start = placeAt(buffer, range.start);
  const last = fillLines(window, range.firstLine, range.lastLine);
  setLocalMark(buffer, "[", offsetOf(start));
  setLocalMark(buffer, "]", restingPlace(buffer, range, last));
  return last;
}

export const fill = defineOperator({
  name: "fill",
  doc: "Fill lines to textwidth.",
  onLines: true,
  async apply({ editor, window, buffer }, range) {
    const expression = buffer.get(formatExpression);
    if (expression && (await scriptsOf(editor).format(expression, range))) return;
    const program = buffer.get(formatProgram);
    const last = program
      ? await filterLines(editor, range.firstLine, range.lastLine, program)
      : format(window, range);
    buffer.point = restingPlace(buffer, range, last);
  },
});

export const fillInPlace = defineOperator({
  name: "fill-in-place",
  doc: "Fill lines to textwidth, leaving the cursor on its character.",
  onLines: true,
  apply: ({ window, buffer }, range) =>
    keepingCursor(buffer, range.firstLine, range.lastLine, range.origin, () =>
      format(window, range),
    ),
});
