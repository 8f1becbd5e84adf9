import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import { EditList } from "../../../../editor/editing/edit-list.js";
import { type Block, edgeAt, linesOf, partingAt } from "../../../../editor/editing/rectangles.js";
import { fail } from "../../../../editor/errors.js";
import { switchedBy } from "../../../../editor/modes.js";
import { askForNumber, withDefault } from "../../../../editor/prompt/parameters.js";
import { ask, historyOf } from "../../../../editor/prompt/prompt.js";
import { graphemeStart } from "../../../../text/graphemes.js";
import { atLineEnd, skipForward } from "../../../../text/lines.js";
import { formatNumber } from "../../../../text/numbers.js";
import { countLines } from "../../lines.js";
import {
  copyRectangle,
  cutRectangle,
  deleteRectangle,
  editRows,
  insertClip,
  regionBlock,
} from "../../rectangles.js";
import { emacsOf } from "../../state.js";
import { selectTo } from "../moving/marking.js";

const onRectangle = (
  name: string,
  doc: string,
  run: (context: CommandContext, block: Block, pads: boolean) => void | Promise<void>,
): Command =>
  defineCommand({
    name,
    doc,
    run: (context) => run(context, regionBlock(context.editor), context.argument !== undefined),
  });

const leftEdgeOf = (block: Block): Block => ({ ...block, right: block.left });

async function insertOnRows(
  { editor, buffer }: CommandContext,
  block: Block,
  replaces: boolean,
): Promise<void> {
  const fallback = historyOf(editor, "rectangle")[0];
  buffer.requireChangeable();
  const content = await ask(editor, {
    label: withDefault("String for the rectangle", fallback),
    fallback,
    history: "rectangle",
  });
  if (replaces) buffer.undo.openStep(buffer.point);
  const end = editRows(buffer, replaces ? block : leftEdgeOf(block), { padsLeft: true }, (row) =>
    row.left.column === block.left ? content : content + row.content,
  );
  if (replaces) buffer.point = end;
}

async function numberLines(
  { editor, buffer, argument }: CommandContext,
  block: Block,
): Promise<void> {
  const first = argument ? await askForNumber(editor, "Number to count from") : 1;
  const usual = `%${String(first + countLines(buffer, buffer.regionSpan)).length}d `;
  const format = argument ? await ask(editor, { label: "Format: ", initial: usual }) : usual;
  editRows(buffer, leftEdgeOf(block), { padsLeft: true }, ({ line }) =>
    formatNumber(format, first + line - block.firstLine),
  );
}

export const commands = [
  onRectangle(
    "kill-rectangle",
    "Cut the rectangle between the cursor and the mark, for yank-rectangle.",
    ({ editor, buffer }, block, pads) => {
      emacsOf(editor).killedRectangle = copyRectangle(buffer, block);
      emacsOf(editor).killedRectangle = cutRectangle(buffer, block, pads);
    },
  ),
  onRectangle(
    "copy-rectangle-as-kill",
    "Copy the rectangle, for yank-rectangle.",
    ({ editor, buffer }, block) => {
      emacsOf(editor).killedRectangle = copyRectangle(buffer, block);
      buffer.region.active = false;
    },
  ),
  onRectangle(
    "delete-rectangle",
    "Delete the rectangle without keeping it.",
    ({ buffer }, block, pads) => deleteRectangle(buffer, block, pads),
  ),
  onRectangle(
    "clear-rectangle",
    "Change the rectangle to blanks.",
    ({ buffer }, block, pads) =>
      void editRows(
        buffer,
        block,
        { padsLeft: pads, padsRight: pads, undoesToEnd: true },
        ({ left, right }) => {
          if (left.column !== block.left) return undefined;
          const endsLine = right.after === "" && atLineEnd(buffer.text, right.to);
          return !pads && endsLine && right.column <= block.right
            ? ""
            : buffer.blanks(block.left, right.column);
        },
      ),
  ),
  onRectangle(
    "open-rectangle",
    "Push the text of the rectangle to the right, leaving blanks.",
    ({ buffer }, block, pads) => {
      const start = buffer.regionSpan.from;
      editRows(buffer, leftEdgeOf(block), { padsLeft: pads }, ({ left }) =>
        left.column === block.left && (pads || !atLineEnd(buffer.text, left.from))
          ? buffer.blanks(block.left, block.right)
          : undefined,
      );
      buffer.point = graphemeStart(buffer.text, start);
    },
  ),
  onRectangle(
    "delete-whitespace-rectangle",
    "Delete the blanks that start at the rectangle's left edge.",
    ({ buffer }, block, pads) => {
      const edits = new EditList(buffer);
      for (const line of linesOf(block)) {
        const { from, to, before, column } = partingAt(buffer, line, block.left, pads);
        if (column === block.left) edits.add(from, skipForward(buffer.text, to), before);
      }
      edits.apply();
    },
  ),
  onRectangle(
    "string-rectangle",
    "Put a string in the place of each row of the rectangle.",
    (context, block) => insertOnRows(context, block, true),
  ),
  onRectangle(
    "string-insert-rectangle",
    "Insert a string before each row of the rectangle.",
    (context, block) => insertOnRows(context, block, false),
  ),
  onRectangle(
    "rectangle-number-lines",
    "Number the rows of the rectangle; with C-u, asking from what and how.",
    numberLines,
  ),
];

export const yankRectangle = defineCommand({
  name: "yank-rectangle",
  doc: "Insert the last rectangle killed, with its top left corner at the cursor.",
  run({ editor, buffer }) {
    buffer.region.push(buffer.point);
    insertClip(buffer, emacsOf(editor).killedRectangle ?? fail("No rectangle has been killed"));
  },
});

export const rectangleMarkMode = defineCommand({
  name: "rectangle-mark-mode",
  doc: "Make the region a rectangle, which the keys that kill, copy and delete then act on.",
  run({ buffer, window, argument }) {
    const { region } = buffer;
    const isOn = switchedBy(argument, region.isRectangle);
    if (isOn && !region.active) selectTo(buffer, buffer.point);
    region.isRectangle = isOn;
    window.goalColumn = undefined;
  },
});

const sideways = (way: string, sign: number): Command =>
  defineCommand({
    name: `rectangle-${way}-char`,
    doc: `Move the rectangle's corner ${way}, also beyond the end of the line.`,
    run({ window, buffer, count }) {
      const { text, point, line } = buffer;
      const own = Math.max(buffer.column, (atLineEnd(text, point) && window.goalColumn) || 0);
      const edge = edgeAt(buffer, line, Math.max(own + sign * count, 0));
      buffer.point = sign * count > 0 ? edge.to : edge.from;
      window.goalColumn = buffer.column + edge.missing;
    },
  });

export const cornerMotions = [sideways("forward", 1), sideways("backward", -1)];
