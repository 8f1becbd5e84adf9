import type { EditBuffer } from "../../../editor/buffer.js";
import { asLines, characterClip, type Clip } from "../../../editor/clips.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { indentOf, setIndent } from "../../../editor/editing/indentation.js";
import { edgeAt, insertionAt, spaces } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { repeatText } from "../../../editor/errors.js";
import { foldEnd, foldStart } from "../../../editor/folding/folds.js";
import { countLineBreaks } from "../../../text/change.js";
import { columnAfter } from "../../../text/fill.js";
import { nextGrapheme, previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, isEmptyLine } from "../../../text/lines.js";
import { firstNonBlank } from "../editing/cursor.js";
import { fillAutomatically } from "../editing/filling.js";
import { deleteLines, insertLines, reportLines } from "../editing/line-edits.js";
import { readRegister } from "../editing/registers.js";
import { rememberSelection } from "../editing/selection.js";
import { makeCursorReal, stepOverCell } from "../editing/virtual.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type Operator,
  type Range,
  type ViContext,
} from "../grammar/declarations.js";
import { lineRange } from "../grammar/range.js";
import { markRange, markStretch, requireMark } from "../marks/marks.js";
import { offsetOf } from "../marks/places.js";
import { viOf } from "../state.js";
import { deleteRange, remove } from "./cut.js";

interface PutOptions {
  readonly after?: boolean;
  /** Leaves the cursor just beyond the new text. */
  readonly passes?: boolean;
  /** Gives lines the indentation of the cursor's. */
  readonly indents?: boolean;
  /** Leaves the short rows of a block as they are. */
  readonly isRagged?: boolean;
}

/** Inserts whole lines as line `first`; returns the last of them. */
export function putLines(editor: Editor, first: number, lines: string): number {
  const { buffer } = editor;
  const { lastLine } = buffer.text;
  insertLines(buffer, first, lines);
  const count = buffer.text.lastLine - lastLine;
  markRange(buffer, lineRange(buffer, first, first + count - 1));
  reportLines(editor, count, "added");
  return first + count - 1;
}

function reindent(buffer: EditBuffer, first: number, last: number, indent: number): void {
  let difference: number | undefined;
  for (let line = first; line <= last; line++) {
    if (isEmptyLine(buffer.text, line)) continue;
    difference ??= indent - indentOf(buffer, line);
    setIndent(buffer, line, indentOf(buffer, line) + difference);
  }
}

function putBlock(
  buffer: EditBuffer,
  clip: Clip,
  at: number,
  count: number,
  { passes, isRagged }: PutOptions,
): void {
  const { text } = buffer;
  const firstLine = text.lineAt(at);
  const column = buffer.columnAt(at);
  let start = at;
  let end = at;
  const rows = clip.text.split("\n");
  const lacking = firstLine + rows.length - 1 - text.lastLine;
  if (lacking > 0) insertLines(buffer, text.lastLine + 1, "\n".repeat(lacking));
  const edits = new EditList(buffer);
  rows.forEach((row, index) => {
    const line = firstLine + index;
    const padded = isRagged
      ? row
      : row + spaces((clip.width ?? 0) - columnAfter(row, buffer.metrics));
    const endsLine = buffer.columnAt(text.lineEnd(line)) <= column;
    const content = repeatText(padded, count - 1) + (endsLine ? row : padded);
    const edit = insertionAt(buffer, edgeAt(buffer, line, column), content);
    const offset = edit.from + edit.padding + edits.growth;
    edits.push(edit);
    if (index === 0) start = offset;
    end = offset + content.length;
  });
  edits.apply();
  markStretch(buffer, start, end);
  buffer.point = passes ? end : start;
}

function put(editor: Editor, clip: Clip, count: number, options: PutOptions): void {
  const { buffer } = editor;
  const { text, point, line } = buffer;
  buffer.requireChangeable();
  buffer.undo.openStep(point);
  const indent = options.indents ? indentOf(buffer, line) : 0;
  if (clip.shape === "lines") {
    const first = options.after ? foldEnd(editor.window, line) + 1 : foldStart(editor.window, line);
    const last = putLines(editor, first, repeatText(clip.text, count));
    if (options.indents) reindent(buffer, first, last, indent);
    buffer.point = options.passes
      ? text.lineStart(Math.min(last + 1, text.lastLine))
      : firstNonBlank(buffer, first);
    return;
  }
  const at = options.after && !atLineEnd(text, point) ? nextGrapheme(text, point) : point;
  if (clip.shape === "block") return putBlock(buffer, clip, at, count, options);
  const content = repeatText(clip.text, count);
  if (content === "") return;
  buffer.replace(at, at, content);
  const end = at + content.length;
  markStretch(buffer, at, content.endsWith("\n") ? end + 1 : end);
  if (options.indents && content.includes("\n"))
    reindent(buffer, line + 1, text.lineAt(end), indent);
  // When typing is to go on, it does so behind the text.
  const last = viOf(editor).visiting ? end : previousGrapheme(text, end);
  buffer.point = options.passes ? end : content.includes("\n") ? at : last;
}

