import { type Command, defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { otherWindow } from "../../../../editor/listings/display.js";
import type { Axis } from "../../../../editor/windows/panes.js";
import { graphemeStart } from "../../../../text/graphemes.js";

/** Goes to the next window, making one if there is no other. */
export const selectOtherWindow = (editor: Editor): void =>
  editor.windows.select(otherWindow(editor));

const splitting = (side: string, axis: Axis): Command =>
  defineCommand({
    name: `split-window-${side}`,
    reach: "cursor",
    doc: `Divide the window, with the new one ${side === "right" ? "on the right" : side}; N is the size left to this one.`,
    run({ editor: { windows }, argument }) {
      const whole = windows.boxOf(windows.selected)[axis];
      windows.split(axis, "after");
      if (!argument) return;
      const size = argument.value < 0 ? whole + argument.value : argument.value;
      windows.enlarge(axis, size - windows.boxOf(windows.selected)[axis]);
    },
  });

export const splitBelow = splitting("below", "rows");
export const splitRight = splitting("right", "columns");

export const toOtherWindow = defineCommand({
  name: "other-window",
  doc: "Go to the next window.",
  reach: "cursor",
  run: ({ editor: { windows }, count }) => windows.select(windows.cycle(count)),
});

export const deleteWindow = defineCommand({
  name: "delete-window",
  doc: "Close this window.",
  reach: "cursor",
  run({ editor: { windows } }) {
    const { previous } = windows;
    windows.close(windows.selected, "before");
    if (previous) windows.select(previous);
  },
});

export const deleteOtherWindows = defineCommand({
  name: "delete-other-windows",
  doc: "Close all other windows.",
  reach: "cursor",
  run: ({ editor }) => editor.windows.closeOthers(),
});

const resizing = (name: string, quality: string, axis: Axis, sign: number): Command =>
  defineCommand({
    name,
    reach: "cursor",
    doc: `Make the window ${quality}.`,
    run: ({ editor, count }) => editor.windows.enlarge(axis, sign * count),
  });

export const enlarge = resizing("enlarge-window", "taller", "rows", 1);
export const shrink = resizing("shrink-window", "shorter", "rows", -1);
export const widen = resizing("enlarge-window-horizontally", "wider", "columns", 1);
export const narrow = resizing("shrink-window-horizontally", "narrower", "columns", -1);

export const balance = defineCommand({
  name: "balance-windows",
  doc: "Give all windows the same size.",
  run: ({ editor }) => editor.windows.balance(),
});

export const compareWindows = defineCommand({
  name: "compare-windows",
  doc: "Move the cursors of this window and the next on to where their texts first differ.",
  run({ editor: { windows, echo } }) {
    const own = windows.selected;
    const other = windows.cycle(1);
    if (own === other) fail("There is no other window");
    const a = own.buffer.text;
    const b = other.buffer.text;
    const from = own.point;
    const otherFrom = other.point;
    let same = 0;
    while (from + same < a.end && a.codeAt(from + same) === b.codeAt(otherFrom + same)) same++;
    own.buffer.region.push(from);
    own.point = graphemeStart(a, from + same);
    other.point = graphemeStart(b, otherFrom + same);
    if (own.point === a.end && other.point === b.end) echo.say("The texts are the same");
  },
});
