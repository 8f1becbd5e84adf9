/** Commands that go by the structure of code. */
import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import { fail } from "../../../../editor/errors.js";
import { requireGrammar } from "../../../../editor/languages/buffer-language.js";
import { partnerAt } from "../../../../editor/languages/partners.js";
import { treeCode } from "../../../../editor/languages/tree-code.js";
import type { Span } from "../../../../text/change.js";
import { indentEnd } from "../../../../text/lines.js";
import { selectTo } from "../moving/marking.js";

const markingOf = (
  noun: string,
  find: (buffer: EditBuffer, count: number) => Span | undefined,
): Command =>
  defineCommand({
    name: `mark-${noun}`,
    doc: `Make the ${noun} around the cursor the region; a count takes one further out.`,
    run({ buffer, count }) {
      requireGrammar(buffer);
      const { from, to } = find(buffer, count) ?? fail(`The cursor is in no ${noun}`);
      selectTo(buffer, to);
      buffer.point = from;
    },
  });

export const commands = [
  markingOf(
    "class",
    (buffer, count) =>
      treeCode().definitionsAround(buffer, buffer.point, ["class"])[count - 1]?.whole,
  ),
  markingOf("argument", (buffer, count) =>
    treeCode().argumentAround(buffer, buffer.point, false, count),
  ),
  defineCommand({
    name: "goto-partner",
    doc: "Move from a keyword of a block to the next one, or from a tag to its partner.",
    run({ buffer }) {
      const offset = Math.max(buffer.point, indentEnd(buffer.text, buffer.line));
      buffer.point =
        partnerAt(buffer, offset) ?? fail("There is no keyword or tag with a partner here");
    },
  }),
];
