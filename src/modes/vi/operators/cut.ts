import type { EditBuffer } from "../../../editor/buffer.js";
import { characterClip, type Clip } from "../../../editor/clips.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import {
  blockRowEdit,
  blockRowText,
  edgeAt,
  linesOf,
  replaceBlockRow,
  spaces,
} from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { foldStart } from "../../../editor/folding/folds.js";
import { Keymap } from "../../../editor/input/keymap.js";
import { acceptPrompt } from "../../../editor/prompt/commands.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { atLineEnd, indentEnd, inIndent, skipForward } from "../../../text/lines.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import { viBufferOf } from "../buffer-state.js";
import { goalColumn, goToLine } from "../editing/cursor.js";
import { deleteLines, linesText, reportLines } from "../editing/line-edits.js";
import { storeDeleted, storeYanked } from "../editing/registers.js";
import { defineOperator, type Range, type ViContext } from "../grammar/declarations.js";
import { lineRange } from "../grammar/range.js";
import { insertInBlock } from "../insert/block.js";
import { editsOfText } from "../insert/edits.js";
import { insert } from "../insert/loop.js";
import { markRange, markStretch, setLocalMark } from "../marks/marks.js";
import { cursorOnLine, offsetOf, placeAt } from "../marks/places.js";
import { autoIndent, startOfLine } from "../options/index.js";

function clipOf(buffer: EditBuffer, range: Range): Clip {
  const padded = (line: number): string =>
    blockRowText(buffer, line, range) +
    spaces(Math.min(edgeAt(buffer, line, range.right).missing, range.right - range.left));
  if (range.shape === "characters")
    return characterClip(range.isVirtual ? padded(range.firstLine) : buffer.read(range));
  if (range.shape === "lines")
    return { text: linesText(buffer, range.firstLine, range.lastLine), shape: "lines" };
  const width = range.right - range.left;
  const rows = Array.from(linesOf(range), (line) =>
    edgeAt(buffer, line, range.left).missing > 0
      ? spaces(width)
      : range.isVirtual
        ? padded(line)
        : blockRowText(buffer, line, range),
  );
  return { text: rows.join("\n"), shape: "block", width: range.toLineEnds ? width - 1 : width };
}

export function yankRange(
  editor: Editor,
  register: string | undefined,
  range: Range,
  isRagged = false,
): void {
  const { buffer } = editor;
  const clip = clipOf(buffer, range);
  const trims = isRagged && clip.shape === "block";
  storeYanked(
    editor,
    register,
    trims ? { ...clip, text: clip.text.replace(/(?<![ \t])[ \t]+$/gm, "") } : clip,
  );
  markRange(buffer, range);
  if (range.isExclusive || range.shape === "lines") setLocalMark(buffer, "]", range.to);
  reportLines(editor, range.lastLine - range.firstLine + 1, "yanked");
}

/** Stores the range in its registers, for a command that is about to remove it. */
function store(editor: Editor, register: string | undefined, range: Range): void {
  const { buffer } = editor;
  buffer.requireChangeable();
  buffer.undo.openStep(buffer.point);
  const isEmpty =
    range.shape === "characters" ? range.from === range.to : buffer.store.length === 0;
  if (!isEmpty)
    storeDeleted(editor, register, clipOf(buffer, range), {
      reachesFar: range.reachesFar,
      backward: range.from < range.origin && range.shape === "characters",
    });
}

export function deleteRange(editor: Editor, register: string | undefined, range: Range): void {
  const { buffer, window } = editor;
  const { firstLine, lastLine } = range;
  const start = placeAt(buffer, range.start);
  store(editor, register, range);
  if (range.shape === "characters") {
    buffer.replace(range.from, range.to, "");
    buffer.point = range.from;
  } else if (range.shape === "block") {
    const edits = new EditList(buffer);
    for (let line = firstLine + 1; line <= lastLine; line++)
      edits.push(blockRowEdit(buffer, line, range, ""));
    edits.apply();
    // The first row goes last, since that is where the change counts as made.
    buffer.point = replaceBlockRow(buffer, firstLine, range, "");
  } else {
    buffer.point = range.origin;
    const goal = editor.get(startOfLine) ? undefined : goalColumn(editor);
    deleteLines(buffer, firstLine, lastLine);
    window.goalColumn = goal;
    goToLine(
      editor,
      firstLine <= buffer.text.lastLine ? firstLine : foldStart(window, buffer.text.lastLine),
    );
    reportLines(editor, lastLine - firstLine + 1, "deleted");
  }
  if (range.shape === "characters" && range.to === range.from) return;
  const at = offsetOf(start);
  markStretch(buffer, at, at);
}

