import { closedFold, foldEnd, foldStart } from "../../../editor/folding/folds.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { indentEnd } from "../../../text/lines.js";
import { byGraphemesInLine } from "../../../text/motions/characters.js";
import { stepOverCell } from "../editing/virtual.js";
import { type Action, defineAction, type ViContext } from "../grammar/declarations.js";
import { readReplacement } from "../grammar/operands.js";
import { findMark } from "../marks/marks.js";
import { offsetOf } from "../marks/places.js";
import { editsOfText } from "./edits.js";
import { indentsNewLines, openLine } from "./line-breaks.js";
import { insert, insertHere } from "./loop.js";

const insertingAt = (name: string, doc: string, place: (context: ViContext) => number): Action =>
  defineAction({
    name,
    reach: "lines",
    doc,
    repeatable: true,
    run(context) {
      context.buffer.requireChangeable();
      context.buffer.point = place(context);
      return insert(context, { count: context.count });
    },
  });

const opening = (side: string, below: boolean): Action =>
  defineAction({
    name: `open-line-${side}`,
    reach: "lines",
    doc: `Insert on a new line ${side} this one.`,
    repeatable: true,
    run(context) {
      const { window, buffer, text } = context;
      if (closedFold(window, buffer.line))
        buffer.point = text.lineStart((below ? foldEnd : foldStart)(window, buffer.line));
      const autoIndented =
        openLine(context.buffer, below) !== "" || indentsNewLines(context.buffer);
      return insert(context, { count: context.count, onNewLines: true, autoIndented });
    },
  });

const replace = defineAction({
  name: "replace",
  doc: "Type over the text.",
  reach: "lines",
  repeatable: true,
  run: (context) => insert(context, { count: context.count, replacing: true }),
});

function lastInsertionEnd({ editor, buffer, command }: ViContext): number {
  const place = command.isRepeat ? undefined : findMark(editor, "^");
  return place ? offsetOf(place) : buffer.point;
}

export const enteringKeys: KeyTable<Action> = [
  ["i", insertHere],
  ["<Insert>", insertHere],
  [
    "a",
    insertingAt(
      "append",
      "Insert after the cursor.",
      ({ editor, buffer, text }) => (
        stepOverCell(editor),
        byGraphemesInLine(text, buffer.point, 1).offset
      ),
    ),
  ],
  [
    "I",
    insertingAt("insert-at-text", "Insert before the line's first non-blank.", ({ buffer, text }) =>
      indentEnd(text, buffer.line),
    ),
  ],
  [
    "gI",
    insertingAt("insert-at-line-start", "Insert at the start of the line.", ({ buffer, text }) =>
      text.lineStart(buffer.line),
    ),
  ],
  [
    "A",
    insertingAt("append-to-line", "Insert at the end of the line.", ({ buffer, text }) =>
      text.lineEnd(buffer.line),
    ),
  ],
  ["gi", insertingAt("insert-again", "Insert where the last insertion ended.", lastInsertionEnd)],
  ["o", opening("below", true)],
  ["O", opening("above", false)],
  ["R", replace],
  [
    "gR",
    defineAction({
      name: "replace-virtually",
      doc: "Type over the text cell by cell, so that what follows stays in its columns.",
      reach: "lines",
      repeatable: true,
      run: (context) => insert(context, { count: context.count, replacing: true, isVirtual: true }),
    }),
  ],
  [
    "gr",
    defineAction({
      name: "replace-character-virtually",
      doc: "Like r, leaving what follows in its columns.",
      reach: "lines",
      operand: readReplacement,
      repeatable: true,
      run(context) {
        const command = {
          ...context.command,
          isRepeat: true,
          insertion: editsOfText(context.operand),
        };
        return insert(
          { ...context, command },
          { count: context.count, replacing: true, isVirtual: true },
        );
      },
    }),
  ],
];
