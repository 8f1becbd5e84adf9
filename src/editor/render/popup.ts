import { BLANK, glyphOf, RIGHT_HALF } from "../../display/cell.js";
import type { Frame, Position } from "../../display/frame.js";
import { stringWidth } from "../../text/width.js";
import { faces } from "./faces.js";
import { writeAt } from "./flow.js";

/** Draws `lines` in a box below the cursor, or above it if there is more room there. */
export function drawPopup(
  frame: Frame,
  cursor: Position,
  lines: readonly string[],
  ambiguousAsWide: boolean,
): void {
  const { rows, columns } = frame.size;
  const above = cursor.row;
  const below = rows - 2 - cursor.row;
  const goesBelow = below >= Math.min(lines.length, above);
  const shown = lines.slice(0, goesBelow ? below : above);
  const width = Math.min(
    Math.max(0, ...shown.map((line) => stringWidth(line, ambiguousAsWide))),
    columns,
  );
  const column = Math.min(cursor.column, columns - width);
  shown.forEach((line, index) => {
    const row = (goesBelow ? cursor.row + 1 : cursor.row - shown.length) + index;
    const cells = frame.row(row);
    // A wide character that the box would cut in two goes altogether.
    if (glyphOf(cells[column] ?? BLANK) === RIGHT_HALF) cells[column - 1] = BLANK;
    if (glyphOf(cells[column + width] ?? BLANK) === RIGHT_HALF) cells[column + width] = BLANK;
    writeAt(frame, { row, column }, width, line + " ".repeat(width), faces.popup, ambiguousAsWide);
  });
}
