import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { foldEnd } from "../../../editor/folding/folds.js";
import { clamp } from "../../../text/change.js";
import { takeDelimitedPattern } from "../../../text/pattern/vi-dialect.js";
import type { Scanner } from "../../../text/scanner.js";
import { requireMark } from "../marks/marks.js";
import { cursorOnLine } from "../marks/places.js";
import {
  type Direction,
  nextMatch,
  NO_OFFSET,
  type PatternSource,
  usePattern,
} from "../search/patterns.js";
import { viOf } from "../state.js";

/** One part of an address. Each leads from the line so far to another. */
type Step =
  | { readonly kind: "line"; readonly line: number }
  | { readonly kind: "last" }
  | { readonly kind: "mark"; readonly name: string }
  | { readonly kind: "offset"; readonly by: number }
  | { readonly kind: "search"; readonly direction: Direction; readonly source: string }
  | {
      readonly kind: "again";
      readonly direction: Direction;
      readonly of: "searched" | "substituted";
    };

/** With no steps, the current line. */
export type Address = readonly Step[];

/** `moves` is set before a semicolon: the next address counts from this one. */
export type AddressRange = readonly { readonly address: Address; readonly moves: boolean }[];

function takeStep(input: Scanner, isFirst: boolean): Step | undefined {
  input.skipBlanks();
  const delimiter = input.match(/[/?]/y)?.[0];
  if (delimiter)
    return {
      kind: "search",
      direction: delimiter === "/" ? 1 : -1,
      source: takeDelimitedPattern(input, delimiter),
    };
  const again = input.match(/\\([/?&])/y)?.[1];
  if (again)
    return {
      kind: "again",
      direction: again === "?" ? -1 : 1,
      of: again === "&" ? "substituted" : "searched",
    };
  const [whole, sign, digits] = input.match(/([-+])(\d*)|\d+/y) ?? [];
  if (sign) return { kind: "offset", by: Number(sign + (digits || "1")) };
  if (whole)
    return isFirst
      ? { kind: "line", line: Number(whole) - 1 }
      : { kind: "offset", by: Number(whole) };
  if (!isFirst) return undefined;
  if (input.accept(".")) return { kind: "offset", by: 0 };
  if (input.accept("$")) return { kind: "last" };
  return input.accept("'") ? { kind: "mark", name: input.next() } : undefined;
}

export function takeAddress(input: Scanner): Address {
  const steps: Step[] = [];
  for (let step; (step = takeStep(input, steps.length === 0));) steps.push(step);
  return steps;
}

const between = (first: Step, last: Step): AddressRange =>
  [first, last].map((step) => ({ address: [step], moves: false }));

export function takeRange(input: Scanner): AddressRange {
  if (input.accept("%")) return between({ kind: "line", line: 0 }, { kind: "last" });
  if (input.accept("*")) return between({ kind: "mark", name: "<" }, { kind: "mark", name: ">" });
  const range: AddressRange[number][] = [];
  for (;;) {
    const address = takeAddress(input);
    const separator = input.match(/[,;]/y)?.[0];
    if (separator || address.length > 0 || range.length > 0)
      range.push({ address, moves: separator === ";" });
    if (!separator) return range;
  }
}

function searchLine(
  editor: Editor,
  from: number,
  direction: Direction,
  pattern: PatternSource,
): number {
  const { text } = editor.buffer;
  const line = clamp(from, text.firstLine, text.lastLine);
  const start = direction < 0 ? text.lineStart(line) : from < 0 ? -1 : text.lineEnd(line);
  return text.lineAt(nextMatch(editor, start, { pattern, direction }).from);
}

function follow(editor: Editor, from: number, step: Step): number {
  switch (step.kind) {
    case "line":
      return step.line;
    case "last":
      return editor.buffer.text.lastLine;
    case "offset":
      return from + step.by;
    case "mark": {
      const place = requireMark(editor, step.name);
      return place.buffer === editor.buffer
        ? place.line
        : fail(`Mark ${step.name} is in another buffer`);
    }
    case "search":
      Object.assign(viOf(editor).search, { direction: step.direction, offset: NO_OFFSET });
      return searchLine(editor, from, step.direction, usePattern(editor, step.source, "address"));
    case "again":
      return searchLine(
        editor,
        from,
        step.direction,
        viOf(editor).search[step.of] ?? fail("There is no previous pattern"),
      );
  }
}

export const resolveAddress = (
  editor: Editor,
  address: Address,
  from = editor.buffer.line,
): number => address.reduce((line, step) => follow(editor, line, step), from);

/** The line of each address, which need not exist. */
export function resolveRange(editor: Editor, range: AddressRange): number[] {
  const { buffer } = editor;
  let current = buffer.line;
  return range.map(({ address, moves }, index) => {
    // The end of a range counts on from the last line of a closed fold.
    const line = address.reduce(
      (from, step) =>
        follow(
          editor,
          index > 0 && step.kind === "offset"
            ? foldEnd(editor.window, from) + Math.max(from - buffer.text.lastLine, 0)
            : from,
          step,
        ),
      current,
    );
    if (moves) {
      current = line;
      buffer.point = cursorOnLine(buffer, line);
    }
    return line;
  });
}

/** Resolves a range whose addresses number something other than lines. */
function resolveAmong(range: AddressRange, current: number, last: number, what: string): number[] {
  const followStep = (from: number, step: Step): number => {
    if (step.kind === "line") return step.line;
    if (step.kind === "offset") return from + step.by;
    return step.kind === "last" ? last : fail(`That is not the number of a ${what}`);
  };
  return range.map(({ address }) => address.reduce(followStep, current));
}

export const resolveBufferRange = ({ buffers, buffer }: Editor, range: AddressRange): number[] =>
  resolveAmong(
    range,
    buffers.numberOf(buffer) - 1,
    buffers.numberOf(buffers.all.at(-1) ?? buffer) - 1,
    "buffer",
  );

export const resolveTabRange = ({ windows }: Editor, range: AddressRange): number[] =>
  resolveAmong(range, windows.pageNumber, windows.pages.length - 1, "tab page");

/** No address lies more lines than this beyond the cursor's. */
export const reachOf = (range: AddressRange): number =>
  range
    .flatMap(({ address }) => address)
    .reduce((lines, step) => {
      if (step.kind === "line") return lines + step.line + 1;
      return (
        lines + (step.kind === "offset" ? Math.abs(step.by) : step.kind === "mark" ? 0 : Infinity)
      );
    }, 0);
