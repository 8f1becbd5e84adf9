import type { EditBuffer } from "../../../editor/buffer.js";
import { defineCommand, type CommandContext, type Parameter } from "../../../editor/command.js";
import { makeEdits } from "../../../editor/editing/bulk-edits.js";
import { fail } from "../../../editor/errors.js";
import { showLocations, type LocationLine } from "../../../editor/listings/locations.js";
import * as parameter from "../../../editor/prompt/parameters.js";
import { activeRegion } from "../../../editor/prompt/parameters.js";
import type { Span } from "../../../text/change.js";
import { atLineStart, lineStartAt, lineStartFrom, lineText } from "../../../text/lines.js";
import { matchesIn, type Match } from "../../../text/pattern/search.js";
import { linesStartingIn, linesTouching, wholeText } from "../lines.js";
import { patternOf } from "../searching.js";

const patternParameter = (label: string): Parameter<string> => parameter.text(label, "pattern");

/** The matches from the cursor on, or in the active region. */
function* matchesAhead(buffer: EditBuffer, source: string, span: Span): Generator<Match> {
  for (const match of matchesIn(
    buffer.text,
    patternOf(buffer, { source, style: "regexp" }),
    span.from,
    span.to,
  ))
    if (match.to <= span.to && match.from < span.to) yield match;
}

const spanAhead = (buffer: EditBuffer): Span =>
  activeRegion(buffer) ?? { from: buffer.point, to: buffer.text.end };

function matchingLines(buffer: EditBuffer, source: string, span: Span): Set<number> {
  const { text } = buffer;
  const lines = new Set<number>();
  for (const { from, to } of matchesAhead(buffer, source, span))
    for (let line = text.lineAt(from); line <= text.lineAt(to); line++) lines.add(line);
  return lines;
}

/** Undo leaves the cursor at `undoPlace`, by default after the first of the lines. */
function deleteLines(
  { editor, buffer }: CommandContext,
  lines: readonly number[],
  undoPlace?: number | "change",
): void {
  const { text } = buffer;
  const starts = lines.map((line) => text.lineStart(line));
  buffer.undo.boundary(undoPlace ?? lineStartFrom(text, starts[0] ?? 0, 1));
  makeEdits(
    buffer,
    starts.map((from) => ({ from, to: lineStartFrom(text, from, 1), content: "" })),
  );
  editor.echo.say(`Deleted ${lines.length} line${lines.length === 1 ? "" : "s"}`);
}

export const flushLines = defineCommand({
  name: "flush-lines",
  aliases: ["delete-matching-lines"],
  doc: "Delete the lines that match a pattern, from here on or in the active region.",
  parameters: [patternParameter("Delete the lines that match")],
  run(context, source) {
    const { buffer } = context;
    const span = spanAhead(buffer);
    const lines = matchingLines(buffer, source, span);
    buffer.point = span.from;

    deleteLines(context, [...lines]);
  },
});

export const keepLines = defineCommand({
  name: "keep-lines",
  aliases: ["delete-non-matching-lines"],
  doc: "Delete the lines that do not match a pattern, from here on or in the active region.",
  parameters: [patternParameter("Keep the lines that match")],
  run(context, source) {
    const { buffer } = context;
    const { text } = buffer;
    const { from, to } = spanAhead(buffer);
    const span = {
      from: atLineStart(text, from) ? from : lineStartFrom(text, from, 1),
      to: to === text.end ? to : lineStartAt(text, to),
    };
    const kept = matchingLines(buffer, source, span);
    const doomed = linesStartingIn(text, span).filter((line) => !kept.has(line));
    buffer.point = from;
    deleteLines(
      context,
      doomed,
      [...kept].some((line) => line > (doomed[0] ?? 0)) ? "change" : span.to,
    );
  },
});

export const deleteDuplicateLines = defineCommand({
  name: "delete-duplicate-lines",
  doc: "Delete the region's lines that repeat an earlier one; with C-u, a later one; with C-u C-u, the one before.",
  run(context) {
    const { buffer, argument } = context;
    const lines = linesTouching(buffer.text, buffer.regionSpan);
    const seen = new Set<string>();
    const repeats = (argument?.value === 4 ? lines.reverse() : lines).filter((line) => {
      const content = lineText(buffer.text, line);
      const isRepeat = seen.has(content);
      if (argument?.value === 16) seen.clear();
      seen.add(content);
      return isRepeat;
    });
    deleteLines(
      context,
      repeats.sort((a, b) => a - b),
    );
  },
});

export const howMany = defineCommand({
  name: "how-many",
  aliases: ["count-matches"],
  doc: "Count the matches of a pattern, from here on or in the active region.",
  parameters: [patternParameter("Count the matches of")],
  run({ editor, buffer }, source) {
    let count = 0;
    for (const matches = matchesAhead(buffer, source, spanAhead(buffer)); !matches.next().done;)
      count++;
    editor.echo.say(`${count} occurrence${count === 1 ? "" : "s"}`);
  },
});

const MOST_LISTED = 10_000;
const LONGEST_LISTED = 1000;

export const occur = defineCommand({
  name: "occur",
  aliases: ["list-matching-lines"],
  doc: "List the lines that match a pattern; with N, with that many lines around each.",
  parameters: [patternParameter("List the lines that match")],
  run({ editor, buffer, argument }, source) {
    const { text, store } = buffer;
    const firstMatches = new Map<number, number>();
    for (const { from } of matchesAhead(
      buffer,
      source,
      activeRegion(buffer) ?? wholeText(buffer),
    )) {
      if (!firstMatches.has(text.lineAt(from))) firstMatches.set(text.lineAt(from), from);
      if (firstMatches.size > MOST_LISTED) fail(`More than ${MOST_LISTED} lines match`);
    }
    if (firstMatches.size === 0) return editor.echo.say(`No line matches ${source}`);
    const marks = new Map(
      Array.from(firstMatches, ([line, offset]) => [line, store.marks.create(offset)]),
    );
    const [before, after] = [Math.abs(argument?.value ?? 0), Math.max(argument?.value ?? 0, 0)];
    const lines: LocationLine[] = [
      {
        text: `${marks.size} matching line${marks.size === 1 ? "" : "s"} for "${source}" in ${buffer.name}`,
      },
    ];
    let next = text.firstLine;
    for (const matching of marks.keys()) {
      if (before > 0 && matching - before > next && lines.length > 1)
        lines.push({ text: "-------" });
      for (
        next = Math.max(next, matching - before);
        next <= Math.min(matching + after, text.lastLine);
        next++
      ) {
        const mark = marks.get(next);
        const content = text.slice(
          text.lineStart(next),
          Math.min(text.lineEnd(next), text.lineStart(next) + LONGEST_LISTED),
        );
        lines.push({
          text: `${String(mark ? next + 1 : "").padStart(7)}:${content}`,
          locate: mark && (() => ({ buffer, offset: mark.offset })),
        });
      }
    }
    showLocations(editor, "*Occur*", lines, () =>
      marks.forEach((mark) => store.marks.release(mark)),
    );
  },
});
