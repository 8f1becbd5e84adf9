/** Commands that read lines of text. */
import { indentOf } from "../../../../editor/editing/indentation.js";
import { askOrCancel } from "../../../../editor/prompt/prompt.js";
import { firstNonBlank } from "../../editing/cursor.js";
import { deleteLines, insertLines } from "../../editing/line-edits.js";
import { markStretch } from "../../marks/marks.js";
import { autoIndent } from "../../options/index.js";
import type { ExCommand, ExContext } from "../command.js";

/** Reads lines up to a lone `.`, and puts them in from `first` on. With `!`, autoindent is the other way. */
async function typeLines(
  { editor, buffer, text, run, bang }: ExContext,
  first: number,
  modelIndent = indentOf(buffer, Math.max(first - 1, 0)),
): Promise<void> {
  const read = run.nextLine ?? (() => askOrCancel(editor, { label: "" }));
  const indents = buffer.get(autoIndent) !== bang;
  let indent = indents ? modelIndent : 0;
  let at = first;
  for (let line; (line = await read()) !== undefined && line !== "."; at++) {
    const content = line === "" ? "" : buffer.blanks(0, indent) + line;
    // An empty buffer has a line to show, but none to add to.
    const isEmpty = buffer.store.length === 0;
    if (isEmpty) at = 0;
    if (isEmpty && content !== "") buffer.replace(0, 0, content);
    else insertLines(buffer, at, `${content}\n`);
    if (indents && line !== "") indent = indentOf(buffer, at);
    buffer.point = firstNonBlank(buffer, at);
  }
  if (at > first)
    markStretch(buffer, text.lineStart(Math.min(first, at - 1)), text.lineStart(at - 1) + 1);
  else buffer.point = firstNonBlank(buffer, Math.min(Math.max(first - 1, 0), text.lastLine));
}

const typing = { range: "line", takesBang: true, allowsLineZero: true } as const;

export const typingCommands: readonly ExCommand[] = [
  {
    spelling: "a[ppend]",
    doc: "Type lines below a line, up to a lone full stop.",
    ...typing,
    execute: (context) => typeLines(context, context.last + 1),
  },
  {
    spelling: "i[nsert]",
    doc: "Type lines above a line, up to a lone full stop.",
    ...typing,
    execute: (context) =>
      typeLines(
        context,
        Math.max(context.last, 0),
        indentOf(context.buffer, Math.max(context.last, 0)),
      ),
  },
  {
    spelling: "c[hange]",
    doc: "Type lines in the place of others, up to a lone full stop.",
    range: "line",
    takesBang: true,
    takesCount: true,
    execute(context) {
      const indent = indentOf(context.buffer, context.first);
      deleteLines(context.buffer, context.first, context.last);
      return typeLines(context, context.first, indent);
    },
  },
];
