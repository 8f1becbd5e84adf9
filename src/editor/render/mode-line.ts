import type { Frame } from "../../display/frame.js";
import { describeFormat } from "../../files/text-format.js";
import { splitGraphemes } from "../../text/graphemes.js";
import { stringWidth, visibleText } from "../../text/width.js";
import { ruler } from "../core-options.js";
import type { Editor } from "../editor.js";
import { modeLineFormat } from "../mode-options.js";
import { modeLabels } from "../modes.js";
import type { Viewport } from "../windows/viewport.js";
import { faces } from "./faces.js";
import { writeAt } from "./flow.js";
import { formatModeLine, modeLineNotes } from "./mode-line-format.js";

/** The ruler's field does not change size as the cursor moves, so little has to be redrawn. */
const POSITION_CELLS = 9;
const LEAST_NAME_CELLS = 12;

function placeInText({ window, text }: Viewport, showsEnd: boolean): string {
  const showsStart = window.topLine === text.firstLine && window.topRow === 0;
  if (showsStart || showsEnd) return showsStart ? (showsEnd ? "All" : "Top") : "Bot";
  const above = text.lineStart(window.topLine) - text.start;
  return `${Math.floor((100 * above) / (text.end - text.start))}%`.padStart(3);
}

/** The end of `name`, which says the most about a file, in at most `cells`. */
function shorten(name: string, cells: number, width: (text: string) => number): string {
  if (width(name) <= cells) return name;
  const graphemes = splitGraphemes(name).slice(-Math.max(cells, 1));
  while (graphemes.length > 1 && width(graphemes.join("")) >= cells) graphemes.shift();
  return `<${graphemes.join("")}`;
}

export function drawModeLine(
  frame: Frame,
  editor: Editor,
  viewport: Viewport,
  showsLastLine: boolean,
): void {
  const { window, text, metrics } = viewport;
  const showsEnd = showsLastLine && !text.isCutShort;
  const { buffer, area, point } = window;
  const { columns } = editor.windows.boxOf(window);
  const selected = window === editor.windows.selected;
  const width = (content: string): number => stringWidth(content, metrics.ambiguousAsWide);

  const flags = (buffer.modified ? " [+]" : "") + (buffer.readOnly ? " [RO]" : "");
  const labels = modeLabels(editor, buffer).join(" ");
  const depth = editor.editingLevels.length;
  const names = [
    selected && editor.keySet.label,
    labels && `(${labels})`,
    buffer.input?.label,
    modeLineNotes(editor, window),
  ];
  const modes = "[".repeat(depth) + names.filter(Boolean).join(" ") + "]".repeat(depth);
  const position = (
    editor.keySet.describePosition?.(window) ??
    `${text.lineAt(point) + 1},${buffer.columnAt(point) + 1}`
  ).padEnd(POSITION_CELLS);
  const rulerText = window.get(ruler) ? `${position} ${placeInText(viewport, showsEnd)} ` : "";
  const state = `${flags}  ${modes}`;

  // In a narrow window the encoding gives way first, then the ruler.
  const fits = (right: string): boolean =>
    2 + Math.min(width(buffer.name), LEAST_NAME_CELLS) + width(state + right) <= columns;
  const right = [`${describeFormat(buffer.format)}  ${rulerText}`, rulerText].find(fits) ?? "";
  const room = Math.max(
    columns - 2 - width(state + right),
    Math.min(LEAST_NAME_CELLS, columns - 1),
  );
  const left = ` ${shorten(visibleText(buffer.name), room, width)}${state}`;
  const format = buffer.get(modeLineFormat);
  const line = format
    ? formatModeLine(editor, window, format, placeInText(viewport, showsEnd)) + " ".repeat(columns)
    : left + " ".repeat(Math.max(columns - width(left + right), 0)) + right;
  const style = selected ? faces.modeLine : faces.otherModeLine;
  const start = { row: area.row + area.rows, column: area.column };
  writeAt(frame, start, columns, line, style, metrics.ambiguousAsWide);
}
