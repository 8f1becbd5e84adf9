import { cellOf } from "../../display/cell.js";
import { Frame } from "../../display/frame.js";
import type { StyleId } from "../../display/style.js";
import { describeFormat } from "../../files/text-format.js";
import { splitGraphemes } from "../../text/graphemes.js";
import { stringWidth, visibleText } from "../../text/width.js";
import { ruler } from "../core-options.js";
import type { Editor } from "../editor.js";
import { languageOf } from "../languages/buffer-language.js";
import { assist } from "../languages/options.js";
import { Memo } from "../memo.js";
import { modeLineFormat } from "../mode-options.js";
import { modeLabels } from "../modes.js";
import { Settings } from "../option.js";
import { attached } from "../registry.js";
import type { Viewport } from "../windows/viewport.js";
import type { Window } from "../windows/window.js";
import { Flow, writeAt } from "./flow.js";
import { fillCharactersOf } from "./line-marks.js";
import { formatModeLine, modeLineNotes } from "./mode-line-format.js";
import { statusLine } from "./options.js";
import { formatStatusLine } from "./status-line.js";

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

/** All that a mode line shows but the ruler, which changes at every key. */
interface Backdrop {
  readonly cells: Int32Array;
  readonly showsRuler: boolean;
}

const lastBackdropOf = attached<Window, Memo<Backdrop>>(() => new Memo());

function drawnLine(
  content: string,
  columns: number,
  style: StyleId,
  { buffer }: Window,
): Int32Array {
  const frame = new Frame({ rows: 1, columns });
  writeAt(frame, frame.cursor, columns, content, style, buffer.metrics.ambiguousAsWide);
  return frame.cells;
}

function backdropOf(
  editor: Editor,
  window: Window,
  columns: number,
  rulerCells: number,
  style: StyleId,
): Backdrop {
  const { buffer } = window;
  const { name, modified, readOnly, format, mode, isNarrowed } = buffer;
  const keysLabel = window === editor.windows.selected && editor.keySet.label;
  const inputLabel = buffer.input?.label;
  const notes = modeLineNotes(editor, window);
  const depth = editor.editingLevels.length;
  const inputs = [
    Settings.version,
    buffer,
    name,
    modified,
    readOnly,
    format,
    mode,
    isNarrowed,
    columns,
    rulerCells,
    keysLabel,
    inputLabel,
    notes,
    depth,
  ];
  return lastBackdropOf(window).get(inputs, () => {
    const width = (content: string): number => stringWidth(content, buffer.metrics.ambiguousAsWide);
    const fill = fillCharactersOf(window)[keysLabel === false ? "stlnc" : "stl"];
    // Several languages share the modes for C and JavaScript.
    const language = buffer.mode.indent && buffer.get(assist) ? languageOf(buffer) : undefined;
    const labels = modeLabels(
      editor,
      buffer,
      language?.mode === buffer.mode.name && language.grammar ? language.label : undefined,
    ).join(" ");
    const names = [keysLabel, labels && `(${labels})`, inputLabel, notes];
    const modes = "[".repeat(depth) + names.filter(Boolean).join(" ") + "]".repeat(depth);
    const state = `${modified ? " [+]" : ""}${readOnly ? " [RO]" : ""}  ${modes}`;

    // In a narrow window the encoding gives way first, then the ruler.
    const fits = (right: string): boolean =>
      2 + Math.min(width(name), LEAST_NAME_CELLS) + width(state + right) <= columns;
    const rulerRoom = " ".repeat(rulerCells);
    const right = [`${describeFormat(format)}  ${rulerRoom}`, rulerRoom].find(fits) ?? "";
    const room = Math.max(
      columns - 2 - width(state + right),
      Math.min(LEAST_NAME_CELLS, columns - 1),
    );
    const left = ` ${shorten(visibleText(name), room, width)}${state}`;
    const line = left + fill.repeat(Math.max(columns - width(left + right), 0)) + right;
    return { cells: drawnLine(line, columns, style, window), showsRuler: right !== "" };
  });
}

export function drawModeLine(
  frame: Frame,
  editor: Editor,
  viewport: Viewport,
  showsLastLine: boolean,
): void {
  const { window, text } = viewport;
  const { buffer, area, point } = window;
  const { columns } = editor.windows.boxOf(window);
  const row = area.row + area.rows;
  const start = row * frame.size.columns + area.column;
  const isSelected = window === editor.windows.selected;
  const style = editor.faces.get(isSelected ? "StatusLine" : "StatusLineNC");
  const place = placeInText(viewport, showsLastLine && !text.isCutShort);
  const status = window.get(statusLine);
  // What starts so is one expression.
  if (status) {
    const fill = fillCharactersOf(window)[isSelected ? "stl" : "stlnc"];
    const flow = new Flow(frame, { row, column: area.column, rows: 1, columns }, buffer.metrics);
    for (const { text, face } of formatStatusLine(editor, window, status, place, columns, fill))
      flow.write(text, face === undefined ? style : editor.faces.get(face));
    return;
  }
  const format = buffer.get(modeLineFormat);
  if (format) {
    const line = formatModeLine(editor, window, format, place) + " ".repeat(columns);
    return frame.cells.set(drawnLine(line, columns, style, window), start);
  }

  const position =
    editor.keySet.describePosition?.(window) ??
    `${text.lineAt(point) + 1},${buffer.columnAt(point) + 1}`;
  const rulerText = window.get(ruler) ? `${position.padEnd(POSITION_CELLS)} ${place} ` : "";
  const { length } = rulerText;
  const { cells, showsRuler } = backdropOf(editor, window, columns, length, style);
  frame.cells.set(cells, start);
  for (let at = 0; showsRuler && at < length; at++)
    frame.cells[start + columns - length + at] = cellOf(rulerText.charCodeAt(at), style);
}
