import { BLANK, isRightHalf } from "../../display/cell.js";
import type { Frame, Position } from "../../display/frame.js";
import { stringWidth } from "../../text/width.js";
import type { Popup } from "./decorations.js";
import type { Faces } from "./faces.js";
import { writeAt } from "./flow.js";

/** Draws a box below the cursor, or above it if there is more room there. It shows the page that has the chosen line. */
export function drawPopup(
  frame: Frame,
  cursor: Position,
  { lines, chosen, shift = 0, mostRows = Infinity }: Popup,
  faces: Faces,
  ambiguousAsWide: boolean,
): void {
  const { rows, columns } = frame.size;
  const above = cursor.row;
  const below = rows - 2 - cursor.row;
  const goesBelow = below >= Math.min(lines.length, mostRows, above);
  const height = Math.min(goesBelow ? below : above, mostRows, lines.length);
  if (height <= 0) return;
  const first = Math.min(Math.floor((chosen ?? 0) / height) * height, lines.length - height);
  const shown = lines.slice(first, first + height);
  const width = Math.min(
    Math.max(...shown.map((line) => stringWidth(line, ambiguousAsWide))),
    columns,
  );
  const column = Math.max(Math.min(cursor.column - shift, columns - width), 0);
  shown.forEach((line, index) => {
    const row = (goesBelow ? cursor.row + 1 : cursor.row - height) + index;
    const cells = frame.row(row);
    // A wide character that the box would cut in two goes altogether.
    if (isRightHalf(cells, column)) cells[column - 1] = BLANK;
    if (isRightHalf(cells, column + width)) cells[column + width] = BLANK;
    const style = faces.get(first + index === chosen ? "PmenuSel" : "Pmenu");
    writeAt(frame, { row, column }, width, line + " ".repeat(width), style, ambiguousAsWide);
  });
}
