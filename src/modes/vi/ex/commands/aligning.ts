import { expandTab, tabStop } from "../../../../editor/core-options.js";
import { setIndent } from "../../../../editor/editing/indentation.js";
import { fail } from "../../../../editor/errors.js";
import { textWidth } from "../../../../editor/mode-options.js";
import { setOption } from "../../../../editor/set-option.js";
import { blanksBetween } from "../../../../text/columns.js";
import { columnAfter } from "../../../../text/fill.js";
import { lineText } from "../../../../text/lines.js";
import { firstNonBlank, goalColumn, offsetAtColumn } from "../../editing/cursor.js";

import type { ExCommand, ExContext } from "../command.js";

const DEFAULT_WIDTH = 80;

function numberIn({ argument }: ExContext): number | undefined {
  if (!/^\d{0,6}$/.test(argument)) fail(`${argument} is not a number of columns`);
  return argument === "" ? undefined : Number(argument);
}

/** `endWith` gives the column at which the line would end with some indentation. */
type Alignment = (
  given: number | undefined,
  width: number,
  endWith: (indent: number) => number,
) => number | undefined;

const aligning = (spelling: string, doc: string, indentFor: Alignment): ExCommand => ({
  spelling,
  doc,
  range: "line",
  argument: "text",
  execute(context) {
    const { buffer, text, first, last } = context;
    const given = numberIn(context);
    const width = given || buffer.get(textWidth) || DEFAULT_WIDTH;
    const cursorLine = buffer.line;
    buffer.undo.openStep(buffer.point);
    for (let line = first; line <= last; line++) {
      const content = lineText(text, line).replace(/^[ \t]+|[ \t]+$/g, "");
      const endWith = (indent: number): number =>
        columnAfter(" ".repeat(indent) + content, buffer.metrics);
      const indent = indentFor(given, width, endWith);
      if (indent !== undefined) setIndent(buffer, line, Math.max(indent, 0));
    }
    buffer.point = firstNonBlank(buffer, cursorLine);
  },
});

const centred: Alignment = (_, width, endWith) =>
  endWith(0) > 0 ? (width - endWith(0)) >> 1 : undefined;

/** The width of a tab within the line depends on the indentation. */
const flushRight: Alignment = (_, width, endWith) => {
  if (endWith(0) === 0) return undefined;
  let indent = Math.max(width - endWith(0), 0);
  while (indent > 0 && endWith(indent) > width) indent--;
  while (endWith(indent + 1) <= width) indent++;
  return indent;
};

function retab(context: ExContext): void {
  const { editor, buffer, text, first, last, bang } = context;
  const width = numberIn(context) || buffer.get(tabStop);
  const problem = tabStop.check?.(width);
  if (problem) fail(`The tab width ${problem}`);
  const cursorLine = buffer.line;
  const column = goalColumn(editor);
  for (let line = first; line <= last; line++) {
    const start = text.lineStart(line);
    for (const { 0: blanks, index } of [...lineText(text, line).matchAll(/[ \t]+/g)].reverse()) {
      const hasTab = blanks.includes("\t");
      const from = start + index;
      const to = start + index + blanks.length;
      const wanted = blanksBetween(
        buffer.columnAt(from),
        buffer.columnAt(to),
        buffer.get(expandTab) ? 0 : width,
      );
      if (
        wanted !== blanks &&
        (hasTab || (bang && blanks.length > 1 && wanted.length < blanks.length))
      )
        buffer.replace(from, to, wanted);
    }
  }
  setOption(editor, tabStop, width, "local");
  buffer.point = offsetAtColumn(editor, cursorLine, column);
}

export const aligningCommands: readonly ExCommand[] = [
  aligning("le[ft]", "Give lines an indentation; by default, none.", (given = 0) => given),
  aligning("ri[ght]", "Align lines to end at a column; by default, at textwidth.", flushRight),
  aligning("ce[nter]", "Centre lines within a width; by default, within textwidth.", centred),
  {
    spelling: "ret[ab]",
    doc: "Rebuild the blanks that hold a tab, or with ! all, perhaps for a new tabstop.",
    range: "all",
    takesBang: true,
    argument: "text",
    execute: retab,
  },
];
