/** Commands that put other characters in the place of those that are there. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { expandTab, tabStop } from "../../../editor/core-options.js";
import {
  blockRowSpan,
  edgeAt,
  linesOf,
  replaceBlockRow,
  spaces,
} from "../../../editor/editing/rectangles.js";
import { fail, repeatText } from "../../../editor/errors.js";
import { listItems } from "../../../editor/option.js";
import { downcase, rot13, swapCase, upcase } from "../../../text/case.js";
import type { Span } from "../../../text/change.js";
import { graphemeAt, previousGrapheme, splitGraphemes } from "../../../text/graphemes.js";
import { atLineEnd, lineEndAt, lineStartAt } from "../../../text/lines.js";
import { byGraphemesInLine, offLineEnd } from "../../../text/motions/characters.js";
import { reached, repeatStep, type Reach } from "../../../text/motions/motion.js";
import { addToNumber } from "../../../text/numbers.js";
import { stringWidth } from "../../../text/width.js";
import {
  defineAction,
  defineOperator,
  type Action,
  type Operator,
  type Range,
} from "../grammar.js";
import { breakLine, stayOffIndent } from "../insert/line-breaks.js";
import { claimLines } from "../line-edits.js";
import { markRange, markStretch, setLocalMark } from "../marks.js";
import { FROM_ABOVE, FROM_BELOW, readReplacement } from "../operands.js";
import { numberFormats } from "../options.js";
import { offsetOf, placeAt, type Place } from "../places.js";
import { whileTyping, wrapsWith } from "../settings.js";

/** The part of `line` that lies within the range. */
function spanOn(buffer: EditBuffer, range: Range, line: number): Span {
  const { text } = buffer;
  if (range.shape === "block") return blockRowSpan(buffer, line, range);
  const from = line === range.firstLine ? range.from : text.lineStart(line);
  return { from, to: line === range.lastLine ? range.to : text.lineEnd(line) };
}

/** Rewrites the range from its last line up, so that a change of length moves nothing yet to do. */
function rewrite(
  buffer: EditBuffer,
  range: Range,
  convert: (content: string, line: number) => string,
): void {
  claimLines(buffer, range);
  const rows = Array.from(linesOf(range), (line) => {
    const span = spanOn(buffer, range, line);
    const old = buffer.read(span);
    return { ...span, old, converted: convert(old, line) };
  });
  for (const { from, to, old, converted } of rows.reverse()) {
    if (converted !== old) buffer.replace(from, to, converted);
  }
  buffer.point = range.start;
}

/** As in Vim, an empty range at a line's start takes the line, or in the first line a character. */
function widened({ text }: EditBuffer, range: Range): Range {
  const { from, to, shape, firstLine } = range;
  if (from !== to || shape !== "characters" || from !== text.lineStart(firstLine)) return range;
  return {
    ...range,
    to: from === text.start ? byGraphemesInLine(text, from, 1).offset : text.lineEnd(firstLine),
  };
}

const converting = (name: string, doc: string, convert: (content: string) => string): Operator =>
  defineOperator({
    name,
    doc,
    apply({ buffer }, given) {
      const range = widened(buffer, given);
      rewrite(buffer, range, convert);
      markRange(buffer, range);
    },
  });

export const toggleCase = converting("swap-case", "Swap the case of letters.", swapCase);
export const lowerCase = converting("lower-case", "Make letters lower case.", downcase);
export const upperCase = converting("upper-case", "Make letters upper case.", upcase);
export const rotate = converting("rot13", "Encode letters by ROT13.", rot13);

export const toggleCharacters = defineAction({
  name: "swap-case-forward",
  doc: "Swap the case of the character under the cursor, and move on.",
  repeatable: true,
  run({ buffer, text, count }) {
    const from = buffer.point;
    const wraps = wrapsWith(buffer, "~");
    if (atLineEnd(text, from) && !wraps) fail();
    const step = (offset: number): Reach => {
      const next = byGraphemesInLine(text, offset, 1).offset;
      return reached(wraps && atLineEnd(text, next) && next < text.end ? next + 1 : next);
    };
    const to = repeatStep(from, count, step).offset;
    const swapped = swapCase(buffer.read({ from, to }));
    buffer.undo.openStep(from);
    if (swapped !== buffer.read({ from, to })) {
      buffer.replace(from, to, swapped);
      markStretch(buffer, from, offLineEnd(text, to));
    }
    buffer.point = to;
  },
});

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
  operand: readReplacement,
  repeatable: true,
  run({ buffer, text, count, operand }) {
    const from = buffer.point;
    const { offset: to, complete } = byGraphemesInLine(text, from, count);
    if (!complete) fail();
    if (operand === "\n") {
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
    for (const line of [...linesOf(range)].reverse()) {
      const cells = range.right - range.left - edgeAt(buffer, line, range.right).missing;
      const filling =
        operand === "\n"
          ? operand
          : repeatText(operand, Math.floor(cells / width)) + spaces(cells % width);
      if (cells > 0) replaceBlockRow(buffer, line, range, filling);
    }
    markStretch(buffer, range.start, offsetOf({ ...end, index: Math.max(end.index - 1, 0) }) + 1);
    buffer.point = range.start;
  },
});

/** How far from the cursor a number is looked for, in a very long line. */
const NUMBER_REACH = 1 << 16;

const adding = (name: string, doc: string, sign: number): Action =>
  defineAction({
    name,
    doc,
    repeatable: "always",
    run({ buffer, text, count }) {
      const { point } = buffer;
      buffer.undo.openStep(point);
      const start = Math.max(lineStartAt(text, point), point - NUMBER_REACH);
      const line = text.slice(start, Math.min(lineEndAt(text, point), point + NUMBER_REACH));
      const formats = listItems(buffer.get(numberFormats));
      const { from, to, written } =
        addToNumber(line, point - start, sign * count, formats) ?? fail();
      buffer.replace(start + from, start + to, written);
      markStretch(buffer, start + from, start + from + written.length);
      buffer.point = start + from + written.length - 1;
    },
  });

export const increment = adding(
  "increment",
  "Add the count to the number at or after the cursor.",
  1,
);
export const decrement = adding(
  "decrement",
  "Subtract the count from the number at or after the cursor.",
  -1,
);

export const addingToSelection = (
  name: string,
  doc: string,
  sign: number,
  rising: boolean,
): Operator =>
  defineOperator({
    name,
    doc,
    apply({ buffer, count }, range) {
      const formats = listItems(buffer.get(numberFormats));
      let amount = sign * count;
      let firstChanged: number | undefined;
      let lastChanged: Place | undefined;
      rewrite(
        buffer,
        range.shape === "lines" ? { ...range, start: range.from } : range,
        (old, line) => {
          const found = addToNumber(old, 0, amount, formats);
          if (!found) return old;
          const at = spanOn(buffer, range, line).from + found.from;
          firstChanged ??= at;
          lastChanged = placeAt(buffer, at);
          lastChanged.index += found.written.length - 1;
          if (rising) amount += sign * count;
          return old.slice(0, found.from) + found.written + old.slice(found.to);
        },
      );
      if (firstChanged !== undefined && lastChanged)
        markStretch(buffer, firstChanged, offsetOf(lastChanged) + 1);
    },
  });
