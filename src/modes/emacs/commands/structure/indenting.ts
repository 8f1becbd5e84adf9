import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import { expandTab, tabStop } from "../../../../editor/core-options.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import { makeEdits } from "../../../../editor/editing/edit-list.js";
import {
  indentBlock,
  indentByMode,
  indentOf,
  indentTo,
} from "../../../../editor/editing/indentation.js";
import { edgeAt } from "../../../../editor/editing/rectangles.js";
import { repairBlocks, startsInLiteral } from "../../../../editor/editing/reindenting.js";
import type { Editor } from "../../../../editor/editor.js";
import { Keymap } from "../../../../editor/input/keymap.js";
import { editAsText } from "../../../../editor/listings/editing.js";
import { switchedBy } from "../../../../editor/modes.js";
import { listItems } from "../../../../editor/option.js";
import { setOption } from "../../../../editor/set-option.js";
import type { Span } from "../../../../text/change.js";
import {
  atLineEnd,
  indentEnd,
  isBlankLine,
  isEmptyLine,
  isWhiteSpace,
  seesText,
  skipBackward,
  skipForward,
} from "../../../../text/lines.js";
import { fillWhileTyping } from "../../filling.js";
import { linesStartingIn, linesTouching } from "../../lines.js";
import { fillPrefix, tabStops } from "../../options.js";
import { expandWhileTyping } from "../editing/abbrevs.js";

const stopsOf = (buffer: EditBuffer): number[] => listItems(buffer.get(tabStops)).map(Number);

/** Beyond the list, stops go on as far apart as its last two. */
function nextTabStop(buffer: EditBuffer, column: number): number {
  const stops = stopsOf(buffer);
  const last = stops.at(-1) ?? 0;
  const step = stops.length > 1 ? last - (stops.at(-2) ?? 0) : buffer.get(tabStop);
  return (
    stops.find((stop) => stop > column) ?? last + step * (1 + Math.floor((column - last) / step))
  );
}

function tabToTabStop(buffer: EditBuffer): void {
  const stop = nextTabStop(buffer, buffer.column);
  buffer.replace(skipBackward(buffer.text, buffer.point), buffer.point, "");
  indentTo(buffer, stop);
}

/** The column of the next word of the nearest line above that is not empty. */
function nextIndentPoint(buffer: EditBuffer): number | undefined {
  const { text, column } = buffer;
  let line = buffer.line - 1;
  while (line >= text.firstLine && isEmptyLine(text, line)) line--;
  if (line < text.firstLine) return undefined;
  const wordEnd = skipForward(
    text,
    edgeAt(buffer, line, column).from,
    (code) => !isWhiteSpace(code),
  );
  return atLineEnd(text, wordEnd) ? undefined : buffer.columnAt(skipForward(text, wordEnd));
}

function indentRelative(buffer: EditBuffer): void {
  const column = nextIndentPoint(buffer);
  if (column === undefined) tabToTabStop(buffer);
  else indentTo(buffer, column);
}

/** Gives each line that is not blank the indentation that `columnFor` makes of its own. */
function reindent(buffer: EditBuffer, span: Span, columnFor: (old: number) => number): void {
  const { text } = buffer;
  const edits = linesStartingIn(text, span).flatMap((line) => {
    const from = text.lineStart(line);
    const content = isBlankLine(text, line)
      ? ""
      : buffer.blanks(0, columnFor(indentOf(buffer, line)));
    // In two steps, so that marks within the old indentation end up after the new.
    return [
      { from, to: from, content },
      { from, to: indentEnd(text, line), content: "" },
    ];
  });
  makeEdits(buffer, edits);
}

export async function indentSpan(editor: Editor, span: Span): Promise<void> {
  const { buffer } = editor;
  const { text } = buffer;
  const prefix = buffer.get(fillPrefix);
  const lines = linesTouching(text, span);
  const isDone =
    prefix === "" &&
    (buffer.mode.insertsTabs || repairBlocks(buffer, lines[0] ?? 0, lines.at(-1) ?? -1));

  for (const line of isDone ? [] : lines) {
    const start = text.lineStart(line);
    await editor.keys.allowInterrupt();
    if (
      isEmptyLine(text, line) ||
      (buffer.mode.indent && prefix === "" && startsInLiteral(buffer, line))
    )
      continue;
    if (prefix === "") buffer.excursion(() => indentByMode(buffer, line));
    else if (!seesText(text, start, prefix)) buffer.replace(start, start, prefix);
  }
  buffer.region.active = false;
}

