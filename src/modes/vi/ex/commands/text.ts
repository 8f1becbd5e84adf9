/** Commands that type, align and sort lines. */
import { expandTab, tabStop } from "../../../../editor/core-options.js";
import { indentOf, setIndent } from "../../../../editor/editing/indentation.js";
import { fail } from "../../../../editor/errors.js";
import { askOrCancel } from "../../../../editor/prompt/prompt.js";
import { setOption } from "../../../../editor/set-option.js";
import { blanksBetween } from "../../../../text/columns.js";
import { lineText } from "../../../../text/lines.js";
import { findForward } from "../../../../text/pattern/search.js";
import { takeDelimitedPattern } from "../../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../../text/scanner.js";
import { firstNonBlank, goalColumn, offsetAtColumn } from "../../cursor.js";
import { deleteLines, insertLines } from "../../line-edits.js";
import { markStretch } from "../../marks.js";
import { autoIndent, textWidth } from "../../options.js";
import { compilePattern, searchStateOf } from "../../search.js";
import type { ExCommand, ExContext } from "../command.js";
import { columnAfter } from "../../../../text/fill.js";

const DEFAULT_WIDTH = 80;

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
  const [cursorLine, column] = [buffer.line, goalColumn(editor)];
  for (let line = first; line <= last; line++) {
    const start = text.lineStart(line);
    for (const { 0: blanks, index } of [...lineText(text, line).matchAll(/[ \t]+/g)].reverse()) {
      const hasTab = blanks.includes("\t");
      const [from, to] = [start + index, start + index + blanks.length];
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

const NUMBER_FORMS: Readonly<Record<string, readonly [RegExp, radix: number]>> = {
  n: [/-?\d+/, 10],
  x: [/-?(?:0x)?[\da-f]+/i, 16],
  o: [/-?[0-7]+/, 8],
  b: [/-?[01]+/, 2],
};

function sortKeys({ editor, text, first, last, argument }: ExContext): {
  flags: string;
  keys: string[];
} {
  const input = new Scanner(argument);
  const takeFlags = (): string => input.match(/[\sinurxob]*/y)?.[0] ?? "";
  let flags = takeFlags();
  const delimiter = input.match(/[^\w\s"]/y)?.[0];
  const source = delimiter && takeDelimitedPattern(input, delimiter);
  flags += takeFlags();
  if (!input.done) fail(`:sort does not know ${input.rest}`);
  const given = source ? { source, ignoresSmartCase: true } : searchStateOf(editor).latest;
  const pattern =
    delimiter && compilePattern(editor, given ?? fail("There is no previous pattern"));
  const keys = Array.from({ length: last - first + 1 }, (_, index) => {
    const [from, to] = [text.lineStart(first + index), text.lineEnd(first + index)];
    if (!pattern) return text.slice(from, to);
    const match = findForward(text, pattern, from, to);
    if (!match || match.to > to) return "";
    return flags.includes("r") ? text.slice(match.from, match.to) : text.slice(match.to, to);
  });
  return { flags, keys };
}

function sort(context: ExContext): void {
  const { buffer, text, first, last, bang } = context;
  const { flags, keys } = sortKeys(context);
  if (first === last) return;
  const fold = (line: string): string => (flags.includes("i") ? line.toLowerCase() : line);
  const [form, radix] = NUMBER_FORMS[/[nxob]/.exec(flags)?.[0] ?? ""] ?? [];
  const valueOf = (key: string): string | number => {
    const digits = form?.exec(key)?.[0];
    return form ? (digits === undefined ? -Infinity : parseInt(digits, radix)) : fold(key);
  };
  const rows = keys.map((key, index) => ({
    value: valueOf(key),
    line: lineText(text, first + index),
  }));
  rows.sort((a, b) => (a.value < b.value ? -1 : Number(a.value > b.value)));
  const lines = (bang ? rows.reverse() : rows)
    .map(({ line }) => line)
    .filter(
      (line, index, all) =>
        !flags.includes("u") || index === 0 || fold(line) !== fold(all[index - 1] ?? ""),
    );
  const span = { from: text.lineStart(first), to: text.lineEnd(last) };
  buffer.undo.openStep(buffer.point);
  buffer.rewrite(span, () => lines.join("\n"));
  buffer.point = firstNonBlank(buffer, first);
}

export const textCommands: readonly ExCommand[] = [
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
  {
    spelling: "sor[t]",
    doc: "Sort lines: ! reverses, i ignores case, n x o b read a number, u drops repeats; by what follows /pattern/, or with r by its match.",
    range: "all",
    takesBang: true,
    argument(input) {
      const { at } = input;
      const delimiter = input.match(/[\sa-z]*([^\w\s"|])?/y)?.[1];
      if (delimiter) takeDelimitedPattern(input, delimiter);
      input.match(/[^|"\n]*/y);
      return input.source.slice(at, input.at);
    },
    execute: sort,
  },
];
