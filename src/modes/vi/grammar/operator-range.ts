import { edgeAt, linesOf } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { closedFold } from "../../../editor/folding/folds.js";
import { andThen } from "../../../editor/registry.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import type { Extent } from "../../../text/objects/text-object.js";
import {
  endSelection,
  rememberSelection,
  selectedRange,
  selectSize,
  sizeOfSelection,
} from "../editing/selection.js";
import { makeReal } from "../editing/virtual.js";
import { overFolds } from "../folding/rules.js";
import { recordJump } from "../marks/marks.js";
import { viOf } from "../state.js";
import type {
  Motion,
  Operator,
  OperatorTarget,
  Range,
  Shape,
  Target,
  ViContext,
} from "./declarations.js";
import { blockRange, characterRange, lastCorner, motionRange } from "./range.js";

export function targetRange(
  context: ViContext,
  { binding, forcedShape }: OperatorTarget,
): Range | Promise<Range> {
  const { point } = context.buffer;
  if (binding.kind === "motion")
    return andThen(binding.move(context), (target) =>
      rangeMovedOver(context, binding, point, target, forcedShape),
    );
  if (binding.jumps) recordJump(context.editor, point);
  return andThen(binding.select(context, { cursor: point, count: context.count }), (extent) =>
    rangeSelected(context, extent ?? fail(), forcedShape),
  );
}

function rangeMovedOver(
  context: ViContext,
  binding: Motion,
  point: number,
  target: Target,
  forcedShape: Shape | undefined,
): Range {
  const { buffer } = context;
  if (target.fellShort) {
    buffer.point = target.offset;
    fail();
  }
  if (binding.jumps) recordJump(context.editor, point);
  if (forcedShape === "block") rememberSelection(context.editor, point, target.offset, forcedShape);
  const asLines =
    context.vi.rules.paragraphsAreLines && binding.isByParagraphs ? "lines" : undefined;
  return {
    ...motionRange(
      buffer,
      ...overFolds(context.window, target.origin ?? point, target),
      forcedShape ?? target.shape ?? asLines,
    ),
    reachesFar: binding.reachesFar,
    isVisual: target.isSelected,
  };
}

function rangeSelected(
  { window, buffer }: ViContext,
  { from, to, linewise, inclusive }: Extent,
  forcedShape: Shape | undefined,
): Range {
  if (inclusive && !forcedShape && !closedFold(window, buffer.line))
    return characterRange(buffer, from, to);
  const target: Target = inclusive
    ? { offset: Math.max(previousGrapheme(buffer.text, to), from), kind: "inclusive" }
    : { offset: to, kind: linewise ? "linewise" : "exclusive" };
  return motionRange(buffer, ...overFolds(window, from, target), forcedShape);
}

/** As in Vim, a column is measured only where the size of the selection depends on it. */
function measureCorners(editor: Editor, range: Range): void {
  const { buffer, window } = editor;
  const { corners } = viOf(editor);
  if (range.shape === "block")
    return void Object.assign(corners, { left: range.left, right: range.right });
  if (window.goalColumn === Infinity) return;
  const end =
    range.shape === "lines"
      ? lastCorner(buffer, range)
      : Math.max(buffer.point, viOf(editor).selection?.anchor ?? 0);
  corners.right = blockRange(buffer, end, end).right;
  if (range.firstLine === range.lastLine) corners.left = buffer.columnAt(range.from);
}

/** Ends visual state, and gives what was selected. */
export function takeSelection(context: ViContext, operator: Operator): Range {
  const { editor, vi, buffer, command } = context;
  const { point } = buffer;
  // As in Vim, a block that is repeated right after `$` runs to the ends of its lines.
  const toLineEnds =
    command.selectionSize?.shape === "block" && editor.window.goalColumn === Infinity;
  const selection = command.selectionSize
    ? selectSize(
        editor,
        toLineEnds ? { ...command.selectionSize, columns: Infinity } : command.selectionSize,
      )
    : (vi.selection ?? fail());
  if (command.reshape && selection.shape === "block" && command.reshape === "lines-or-line-ends") {
    editor.window.goalColumn = Infinity;
  }
  const { shape } = selection;
  if (command.reshape === "lines" || (command.reshape && shape !== "block"))
    selection.shape = "lines";
  let range = selectedRange(editor, selection, operator.onLines);
  if (selection.isReplacedByTyping && shape === "lines" && operator.effect !== "delete")
    range = {
      ...characterRange(buffer, range.from, Math.min(range.to + 1, buffer.text.end)),
      isVisual: true,
    };
  command.selectionSize ??= vi.lastSelectionSize = sizeOfSelection(editor, selection);
  if (!command.isRepeat || range.shape === "block") measureCorners(editor, range);
  selection.shape = shape;
  endSelection(editor, !command.isRepeat);

  if (range.isVirtual && range.shape === "characters" && operator.effect !== "yank") {
    const from = makeReal(buffer, range.firstLine, range.left, operator.effect !== "delete");
    makeReal(buffer, range.firstLine, range.right - 1, false);
    range = {
      ...characterRange(buffer, from, edgeAt(buffer, range.firstLine, range.right).to),
      isVisual: true,
    };
  } else if (range.shape === "lines" && command.isRepeat) {
    range = { ...range, start: point };
  } else if (range.shape === "block" && range.toLineEnds) {
    if (command.isRepeat) range = { ...range, left: buffer.columnAt(point), start: point };
    let right = range.left;
    for (const line of linesOf(range))
      right = Math.max(right, buffer.columnAt(buffer.text.lineEnd(line)));
    range = { ...range, right: right + 1 };
  } else if (range.shape === "block" && command.isRepeat) {
    const { left } = range;
    range = {
      ...range,
      right: left + command.selectionSize.columns,
      start: edgeAt(buffer, range.firstLine, left).from,
    };
  }
  return range;
}
