import type { EditBuffer } from "../../../editor/buffer.js";
import { defineCommand } from "../../../editor/command.js";
import type { Span } from "../../../text/change.js";
import { breakLines, type FillRules, isWide } from "../../../text/fill.js";
import { splitGraphemes } from "../../../text/graphemes.js";
import { lineText, skipForward } from "../../../text/lines.js";
import { blankLineOrPage } from "../../../text/motions/paragraphs.js";
import { minorMode } from "../minor-modes.js";
import { autoFill, fillColumn, fillPrefix } from "../options.js";
import * as parameter from "../parameters.js";

/** Closing punctuation may hang this far beyond the fill column. */
const HANGING_COLUMNS = 4;
const PREFIX = /^[ \t]*(?:[-–!|#%;>*·•‣⁃◦]+[ \t]*)*/;

const rulesOf = (buffer: EditBuffer): FillRules => ({
  width: buffer.get(fillColumn),
  metrics: buffer.metrics,
  breaksAtWide: true,
  hangingColumns: HANGING_COLUMNS,
});

/** What the lines after the first are to start with, going by how the first two do. */
function prefixFor(buffer: EditBuffer, [first = "", second]: readonly string[]): string {
  const own = buffer.get(fillPrefix);
  if (own) return own;
  const [a = "", b] = [first, second].map((line) => line && PREFIX.exec(line)?.[0]);
  if (second === undefined) return /^[ \t]*$/.test(a) ? a : " ".repeat(a.length);
  if (!b || a.replace(/[ \t]/g, "").includes(b.replace(/[ \t]/g, ""))) return b ?? "";
  let shared = 0;
  while (shared < b.length && a[shared] === b[shared]) shared++;
  return b.slice(0, shared);
}

/** Lines join with a space, but with none beside a wide character. */
function joined(lines: readonly string[]): string {
  const parts = lines.map((line) => line.trim().replace(/[ \t]+/g, " ")).filter(Boolean);
  return parts.reduce((content, part) => {
    const touching = [
      splitGraphemes(content.slice(-4)).at(-1),
      splitGraphemes(part.slice(0, 4))[0],
    ];
    return content + (content === "" || touching.some((it) => isWide(it ?? "")) ? "" : " ") + part;
  }, "");
}

/** The offset in `after` of the character that is at `offset` in `before`; only blanks and prefixes differ. */
function sameCharacter(before: string, after: string, offset: number, prefix: string): number {
  const isFiller = (text: string, at: number): boolean => {
    const lineStart = text.lastIndexOf("\n", at - 1) + 1;
    return (
      /[ \t\n]/.test(text.charAt(at)) ||
      (lineStart > 0 && at - lineStart < prefix.length && text.startsWith(prefix, lineStart))
    );
  };
  let [left, at] = [0, 0];
  for (let index = 0; index < offset; index++) if (!isFiller(before, index)) left++;
  for (; left > 0 && at < after.length; at++) if (!isFiller(after, at)) left--;
  while (
    offset > 0 &&
    isFiller(before, offset - 1) &&
    !isFiller(before, offset) &&
    at < after.length &&
    isFiller(after, at)
  )
    at++;
  return at;
}

/** Fills the lines from `first` to `last` as one paragraph; returns the last line that it now has. */
function fillLines(buffer: EditBuffer, first: number, last: number): number {
  const { text, point } = buffer;
  const span = { from: text.lineStart(first), to: text.lineEnd(last) };
  const old = buffer.read(span);
  const lines = old.split("\n");
  const prefix = prefixFor(buffer, lines);
  const lead =
    lines[0]?.startsWith(prefix) && prefix.trim() ? prefix : (/^[ \t]*/.exec(old)?.[0] ?? "");
  const bodies = lines.map((line, index) =>
    index === 0
      ? line.slice(lead.length)
      : line.trimStart().replace(prefix.trim(), (mark, at) => (at === 0 ? "" : mark)),
  );
  const filled = breakLines(joined(bodies), lead, prefix, rulesOf(buffer));
  buffer.rewrite(span, () => filled.join("\n"));
  if (point >= span.from && point <= span.to)
    buffer.point = span.from + sameCharacter(old, filled.join("\n"), point - span.from, prefix);
  return first + filled.length - 1;
}

function paragraphEdge(buffer: EditBuffer, from: number, direction: number, limit: number): number {
  const { text } = buffer;
  const prefix = buffer.get(fillPrefix);
  const continues = (line: number): boolean => lineText(text, line).startsWith(prefix);
  let line = from;
  while (
    line !== limit &&
    !blankLineOrPage(text, line + direction) &&
    continues(Math.max(line, line + direction))
  )
    line += direction;
  return line;
}

function fillSpan(buffer: EditBuffer, { from, to }: Span): void {
  const { text } = buffer;
  const linesAfter = text.lastLine - text.lineAt(Math.max(to - 1, from));
  for (let line = text.lineAt(from); line <= text.lastLine - linesAfter; line++) {
    if (!blankLineOrPage(text, line))
      line = fillLines(buffer, line, paragraphEdge(buffer, line, 1, text.lastLine - linesAfter));
  }
}

export const fillParagraph = defineCommand({
  name: "fill-paragraph",
  doc: "Fill this paragraph, or those of the active region, to fill-column.",
  run({ buffer }) {
    const { text } = buffer;
    const region = parameter.activeRegion(buffer);
    if (region) return fillSpan(buffer, region);
    let { line } = buffer;
    while (line < text.lastLine && blankLineOrPage(text, line)) line++;
    while (line > text.firstLine && blankLineOrPage(text, line)) line--;
    if (!blankLineOrPage(text, line))
      fillLines(
        buffer,
        paragraphEdge(buffer, line, -1, text.firstLine),
        paragraphEdge(buffer, line, 1, text.lastLine),
      );
  },
});

export const fillRegion = defineCommand({
  name: "fill-region",
  doc: "Fill each paragraph of the region to fill-column.",
  parameters: [parameter.region],
  run: ({ buffer }, span) => fillSpan(buffer, span),
});

export const setFillColumn = defineCommand({
  name: "set-fill-column",
  doc: "Set the column that filling keeps within; with C-u, to the cursor's.",
  parameters: [parameter.number("Set fill-column to")],
  run: ({ buffer, argument }, column) =>
    buffer.settings.set(
      fillColumn,
      Math.max(argument?.form === "universal" ? buffer.column : column, 1),
    ),
});

export const setFillPrefix = defineCommand({
  name: "set-fill-prefix",
  doc: "Make the text before the cursor on its line the start of each filled line.",
  run: ({ buffer }) =>
    buffer.settings.set(
      fillPrefix,
      buffer.read({ from: buffer.text.lineStart(buffer.line), to: buffer.point }),
    ),
});

export const autoFillMode = minorMode(autoFill);

/** Beyond this, a line is not prose and is left alone. */
const LONGEST_FILLED_LINE = 1 << 14;

/** In auto-fill mode, breaks the text before the cursor where it has grown too long. */
export function fillWhileTyping(buffer: EditBuffer): void {
  const { text, point, line } = buffer;
  const start = text.lineStart(line);
  if (
    !buffer.get(autoFill) ||
    point - start > LONGEST_FILLED_LINE ||
    buffer.column <= buffer.get(fillColumn)
  )
    return;
  const above =
    line > text.firstLine && !blankLineOrPage(text, line - 1) ? [lineText(text, line - 1)] : [];
  const prefix = prefixFor(buffer, [...above, lineText(text, line)]);
  const from = Math.min(skipForward(text, start), point);
  const lines = breakLines(
    text.slice(from, point),
    text.slice(start, from),
    prefix,
    rulesOf(buffer),
  );
  buffer.point = buffer.rewrite({ from: start, to: point }, () => lines.join("\n"));
}
