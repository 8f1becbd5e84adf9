/** The emulator's cells as the editor's. */
import type { IBuffer, IBufferCell } from "@xterm/headless";
import type { Frame, Rectangle } from "../../../display/frame.js";
import { paletteIndex, paletteShade } from "../../../display/palette.js";
import {
  type Colour,
  defineStyle,
  MOST_STYLES,
  PLAIN,
  type Style,
  type StyleId,
} from "../../../display/style.js";
import type { Highlight } from "../../../editor/render/decorations.js";
import { faceOfStyle } from "../../../editor/render/faces.js";
import { writeAt } from "../../../editor/render/flow.js";
import { stringWidth } from "../../../text/width.js";

const USERS_OWN_COLOURS = 16;
/** A program's colours must not use up the numbers that the editor's own faces need. */
const MOST_COLOURED = MOST_STYLES / 2;

const styles = new Map<number, StyleId>();

/** An entry of the palette of 256; -1 for the default. */
const indexOf = (isDefault: boolean, isExact: boolean, value: number): number =>
  isDefault ? -1 : isExact ? paletteIndex(value) : value;

const colourOf = (index: number): Colour | undefined =>
  index < 0 ? undefined : index < USERS_OWN_COLOURS ? index : paletteShade(index);

function styleOfCell(cell: IBufferCell): StyleId {
  if (cell.isAttributeDefault()) return PLAIN;
  const flags = [
    cell.isBold(),
    cell.isDim(),
    cell.isItalic(),
    cell.isUnderline(),
    cell.isInverse(),
    cell.isStrikethrough(),
  ].map(Boolean);
  const foreground = indexOf(cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor());
  const background = indexOf(cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor());
  const key = flags.reduce(
    (bits, flag) => 2 * bits + Number(flag),
    (foreground + 1) * 257 + background + 1,
  );
  const known = styles.get(key);
  if (known !== undefined) return known;
  const [bold, dim, italic, underline, inverse, strikethrough] = flags;
  const plain: Style = { bold, dim, italic, underline, inverse, strikethrough };
  if (styles.size >= MOST_COLOURED) return defineStyle(plain);
  const style = defineStyle({
    ...plain,
    foreground: colourOf(foreground),
    background: colourOf(background),
  });
  styles.set(key, style);
  return style;
}

interface Run {
  readonly column: number;
  readonly style: StyleId;
  text: string;
}

/** A row in runs of one style. A character whose width may be in doubt starts a run, so that it moves nothing after it. */
function runsOf(screen: IBuffer, row: number): Run[] {
  const line = screen.getLine(row);
  const cell = screen.getNullCell();
  const runs: Run[] = [];
  let isJoinable = false;
  for (let column = 0; line?.getCell(column, cell) && column < line.length; column++) {
    if (cell.getWidth() === 0) continue;
    const text = (!cell.isInvisible() && cell.getChars()) || " ";
    const style = styleOfCell(cell);
    const last = runs.at(-1);
    if (isJoinable && last?.style === style) last.text += text;
    else runs.push({ column, style, text });
    isJoinable = text < "\x7f" && text.length === 1;
  }
  return runs;
}

export function paintCells(
  frame: Frame,
  area: Rectangle,
  screen: IBuffer,
  firstRow: number,
  ambiguousAsWide: boolean,
): void {
  for (let row = 0; row < area.rows; row++) {
    // The editor may take a character to be wider than the emulator does.
    let free = 0;
    for (const { column, style, text } of runsOf(screen, firstRow + row)) {
      const start = Math.max(column, free);
      if (start >= area.columns) break;
      writeAt(
        frame,
        { row: area.row + row, column: area.column + start },
        area.columns - start,
        text,
        style,
        ambiguousAsWide,
      );
      free = start + stringWidth(text, ambiguousAsWide);
    }
  }
}

export interface Snapshot {
  readonly lines: string[];
  readonly colours: Highlight[][];
  /** The line that the cursor is on, the units before it there, and the first line on the screen. */
  cursor: readonly [line: number, units: number];
  topLine: number;
}

/** All that the terminal has shown. Rows that were wrapped are one line again. */
export function snapshotOf(screen: IBuffer): Snapshot {
  const snapshot: Snapshot = { lines: [], colours: [], cursor: [0, 0], topLine: 0 };
  const { lines, colours } = snapshot;
  for (let row = 0; row < screen.length; row++) {
    const source = screen.getLine(row);
    const isWrapped = source?.isWrapped === true && row > 0;
    let content = isWrapped ? (lines.pop() ?? "") : "";
    const own = isWrapped ? (colours.pop() ?? []) : [];
    const end = content.length + (source?.translateToString(true).length ?? 0);
    if (row === screen.baseY) snapshot.topLine = lines.length;
    if (row === screen.baseY + screen.cursorY)
      snapshot.cursor = [
        lines.length,
        content.length + (source?.translateToString(false, 0, screen.cursorX).length ?? 0),
      ];
    for (const { style, text } of runsOf(screen, row)) {
      if (style !== PLAIN)
        own.push({
          from: content.length,
          to: Math.min(content.length + text.length, end),
          face: faceOfStyle(style),
        });
      content += text;
    }
    lines.push(content.slice(0, end));
    colours.push(own);
  }
  while (lines.length > snapshot.cursor[0] + 1 && lines.at(-1) === "") lines.pop();
  return snapshot;
}