export const indentForTab = defineCommand({
  name: "indent-for-tab-command",
  doc: "Indent the line, or the active region, by its language; in text, to under the next word above.",
  run({ editor, buffer }) {
    const region = activeRegion(buffer);
    if (region) return indentSpan(editor, region);
    if (buffer.mode.insertsTabs) return buffer.insert("\t");
    if (!buffer.mode.indent) {
      expandWhileTyping(editor);
      return indentRelative(buffer);
    }
    const { history } = editor.loop;
    const step = history.previous === history.current && buffer.mode.outdentStep?.(buffer);
    const indent = indentOf(buffer, buffer.line);
    if (step && indent > 0) indentBlock(buffer, buffer.line, (Math.ceil(indent / step) - 1) * step);
    else indentByMode(buffer);
  },
});

export const relative = defineCommand({
  name: "indent-relative",
  doc: "Indent to under the next word of the line above, or else to a tab stop.",
  run: ({ buffer }) => indentRelative(buffer),
});

export const toTabStop = defineCommand({
  name: "tab-to-tab-stop",
  doc: "Insert blanks up to the next tab stop.",
  run({ editor, buffer }) {
    expandWhileTyping(editor);
    tabToTabStop(buffer);
  },
});

export const editTabStops = defineCommand({
  name: "edit-tab-stops",
  doc: "Edit the tab stops as a line with a colon at each.",
  run({ editor, buffer }) {
    const { columns } = editor.size;
    const marks = Array.from({ length: columns - 1 }, (_, column) =>
      column > 0 && nextTabStop(buffer, column - 1) === column ? ":" : " ",
    );
    editAsText(
      editor,
      "*Tab Stops*",
      [marks.join("").trimEnd(), "0123456789".repeat(columns).slice(0, columns - 1)],
      (content) => {
        const colons = (content.split("\n")[0] ?? "").matchAll(/(?<!^):/g);
        setOption(editor, tabStops, Array.from(colons, ({ index }) => index).join());
      },
    );
  },
});

export function breakAndIndent(buffer: EditBuffer): void {
  buffer.replace(skipBackward(buffer.text, buffer.point), buffer.point, "");
  fillWhileTyping(buffer);
  buffer.insert("\n");
  indentByMode(buffer);
}

export const newlineAndIndent = defineCommand({
  name: "newline-and-indent",
  doc: "Break the line, and indent the new one.",
  run({ editor, buffer }) {
    expandWhileTyping(editor);
    breakAndIndent(buffer);
  },
});

export const backToIndentation = defineCommand({
  name: "back-to-indentation",
  doc: "Move to the first character of the line that is not a blank.",
  reach: "lines",
  run({ buffer }) {
    buffer.point = indentEnd(buffer.text, buffer.line);
  },
});

export const indentRegion = defineCommand({
  name: "indent-region",
  doc: "Indent each line of the region by its language or the fill prefix; with N, to that column.",
  async run({ editor, buffer, argument }) {
    if (!argument) return indentSpan(editor, buffer.regionSpan);
    reindent(buffer, buffer.regionSpan, () => argument.value);
    buffer.region.active = false;
  },
});

function followArrows({ loop, echo }: Editor): void {
  loop.history.keepsRegion = true;
  loop.history.transientKeymap = new Keymap(
    SHIFTS.map(([key, name]) => [key, `indent-rigidly-${name}`]),
  );
  echo.say("Shift with Left and Right; with S-Left and S-Right, by tab stops");
}

const SHIFTS = [
  ["<Left>", "left", -1, false],
  ["<Right>", "right", 1, false],
  ["<S-Left>", "left-to-tab-stop", -1, true],
  ["<S-Right>", "right-to-tab-stop", 1, true],
] as const;

export const shifts = SHIFTS.map(([, name, sign, byStops]) =>
  defineCommand({
    name: `indent-rigidly-${name}`,
    doc: `Shift the region's lines ${name.replaceAll("-", " ")}.`,
    run({ editor, buffer }) {
      const span = buffer.regionSpan;
      const filled = linesStartingIn(buffer.text, span).filter(
        (line) => !isBlankLine(buffer.text, line),
      );
      const least = filled.reduce(
        (columns, line) => Math.min(columns, indentOf(buffer, line)),
        Infinity,
      );
      let stop = least + sign;
      while (byStops && stop > 0 && stop < Infinity && nextTabStop(buffer, stop - 1) !== stop)
        stop += sign;
      reindent(buffer, span, (old) => old + stop - least);
      followArrows(editor);
    },
  }),
);

export const indentRigidly = defineCommand({
  name: "indent-rigidly",
  doc: "Shift the region's lines by N columns, or else as the arrow keys say.",
  run({ editor, buffer, argument }) {
    const span = buffer.regionSpan;
    if (argument) reindent(buffer, span, (old) => old + argument.value);
    else followArrows(editor);
  },
});

export const indentTabsMode = defineCommand({
  name: "indent-tabs-mode",
  doc: "Switch between indenting with tabs and with spaces only.",
  run: ({ editor, buffer, argument }) =>
    setOption(editor, expandTab, !switchedBy(argument, !buffer.get(expandTab)), "local"),
});
