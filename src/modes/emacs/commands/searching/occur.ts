import { defineCommand } from "../../../../editor/command.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import { fail } from "../../../../editor/errors.js";
import { type LocationLine, showLocations } from "../../../../editor/listings/locations.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { plural } from "../../../../text/plural.js";
import { wholeText } from "../../lines.js";
import { matchesAhead } from "./line-filters.js";

const MOST_LISTED = 10_000;
const LONGEST_LISTED = 1000;

export const occur = defineCommand({
  name: "occur",
  aliases: ["list-matching-lines"],
  doc: "List the lines that match a pattern; with N, with that many lines around each.",
  parameters: [parameter.pattern("List the lines that match")],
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
    const before = Math.abs(argument?.value ?? 0);
    const after = Math.max(argument?.value ?? 0, 0);
    const lines: LocationLine[] = [
      {
        text: `${plural(marks.size, "matching line")} for "${source}" in ${buffer.name}`,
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
