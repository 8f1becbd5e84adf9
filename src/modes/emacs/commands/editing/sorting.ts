import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import { blockRowText, linesOf } from "../../../../editor/editing/rectangles.js";
import { fail } from "../../../../editor/errors.js";
import type { Span } from "../../../../text/change.js";
import { atLineEnd, atLineStart, lineEndAt, lineStartFrom } from "../../../../text/lines.js";
import { sortedOrder } from "../../../../text/sorting.js";
import { regionBlock } from "../../rectangles.js";

type SortKey = string | number;

/** By code point, which beyond the basic plane is not the order of UTF-16. */
function compare(a: SortKey, b: SortKey): number {
  if (typeof a === "number" || typeof b === "number") return Number(a) - Number(b);
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Sorts the matches of `records` in `span`; what lies between them stays where it is. */
function sortRecords(
  buffer: EditBuffer,
  span: Span,
  records: RegExp,
  reverses: boolean,
  keyOf: (record: string) => SortKey = String,
): void {
  buffer.requireChangeable();
  const content = buffer.read(span);
  const rows = content.match(records) ?? [];
  const order = sortedOrder(
    rows,
    keyOf,
    reverses ? (a, b) => compare(b, a) : compare,
    buffer.text.watch,
  );
  let index = 0;
  buffer.replace(
    span.from,
    span.to,
    content.replace(records, () => rows[order[index++] ?? 0] ?? ""),
  );
}

const LINES = /(?<![^\n])(?=[^])[^\n]*/g;
const PARAGRAPHS = /(?:(?<![^\n])[^\n]*[^\s][^\n]*(?:\n|$))+/g;
const PAGES = /(?=[^\n])[^]*?(?:(?<![^\n])\f|$)/g;

const sorting = (
  noun: string,
  sort: (buffer: EditBuffer, span: Span, reverses: boolean) => void,
): Command =>
  defineCommand({
    name: `sort-${noun}`,
    doc: `Sort the ${noun} of the region; with C-u, in reverse.`,
    run: ({ buffer, argument }) => sort(buffer, buffer.regionSpan, argument !== undefined),
  });

/** A paragraph is moved with its line break, so the last is given one. */
function sortParagraphs(buffer: EditBuffer, { from, to }: Span, reverses: boolean): void {
  const added = atLineStart(buffer.text, to) ? "" : "\n";
  buffer.replace(to, to, added);
  sortRecords(buffer, { from, to: to + added.length }, PARAGRAPHS, reverses);
  buffer.point = from;
}

function numberIn(field: string): number {
  const [, hex, octal] = /^(?:0x([\da-f]+)|0([0-7]+))/i.exec(field) ?? [];
  return hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : parseFloat(field) || 0;
}

const sortingByField = (name: string, how: string, keyOf: (field: string) => SortKey): Command =>
  defineCommand({
    name,
    doc: `Sort the lines of the region by their Nth field, ${how}; a negative N counts from the end.`,
    run: ({ buffer, count }) =>
      sortRecords(buffer, buffer.regionSpan, LINES, false, (line) =>
        keyOf(
          line.match(/[^ \t]+/g)?.at(count > 0 ? count - 1 : count) ??
            fail(`A line has too few fields: ${line.slice(0, 60)}`),
        ),
      ),
  });

export const commands = [
  sorting("lines", (buffer, span, reverses) => sortRecords(buffer, span, LINES, reverses)),
  sorting("paragraphs", sortParagraphs),
  sorting("pages", (buffer, span, reverses) => sortRecords(buffer, span, PAGES, reverses)),
  sortingByField("sort-fields", "as text", String),
  sortingByField("sort-numeric-fields", "as a number", numberIn),
];

export const sortColumns = defineCommand({
  name: "sort-columns",
  doc: "Sort the lines that the region touches by the columns between its ends; with C-u, in reverse.",
  run({ editor, buffer, argument }) {
    const { text } = buffer;
    const corners = regionBlock(editor);
    // From one line's start to another's, the whole lines count.
    const block = corners.right === 0 ? { ...corners, right: Infinity } : corners;
    const keys = Array.from(linesOf(block), (line) => blockRowText(buffer, line, block)).values();
    const span = {
      from: text.lineStart(block.firstLine),
      to: lineStartFrom(text, text.lineStart(block.lastLine), 1),
    };
    sortRecords(buffer, span, LINES, argument !== undefined, () => keys.next().value ?? "");
    buffer.point = span.from;
  },
});

export const reverseRegion = defineCommand({
  name: "reverse-region",
  doc: "Reverse the order of the whole lines in the region.",
  run({ buffer }) {
    const { text } = buffer;
    const span = buffer.regionSpan;
    const endsLine = atLineEnd(text, span.to) && !atLineStart(text, span.to);
    const whole = {
      from: lineStartFrom(text, span.from, Number(!atLineStart(text, span.from))),
      to: lineEndAt(text, lineStartFrom(text, span.to, endsLine ? 0 : -1)),
    };
    if (whole.to <= whole.from) fail("There is no whole line in the region");
    const reversed = buffer.read(whole).split("\n").reverse().join("\n");
    buffer.undo.openStep(reversed.includes("\n") ? whole.from : whole.to);
    buffer.replace(whole.from, whole.to, "");
    buffer.replace(whole.from, whole.from, reversed);
  },
});
