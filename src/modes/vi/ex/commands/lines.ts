import { asLines } from "../../../../editor/clips.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { readFileText } from "../../../../editor/files/visiting.js";
import { carryingFolds } from "../../../../editor/folding/folds.js";
import { memoizeLast } from "../../../../editor/memo.js";
import { outputOf } from "../../../../editor/shell.js";
import { Scanner } from "../../../../text/scanner.js";
import { viBufferOf } from "../../buffer-state.js";
import { noteAlternate } from "../../buffer-switching.js";
import { firstNonBlank, goalColumn, goToLine } from "../../editing/cursor.js";
import { fillExpressionRegister } from "../../editing/expression-register.js";
import { deleteLines, insertLines, linesText, reportLines } from "../../editing/line-edits.js";
import { readRegister } from "../../editing/registers.js";
import { expandCommand } from "../../editing/shell-commands.js";
import { lineRange } from "../../grammar/range.js";
import { deleteMark, markStretch, recordJump, setLocalMark, setMark } from "../../marks/marks.js";
import { cursorOnLine, type Place } from "../../marks/places.js";
import { offsetOfByte } from "../../motions/horizontal.js";
import { deleteRange, yankRange } from "../../operators/cut.js";
import { joinLines } from "../../operators/join.js";
import { putLines } from "../../operators/put.js";
import { shiftRange } from "../../operators/shift.js";
import { startOfLine } from "../../options/index.js";
import { type Address, resolveAddress, takeAddress, takeRange } from "../address.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { takeUpToBar } from "../parser.js";

/** Of a list of addresses, only the first counts. */
function takeAddressText(input: Scanner): string {
  const first = input.takenBy(takeAddress);
  takeRange(input);
  return first;
}

const addressIn = memoizeLast((argument: string): Address => {
  const input = new Scanner(argument);
  const address = takeAddress(input);
  if (address.length === 0 || !input.done)
    fail("The command needs an address to put the lines after");
  return address;
});

/** The line after which `:copy` and `:move` put theirs. */
function destination({ editor, text, argument }: ExContext): number {
  const line = resolveAddress(editor, addressIn(argument));
  return line < -1 || line > text.lastLine ? fail("The address lies outside the buffer") : line;
}

const copy: Omit<ExCommand, "spelling"> = {
  doc: "Copy lines to below an address.",
  range: "line",
  argument: takeAddressText,
  flags: "after",
  execute(context) {
    const { editor, buffer, first, last } = context;
    const goal = goalColumn(editor);
    const end = putLines(editor, destination(context) + 1, linesText(buffer, first, last));
    setLocalMark(buffer, "]", buffer.text.lineStart(end));
    editor.window.goalColumn = goal;
    goToLine(editor, end);
  },
};

function move(context: ExContext): void {
  const { editor, buffer, first, last } = context;
  const after = destination(context);
  if (after >= first && after < last) fail("Lines cannot be moved into themselves");
  const count = last - first + 1;
  const goal = goalColumn(editor);
  const newFirst = after < first ? after + 1 : after + 1 - count;
  if (newFirst !== first) {
    const carried: { place: Place; line: number }[] = [];
    for (const place of viBufferOf(buffer).places)
      if (place.line >= first && place.line <= last && !place.lost)
        carried.push({ place, line: place.line - first + newFirst });
    carryingFolds(editor.window, first, last, newFirst - first, () => {
      insertLines(buffer, after + 1, linesText(buffer, first, last));
      const shift = after < first ? count : 0;
      deleteLines(buffer, first + shift, last + shift);
    });
    for (const { place, line } of carried) {
      place.line = line;
      place.lost = false;
    }
    markStretch(
      buffer,
      buffer.text.lineStart(newFirst),
      buffer.text.lineStart(newFirst + count - 1) + 1,
    );
    reportLines(editor, count, "moved");
  }
  editor.window.goalColumn = goal;
  goToLine(editor, newFirst + count - 1);
}

const shifting = (sign: string, side: string, direction: number): ExCommand => ({
  spelling: sign,
  reach: "lines",
  doc: `Shift lines ${side}, once for each ${sign}.`,
  range: "line",
  flags: "after",
  argument: (input) => input.match(/[<>]*\s*\d*/y)?.[0] ?? "",
  execute({ editor, buffer, text, run, first, last, argument }) {
    const count = Number(/\d+/.exec(argument)?.[0]);
    const [from, to] =
      count > 0 ? [last, Math.min(last + count - 1, text.lastLine)] : [first, last];
    if (!run.inGlobal) recordJump(editor);
    const goal = goalColumn(editor);
    goToLine(editor, from);
    shiftRange(editor, lineRange(buffer, from, to), direction * argument.split(sign).length);
    editor.window.goalColumn = goal;
    goToLine(editor, to);
  },
});

function fileText(editor: Editor, argument: string): string {
  const { path = editor.buffer.file?.path ?? fail("No file name"), format } = parseFileArgument(
    editor,
    argument,
  );
  noteAlternate(editor, path);
  return readFileText(editor, path, format);
}

