import unicode11 from "@xterm/addon-unicode11";
import xterm from "@xterm/headless";
import { glyphOf, styleIdOf, textOfGlyph } from "../../src/display/cell.js";
import { styleOf } from "../../src/display/style.js";

export function emulator(rows, columns) {
  const terminal = new xterm.Terminal({
    rows,
    cols: columns,
    allowProposedApi: true,
    logLevel: "off",
  });
  terminal.loadAddon(new unicode11.Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  return terminal;
}

export const linesOn = ({ rows, buffer: { active } }) =>
  Array.from({ length: rows }, (_, row) =>
    active
      .getLine(active.baseY + row)
      .translateToString(true)
      .trimEnd(),
  );

/** A shade is sent as whatever is nearest, so any colour will do for it. */
const isColour = (shown, wanted = -1) =>
  typeof wanted === "number" ? shown === wanted : shown >= 0;

function shows(shown, cell) {
  const text = textOfGlyph(glyphOf(cell));
  const { inverse, underline, bold, foreground, background } = styleOf(styleIdOf(cell));
  const hasInk = text !== " " || inverse || underline;
  return (
    (shown.getChars() || " ".repeat(shown.getWidth())) === text &&
    !shown.isInverse() === !inverse &&
    !shown.isUnderline() === !underline &&
    isColour(shown.getBgColor(), background) &&
    (!hasInk || (!shown.isBold() === !bold && isColour(shown.getFgColor(), foreground)))
  );
}

/** Says where the text, styles or cursor of `terminal` first differ from `frame`; nothing if they do not. */
export function differenceOn(terminal, frame) {
  const { active } = terminal.buffer;
  const shown = active.getNullCell();
  for (let row = 0; row < frame.size.rows; row++) {
    const line = active.getLine(active.baseY + row);
    const column = frame.row(row).findIndex((cell, at) => !shows(line.getCell(at, shown), cell));
    if (column >= 0) {
      const texts = [linesOn(terminal)[row], frame.toLines()[row]];
      return `at ${row},${column}, shown and wanted: ${JSON.stringify(texts)}`;
    }
  }
  const { row, column } = frame.cursor;
  if (active.cursorY === row && active.cursorX === column) return undefined;
  return `the cursor is at ${active.cursorY},${active.cursorX}, not ${row},${column}`;
}
