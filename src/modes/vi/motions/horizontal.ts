import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { graphemeStart, nextGrapheme, previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, atLineStart, lineStartAt, skipBackward, TAB } from "../../../text/lines.js";
import { findInLine, offLineEnd } from "../../../text/motions/characters.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import { firstNonBlank, mayPassLineEnd, offsetAtColumn } from "../editing/cursor.js";
import { isVirtual, stepVirtually, virtualColumn } from "../editing/virtual.js";
import {
  defineMotion,
  exclusive,
  inclusive,
  type Motion,
  type Target,
  type ViContext,
} from "../grammar/declarations.js";
import { readCharacter } from "../grammar/operands.js";
import { wrapsWith } from "../options/settings.js";
import { lineBelow } from "./vertical.js";

/** `wrapName` is what `whichwrap` calls the key. */
const leftward = (name: string, wrapName: string): Motion =>
  defineMotion({
    name,
    reach: "lines",
    doc: "Move left.",
    local: "backward",
    move({ editor, buffer, text, count, operator }) {
      if (!operator && isVirtual(editor) && virtualColumn(editor) > 0)
        return { ...stepVirtually(editor, -count), kind: "exclusive" };
      const takesBreak = operator?.effect === "delete" || operator?.effect === "change";
      let offset = buffer.point;
      let kind: Target["kind"] = "exclusive";
      for (let left = count; left > 0; left--) {
        if (!atLineStart(text, offset)) offset = previousGrapheme(text, offset);
        else if (offset === text.start || !wrapsWith(buffer, wrapName)) break;
        else if (takesBreak && !atLineStart(text, offset - 1))
          [offset, kind] = [offset - 1, "whole"];
        else offset = offLineEnd(text, offset - 1);
      }
      return offset === buffer.point && !operator ? fail() : { offset, kind };
    },
  });

const rightward = (name: string, wrapName: string): Motion =>
  defineMotion({
    name,
    reach: "lines",
    doc: "Move right.",
    move({ editor, buffer, text, count, operator }) {
      if (!operator && isVirtual(editor))
        return { ...stepVirtually(editor, count), kind: "exclusive" };
      const reachesLineEnd = operator !== undefined || mayPassLineEnd(editor);
      let offset = buffer.point;
      for (let left = count; left > 0; left--) {
        const next = atLineEnd(text, offset) ? offset : nextGrapheme(text, offset);
        if (next > offset && (reachesLineEnd || !atLineEnd(text, next))) offset = next;
        else if (next < text.end && wrapsWith(buffer, wrapName)) offset = next + 1;
        else break;
      }
      return offset === buffer.point && !operator ? fail() : exclusive(offset);
    },
  });

export const left = leftward("left", "h");
export const right = rightward("right", "l");

export const lineStart = defineMotion({
  name: "line-start",
  // On a tab, the cursor is drawn at the far end.
  local: ({ buffer: { text, point } }) =>
    text.codeAt(lineStartAt(text, point)) !== TAB && "lineStart",
  doc: "Move to the start of the line.",
  reach: "cursor",
  move: ({ buffer, text }) => exclusive(lineStartAt(text, buffer.point)),
});

export const lineEnd = defineMotion({
  name: "line-end",
  doc: "Move to the end of the line, or with a count, of a later one.",
  reach: "lines",
  move({ editor, window, buffer, text, count, operator }) {
    if (operator && count === 1 && isVirtual(editor) && atLineEnd(text, buffer.point))
      return exclusive(buffer.point);
    window.goalColumn = Infinity;
    return {
      ...inclusive(offsetAtColumn(editor, lineBelow(editor, count - 1), Infinity)),
      goal: Infinity,
    };
  },
});

export const indentation = defineMotion({
  name: "first-non-blank",
  doc: "Move to the first character of the line that is not a blank.",
  reach: "lines",
  move: ({ buffer }) => exclusive(firstNonBlank(buffer, buffer.line)),
});

