import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import type { Axis } from "../../../editor/windows/panes.js";
import { settledViewport } from "../../../editor/windows/viewport.js";
import type { Window } from "../../../editor/windows/window.js";
import { endSelection } from "../editing/selection.js";
import { type Action, defineAction, type ViContext } from "../grammar/declarations.js";
import { resizeTo } from "../windows.js";
import { asEx, toAlternate } from "./as-ex.js";
import {
  fileInPage,
  fileInWindow,
  fileLineInPage,
  fileLineInWindow,
  tagChoiceInWindow,
  tagInWindow,
  tagJumpInWindow,
} from "./lookups.js";

/** The window beside `from`, level with the cursor. */
function neighbour(editor: Editor, from: Window, down: number, right: number): Window | undefined {
  const viewport = settledViewport(editor);
  const { area, point } = viewport.window;
  const box = editor.windows.boxOf(from);
  const row = area.row + viewport.distance(viewport.top, viewport.rowAt(point), area.rows);
  const column = area.column + (viewport.columnAt(point) % viewport.width);
  return editor.windows.at(
    down === 0 ? row : box.row + (down > 0 ? box.rows : -1),
    right === 0 ? column : box.column + (right > 0 ? box.columns : -1),
  );
}

const going = (
  name: string,
  where: string,
  find: (context: ViContext) => Window | undefined,
): Action =>
  defineAction({
    name: `window-${name}`,
    reach: "cursor",
    doc: `Go to the window ${where}.`,
    run(context) {
      const { editor, vi, buffer } = context;
      const { point } = buffer;
      editor.windows.select(find(context) ?? fail());
      if (vi.selection?.buffer === editor.buffer) buffer.point = point;
    },
  });

const towards = (name: string, where: string, down: number, right: number): Action =>
  going(name, where, ({ editor, window, count }) => {
    let found = window;
    for (let left = count, next; left > 0 && (next = neighbour(editor, found, down, right)); left--)
      found = next;
    return found;
  });

const cycling = (name: string, where: string, steps: number): Action =>
  going(name, where, ({ editor: { windows }, command }) =>
    command.count ? windows.all.slice(0, command.count).at(-1) : windows.cycle(steps),
  );

const arranging = (name: string, doc: string, resize: (context: ViContext) => void): Action =>
  defineAction({ name: `window-${name}`, doc, reach: "cursor", run: resize });

const exchange = arranging(
  "exchange",
  "Swap the window with the next, or the one that the count gives.",
  ({ editor: { windows }, window, command }) => {
    const siblings = windows.siblingsOf(window);
    const index = siblings.indexOf(window);
    const other =
      siblings[
        command.count ? command.count - 1 : index + (index + 1 < siblings.length ? 1 : -1)
      ] ?? fail();
    windows.swap(window, other);
    windows.select(other);
  },
);

const rotating = (way: string, step: number): Action =>
  arranging(
    `rotate-${way}`,
    `Rotate the windows of a row or column ${way}.`,
    ({ editor: { windows }, window, count }) => {
      for (let left = count % windows.siblingsOf(window).length; left > 0; left--) {
        const siblings = windows
          .siblingsOf(window)
          .map((it) => it ?? fail("A divided window cannot be rotated"));
        const [moved = window, ...others] = step > 0 ? siblings.reverse() : siblings;
        for (const other of others) windows.swap(moved, other);
      }
    },
  );

const toEdge = (edge: string, axis: Axis, side: "before" | "after"): Action =>
  arranging(`to-${edge}`, `Move the window to the very ${edge}.`, ({ editor }) =>
    editor.windows.moveToEdge(axis, side),
  );

const splitting = (name: string, doc: string, exName: string): Action =>
  asEx(name, `${doc} A count is the new one's size.`, ({ editor, command }) => {
    endSelection(editor);
    return `${command.count ?? ""}${exName}`;
  });

const toOwnPage = arranging(
  "to-tab-page",
  "Move the window to a tab page of its own.",
  ({ editor: { windows }, window, command }) => {
    if (windows.all.length === 1) fail("This is the only window already");
    windows.openPage(
      command.count === undefined ? undefined : Math.min(command.count - 1, windows.pages.length),
    );
    windows.close(window, "after");
  },
);

