import { Frame, type Position } from "../../display/frame.js";
import { PLAIN, type StyleId } from "../../display/style.js";
import type { Span } from "../../text/change.js";
import { graphemeStart } from "../../text/graphemes.js";
import { stringWidth, visibleText } from "../../text/width.js";
import type { Editor } from "../editor.js";
import { Flow, writeAt } from "./flow.js";

/** A line to draw: pieces of text in their styles, and perhaps the cursor among them. */
type Piece = readonly [text: string, style: StyleId] | "cursor";

export interface DrawnEcho {
  /** The first `rows` of it are used. */
  readonly frame: Frame;
  readonly rows: number;
  readonly cursor: Position | undefined;
}

const STATUS_CELLS = 12;

function inputLine(editor: Editor, cells: number): Piece[] | undefined {
  const { prompt, echo } = editor;
  if (echo.standIn) {
    const text = echo.standIn.text().slice(-cells);
    return echo.standIn.hasCursor ? [[text, PLAIN], "cursor"] : [[text, PLAIN]];
  }
  if (!prompt) return undefined;
  const { text, point, input } = prompt.window.buffer;
  const shown = (start: number, end: number): string =>
    prompt.request.isSecret ? "*".repeat(end - start) : text.slice(start, end);
  // Of an answer too long for the screen, only the part around the cursor is shown.
  const from = graphemeStart(text, Math.max(point - cells, text.start));
  return [
    [(input?.shortLabel ? `${input.shortLabel} ` : "") + prompt.request.label, PLAIN],
    [shown(from, point), PLAIN],
    [input?.preedit ?? "", editor.faces.get("Preedit")],
    "cursor",
    [shown(point, graphemeStart(text, Math.min(point + cells, text.end))), PLAIN],
  ];
}

const barOf = ({ faces, size }: Editor, line: string, { from, to }: Span): Piece[] => [
  [line.slice(0, from), faces.get("StatusLine")],
  [line.slice(from, to), faces.get("WildMenu")],
  [
    line.slice(to) + " ".repeat(Math.max(size.columns - stringWidth(visibleText(line)), 0)),
    faces.get("StatusLine"),
  ],
];

/** Draws the message, and below it the prompt, on as many rows as they need and may have. Nothing if it is one empty row. */
export function drawEchoArea(editor: Editor): DrawnEcho | undefined {
  const { message, standIn } = editor.echo;
  const { status } = editor.keySet;
  if (!message && !standIn && !status && !editor.prompt) return undefined;
  const { columns } = editor.size;
  const metrics = { ...editor.windows.selected.buffer.metrics, tabWidth: 8, rowWidth: columns };
  const most = Math.max(editor.size.rows - 2, 1);
  const input = inputLine(editor, (most * columns) >> 2);
  const lines = (message?.lines.slice(0, most) ?? []).map((line, index): Piece[] => [
    [line, editor.faces.get(index === message?.chosen ? "Visual" : message?.face)],
  ]);
  if (message?.bar) lines[0] = barOf(editor, message.lines[0] ?? "", message.bar);
  const frame = new Frame({ rows: lines.length > 0 || input ? most : 1, columns });
  let cursor: Position | undefined;
  let rows = 0;

  const drawLine = (pieces: readonly Piece[], room: number): void => {
    if (room <= 0) return;
    const flow = new Flow(
      frame,
      { row: rows, column: 0, rows: room, columns },
      metrics,
      0,
      editor.faces,
    );
    for (const piece of pieces) {
      if (piece === "cursor") cursor = flow.positionOf(flow.column);
      else flow.write(...piece);
    }
    rows = Math.min(Math.max(rows + flow.rows, (cursor?.row ?? 0) + 1), rows + room);
  };
  for (const line of lines) drawLine(line, most - rows - (input ? 1 : 0));
  if (input) drawLine(input, most - rows);

  if (rows === 0 && status) {
    const column = Math.max(columns - Math.max(STATUS_CELLS, stringWidth(status) + 1), 0);
    writeAt(frame, { row: 0, column }, columns - column, status, PLAIN, metrics.ambiguousAsWide);
  }
  return { frame, rows: Math.max(rows, 1), cursor };
}