const lastNonBlank = defineMotion({
  name: "last-non-blank",
  doc: "Move to the last character of the line that is not a blank.",
  reach: "lines",
  move({ editor, text, count }) {
    const end = skipBackward(text, text.lineEnd(lineBelow(editor, count - 1)));
    return inclusive(atLineStart(text, end) ? end : previousGrapheme(text, end));
  },
});

const column = defineMotion({
  name: "column",
  doc: "Move to the screen column that the count gives.",
  reach: "lines",
  move: ({ editor, buffer, count }) => ({
    ...exclusive(offsetAtColumn(editor, buffer.line, count - 1)),
    goal: count - 1,
  }),
});

const BYTE_COUNTING_STRIDE = 1 << 16;

/** `byte` counts from 1, in UTF-8. */
export function offsetOfByte(text: ReadonlyText, byte: number): number {
  let offset = text.start;
  let bytesLeft = byte - 1;
  for (let stride = BYTE_COUNTING_STRIDE; offset < text.end;) {
    const next = Math.max(
      graphemeStart(text, Math.min(offset + stride, text.end)),
      nextGrapheme(text, offset),
    );
    const bytes = Buffer.byteLength(text.slice(offset, next));
    if (bytes <= bytesLeft) [offset, bytesLeft] = [next, bytesLeft - bytes];
    else if (stride > 1) stride >>= 1;
    else break;
  }
  return offLineEnd(text, offset);
}

const byte = defineMotion({
  name: "byte",
  doc: "Move to the byte that the count gives, counting as UTF-8 does.",
  jumps: true,
  move: ({ text, count }) => exclusive(offsetOfByte(text, count)),
});

export interface Find {
  readonly character: string;
  readonly direction: number;
  readonly stopsShort: boolean;
}

function find(
  { buffer, text, count }: ViContext,
  { character, direction, stopsShort }: Find,
  again: boolean,
): Target {
  const step = (offset: number, way: number): number =>
    (way > 0 ? nextGrapheme : previousGrapheme)(text, offset);
  let found = findInLine(text, buffer.point, direction * count, character) ?? fail();
  // Repeating a stop before the next character would never move.
  if (again && stopsShort && count === 1 && found === step(buffer.point, direction)) {
    found = findInLine(text, found, direction, character) ?? fail();
  }
  return (direction > 0 ? inclusive : exclusive)(stopsShort ? step(found, -direction) : found);
}

const finding = (name: string, doc: string, direction: number, stopsShort: boolean): Motion =>
  defineMotion({
    name,
    reach: "lines",
    doc,
    operand: readCharacter,
    move(context) {
      const wanted = { character: context.operand, direction, stopsShort };
      if (!context.command.isRepeat) context.vi.lastFind = wanted;
      return find(context, wanted, false);
    },
  });

const findingAgain = (name: string, doc: string, way: number): Motion =>
  defineMotion({
    name,
    reach: "lines",
    doc,
    move(context) {
      const last = context.vi.lastFind ?? fail();
      return find(context, { ...last, direction: way * last.direction }, true);
    },
  });

export const horizontalKeys: KeyTable<Motion> = [
  ["h", left],
  ["<C-h>", leftward("left-over-lines", "b")],
  ["<BS>", leftward("left-over-lines", "b")],
  ["<Left>", leftward("left-arrow", "<")],
  ["l", right],
  ["<Space>", rightward("right-over-lines", "s")],
  ["<Right>", rightward("right-arrow", ">")],
  ["0", lineStart],
  ["<Home>", lineStart],
  ["^", indentation],
  ["$", lineEnd],
  ["<End>", lineEnd],
  ["g_", lastNonBlank],
  ["|", column],
  ["go", byte],
  ["f", finding("find-forward", "Move to the next such character on the line.", 1, false)],
  ["F", finding("find-backward", "Move to the previous such character on the line.", -1, false)],
  ["t", finding("till-forward", "Move up to the next such character on the line.", 1, true)],
  [
    "T",
    finding("till-backward", "Move back up to the previous such character on the line.", -1, true),
  ],
  [";", findingAgain("find-again", "Repeat the last f, F, t or T.", 1)],
  [",", findingAgain("find-again-reversed", "Repeat the last f, F, t or T the other way.", -1)],
];
