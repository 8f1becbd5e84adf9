import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import { fail, repeatText } from "../../../../editor/errors.js";
import { type Span, spanBetween } from "../../../../text/change.js";
import { previousGrapheme } from "../../../../text/graphemes.js";
import { atLineEnd, lineStartFrom, skipBackward, skipForward } from "../../../../text/lines.js";
import { reached } from "../../../../text/motions/motion.js";
import type { Token } from "../../../../text/syntax-tokens.js";
import {
  characters,
  expressions,
  failAtEdge,
  paragraphs,
  sentences,
  type Unit,
  words,
} from "../../units.js";

/** The far and the near end of the `count` things beside the cursor, which is left on the near one. */
type Finder = (buffer: EditBuffer, count: number) => readonly [far: number, near: number];

/** There and back again. */
const finderOf =
  (unit: Unit, failsAtEdge = false): Finder =>
  (buffer, count) => {
    const move = (steps: number): number => {
      const { offset, complete } = unit(buffer, buffer.point, steps);
      buffer.point = offset;
      return complete || !failsAtEdge ? offset : failAtEdge(steps);
    };
    return [move(count), move(-count)];
  };

/** A line that is missing at the end is made. */
const lines: Unit = (buffer, from, count) => {
  const { text } = buffer;
  const missing =
    text.lineAt(from) + count - text.lastLine + Number(count > 0 && text.start === text.end);
  if (missing > 0) buffer.replace(text.end, text.end, repeatText("\n", missing));
  return reached(missing > 0 ? text.end : lineStartFrom(text, from, count));
};

/** Between two expressions, each is taken without the punctuation around it. */
const findExpressions: Finder = (buffer, count) => {
  const { text, syntax, tokens } = buffer;
  const [ahead, behind] = count > 0 ? [skipForward, skipBackward] : [skipBackward, skipForward];
  const isFiller = (code: number): boolean => ["space", "punctuation"].includes(syntax.of(code));
  const isInSymbol = syntax.isWordOrSymbol(
    text.codeAt(count > 0 ? buffer.point : buffer.point - 1),
  );
  buffer.point = behind(text, buffer.point, isInSymbol ? syntax.isWordOrSymbol : isFiller);
  const far = expressions(buffer, buffer.point, count).offset;
  const next = (): Token | undefined =>
    count > 0 ? tokens.after(buffer.point) : tokens.before(buffer.point);
  for (let token = next(); token?.kind === "comment"; token = next())
    buffer.point = count > 0 ? token.to : token.from;
  return [far, (buffer.point = ahead(text, buffer.point, isFiller))];
};

function swap(buffer: EditBuffer, a: Span, b: Span): void {
  const [first, second] = a.from <= b.from ? [a, b] : [b, a];
  if (first.to > second.from) fail("There are not two things to transpose");
  const earlier = buffer.read(first);
  const later = buffer.read(second);
  const { region, point } = buffer;
  const growth = later.length - earlier.length;
  const moved = (offset: number): number => {
    if (offset < first.to || offset > second.to)
      return offset > first.from && offset < first.to ? first.from : offset;
    return offset > second.from ? second.to : offset + growth;
  };
  const { mark } = region;
  buffer.replace(first.from, first.to, later);
  buffer.replace(second.from + growth, second.from + growth, earlier);
  buffer.replace(second.to, second.to + later.length, "");
  if (mark !== undefined) region.set(moved(mark));
  buffer.point = moved(point);
}

function transpose(buffer: EditBuffer, find: Finder, count: number): void {
  const { region } = buffer;
  buffer.requireChangeable();
  if (count === 0) {
    const own = buffer.excursion(() => spanBetween(...find(buffer, 1)));
    const other = buffer.excursion(() => {
      buffer.point = region.mark ?? fail("The mark is not set");
      return spanBetween(...find(buffer, 1));
    });
    swap(buffer, own, other);
    const { point } = buffer;
    buffer.point = region.mark ?? point;
    return region.set(point);
  }
  const [start, end] = find(buffer, -1);
  if (count < 0) buffer.point = start;
  const [far, near] = find(buffer, count);
  swap(buffer, spanBetween(start, end), spanBetween(far, near));
  buffer.point = count > 0 ? far : far + end - start;
}

const transposing = (noun: string, find: Finder): Command =>
  defineCommand({
    name: `transpose-${noun}s`,
    doc: `Drag the ${noun} before the cursor over N others; with 0, swap those at the cursor and the mark.`,
    run: ({ buffer, count }) => transpose(buffer, find, count),
  });

export const commands = [
  transposing("word", finderOf(words)),
  transposing("line", finderOf(lines)),
  transposing("sentence", finderOf(sentences, true)),
  transposing("paragraph", finderOf(paragraphs)),
  transposing("sexp", findExpressions),
];

export const transposeChars = defineCommand({
  name: "transpose-chars",
  doc: "Drag the character before the cursor over N others; at a line's end, swap the last two.",
  reach: "lines",
  run({ buffer, argument, count }) {
    if (!argument && atLineEnd(buffer.text, buffer.point))
      buffer.point = previousGrapheme(buffer.text, buffer.point);
    transpose(buffer, finderOf(characters, true), count);
  },
});

export const transposeRegions = defineCommand({
  name: "transpose-regions",
  doc: "Swap the region with the text between the two marks before it.",
  run({ buffer }) {
    const [a, b] = buffer.region.earlier;
    if (a === undefined || b === undefined) return fail("Two earlier marks are needed");
    swap(buffer, buffer.regionSpan, spanBetween(a, b));
  },
});
