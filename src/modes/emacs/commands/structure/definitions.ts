import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import { movesByTree } from "../../../../editor/languages/buffer-language.js";
import {
  indentEnd,
  isWhiteSpace,
  lineEndAt,
  lineStartFrom,
  skipBackward,
} from "../../../../text/lines.js";
import { type ReadonlyText } from "../../../../text/text-view.js";
import { commentOn } from "../../comments.js";
import { definitionAround, definitionEnds, definitionStarts } from "../../definitions.js";
import { type Unit } from "../../units.js";
import { selectTo } from "../moving/marking.js";
import { markBeforeJump } from "../moving/motion.js";

const toDefinition = (name: string, doc: string, unit: Unit, sign: number): Command =>
  defineCommand({
    name,
    doc,
    run({ editor, buffer, count }) {
      if (editor.loop.history.previous !== name) markBeforeJump(buffer);
      const { point } = buffer;
      // If the definition turns out to have no end, the cursor is left at its start.
      if (unit === definitionEnds)
        buffer.point = definitionStarts(buffer, lineEndAt(buffer.text, point), -1).offset;
      buffer.point = unit(buffer, point, sign * count).offset;
    },
  });

export const beginningOfDefinition = toDefinition(
  "beginning-of-defun",
  "Move back to the start of a definition.",
  definitionStarts,
  -1,
);
export const endOfDefinition = toDefinition(
  "end-of-defun",
  "Move to after the end of a definition.",
  definitionEnds,
  1,
);

/** Back over the comment lines above a definition, and then over one blank line. */
function withPreamble(buffer: EditBuffer, start: number): number {
  const { text } = buffer;
  let line = text.lineAt(start);
  while (commentOn(buffer, line - 1)?.from === indentEnd(text, Math.max(line - 1, 0))) line--;
  return afterText(text, text.lineStart(line));
}

/** The start of the line after the last text before `offset`. */
function afterText(text: ReadonlyText, offset: number): number {
  const textEnd = skipBackward(text, offset, isWhiteSpace);
  return textEnd > text.start ? lineStartFrom(text, textEnd, 1) : textEnd;
}

export const markDefinition = defineCommand({
  name: "mark-defun",
  doc: "Make this definition the region; again, take in one more.",
  run({ buffer, count }) {
    const { region } = buffer;
    const { point } = buffer;
    if (activeRegion(buffer)) {
      region.set(definitionEnds(buffer, region.mark ?? 0, count).offset);
      buffer.point = afterText(buffer.text, point);
      return;
    }
    region.push(point);
    const above = (buffer.point = definitionStarts(buffer, point, -1).offset);
    const isWithin = above > buffer.text.start && definitionEnds(buffer, above, 1).offset > point;
    const from = isWithin && !movesByTree(buffer) ? above : definitionAround(buffer, point).from;
    selectTo(buffer, definitionEnds(buffer, from, Math.max(count, 1)).offset);
    buffer.point = withPreamble(buffer, from);
  },
});
