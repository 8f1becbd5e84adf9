import {
  type Argument,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../../../editor/command.js";
import { wrap } from "../../../../editor/core-options.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { switchedBy } from "../../../../editor/modes.js";
import { settledViewport, viewportOf } from "../../../../editor/windows/viewport.js";
import type { Window } from "../../../../editor/windows/window.js";
import { definitionAround } from "../../definitions.js";
import { contextLines } from "../../options.js";
import { emacsOf } from "../../state.js";
import { failAtEdge } from "../../units.js";

/** Scrolls by the argument's rows, or else by nearly a window. The cursor stays in view. */
function scroll(
  editor: Editor,
  window: Window,
  sign: number,
  argument: Argument | undefined,
): void {
  const viewport = settledViewport(editor, window);
  const { height, top, text } = viewport;
  const page = Math.max(height - editor.get(contextLines), 1);
  const rows = sign * (argument ? argument.value * (argument.form === "minus" ? page : 1) : page);
  const newTop = viewport.step(top, rows);
  const moved = viewport.distance(top, newTop, Math.abs(rows));
  const showsNothing = rows > 0 && (moved < rows || viewport.offsetIn(newTop, 0) === text.end);
  if (showsNothing || (rows < 0 && moved === 0)) failAtEdge(rows);
  viewport.top = newTop;
  const depth = viewport.distance(newTop, viewport.rowAt(window.point), height);
  if (depth < viewport.margin && rows > 0)
    window.point = viewport.offsetIn(viewport.step(newTop, viewport.margin), 0);
  else if (depth >= height - viewport.margin)
    window.point = viewport.offsetIn(viewport.step(newTop, height - 1 - viewport.margin), 0);
}

const scrolling = (name: string, doc: string, sign: number, byRows = false): Command =>
  defineCommand({
    name,
    reach: "screens",
    doc,
    local: sign > 0 ? "scrollUp" : "scrollDown",
    run: ({ editor, argument, count }) =>
      scroll(
        editor,
        editor.windows.selected,
        sign,
        byRows ? { value: count, form: "number" } : argument,
      ),
  });

export const scrollUp = scrolling("scroll-up-command", "Scroll on a page, or N rows.", 1);
export const scrollDown = scrolling("scroll-down-command", "Scroll back a page, or N rows.", -1);
export const scrollUpLine = scrolling("scroll-up-line", "Scroll on a row.", 1, true);
export const scrollDownLine = scrolling("scroll-down-line", "Scroll back a row.", -1, true);

export const scrollOtherWindow = defineCommand({
  name: "scroll-other-window",
  doc: "Scroll the next window on a page, or N rows.",
  run({ editor, argument }) {
    if (editor.windows.all.length === 1) fail("There is no other window");
    scroll(editor, editor.windows.cycle(1), 1, argument);
  },
});

/** The row that an argument names, or for repeated use in turn the middle, top and bottom. */
function chosenRow({ editor, argument }: CommandContext, height: number): number {
  const { history } = editor.loop;
  const state = emacsOf(editor);
  state.recenterTurn = history.previous === history.current ? (state.recenterTurn + 1) % 3 : 0;
  if (!argument) return [height >> 1, 0, height - 1][state.recenterTurn] ?? 0;
  if (argument.form === "universal") return height >> 1;
  return argument.value < 0 ? height + argument.value : argument.value;
}

export const recenter = defineCommand({
  name: "recenter-top-bottom",
  aliases: ["recenter"],
  doc: "Scroll the cursor's row to the middle; again, to the top, then the bottom.",
  reach: "screens",
  run(context) {
    const { editor, window, argument } = context;
    const viewport = viewportOf(editor, window);
    viewport.place(chosenRow(context, viewport.height));
    if (!argument) editor.host.screen?.repaint();
  },
});

export const moveToWindowLine = defineCommand({
  name: "move-to-window-line-top-bottom",
  doc: "Move to the window's middle row; again, to its top, then its bottom.",
  run(context) {
    const viewport = settledViewport(context.editor, context.window);
    const rows = chosenRow(context, viewport.height);
    const row = viewport.step(viewport.top, rows);
    const isBeyond = viewport.distance(viewport.top, row, Math.abs(rows)) < rows;
    context.buffer.point = isBeyond ? context.buffer.text.end : viewport.offsetIn(row, 0);
  },
});

export const toggleTruncateLines = defineCommand({
  name: "toggle-truncate-lines",
  doc: "Switch between cutting long lines at the window's edge and wrapping them.",
  run: ({ window, argument }) =>
    window.settings.set(wrap, !switchedBy(argument, !window.get(wrap))),
});

const sideways = (side: string, other: string, sign: number): Command =>
  defineCommand({
    name: `scroll-${side}`,
    doc: `Show more to the ${other}, by nearly the window's width or N columns.`,
    run({ window, argument }) {
      const columns = argument?.value ?? window.area.columns - 2;
      window.leftColumn = window.leastLeftColumn = Math.max(window.leftColumn + sign * columns, 0);
    },
  });

export const sidewaysScrolling = [sideways("left", "right", 1), sideways("right", "left", -1)];

export const repositionWindow = defineCommand({
  name: "reposition-window",
  doc: "Scroll the start of this definition to the top, as far as the cursor stays in view.",
  run({ editor, window, buffer }) {
    const viewport = viewportOf(editor, window);
    const { from } = definitionAround(buffer);
    viewport.place(
      viewport.distance(viewport.rowAt(from), viewport.rowAt(buffer.point), viewport.height),
    );
  },
});
