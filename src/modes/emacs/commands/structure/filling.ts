import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import { deleteBlanksAround } from "../../../../editor/editing/indentation.js";
import { fillColumn } from "../../../../editor/mode-options.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import type { Span } from "../../../../text/change.js";
import { isBlankLine, lineStartFrom } from "../../../../text/lines.js";
import { fillAsParagraph, fillParagraphAtCursor, fillParagraphs } from "../../filling.js";
import { linesTouching } from "../../lines.js";
import { fillPrefix, leftMargin } from "../../options.js";
import { paragraphs } from "../../units.js";

export const fillParagraph = defineCommand({
  name: "fill-paragraph",
  doc: "Fill this paragraph or comment, or the active region, to fill-column; with C-u, justify it.",
  run({ buffer, argument }) {
    const region = activeRegion(buffer);
    buffer.requireChangeable();
    if (region) fillParagraphs(buffer, region, argument !== undefined);
    else fillParagraphAtCursor(buffer, argument !== undefined);
  },
});

export const fillRegion = defineCommand({
  name: "fill-region",
  doc: "Fill each paragraph of the region to fill-column.",
  run: ({ buffer, argument }) => fillParagraphs(buffer, buffer.regionSpan, argument !== undefined),
});

export const fillRegionAsParagraph = defineCommand({
  name: "fill-region-as-paragraph",
  doc: "Fill the region as one paragraph.",
  run({ buffer, argument }) {
    const span = buffer.regionSpan;
    buffer.point = span.to;
    fillAsParagraph(buffer, span, { justifies: argument !== undefined });
  },
});

export const setFillColumn = defineCommand({
  name: "set-fill-column",
  doc: "Set the column that filling keeps within; with C-u, to the cursor's.",
  parameters: [parameter.number("Set fill-column to", ({ column }) => column)],
  run: ({ buffer, argument }, column) =>
    buffer.settings.set(
      fillColumn,
      Math.max(argument?.form === "universal" ? buffer.column : column, 1),
    ),
});

export const setFillPrefix = defineCommand({
  name: "set-fill-prefix",
  doc: "Make the text before the cursor on its line the start of each filled line.",
  run({ editor, buffer }) {
    const prefix = buffer.read({ from: buffer.text.lineStart(buffer.line), to: buffer.point });
    buffer.settings.set(fillPrefix, prefix);
    editor.echo.say(prefix ? `The fill prefix is "${prefix}"` : "There is no fill prefix now");
  },
});

function center(buffer: EditBuffer, line: number): void {
  const { text } = buffer;
  deleteBlanksAround(buffer, text.lineStart(line));
  deleteBlanksAround(buffer, text.lineEnd(line));
  const margin = buffer.get(leftMargin);
  const spare = buffer.get(fillColumn) - margin - buffer.columnAt(text.lineEnd(line));
  if (spare > 0)
    buffer.replace(
      text.lineStart(line),
      text.lineStart(line),
      buffer.blanks(0, margin + (spare >> 1)),
    );
}

function centerAll(buffer: EditBuffer, span: Span): void {
  for (const line of linesTouching(buffer.text, span))
    if (!isBlankLine(buffer.text, line)) center(buffer, line);
}

export const centerLine = defineCommand({
  name: "center-line",
  doc: "Centre this line within fill-column; with N, that many, moving past them.",
  run({ buffer, argument, count }) {
    const { text } = buffer;
    for (let left = Math.min(Math.abs(count), text.lastLine + 1); left > 0; left--) {
      center(buffer, buffer.line);
      if (argument) buffer.point = lineStartFrom(text, buffer.point, Math.sign(count));
    }
  },
});

export const centerParagraph = defineCommand({
  name: "center-paragraph",
  doc: "Centre each line of this paragraph.",
  run({ buffer }) {
    const to = paragraphs(buffer, buffer.point, 1).offset;
    centerAll(buffer, { from: paragraphs(buffer, to, -1).offset, to });
  },
});

export const centerRegion = defineCommand({
  name: "center-region",
  doc: "Centre each line of the region.",
  run({ buffer }) {
    const span = buffer.regionSpan;
    buffer.narrowed(span, () => centerAll(buffer, span));
  },
});
