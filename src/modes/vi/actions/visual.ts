import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import { byGraphemesInLine } from "../../../text/motions/characters.js";
import { goalColumn, offsetAtColumn } from "../editing/cursor.js";
import {
  endSelection,
  reselect,
  selectedRange,
  selectSize,
  startSelection,
} from "../editing/selection.js";
import { virtualCells } from "../editing/virtual.js";
import { type Action, defineAction, type Shape, type ViContext } from "../grammar/declarations.js";
import { findMark } from "../marks/marks.js";
import { offsetOf } from "../marks/places.js";
import { matchNear } from "../motions/search.js";
import { selectMode } from "../options/keys.js";
import type { Direction } from "../search/patterns.js";

function selectCounted({ editor, vi, buffer, text, count }: ViContext, shape: Shape): void {
  if (vi.lastSelectionSize) return void selectSize(editor, vi.lastSelectionSize, count);
  startSelection(editor, shape);
  buffer.point =
    shape === "lines"
      ? offsetAtColumn(editor, Math.min(buffer.line + count - 1, text.lastLine), goalColumn(editor))
      : byGraphemesInLine(text, buffer.point, count - 1).offset;
}

const selecting = (shape: Shape): Action =>
  defineAction({
    name: `select-${shape}`,
    reach: "lines",
    doc: `Select by ${shape}, or stop doing so.`,
    run(context) {
      const { editor, vi, command, window } = context;
      if (vi.selection?.shape === shape) return leave.run(context);
      if (vi.selection) vi.selection.shape = shape;
      else if (command.count) selectCounted(context, shape);
      else {
        window.goalColumn = goalColumn(editor);
        startSelection(editor, shape);
      }
      if (vi.selection && !editor.keys.queue.replaying && editor.get(selectMode).includes("cmd"))
        vi.selection.isReplacedByTyping = true;
    },
  });

const selectingToReplace = (shape: Shape): Action =>
  defineAction({
    name: `select-${shape}-to-replace`,
    reach: "lines",
    doc: `Select by ${shape} in select state, in which typed text replaces the selection.`,
    run: ({ editor }) => void (startSelection(editor, shape).isReplacedByTyping = true),
  });

const switchSelectState = defineAction({
  name: "switch-select-state",
  doc: "Switch between visual state and select state.",
  reach: "lines",
  run: ({ vi: { selection } }) =>
    void (selection && (selection.isReplacedByTyping = !selection.isReplacedByTyping)),
});

export const oneVisualCommand = defineAction({
  name: "one-visual-command",
  doc: "Run one command of visual state.",
  reach: "lines",
  run: ({ vi: { selection } }) =>
    void (
      selection && Object.assign(selection, { isReplacedByTyping: false, returnsToSelect: "next" })
    ),
});

const leave = defineAction({
  name: "end-selection",
  doc: "Go back to command state.",
  reach: "lines",
  run({ editor, window }) {
    endSelection(editor);
    window.goalColumn = undefined;
  },
});

const otherEnd = defineAction({
  name: "other-end",
  doc: "Move to the other end of the selection.",
  reach: "lines",
  run({ editor, vi, buffer, window }) {
    const selection = vi.selection ?? fail();
    const { anchorCells } = selection;
    selection.anchorCells = virtualCells(editor);
    [selection.anchor, buffer.point] = [buffer.point, selection.anchor];
    if (anchorCells > 0) window.goalColumn = buffer.column + anchorCells;
  },
});

const otherCorner = defineAction({
  name: "other-corner",
  doc: "In a block, move to the other corner on the same line.",
  reach: "lines",
  run(context) {
    const { editor, vi, buffer, text, window } = context;
    const selection = vi.selection ?? fail();
    if (selection.shape !== "block") return otherEnd.run(context);
    const { left, right } = selectedRange(editor, selection);
    const toRight = offsetAtColumn(editor, buffer.line, right - 1) !== buffer.point;
    const [own, other] = toRight ? [right - 1, left] : [left, right - 1];
    selection.anchor = offsetAtColumn(editor, text.lineAt(selection.anchor), other);
    buffer.point = offsetAtColumn(editor, buffer.line, own);
    window.goalColumn = own;
  },
});

const selectingMatch = (name: string, doc: string, direction: Direction): Action =>
  defineAction({
    name,
    doc,
    run(context) {
      const { editor, vi, buffer, text } = context;
      const { selection } = vi;
      const runsBack = selection !== undefined && buffer.point < selection.anchor;
      const { from, to } = matchNear(
        context,
        direction,
        selection !== undefined,
        runsBack && direction > 0,
      );
      const last = Math.max(previousGrapheme(text, to), from);
      if (selection) selection.shape = "characters";
      else startSelection(editor, "characters", direction > 0 ? from : last);
      // A match that lies before the anchor is taken in whole by going to its start.
      buffer.point =
        direction < 0 || runsBack || (selection && to <= selection.anchor) ? from : last;
    },
  });

const again = defineAction({
  name: "select-again",
  doc: "Select what was selected last.",
  run({ editor }) {
    if (!reselect(editor)) fail("Nothing has been selected yet");
  },
});

export const selectingKeys: KeyTable<Action> = [
  ["v", selecting("characters")],
  ["V", selecting("lines")],
  ["<C-v>", selecting("block")],
  ["<C-q>", selecting("block")],
  ["gh", selectingToReplace("characters")],
  ["gH", selectingToReplace("lines")],
  ["g<C-h>", selectingToReplace("block")],
  ["gv", again],
  ["gn", selectingMatch("select-next-match", "Select the next match of the last pattern.", 1)],
  [
    "gN",
    selectingMatch("select-previous-match", "Select the previous match of the last pattern.", -1),
  ],
];

export const selectionKeys: KeyTable<Action> = [
  ["<Esc>", leave],
  ["<C-c>", leave],
  [
    "gi",
    defineAction({
      name: "extend-to-last-insertion",
      doc: "Move to where the last insertion ended.",
      run({ editor, buffer }) {
        const place = findMark(editor, "^");
        if (place) buffer.point = offsetOf(place);
        fail();
      },
    }),
  ],
  ["<C-g>", switchSelectState],
  ["o", otherEnd],
  ["O", otherCorner],
];
