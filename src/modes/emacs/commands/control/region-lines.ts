/** Commands that do something to each line of the region. */
import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import { ask } from "../../../../editor/prompt/prompt.js";
import { linesStartingIn } from "../../lines.js";
import { lastMacro, runMacro } from "./macros.js";

const lineStartsIn = ({ text, regionSpan }: EditBuffer): number[] =>
  linesStartingIn(text, regionSpan).map((line) => text.lineStart(line));

export const applyMacroToLines = defineCommand({
  name: "apply-macro-to-region-lines",
  doc: "Run the last keyboard macro at the start of each line of the region.",
  async run({ editor, buffer }) {
    const keys = lastMacro(editor);
    const { marks } = buffer.store;
    const [origin, ...starts] = [buffer.point, ...lineStartsIn(buffer)].map((offset) =>
      marks.create(offset),
    );
    buffer.region.active = false;
    try {
      for (const { offset } of starts) {
        buffer.point = offset;
        if (!(await runMacro(editor, keys, 1))) return;
      }
      buffer.point = origin?.offset ?? buffer.point;
    } finally {
      for (const mark of origin ? [origin, ...starts] : []) marks.release(mark);
    }
  },
});

export const quoteRegion = defineCommand<[string]>({
  name: "quote-region",
  doc: "Put a string, by default >, in front of each line of the region.",
  parameters: [({ editor }) => ask(editor, { label: "Quote with: ", initial: "> " })],
  run({ buffer }, prefix) {
    for (const start of lineStartsIn(buffer).reverse()) buffer.replace(start, start, prefix);
  },
});
