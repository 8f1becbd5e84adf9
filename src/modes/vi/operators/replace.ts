import type { EditBuffer } from "../../../editor/buffer.js";
import { expandTab, tabStop } from "../../../editor/core-options.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { blockRowEdit, edgeAt, linesOf, spaces } from "../../../editor/editing/rectangles.js";
import { fail, repeatText } from "../../../editor/errors.js";
import { revealCursor } from "../../../editor/folding/folds.js";
import { graphemeAt, previousGrapheme, splitGraphemes } from "../../../text/graphemes.js";
import { atLineEnd } from "../../../text/lines.js";
import { byGraphemesInLine } from "../../../text/motions/characters.js";
import { stringWidth } from "../../../text/width.js";
import { isVirtual, makeCursorReal } from "../editing/virtual.js";
import { defineAction, defineOperator } from "../grammar/declarations.js";
import { FROM_ABOVE, FROM_BELOW, readReplacement } from "../grammar/operands.js";
import { breakLine, stayOffIndent } from "../insert/line-breaks.js";
import { markRange, markStretch, setLocalMark } from "../marks/marks.js";
import { offsetOf, placeAt } from "../marks/places.js";
import { whileTyping } from "../options/settings.js";
import { rewrite } from "./rewrite.js";

/** The grapheme at the column of `offset` on a nearby line. */
export function graphemeBeside(
  buffer: EditBuffer,
  offset: number,
  lines: number,
): string | undefined {
  const { text } = buffer;
  const line = text.lineAt(offset) + lines;
  if (line < text.firstLine || line > text.lastLine) return undefined;
  const { from } = edgeAt(buffer, line, buffer.columnAt(offset));
  return atLineEnd(text, from) ? undefined : graphemeAt(text, from);
}

export const replaceCharacters = defineAction({
  name: "replace-character",
  doc: "Replace the character under the cursor with the one typed next.",
  reach: "lines",
  operand: readReplacement,
  repeatable: true,
  run({ editor, buffer, text, count, operand }) {
    makeCursorReal(editor, { takesCell: true });
    const from = buffer.point;
    if (isVirtual(editor) && atLineEnd(text, from)) buffer.replace(from, from, spaces(count));
    const { offset: to, complete } = byGraphemesInLine(text, from, count);
    if (!complete) fail();
    if (operand === "\n") {
      revealCursor(editor.window);
      buffer.replace(from, to, "");
      const indent = breakLine(buffer);
      if (atLineEnd(text, buffer.point) && indent.trim() === "")
        buffer.replace(buffer.point - indent.length, buffer.point, "");
      else if (indent !== "") stayOffIndent(buffer);
      setLocalMark(buffer, "^", buffer.point);
      setLocalMark(buffer, "[", from);
      setLocalMark(buffer, "]", buffer.point);
      buffer.point = byGraphemesInLine(text, buffer.point, -1).offset;
      return;
    }
    let offset = from;
    const copy = (old: string): string =>
      graphemeBeside(
        buffer,
        (offset += old.length) - old.length,
        operand === FROM_BELOW ? 1 : -1,
      ) ?? old;
    const copies = operand === FROM_BELOW || operand === FROM_ABOVE;
    const content = copies
      ? splitGraphemes(buffer.read({ from, to })).map(copy).join("")
      : operand === "\t" && whileTyping(buffer, expandTab)
        ? spaces(count * buffer.get(tabStop) - (buffer.column % buffer.get(tabStop)))
        : repeatText(operand, count);
    buffer.replace(from, to, content);
    markStretch(buffer, from, from + content.length);
    buffer.point = previousGrapheme(text, from + content.length);
  },
});

export const replaceSelection = defineOperator({
  name: "replace-selection",
  doc: "Replace each selected character with the one typed next.",
  operand: readReplacement,
  apply({ buffer, operand }, range) {
    if (operand === FROM_BELOW || operand === FROM_ABOVE) fail();
    if (buffer.store.length === 0) return;
    if (range.shape !== "block") {
      const character = operand === "\n" ? "\r" : operand;
      rewrite(buffer, { ...range, start: range.from }, (old) =>
        repeatText(character, splitGraphemes(old).length),
      );
      return markRange(buffer, range);
    }
    const end = placeAt(buffer, edgeAt(buffer, range.lastLine, range.right).to);
    const width =
      stringWidth(operand, buffer.metrics.ambiguousAsWide) === 2 && operand > "\xff" ? 2 : 1;
    const edits = new EditList(buffer);
    for (const line of linesOf(range)) {
      const cells =
        range.right -
        range.left -
        (range.isVirtual ? 0 : edgeAt(buffer, line, range.right).missing);
      const filling =
        operand === "\n"
          ? operand
          : repeatText(operand, Math.floor(cells / width)) + spaces(cells % width);
      if (cells > 0) edits.push(blockRowEdit(buffer, line, range, filling));
    }
    edits.apply();
    markStretch(buffer, range.start, offsetOf({ ...end, index: Math.max(end.index - 1, 0) }) + 1);
    buffer.point = range.start;
  },
});