function put({ editor, buffer, last, bang, register }: ExContext): void {
  buffer.point = cursorOnLine(buffer, Math.max(last, 0));
  buffer.undo.openStep(buffer.point);
  const lines = asLines(readRegister(editor, register));
  buffer.point = firstNonBlank(
    buffer,
    putLines(editor, bang ? Math.max(last, 0) : last + 1, lines),
  );
}

function deleteMarks({ editor, bang, argument }: ExContext): void {
  const written = bang ? "a-z" : argument || fail("The command needs the names of marks");
  const names = written.replace(/([a-z])-([a-z])|([A-Z])-([A-Z])/g, (range) =>
    Array.from({ length: range.charCodeAt(2) - range.charCodeAt(0) + 1 }, (_, index) =>
      String.fromCharCode(range.charCodeAt(0) + index),
    ).join(""),
  );
  const unknown = /[^a-zA-Z[\]<>^.\s]/.exec(names);
  if (unknown) fail(`${unknown[0]} is not the name of a mark`);
  for (const name of names) deleteMark(editor, name);
}

const mark: Omit<ExCommand, "spelling"> = {
  doc: "Set a mark on a line.",
  ignoresFolds: true,
  range: "line",
  argument: "text",
  execute: ({ editor, buffer, last, argument }) =>
    setMark(editor, argument, firstNonBlank(buffer, last)),
};

export const lineCommands: readonly ExCommand[] = [
  {
    spelling: "d[elete]",
    doc: "Cut lines to a register.",
    reach: "lines",
    flags: "after",
    range: "line",
    takesRegister: true,
    takesCount: true,
    execute({ editor, buffer, run, first, last, register }) {
      if (!run.inGlobal) recordJump(editor);
      if (!run.inGlobal || !buffer.undo.hasOpenStep) goToLine(editor, first);
      deleteRange(editor, register, lineRange(buffer, first, last));
      if (!editor.get(startOfLine)) buffer.point = firstNonBlank(buffer, buffer.line);
    },
  },
  {
    spelling: "y[ank]",
    doc: "Copy lines to a register.",
    reach: "lines",
    range: "line",
    takesRegister: true,
    takesCount: true,
    execute: ({ editor, buffer, first, last, register }) =>
      yankRange(editor, register, lineRange(buffer, first, last)),
  },
  {
    spelling: "pu[t]",
    doc: "Put a register as lines below a line, or with ! above it.",
    reach: "lines",
    range: "line",
    allowsLineZero: true,
    takesBang: true,
    takesRegister: true,
    argument: (input) => (/=$/.test(input.source.slice(0, input.at)) ? takeUpToBar(input) : ""),
    execute: (context) =>
      context.register === "="
        ? fillExpressionRegister(context.editor, context.argument).then(() => put(context))
        : put(context),
  },
  {
    spelling: "r[ead]",
    doc: "Insert a file below a line, or after ! what a command prints.",
    range: "line",
    allowsLineZero: true,
    argument: "file",
    async execute({ editor, buffer, last, argument }) {
      const isCommand = argument.startsWith("!");
      const content = isCommand
        ? await outputOf(editor, expandCommand(editor, argument.slice(1)))
        : fileText(editor, argument);
      const line = Math.max(last, buffer.text.firstLine);
      if (isCommand) buffer.point = firstNonBlank(buffer, line);
      if (content === "") return;
      if (isCommand && last >= 0)
        buffer.undo.openStep((buffer.point = buffer.text.lineStart(line)));
      const end = putLines(editor, last + 1, content.endsWith("\n") ? content : `${content}\n`);
      buffer.point = firstNonBlank(buffer, isCommand ? end : last + 1);
    },
  },
  { spelling: "co[py]", ...copy },
  { spelling: "t", ...copy },
  {
    spelling: "m[ove]",
    doc: "Move lines to below an address.",
    range: "line",
    argument: takeAddressText,
    flags: "after",
    execute: move,
  },
  {
    spelling: "j[oin]",
    doc: "Join lines; with !, without changing any blanks.",
    reach: "lines",
    flags: "after",
    range: "line",
    takesBang: true,
    takesCount: true,
    execute({ buffer, text, first, last, addressCount, count, bang }) {
      buffer.point = cursorOnLine(buffer, first);
      const end =
        first === last && addressCount + Number(count !== undefined) < 2 ? last + 1 : last;
      if (end > text.lastLine) fail();
      if (end === first) return;
      joinLines(buffer, first, end, !bang);
      buffer.point = firstNonBlank(buffer, first);
    },
  },
  {
    spelling: "go[to]",
    doc: "Go to the byte that the count gives, counting as UTF-8 does.",
    range: "number",
    takesCount: true,
    execute(context) {
      const { editor, buffer, text } = context;
      recordJump(editor);
      buffer.point = offsetOfByte(text, numberGiven(context) ?? 1);
      editor.window.goalColumn = undefined;
    },
  },
  shifting(">", "right", 1),
  shifting("<", "left", -1),

  { spelling: "ma[rk]", ...mark },
  { spelling: "k", ...mark },
  {
    spelling: "delm[arks]",
    doc: "Remove marks; with !, all of a to z.",
    takesBang: true,
    argument: "text",
    execute: deleteMarks,
  },
];
