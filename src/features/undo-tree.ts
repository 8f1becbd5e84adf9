/** A listing of the branches of a buffer's history. Moving in it shows each state. */
import type { EditBuffer } from "../editor/buffer.js";
import { type Command, defineCommand } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { quitWindow, showListing } from "../editor/listings/display.js";
import { addMajorMode, type MajorMode } from "../editor/modes.js";
import { graphemeStart } from "../text/graphemes.js";
import { type UndoState, UndoTree } from "../text/undo-tree.js";

const UNDO_TREE: MajorMode = {
  name: "undo-tree-visualizer-mode",
  label: "Undo",
  doc: "The states that a buffer has had. The one at the cursor is shown.",
  isSpecial: true,
};

const LONGEST_EXCERPT = 40;
const DEEPEST_DRAWN = 20;

interface Visit {
  readonly buffer: EditBuffer;
  /** The number of the state on each line. */
  readonly numbers: readonly number[];
  readonly origin: number;
  readonly point: number;
  shown: number;
}

const visits = new WeakMap<EditBuffer, Visit>();

/** Each state with how far it is indented. The newest branch goes straight on, below the older ones. */
function outlineOf({ states }: UndoTree): [UndoState, depth: number, startsBranch: boolean][] {
  const rows: ReturnType<typeof outlineOf> = [];
  const pending = states.slice(0, 1).map((root): (typeof rows)[number] => [root, 0, false]);
  for (let row; (row = pending.pop());) {
    const [{ children }, depth] = row;
    rows.push(row);
    children
      .toReversed()
      .forEach((child, index) => pending.push([child, depth + Number(index > 0), index > 0]));
  }
  return rows;
}

function excerptOf({ undo }: EditBuffer, { position }: UndoState): string {
  const parts = undo.stepBefore(position)?.parts.slice(0, LONGEST_EXCERPT) ?? [];
  const texts = (["removedText", "insertedText"] as const).map((side) =>
    Array.from(parts.map((part) => part[side].slice(0, 2 * LONGEST_EXCERPT)).join(""))
      .slice(0, LONGEST_EXCERPT)
      .join(""),
  );
  return position === 0
    ? "original"
    : texts.flatMap((text, index) => (text ? "-+".charAt(index) + text : [])).join(" ");
}

function showState(editor: Editor, visit: Visit, number: number, point?: number): void {
  const { buffer } = visit;
  const { undo } = buffer;
  if (number === visit.shown) return;
  visit.shown = number;
  buffer.requireChangeable();
  buffer.narrow();
  const tree = new UndoTree(undo);
  const target = tree.states[number] ?? fail("The history has been cleared");
  const { back, forward } = tree.wayTo(target);
  for (let left = back; left > 0; left--) undo.undo(undo.skipUndos(undo.end));
  for (const { position } of forward) undo.replay(position);
  buffer.adopt();
  const at = point ?? undo.stepBefore(target.position)?.parts[0]?.at ?? buffer.point;
  for (const place of [buffer, ...editor.windows.showing(buffer)])
    place.point = graphemeStart(buffer.text, Math.min(at, buffer.text.end));
}

function followCursor(editor: Editor): void {
  const { buffer } = editor.windows.selected;
  const visit = visits.get(buffer);
  if (visit) showState(editor, visit, visit.numbers[buffer.line] ?? visit.shown);
}

const visualize = defineCommand({
  name: "undo-tree",
  aliases: ["undo-tree-visualize"],
  doc: "Draw the branches of this buffer's history. Moving among them shows each state; Enter keeps it, and C-q goes back.",
  run({ editor, buffer }) {
    if (visits.has(buffer)) fail("This is the undo tree already");
    const tree = new UndoTree(buffer.undo);
    const saved = new Set(tree.saved);
    const rows = outlineOf(tree);
    const lines = rows.map(([state, depth, startsBranch]) => {
      const lanes = "| "
        .repeat(Math.min(depth, DEEPEST_DRAWN))
        .replace(/ $/, startsBranch ? "-" : " ");
      const time =
        state.time > 0 ? new Date(state.time).toTimeString().slice(0, "00:00:00".length) : "";
      return [
        lanes + (saved.has(state) ? "s" : "o"),
        state.number,
        time,
        excerptOf(buffer, state),
      ].join(" ");
    });
    const window = showListing(editor, "*Undo Tree*", lines, UNDO_TREE);
    const numbers = rows.map(([{ number }]) => number);
    const { number } = tree.current;
    visits.set(window.buffer, {
      buffer,
      numbers,
      origin: number,
      point: buffer.point,
      shown: number,
    });
    editor.windows.select(window);
    window.point = window.buffer.text.lineStart(numbers.indexOf(number));
  },
});

const leaving = (name: string, doc: string, keeps: boolean): Command =>
  defineCommand({
    name: `undo-tree-visualizer-${name}`,
    doc,
    run({ editor, buffer }) {
      const visit = visits.get(buffer) ?? fail("This is not the undo tree");
      if (keeps) followCursor(editor);
      else showState(editor, visit, visit.origin, visit.point);
      quitWindow(editor);
      editor.buffers.kill(buffer);
    },
  });

export function installUndoTree(editor: Editor): void {
  const quit = leaving("quit", "Keep the state at the cursor, and close the undo tree.", true);
  const abort = leaving(
    "abort",
    "Go back to the state in which the undo tree was opened, and close it.",
    false,
  );
  editor.commands.add(visualize, quit, abort);
  addMajorMode(editor, UNDO_TREE, [
    ["<CR>", quit],
    ["q", quit],
    ["<C-q>", abort],
    ["n", "next-line"],
    ["p", "previous-line"],
  ]);
  editor.hooks.beforeRedisplay.add(
    () =>
      visits.has(editor.windows.selected.buffer) && editor.inBackground(() => followCursor(editor)),
  );
}
