import type { EditBuffer } from "../../../editor/buffer.js";
import { edgeAt, edgesOf } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import type { Replay } from "../../../editor/input/key-queue.js";
import type { Highlight } from "../../../editor/render/decorations.js";
import { clamp, type Span, spanBetween } from "../../../text/change.js";
import { nextGrapheme, previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd } from "../../../text/lines.js";
import type { Mark } from "../../../text/marks.js";
import { viBufferOf } from "../buffer-state.js";
import type { Range, SelectionSize, Shape } from "../grammar/declarations.js";
import { blockRange, characterRange, lineRange } from "../grammar/range.js";
import { findMark, setLocalMark } from "../marks/marks.js";
import { offsetOf } from "../marks/places.js";
import * as options from "../options/index.js";
import { viOf } from "../state.js";
import { offsetAtColumn } from "./cursor.js";
import { isOpenSpace, isVirtual, virtualCells, virtualColumn } from "./virtual.js";

/** Visual state: the text between an anchor and the cursor. */
export class Selection {
  /** How many cells to the right of its character the anchor stands, with `virtualedit`. */
  anchorCells = 0;
  /** Set in select state. */
  isReplacedByTyping = false;
  /** Set while one command, or the keys of one map, run in visual state before select state goes on. */
  returnsToSelect: Replay | "next" | "now" | undefined;
  private readonly mark: Mark;

  constructor(
    readonly buffer: EditBuffer,
    anchor: number,
    public shape: Shape,
  ) {
    this.mark = buffer.store.marks.create(anchor);
  }

  get anchor(): number {
    return clamp(this.mark.offset, this.buffer.text.start, this.buffer.text.end);
  }

  set anchor(offset: number) {
    this.mark.offset = offset;
  }

  release(): void {
    this.buffer.store.marks.release(this.mark);
  }
}

/** What `gv` needs besides the marks `<` and `>`. */
export interface PreviousSelection {
  shape: Shape;
  backward: boolean;
  goal?: number;
}

export function startSelection(
  editor: Editor,
  shape: Shape,
  anchor = editor.buffer.point,
): Selection {
  const vi = viOf(editor);
  vi.selection?.release();
  const selection = (vi.selection = new Selection(editor.buffer, anchor, shape));
  if (anchor === editor.buffer.point) selection.anchorCells = virtualCells(editor);
  return selection;
}

/** Makes this the selection that `gv` brings back. */
export function rememberSelection(
  editor: Editor,
  anchor: number,
  cursor: number,
  shape: Shape,
  buffer = editor.buffer,
): void {
  const { from, to } = spanBetween(anchor, cursor);
  setLocalMark(buffer, "<", from);
  setLocalMark(buffer, ">", to);
  Object.assign(viBufferOf(buffer).previousSelection, {
    shape,
    backward: cursor < anchor,
    goal: editor.window.goalColumn,
  });
}

/** `m<` moves the end at which the last selection began, and `m>` the other. */
export function moveRememberedEnd(editor: Editor, name: string): void {
  const { point } = editor.buffer;
  const { shape, backward } = viBufferOf(editor.buffer).previousSelection;
  const kept = findMark(editor, (name === "<") === backward ? "<" : ">");
  if (!kept) setLocalMark(editor.buffer, name, point);
  else if (name === "<") rememberSelection(editor, point, offsetOf(kept), shape);
  else rememberSelection(editor, offsetOf(kept), point, shape);
}

export function endSelection(editor: Editor, remembered = true): void {
  const vi = viOf(editor);
  const { selection } = vi;
  if (!selection) return;
  const { buffer, anchor, shape } = selection;
  if (remembered) rememberSelection(editor, anchor, buffer.point, shape, buffer);
  selection.release();
  vi.selection = undefined;
}

/** Selects again what was selected last; a present selection becomes that. */
export function reselect(editor: Editor): boolean {
  const { buffer, window } = editor;
  const first = findMark(editor, "<");
  const last = findMark(editor, ">");
  if (!first || !last || first.line > buffer.text.lastLine) return false;
  const { shape, backward, goal } = viBufferOf(buffer).previousSelection;
  const [anchor, cursor] = backward
    ? [offsetOf(last), offsetOf(first)]
    : [offsetOf(first), offsetOf(last)];
  endSelection(editor);
  startSelection(editor, shape, anchor);
  buffer.point = cursor;
  window.goalColumn = goal;
  return true;
}

