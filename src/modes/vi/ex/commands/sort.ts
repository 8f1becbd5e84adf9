import { fail } from "../../../../editor/errors.js";
import { lineText } from "../../../../text/lines.js";
import { findForward } from "../../../../text/pattern/search.js";
import { takeDelimitedPattern } from "../../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../../text/scanner.js";
import { firstNonBlank } from "../../cursor.js";
import { compilePattern, searchStateOf } from "../../search.js";
import type { ExCommand, ExContext } from "../command.js";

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

export const sortCommands: readonly ExCommand[] = [
  {
    spelling: "sor[t]",
    doc: "Sort lines: ! reverses, i ignores case, n x o b read a number, u drops repeats; by what follows /pattern/, or with r by its match.",
    range: "all",
    takesBang: true,
    argument: (input) =>
      input.takenBy(() => {
        const delimiter = input.match(/[\sa-z]*([^\w\s"|])?/y)?.[1];
        if (delimiter) takeDelimitedPattern(input, delimiter);
        input.match(/[^|"\n]*/y);
      }),
    execute: sort,
  },
];
