import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import { edgeAt } from "../../../../editor/editing/rectangles.js";
import type { Editor } from "../../../../editor/editor.js";
import type { Local } from "../../../../editor/input/local-keys.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { viewportOf } from "../../../../editor/windows/viewport.js";
import { clamp } from "../../../../text/change.js";
import { nextCodePoint } from "../../../../text/graphemes.js";
import { atLineEnd, atLineStart, lineStartFrom } from "../../../../text/lines.js";
import { goalColumn, tracksLineEnd } from "../../options.js";
import {
  characters,
  expressions,
  failAtEdge,
  lists,
  pages,
  paragraphs,
  reachOf,
  sentences,
  type Unit,
  words,
} from "../../units.js";

function movingBy(
  noun: string,
  unit: Unit,
  failsAtEdge: boolean,
  local: readonly Local[] = [],
): [forward: Command, backward: Command] {
  const moving = (way: string, sign: number): Command =>
    defineCommand({
      name: `${way}-${noun}`,
      doc: `Move ${way} over ${{ char: "a character", sexp: "a balanced expression" }[noun] ?? `a ${noun}`}.`,
      local: local[sign > 0 ? 0 : 1],
      reach: reachOf(unit, sign),
      run({ buffer, count }) {
        const { offset, complete } = unit(buffer, buffer.point, sign * count);
        buffer.point = offset;
        if (!complete && failsAtEdge) failAtEdge(sign * count);
      },
    });
  return [moving("forward", 1), moving("backward", -1)];
}

export const [forwardChar, backwardChar] = movingBy("char", characters, true, [
  "forward",
  "backward",
]);
export const [forwardWord, backwardWord] = movingBy("word", words, false, [
  "wordForward",
  "wordBackward",
]);
export const [forwardSentence, backwardSentence] = movingBy("sentence", sentences, true);
export const [forwardParagraph, backwardParagraph] = movingBy("paragraph", paragraphs, false);

export const overStructure = [
  ...movingBy("sexp", expressions, false),
  ...movingBy("list", lists, false),
  ...movingBy("page", pages, false),
];

export const beginningOfLine = defineCommand({
  name: "move-beginning-of-line",
  aliases: ["beginning-of-line"],
  local: "lineStart",
  doc: "Move to the start of this line, or with a count, of a later one.",
  reach: "cursor",
  run({ buffer, count }) {
    const { text } = buffer;
    buffer.point = text.lineStart(clamp(buffer.line + count - 1, text.firstLine, text.lastLine));
  },
});

export const endOfLine = defineCommand({
  name: "move-end-of-line",
  aliases: ["end-of-line"],
  local: "lineEnd",
  doc: "Move to the end of this line, or with a count, of a later one.",
  reach: "lines",
  run({ buffer, count }) {
    const { text } = buffer;
    const line = buffer.line + count - 1;
    buffer.point = line < text.firstLine ? text.start : text.lineEnd(Math.min(line, text.lastLine));
  },
});

/** A goal that makes vertical motion go by whole lines. */
function goalOnLines({ buffer, window, loop }: Editor): number | undefined {
  const { text, point } = buffer;
  if (buffer.get(goalColumn) >= 0) return buffer.get(goalColumn);
  const tracks =
    loop.history.previous === "line-move"
      ? window.goalColumn === Infinity
      : atLineEnd(text, point) && !atLineStart(text, point);
  return tracks && buffer.get(tracksLineEnd) ? Infinity : undefined;
}

function moveByLines({ buffer, window, loop }: Editor, lines: number, goal: number): void {
  const { text } = buffer;
  const line = buffer.line + lines;
  loop.history.current = "line-move";
  buffer.point =
    line > text.lastLine ? text.end : edgeAt(buffer, Math.max(line, text.firstLine), goal).to;
  window.goalColumn = goal;
  if (line > text.lastLine || line < text.firstLine) failAtEdge(lines);
}

export const setGoalColumn = defineCommand({
  name: "set-goal-column",
  doc: "Make C-n and C-p always go to the cursor's column; with C-u, no longer.",
  run({ editor, buffer, argument }) {
    buffer.settings.set(goalColumn, argument ? -1 : buffer.column);
    editor.echo.say(
      argument ? "There is no goal column now" : `The goal column is ${buffer.column}`,
    );
  },
});