export const yank = defineOperator({
  name: "yank",
  effect: "yank",
  doc: "Copy text to a register.",
  reach: "cursor",
  repeatable: false,
  apply: ({ editor, command }, range) => yankRange(editor, command.register, range),
});

export const yankRagged = defineOperator({
  name: "yank-ragged",
  effect: "yank",
  doc: "Like y, but without the blanks at the ends of a block's rows.",
  repeatable: false,
  apply: ({ editor, command }, range) => yankRange(editor, command.register, range, true),
});

export const remove = defineOperator({
  name: "delete",
  effect: "delete",
  doc: "Cut text to a register.",
  reach: "lines",
  apply({ editor, buffer, text, command }, range) {
    // On an empty line, or in an empty buffer, this is not even an undo step.
    if (range.shape === "characters" && range.from === range.to && !range.isExclusive) return;
    if (buffer.store.length === 0) return;
    const leavesOnlyBlanks =
      range.shape === "characters" &&
      range.lastLine > range.firstLine &&
      !range.isVisual &&
      !command.target?.forcedShape &&
      inIndent(text, range.from) &&
      atLineEnd(text, skipForward(text, range.to));
    deleteRange(
      editor,
      command.register,
      leavesOnlyBlanks ? lineRange(buffer, range.firstLine, range.lastLine) : range,
    );
  },
});

/** The old text stays in view until the new is there: under a `$`, or above a prompt. */
async function changeInPlace(context: ViContext, range: Range): Promise<void> {
  const { editor, vi, buffer, command } = context;
  if (vi.rules.change === "overtypes") {
    const doomed = buffer.read(range);
    deleteRange(editor, command.register, range);
    return insert(context, { overtyped: doomed });
  }
  const text = await ask(editor, {
    label: `${buffer.read(range)} => `,
    input: buffer.input?.fork("search"),
    keymap: new Keymap([["<Esc>", acceptPrompt]]),
  });
  deleteRange(editor, command.register, range);
  command.insertion = editsOfText(text);
  return insert({ ...context, command: { ...command, isRepeat: true } });
}

export const change = defineOperator({
  name: "change",
  effect: "change",
  doc: "Cut text to a register, and insert in its place.",
  reach: "lines",
  apply(context, range) {
    const { editor, vi, buffer, text, command } = context;
    const inLine = range.shape === "characters" && range.firstLine === range.lastLine;
    if (vi.rules.change && inLine && !command.isRepeat && range.to > range.from)
      return changeInPlace(context, range);
    if (range.shape !== "lines") {
      if (inLine && range.from === range.to && !range.isExclusive && buffer.store.length > 0)
        storeDeleted(editor, command.register, characterClip(""));
      deleteRange(editor, command.register, range);
      if (range.shape !== "block") return insert(context);
      buffer.point = Math.max(offLineEnd(text, buffer.point), range.start);
      return insertInBlock(context, range, range.left, "change");
    }
    if (range.lastLine > range.firstLine)
      buffer.undo.openStep(cursorOnLine(buffer, range.firstLine + 1));
    store(editor, command.register, range);
    const indents = buffer.get(autoIndent);
    const from = indents ? indentEnd(text, range.firstLine) : range.from;
    if (range.lastLine > range.firstLine) deleteLines(buffer, range.firstLine + 1, range.lastLine);
    buffer.replace(from, text.lineEnd(range.firstLine), "");
    buffer.point = from;
    if (range.lastLine > range.firstLine) viBufferOf(buffer).lineHistory.line = -1;
    return insert(context, { autoIndented: indents });
  },
});