const nextPage = asEx(
  "next-tab-page",
  "Go to the next tab page, or to the one that the count gives.",
  ({ command }) => `tabnext ${command.count ?? ""}`,
);
const previousPage = asEx(
  "previous-tab-page",
  "Go back a tab page.",
  ({ count }) => `tabprevious ${count}`,
);
const recentPage = asEx(
  "recent-tab-page",
  "Go to the tab page that was in view before.",
  "tabnext #",
);

export const tabKeys: KeyTable<Action> = [
  ["gt", nextPage],
  ["<C-PageDown>", nextPage],
  ["gT", previousPage],
  ["<C-PageUp>", previousPage],
  ["g<Tab>", recentPage],
];

const SECOND_KEYS: readonly (readonly [keys: string[], action: Action])[] = [
  [["s", "S", "<C-s>"], splitting("window-split", "Split the window.", "split")],
  [["v", "<C-v>"], splitting("window-split-sideways", "Split the window side by side.", "vsplit")],
  [["n", "<C-n>"], splitting("window-new", "Open a window on a new buffer.", "new")],
  [["q", "<C-q>"], asEx("window-quit", "Close the window, or leave if it is the last.", "quit")],
  [
    ["^", "<C-^>"],
    toAlternate(
      "window-alternate",
      "Open a window on the previous buffer, or the one that the count gives.",
      "sbuffer",
    ),
  ],
  [["]", "<C-]>"], tagInWindow],
  [["f", "<C-f>"], fileInWindow],
  [["F"], fileLineInWindow],
  [["g]"], tagChoiceInWindow],
  [["g<C-]>"], tagJumpInWindow],
  [["gf"], fileInPage],
  [["gF"], fileLineInPage],
  [["T"], toOwnPage],
  [["gt"], nextPage],
  [["gT"], previousPage],
  [["g<Tab>"], recentPage],
  [["x", "<C-x>"], exchange],
  [["r", "<C-r>"], rotating("onward", 1)],
  [["R"], rotating("back", -1)],
  [["H"], toEdge("left", "columns", "before")],
  [["J"], toEdge("bottom", "rows", "after")],
  [["K"], toEdge("top", "rows", "before")],
  [["L"], toEdge("right", "columns", "after")],
  [["c"], asEx("window-close", "Close the window.", "close")],
  [["o", "<C-o>"], asEx("window-only", "Close all other windows.", "only")],
  [["h", "<C-h>", "<BS>", "<Left>"], towards("left", "to the left", 0, -1)],
  [["l", "<C-l>", "<Right>"], towards("right", "to the right", 0, 1)],
  [["j", "<C-j>", "<Down>"], towards("down", "below", 1, 0)],
  [["k", "<C-k>", "<Up>"], towards("up", "above", -1, 0)],
  [["w", "<C-w>"], cycling("next", "after this one, or the one that the count gives", 1)],
  [["W"], cycling("back", "before this one, or the one that the count gives", -1)],
  [
    ["p", "<C-p>"],
    going("previous", "that was selected before", ({ editor }) => editor.windows.previous),
  ],
  [["t", "<C-t>"], going("first", "at the top left", ({ editor }) => editor.windows.all[0])],
  [["b", "<C-b>"], going("last", "at the bottom right", ({ editor }) => editor.windows.all.at(-1))],
  [
    ["+"],
    arranging("taller", "Make the window taller.", ({ editor, count }) =>
      editor.windows.enlarge("rows", count),
    ),
  ],
  [
    ["-"],
    arranging("shorter", "Make the window shorter.", ({ editor, count }) =>
      editor.windows.enlarge("rows", -count),
    ),
  ],
  [
    [">"],
    arranging("wider", "Make the window wider.", ({ editor, count }) =>
      editor.windows.enlarge("columns", count),
    ),
  ],
  [
    ["<lt>"],
    arranging("narrower", "Make the window narrower.", ({ editor, count }) =>
      editor.windows.enlarge("columns", -count),
    ),
  ],
  [
    ["_", "<C-_>"],
    arranging("height", "Set the window's height; by default, the most.", ({ editor, command }) =>
      resizeTo(editor, "rows", command.count),
    ),
  ],
  [
    ["|"],
    arranging("width", "Set the window's width; by default, the most.", ({ editor, command }) =>
      resizeTo(editor, "columns", command.count),
    ),
  ],
  [
    ["="],
    arranging("balance", "Give all windows the same size.", ({ editor }) =>
      editor.windows.balance(),
    ),
  ],
];

export const windowKeys: KeyTable<Action> = SECOND_KEYS.flatMap(([keys, action]) =>
  keys.map((key) => [`<C-w>${key}`, action] as const),
);