function moveByRows({ editor, window, buffer }: CommandContext, rows: number): void {
  const viewport = viewportOf(editor, window);
  const { history } = editor.loop;
  const lineGoal = goalOnLines(editor);
  if (lineGoal !== undefined) return moveByLines(editor, rows, lineGoal);
  const from = viewport.rowAt(buffer.point);
  const own = viewport.columnAt(buffer.point) - from.row * viewport.width;
  const goal = (history.previous === "line-move" ? window.goalColumn : undefined) ?? own;
  const row = viewport.step(from, rows, false);
  const complete = viewport.distance(from, row, Math.abs(rows), false) === rows;
  history.current = "line-move";
  buffer.point = complete || rows < 0 ? viewport.offsetIn(row, goal) : buffer.text.end;
  window.goalColumn = goal;
  if (!complete) failAtEdge(rows);
}

function aimsForOwnColumn({ buffer, window, loop }: Editor): boolean {
  const goal = loop.history.current === "line-move" ? window.goalColumn : undefined;
  return (
    buffer.get(goalColumn) < 0 &&
    !buffer.get(tracksLineEnd) &&
    (goal === undefined || goal === buffer.column)
  );
}

export const nextLine = defineCommand({
  name: "next-line",
  local: (editor) => aimsForOwnColumn(editor) && "down",
  doc: "Move down one screen row, keeping the column.",
  reach: "lines",
  run: (context) => moveByRows(context, context.count),
});

export const previousLine = defineCommand({
  name: "previous-line",
  local: (editor) => aimsForOwnColumn(editor) && "up",
  doc: "Move up one screen row, keeping the column.",
  reach: "lines",
  run: (context) => moveByRows(context, -context.count),
});

/** Leaves a mark to come back to, unless that would lose the active region. */
export function markBeforeJump(buffer: EditBuffer, offset = buffer.point): void {
  if (!buffer.region.active) buffer.region.push(offset);
}

const toBufferEdge = (name: string, side: string, atEnd: boolean): Command =>
  defineCommand({
    name,
    doc: `Move to the ${side} of the buffer; with N, to N tenths of the way from there.`,
    reach: (count) => (atEnd || count !== undefined ? Infinity : 2),
    run({ editor, window, buffer, argument }) {
      const { text } = buffer;
      if (argument?.form !== "universal") markBeforeJump(buffer);
      if (argument && argument.form !== "universal") {
        const part = Math.trunc(((text.end - text.start) * argument.value) / 10);
        const line = text.lineAt(
          clamp(atEnd ? text.end - part : text.start + part + 1, text.start, text.end),
        );
        buffer.point = line < text.lastLine ? text.lineStart(line + 1) : text.end;
        return;
      }
      buffer.point = atEnd ? text.end : text.start;
      const viewport = viewportOf(editor, window);
      if (atEnd && viewport.bottomLine < text.lastLine) viewport.place(viewport.height - 3);
    },
  });

export const beginningOfBuffer = toBufferEdge("beginning-of-buffer", "start", false);
export const endOfBuffer = toBufferEdge("end-of-buffer", "end", true);

export const gotoLine = defineCommand({
  name: "goto-line",
  doc: "Move to a line by its number.",
  parameters: [parameter.number("Go to line")],
  run({ buffer }, line) {
    const { text } = buffer;
    markBeforeJump(buffer);
    buffer.goTo(buffer.widened(() => lineStartFrom(text, 0, line - 1)));
  },
});

export const gotoChar = defineCommand({
  name: "goto-char",
  doc: "Move to a character by its position, counting from 1.",
  parameters: [parameter.number("Go to character")],
  run({ buffer }, position) {
    const { text } = buffer;
    let offset = 0;
    for (let left = position - 1; left > 0 && offset < text.end; left--)
      offset = nextCodePoint(text, offset);
    buffer.point = offset;
  },
});

export const moveToColumn = defineCommand({
  name: "move-to-column",
  doc: "Move to a column of this line, counting from 0.",
  parameters: [parameter.number("Move to column")],
  run({ buffer }, column) {
    buffer.point = edgeAt(buffer, buffer.line, Math.max(column, 0)).to;
  },
});
