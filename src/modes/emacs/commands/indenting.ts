import type { EditBuffer } from "../../../editor/buffer.js";
import { defineCommand } from "../../../editor/command.js";
import { tabStop } from "../../../editor/core-options.js";
import { indentOf } from "../../../editor/editing/indentation.js";
import { edgeAt } from "../../../editor/editing/rectangles.js";
import {
  atLineEnd,
  indentEnd,
  isBlankLine,
  isEmptyLine,
  isWhiteSpace,
  skipBackward,
  skipForward,
} from "../../../text/lines.js";

function tabToTabStop(buffer: EditBuffer): void {
  const { column, point } = buffer;
  const stop = buffer.get(tabStop);
  const from = skipBackward(buffer.text, point, (code) => code === 32);
  buffer.replace(from, point, "");
  buffer.insert(buffer.blanks(buffer.column, column + stop - (column % stop)));
}

/** The column of the next word of the nearest line above that is not empty. */
function nextIndentPoint(buffer: EditBuffer): number | undefined {
  const { text, column } = buffer;
  let line = buffer.line - 1;
  while (line >= text.firstLine && isEmptyLine(text, line)) line--;
  if (line < text.firstLine) return undefined;
  const next = skipForward(
    text,
    skipForward(text, edgeAt(buffer, line, column).from, (code) => !isWhiteSpace(code)),
  );
  return atLineEnd(text, next) && next === edgeAt(buffer, line, column).from
    ? undefined
    : buffer.columnAt(next);
}

function indentRelative(buffer: EditBuffer): void {
  const column = nextIndentPoint(buffer);
  if (column === undefined) return tabToTabStop(buffer);
  buffer.replace(skipBackward(buffer.text, buffer.point), buffer.point, "");
  buffer.insert(buffer.blanks(buffer.column, column));
}

export const indentForTab = defineCommand({
  name: "indent-for-tab-command",
  aliases: ["indent-relative"],
  doc: "Indent to under the next word of the line above, or else to a tab stop.",
  run: ({ buffer }) => indentRelative(buffer),
});

export const toTabStop = defineCommand({
  name: "tab-to-tab-stop",
  doc: "Insert blanks up to the next tab stop.",
  run: ({ buffer }) => tabToTabStop(buffer),
});

export const newlineAndIndent = defineCommand({
  name: "newline-and-indent",
  doc: "Break the line, and indent the new one like the line before.",
  run({ buffer }) {
    const { text } = buffer;
    buffer.replace(skipBackward(text, buffer.point), skipForward(text, buffer.point), "");
    buffer.insert("\n");
    let line = buffer.line - 1;
    while (line > text.firstLine && isBlankLine(text, line)) line--;
    buffer.insert(buffer.blanks(0, indentOf(buffer, line)));
  },
});

export const backToIndentation = defineCommand({
  name: "back-to-indentation",
  doc: "Move to the first character of the line that is not a blank.",
  run({ buffer }) {
    buffer.point = indentEnd(buffer.text, buffer.line);
  },
});
