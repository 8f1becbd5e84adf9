import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import { type Span, spanBetween } from "../../../../text/change.js";
import { NEWLINE } from "../../../../text/line-index.js";
import { atLineStart, FORM_FEED } from "../../../../text/lines.js";
import { definitionAround } from "../../definitions.js";
import { pages } from "../../units.js";
import { selectTo } from "./marking.js";

/** The page that is `offset` pages from the cursor's, with the form feed that ends it. */
export function pageAround(buffer: EditBuffer, offset = 0): Span {
  const within = pages(buffer, buffer.point, offset < 0 ? offset - 1 : offset).offset;
  const to = pages(buffer, within, 1).offset;
  return { from: pages(buffer, to, -1).offset, to };
}

export const markPage = defineCommand({
  name: "mark-page",
  doc: "Make this page the region; with N, the page that far from here.",
  run({ buffer, argument }) {
    const { from, to } = pageAround(buffer, argument?.value);
    selectTo(buffer, to);
    buffer.point = from;
  },
});

export const narrowToRegion = defineCommand({
  name: "narrow-to-region",
  doc: "Hide all but the region from every command. Saving still writes it all.",
  run: ({ buffer }) => buffer.narrow(buffer.regionSpan),
});

export const narrowToPage = defineCommand({
  name: "narrow-to-page",
  doc: "Hide all but this page; with N, the page that far from here.",
  run({ buffer, argument }) {
    const { text } = buffer;
    buffer.narrow();
    const page = pageAround(buffer, argument?.value);
    const to =
      page.to - Number(text.codeAt(page.to - 1) === FORM_FEED && atLineStart(text, page.to - 1));
    const from = page.from + Number(page.from > text.start && text.codeAt(page.from) === NEWLINE);
    buffer.narrow(spanBetween(from, to));
  },
});

export const narrowToDefinition = defineCommand({
  name: "narrow-to-defun",
  doc: "Hide all but this definition.",
  run({ buffer }) {
    buffer.narrow();
    buffer.narrow(definitionAround(buffer));
  },
});

export const widen = defineCommand({
  name: "widen",
  doc: "Bring all of the text back into view.",
  run: ({ buffer }) => buffer.narrow(),
});
