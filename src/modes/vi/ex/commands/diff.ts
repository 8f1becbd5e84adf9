import { lineCountOf } from "../../../../editor/diff/comparison.js";
import {
  comparisonOf,
  copyLines,
  diffSettings,
  diffWindows,
  endDiff,
  requireSide,
  startDiff,
} from "../../../../editor/diff/diff-mode.js";
import { fail } from "../../../../editor/errors.js";
import { visitFile } from "../../../../editor/files/visiting.js";
import { offsetOf, placeAt } from "../../marks/places.js";
import { openWindowFor } from "../../windows.js";
import type { ExCommand, ExContext } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { bufferNamed } from "./buffers.js";

function otherSide({ editor, argument }: ExContext): number {
  const { comparison, side } = requireSide(editor);
  const { buffers } = comparison;
  if (argument === "")
    return buffers.length === 2
      ? 1 - side
      : fail("More than two buffers are being compared, so one has to be named");
  const named = bufferNamed(editor, argument);
  return buffers.includes(named)
    ? buffers.indexOf(named)
    : fail(`${named.name} is not being compared`);
}

/** Makes the differences among the lines given, or the one at the cursor, the same on two sides. */
function exchange(context: ExContext, gets: boolean): void {
  const { editor, buffer, text, addressCount } = context;
  const { comparison, side } = requireSide(editor);
  const other = otherSide(context);
  const [source, target] = gets ? [other, side] : [side, other];
  const differsAt = (line: number): boolean =>
    comparison.at(side, line) !== undefined || comparison.fillersAbove(side, line) > 0;
  let { first, last } = context;
  // Lines that only the other side has lie above the cursor, or at the very end below it.
  if (
    addressCount === 0 &&
    last === text.lastLine &&
    !differsAt(last) &&
    (last === 0 || !differsAt(last - 1))
  )
    last++;
  else if (addressCount === 0) first--;
  const chosen = comparison.differences.filter(
    ({ from, to }) => (from[side] ?? 0) <= last && (to[side] ?? 0) > first,
  );
  const cursor = placeAt(buffer, buffer.point);
  const changed = comparison.buffers[target] ?? fail();
  changed.undo.openStep(changed.point);
  for (const { from, to } of chosen.reverse()) {
    const own = (it: number): number => (to[it] ?? 0) - (from[it] ?? 0);
    const skipped = addressCount > 0 ? Math.max(first - (from[side] ?? 0), 0) : 0;
    const isCut = addressCount > 0 && (to[side] ?? 0) - 1 > last;
    const kept = isCut ? last + 1 - (from[side] ?? 0) : Infinity;
    const bounds = (it: number): [number, number] => [
      (from[it] ?? 0) + Math.min(skipped, own(it)),
      (from[it] ?? 0) + Math.min(kept, own(it)),
    ];
    const [start, end] = bounds(target);
    const count = lineCountOf(changed);
    copyLines(comparison.buffers[source] ?? fail(), ...bounds(source), changed, start, end);
    const growth = lineCountOf(changed) - count;
    if (gets && cursor.line >= start && (cursor.line >= end || growth < 0))
      cursor.line = cursor.line >= end ? cursor.line + growth : start;
  }
  buffer.point = offsetOf(cursor);
}

const exchanging = (spelling: string, doc: string, gets: boolean): ExCommand => ({
  spelling,
  doc,
  range: "line",
  allowsLineZero: true,
  allowsLineAfterLast: true,
  argument: "buffer",
  execute: (context) => exchange(context, gets),
});

export const diffCommands: readonly ExCommand[] = [
  {
    spelling: "dif[fupdate]",
    doc: "Compare the whole texts again.",
    takesBang: true,
    execute: ({ editor }) => comparisonOf(editor)?.compareAfresh(),
  },
  {
    spelling: "difft[his]",
    doc: "Compare this window's buffer with those of the other such windows.",
    execute: ({ editor }) => startDiff(editor, editor.window),
  },
  {
    spelling: "diffs[plit]",
    doc: "Open a file in a new window, and compare it with this one.",
    argument: "file",
    execute({ editor, run, argument }) {
      const { window } = editor;
      const { path = fail("No file name"), format } = parseFileArgument(editor, argument);
      openWindowFor(
        editor,
        run,
        visitFile(editor, path, format),
        diffSettings(editor).includes("vertical") ? "columns" : "rows",
      );
      for (const it of [window, editor.window]) startDiff(editor, it);
    },
  },
  {
    spelling: "diffo[ff]",
    doc: "Stop comparing this window; with !, all the windows in view.",
    takesBang: true,
    execute: ({ editor, bang }) => (bang ? diffWindows(editor) : [editor.window]).forEach(endDiff),
  },
  exchanging(
    "diffg[et]",
    "Take the other buffer's lines for this difference, or for those among the lines.",
    true,
  ),
  exchanging(
    "diffpu[t]",
    "Give the other buffer the lines of this difference, or of those among the lines.",
    false,
  ),
];