export const putting = (name: string, doc: string, options: PutOptions): Action =>
  defineAction({
    name,
    reach: "lines",
    doc,
    repeatable: "always",
    run({ editor, vi, buffer, command, count }) {
      buffer.undo.openStep(buffer.point);
      markStretch(buffer, buffer.point, buffer.point);
      const clip = readRegister(editor, command.register);
      if (clip.shape !== "lines" && options.after) stepOverCell(editor);
      if (clip.shape !== "lines") makeCursorReal(editor);
      put(editor, clip, count, options);
      fillAutomatically(editor.window, false);
      vi.lastPut = { command, version: buffer.store.version };
    },
  });

function putOverLines(
  editor: Editor,
  clip: Clip,
  count: number,
  range: Range,
  options: PutOptions,
): void {
  const { buffer } = editor;
  const after = range.firstLine > buffer.text.lastLine;
  put(editor, { text: asLines(clip), shape: "lines" }, count, { ...options, after });
}

function putOver(
  { editor, buffer, count }: ViContext,
  range: Range,
  clip: Clip,
  options: PutOptions,
  cursorLine: number,
): void {
  if (range.shape === "lines") return putOverLines(editor, clip, count, range, options);
  if (clip.shape === "lines" && range.shape === "block") {
    const tookLineEnd =
      atLineEnd(buffer.text, buffer.point) && !isEmptyLine(buffer.text, buffer.line);
    if (options.after) buffer.point = buffer.text.lineStart(cursorLine);
    return put(editor, clip, count, { ...options, after: options.after === true || tookLineEnd });
  }
  if (clip.shape === "lines") {
    const { line } = buffer;
    const last = line + count * countLineBreaks(clip.text);
    const indent = indentOf(buffer, line);
    put(editor, characterClip(`\n${repeatText(clip.text, count)}`), 1, { passes: options.passes });
    if (options.indents) reindent(buffer, line + 1, last, indent);
    markRange(buffer, lineRange(buffer, line + 1, last));
    if (!options.passes) buffer.point = firstNonBlank(buffer, line + 1);
    return;
  }
  const fillsBlock =
    range.shape === "block" && clip.shape === "characters" && !clip.text.includes("\n");
  const here = { ...options, after: false };
  if (!fillsBlock) return put(editor, clip, count, here);
  const edits = new EditList(buffer);
  for (let line = range.firstLine + 1; line <= range.lastLine; line++) {
    const edge = edgeAt(buffer, line, range.left);
    if (edge.missing === 0) edits.push(insertionAt(buffer, edge, repeatText(clip.text, count)));
  }
  edits.apply();
  put(editor, clip, count, here);
}

export const puttingOver = (
  name: string,
  doc: string,
  { keepsRegister, ...options }: PutOptions & { readonly keepsRegister?: boolean },
): Operator =>
  defineOperator({
    name,
    doc,
    repeatable: false,
    apply(context, range) {
      const { editor, vi, buffer, text, command } = context;
      const clip = readRegister(editor, command.register);
      // As in Vim, `.` repeats only the deletion, and `gv` selects what was put.
      vi.changes.current = {
        ...command,
        binding: remove,
        register: keepsRegister ? "_" : undefined,
      };
      const cursorLine = text.lineAt(range.origin);
      deleteRange(editor, keepsRegister ? "_" : undefined, range);
      const wasEmptied = buffer.store.length === 0;
      putOver(context, range, clip, options, cursorLine);
      // The line that an empty buffer shows is not to stay behind what was put.
      if (wasEmptied && text.lastLine > 0 && isEmptyLine(text, text.lastLine))
        deleteLines(buffer, text.lastLine, text.lastLine);
      const [from = 0, to = 0] = Array.from("[]", (mark) => offsetOf(requireMark(editor, mark)));
      rememberSelection(editor, from, to, range.shape);
    },
  });
