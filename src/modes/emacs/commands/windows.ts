import { type Command, defineCommand } from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import type { Axis } from "../../../editor/windows/window-tree.js";

/** Goes to the next window, making one if there is no other. */
export function selectOtherWindow({ windows }: Editor): void {
  windows.select(windows.all.length > 1 ? windows.cycle(1) : windows.split("rows", "after"));
}

const splitting = (side: string, axis: Axis): Command =>
  defineCommand({
    name: `split-window-${side}`,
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

export const otherWindow = defineCommand({
  name: "other-window",
  doc: "Go to the next window.",
  run: ({ editor: { windows }, count }) => windows.select(windows.cycle(count)),
});

export const deleteWindow = defineCommand({
  name: "delete-window",
  doc: "Close this window.",
  run({ editor: { windows } }) {
    const { previous } = windows;
    windows.close(windows.selected, "before");
    if (previous) windows.select(previous);
  },
});

export const deleteOtherWindows = defineCommand({
  name: "delete-other-windows",
  doc: "Close all other windows.",
  run: ({ editor }) => editor.windows.closeOthers(),
});

const resizing = (name: string, quality: string, axis: Axis, sign: number): Command =>
  defineCommand({
    name,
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