function virtualColumns(
  editor: Editor,
  { buffer, anchor, anchorCells }: Selection,
): { left: number; right: number } {
  const corners = [
    [anchor, buffer.columnAt(anchor) + anchorCells],
    [buffer.point, virtualColumn(editor)],
  ] as const;
  return {
    left: Math.min(...corners.map(([, column]) => column)),
    right: Math.max(
      ...corners.map(([offset, column]) =>
        isOpenSpace(buffer, offset)
          ? column + 1
          : buffer.columnAt(nextGrapheme(buffer.text, offset)),
      ),
    ),
  };
}

/** With `onLines`, a selection that ends on a line's end does not take in the break. */
export function selectedRange(editor: Editor, selection: Selection, onLines = false): Range {
  const { buffer, anchor, shape } = selection;
  const { text, point } = buffer;
  const { from, to } = spanBetween(anchor, point);
  const exclusive = editor.get(options.selection) === "exclusive" && to > from;
  if (shape === "lines") {
    const start = text.lineAt(point) < text.lineAt(anchor) ? point : undefined;
    return { ...lineRange(buffer, text.lineAt(from), text.lineAt(to), start), isVisual: true };
  }
  if (shape === "block") {
    const narrows = exclusive && buffer.columnAt(to) > buffer.columnAt(from);
    const toLineEnds = editor.window.goalColumn === Infinity;
    const block = blockRange(buffer, from, narrows ? previousGrapheme(text, to) : to, toLineEnds);
    if (!isVirtual(editor) || toLineEnds) return { ...block, isVisual: true };
    const columns = virtualColumns(editor, selection);
    return {
      ...block,
      ...columns,
      start: edgeAt(buffer, block.firstLine, columns.left).from,
      isVisual: true,
      isVirtual: true,
    };
  }
  if (
    isVirtual(editor) &&
    !exclusive &&
    text.lineAt(from) === text.lineAt(to) &&
    [from, to].some((it) => isOpenSpace(buffer, it))
  ) {
    const range = characterRange(buffer, from, atLineEnd(text, to) ? to : nextGrapheme(text, to));
    if (editor.window.goalColumn !== Infinity)
      return { ...range, ...virtualColumns(editor, selection), isVisual: true, isVirtual: true };
  }
  const end = exclusive || (onLines && atLineEnd(text, to)) ? to : nextGrapheme(text, to);
  return { ...characterRange(buffer, from, end), isVisual: true };
}

export function sizeOfSelection(editor: Editor, selection: Selection): SelectionSize {
  const { buffer, anchor, shape } = selection;
  const { from, to } = spanBetween(anchor, buffer.point);
  const lines = buffer.text.lineAt(to) - buffer.text.lineAt(from) + 1;
  if (editor.window.goalColumn === Infinity) return { shape, lines, columns: Infinity };
  if (shape === "block") {
    const { left, right } = selectedRange(editor, selection);
    return { shape, lines, columns: right - left };
  }
  const { right } = blockRange(buffer, to, to);
  return { shape, lines, columns: right - (lines > 1 ? 0 : buffer.columnAt(from)) };
}

/** Selects as much as `size` says, `times` over, from the cursor on. */
export function selectSize(
  editor: Editor,
  { shape, lines, columns }: SelectionSize,
  times = 1,
): Selection {
  const { buffer, window } = editor;
  const selection = startSelection(editor, shape);
  const withinLine = shape === "characters" && lines === 1;
  const line = Math.min(buffer.line + (withinLine ? 0 : lines * times - 1), buffer.text.lastLine);
  const end = withinLine || shape === "block" ? buffer.column + columns * times : columns;
  const goal = shape === "lines" && columns < Infinity ? buffer.column : end - 1;
  buffer.point = offsetAtColumn(editor, line, goal);
  window.goalColumn = goal;
  return selection;
}

export function selectionHighlights(editor: Editor, span: Span): Highlight[] {
  const { selection } = viOf(editor);
  if (selection?.buffer !== editor.windows.selected.buffer) return [];
  const { buffer } = selection;
  const range = selectedRange(editor, selection);
  const face = "Visual";
  if (range.shape !== "block")
    return [{ from: range.from, to: range.to + Number(range.shape === "lines"), face }];
  const line = buffer.text.lineAt(span.from);
  if (line < range.firstLine || line > range.lastLine) return [];
  const [left, right] = edgesOf(buffer, line, range);
  const beyondEnd = range.isVirtual ? { from: range.left, to: range.right } : undefined;
  return [
    {
      from: left.from,
      to: range.toLineEnds ? buffer.text.lineEnd(line) : right.to,
      face,
      beyondEnd,
    },
  ];
}
