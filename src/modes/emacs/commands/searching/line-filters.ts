import type { EditBuffer } from "../../../../editor/buffer.js";
import { type CommandContext, defineCommand } from "../../../../editor/command.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import { EditList } from "../../../../editor/editing/edit-list.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import type { Span } from "../../../../text/change.js";
import { atLineStart, lineStartAt, lineStartFrom, lineText } from "../../../../text/lines.js";
import { type Match, matchesIn } from "../../../../text/pattern/search.js";
import { plural } from "../../../../text/plural.js";
import { linesStartingIn, linesTouching } from "../../lines.js";
import { patternOf } from "../../searching.js";

/** The matches from the cursor on, or in the active region. */
export function* matchesAhead(buffer: EditBuffer, source: string, span: Span): Generator<Match> {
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
  buffer.undo.boundary(undoPlace ?? lineStartFrom(text, text.lineStart(lines[0] ?? 0), 1));
  const edits = new EditList(buffer);
  for (const line of lines)
    edits.add(text.lineStart(line), Math.min(text.lineEnd(line) + 1, text.end), "");
  edits.apply();
  editor.echo.say(`Deleted ${plural(lines.length, "line")}`);
}

export const flushLines = defineCommand({
  name: "flush-lines",
  aliases: ["delete-matching-lines"],
  doc: "Delete the lines that match a pattern, from here on or in the active region.",
  parameters: [parameter.pattern("Delete the lines that match")],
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
  parameters: [parameter.pattern("Keep the lines that match")],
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
  parameters: [parameter.pattern("Count the matches of")],
  run({ editor, buffer }, source) {
    let count = 0;
    for (const matches = matchesAhead(buffer, source, spanAhead(buffer)); !matches.next().done;)
      count++;
    editor.echo.say(plural(count, "occurrence"));
  },
});
