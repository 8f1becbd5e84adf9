import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { hasFolds } from "../../../editor/folding/folds.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { viewportOf } from "../../../editor/windows/viewport.js";
import { clamp } from "../../../text/change.js";
import { firstNonBlank, goalColumn, landingOn, offsetAtColumn } from "../editing/cursor.js";
import {
  defineMotion,
  inclusive,
  linewise,
  type Motion,
  type Target,
  type ViContext,
} from "../grammar/declarations.js";

/** The line `count` below the cursor's. Too large a count stops at the edge, unless it starts there. */
export function lineBelow(editor: Editor, count: number): number {
  const { window, buffer } = editor;
  const { text, line } = buffer;
  if (count === 0) return line;
  if (!hasFolds(window)) {
    const wanted = clamp(line + count, text.firstLine, text.lastLine);
    return wanted === line ? fail() : wanted;
  }
  const viewport = viewportOf(editor, window);
  if (count > 0 ? viewport.lineAfter(line) > text.lastLine : line === text.firstLine) fail();
  return viewport.stepLines(line, count);
}

export function byLines({ editor, vi, buffer, count }: ViContext, direction: number): Target {
  const line = lineBelow(editor, direction * count);
  if (vi.rules.strictLineCounts && Math.abs(line - buffer.line) < count) fail();
  const goal = goalColumn(editor);
  return { offset: offsetAtColumn(editor, line, goal), kind: "linewise", goal };
}

export const toLine = ({ editor, text }: ViContext, line: number): Target => ({
  ...landingOn(editor, clamp(line, text.firstLine, text.lastLine)),
  kind: "linewise",
});

const keepingColumn = (name: string, direction: number): Motion =>
  defineMotion({
    name,
    reach: "lines",
    doc: `Move ${name}, keeping the column.`,
    move: (context) => byLines(context, direction),
  });

export const down = keepingColumn("down", 1);
export const up = keepingColumn("up", -1);

const toText = (name: string, doc: string, lines: (count: number) => number): Motion =>
  defineMotion({
    name,
    reach: "lines",
    doc,
    move: ({ editor, buffer, count }) =>
      linewise(firstNonBlank(buffer, lineBelow(editor, lines(count)))),
  });

const nextLine = toText(
  "next-line-text",
  "Move to the first non-blank of the next line.",
  (count) => count,
);

/** What a doubled operator takes. */
export const wholeLines = defineMotion({
  name: "whole-lines",
  doc: "This line, and with a count, those below it.",
  reach: "lines",
  move({ editor, buffer, count, operator }) {
    const line = lineBelow(editor, count - 1);
    if (operator?.effect === "yank")
      return linewise(offsetAtColumn(editor, line, goalColumn(editor)));
    return linewise(
      operator?.effect === "delete" || operator?.effect === "shift"
        ? landingOn(editor, line).offset
        : firstNonBlank(buffer, line),
    );
  },
});

const numberedLine = (name: string, doc: string, fallback: number): Motion =>
  defineMotion({
    name,
    doc,
    jumps: true,
    reach: (count) => count ?? fallback - 1,
    move: (context) => toLine(context, (context.command.count ?? fallback) - 1),
  });

export const verticalKeys: KeyTable<Motion> = [
  ...["j", "<C-n>", "<C-j>", "<Down>"].map((key) => [key, down] as const),
  ...["k", "<C-p>", "<Up>"].map((key) => [key, up] as const),
  ["+", nextLine],
  ["<CR>", nextLine],
  [
    "-",
    toText(
      "previous-line-text",
      "Move to the first non-blank of the previous line.",
      (count) => -count,
    ),
  ],
  ["_", wholeLines],
  [
    "G",
    numberedLine(
      "last-line",
      "Move to the last line, or to the one that the count gives.",
      Infinity,
    ),
  ],
  [
    "<C-End>",
    defineMotion({
      name: "text-end",
      doc: "Move to the end of the last line, or of the one that the count gives.",
      jumps: true,
      move({ editor, text, command }) {
        const line = Math.min((command.count ?? Infinity) - 1, text.lastLine);
        return inclusive(offsetAtColumn(editor, line, Infinity));
      },
    }),
  ],
  [
    "gg",
    numberedLine("first-line", "Move to the first line, or to the one that the count gives.", 1),
  ],
];
