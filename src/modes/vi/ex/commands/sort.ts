import { fail } from "../../../../editor/errors.js";
import { matchBatches } from "../../../../text/pattern/search.js";
import { takeDelimitedPattern } from "../../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../../text/scanner.js";
import { sortedOrder } from "../../../../text/sorting.js";
import { firstNonBlank } from "../../editing/cursor.js";
import { compilePattern } from "../../search/patterns.js";
import { viOf } from "../../state.js";
import type { ExCommand, ExContext } from "../command.js";

const NUMBER_FORMS: Readonly<Record<string, readonly [RegExp, radix: number]>> = {
  n: [/-?\d+/, 10],
  x: [/-?(?:0x)?[\da-f]+/i, 16],
  o: [/-?[0-7]+/, 8],
  b: [/-?[01]+/, 2],
};

function sortKeys({ editor, buffer, text, first, last, argument }: ExContext): {
  flags: string;
  lines: string[];
  keys: string[];
} {
  const input = new Scanner(argument);
  const takeFlags = (): string => input.match(/[\sinurxob]*/y)?.[0] ?? "";
  let flags = takeFlags();
  const delimiter = input.match(/[^\w\s"]/y)?.[0];
  const source = delimiter && takeDelimitedPattern(input, delimiter);
  flags += takeFlags();
  if (!input.done) fail(`:sort does not know ${input.rest}`);
  const given = source ? { source, ignoresSmartCase: true } : viOf(editor).search.latest;
  const pattern =
    delimiter && compilePattern(editor, given ?? fail("There is no previous pattern"));
  const span = { from: text.lineStart(first), to: text.lineEnd(last) };
  const content = buffer.read(span);
  const lines = content.split("\n");
  if (!pattern) return { flags, lines, keys: lines };
  const keys = lines.map(() => "");
  const takesMatch = flags.includes("r");
  for (const matches of matchBatches(text, pattern, span.from, span.to, { oncePerLine: true })) {
    for (const { from, to } of matches) {
      const line = text.lineAt(from);
      const end = text.lineEnd(line);
      if (to > end) continue;
      keys[line - first] = takesMatch
        ? content.slice(from - span.from, to - span.from)
        : content.slice(to - span.from, end - span.from);
    }
  }
  return { flags, lines, keys };
}

function sort(context: ExContext): void {
  const { buffer, text, first, last, bang } = context;
  const { flags, lines, keys } = sortKeys(context);
  if (first === last) return;
  const fold = flags.includes("i") ? (line: string): string => line.toLowerCase() : String;
  const [form, radix] = NUMBER_FORMS[/[nxob]/.exec(flags)?.[0] ?? ""] ?? [];
  const valueOf = (key: string): string | number => {
    const digits = form?.exec(key)?.[0];
    return form ? (digits === undefined ? -Infinity : parseInt(digits, radix)) : fold(key);
  };
  const order = sortedOrder(keys, valueOf, (a, b) => (a < b ? -1 : a === b ? 0 : 1), text.watch);
  const all = (bang ? order.reverse() : order).map((index) => lines[index] ?? "");
  const sorted = flags.includes("u")
    ? all.filter((line, index) => index === 0 || fold(line) !== fold(all[index - 1] ?? ""))
    : all;
  const span = { from: text.lineStart(first), to: text.lineEnd(last) };
  buffer.undo.openStep(buffer.point);
  if (sorted.length < lines.length || sorted.some((line, index) => line !== lines[index]))
    buffer.replace(span.from, span.to, sorted.join("\n"));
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
