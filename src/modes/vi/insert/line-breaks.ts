import type { EditBuffer } from "../../../editor/buffer.js";
import { indentByExpression, indentOf, setIndent } from "../../../editor/editing/indentation.js";
import { languageOf } from "../../../editor/languages/buffer-language.js";
import { indentFreshLine, indentsAsTyped } from "../../../editor/languages/electric.js";
import { isVerbatim } from "../../../editor/languages/markdown-blocks.js";
import { indentExpression } from "../../../editor/languages/options.js";
import type { Window } from "../../../editor/windows/window.js";
import { clamp } from "../../../text/change.js";
import { breakLines, LONGEST_TYPED_LINE } from "../../../text/fill.js";
import { graphemeAt } from "../../../text/graphemes.js";
import {
  atLineEnd,
  atLineStart,
  indentEnd,
  onEmptyLine,
  skipBackward,
  skipForward,
} from "../../../text/lines.js";
import { byGraphemesInLine } from "../../../text/motions/characters.js";
import { leaderOf } from "../editing/comments.js";
import { fillRules, listIndent, typingWidth } from "../editing/filling.js";
import { insertLines } from "../editing/line-edits.js";
import { autoIndent, lisp, paste } from "../options/index.js";
import { indentAsLisp } from "../options/lisp.js";
import { hasFormatOption, whileTyping } from "../options/settings.js";
import { indentAfter, indentBefore, isSmart } from "./smart-indent.js";

function commentStartLine(buffer: EditBuffer, from: number): number {
  let line = from;
  while (line > buffer.text.firstLine && (line === from || leaderOf(buffer, line)?.closer)) line--;
  return leaderOf(buffer, line)?.above === "" ? line : from;
}

export const indentsNewLines = (buffer: EditBuffer): boolean =>
  whileTyping(buffer, autoIndent) || isSmart(buffer);

/** What a line made from `line` starts with; `letter` of `formatoptions` allows a comment leader. */
function prefixAfter(
  buffer: EditBuffer,
  line: number,
  letter: string | undefined,
  upTo = Infinity,
): string {
  const leader = letter && hasFormatOption(buffer, letter) ? leaderOf(buffer, line) : undefined;
  const reached = leader && buffer.text.lineStart(line) + leader.text.trimEnd().length <= upTo;
  if (reached && leader.next !== undefined) return leader.next;
  if (isSmart(buffer) && !reached && upTo >= indentEnd(buffer.text, line))
    return buffer.blanks(
      0,
      indentAfter(buffer, line, Math.min(upTo, buffer.text.lineEnd(line))).column,
    );
  if (!indentsNewLines(buffer)) return "";
  // After the end of a comment, the indentation is that of its start.
  if (reached && (leader.closer || leader.closes))
    return buffer.blanks(0, indentOf(buffer, commentStartLine(buffer, line)));
  if (buffer.get(lisp))
    return buffer.blanks(0, indentAsLisp(buffer, Math.min(upTo, buffer.text.lineEnd(line))));
  return buffer.blanks(
    0,
    upTo < indentEnd(buffer.text, line) ? buffer.columnAt(upTo) : indentOf(buffer, line),
  );
}

/** Breaks the line at the cursor, which ends up after the new line's indentation. */
export function breakLine(buffer: EditBuffer, indent?: string): string {
  const { text, point, line } = buffer;
  const prefix = indent ?? prefixAfter(buffer, line, "r", point);
  const to = indentsNewLines(buffer) || prefix ? skipForward(text, point) : point;
  // Taking a character along shows that the line is split, and not pushed down whole with its marks.
  const kept = atLineStart(text, point) && !atLineEnd(text, to) ? graphemeAt(text, to) : "";
  if (onEmptyLine(text, point)) insertLines(buffer, line + 1, `${prefix}\n`);
  else buffer.replace(point, to + kept.length, `\n${prefix}${kept}`);
  buffer.point = point + 1 + prefix.length;
  return indentedByLanguage(buffer, prefix);
}

export const isElectric = (buffer: EditBuffer): boolean =>
  indentsAsTyped(buffer) && !buffer.get(paste) && !buffer.get(lisp);

/** Gives a new line of code its indentation in place of `prefix`, and says what it then starts with. */
function indentedByLanguage(buffer: EditBuffer, prefix: string): string {
  const hasRules = isElectric(buffer) && (buffer.mode.indent ?? languageOf(buffer)?.indent);
  const hasExpression = buffer.get(indentExpression) !== "" && !buffer.get(paste);
  if (!(hasRules || hasExpression) || prefix.trim() !== "") return prefix;
  if (hasExpression)
    setIndent(buffer, buffer.line, indentByExpression(buffer, buffer.line) ?? buffer.column);
  else indentFreshLine(buffer);
  return buffer.text.slice(buffer.text.lineStart(buffer.line), buffer.point);
}

/** Right after an automatic leader, the last character of the comment's closer makes the closer. Says whether it did. */
export function closesComment(buffer: EditBuffer, typed: string): boolean {
  const { closer, kind = "" } = leaderOf(buffer, buffer.line) ?? {};
  if (!closer?.flags.includes("x") || closer.mark.slice(-1) !== typed) return false;
  const from = skipBackward(buffer.text, buffer.point) - kind.length;
  buffer.replace(from, buffer.point, closer.mark);
  buffer.point = from + closer.mark.length;
  return true;
}

/** Leaving fresh indentation, the cursor does not step back into it off a line's last character. */
export function stayOffIndent(buffer: EditBuffer): void {
  const next = byGraphemesInLine(buffer.text, buffer.point, 1).offset;
  if (atLineEnd(buffer.text, next)) buffer.point = next;
}

/** Opens a line below or above the cursor's; returns what it starts with. */
export function openLine(buffer: EditBuffer, below: boolean): string {
  const above =
    below || !hasFormatOption(buffer, "o") ? undefined : leaderOf(buffer, buffer.line)?.above;
  const upTo = below || !buffer.get(lisp) ? Infinity : buffer.text.lineStart(buffer.line);
  const smart =
    !below && above === undefined && isSmart(buffer)
      ? buffer.blanks(0, indentBefore(buffer, buffer.line))
      : undefined;
  const prefix =
    smart ?? (above || prefixAfter(buffer, buffer.line, above === "" ? undefined : "o", upTo));
  const line = buffer.line + Number(below);
  insertLines(buffer, line, `${prefix}\n`);
  buffer.point = buffer.text.lineEnd(line);
  return indentedByLanguage(buffer, prefix);
}

/** Breaks the line before the cursor if what has just been typed has made it too long. */
export function wrapTypedLine(window: Window, typedFrom: number): void {
  const { buffer } = window;
  const width = typingWidth(window);
  if (width === 0 || buffer.column <= width || isVerbatim(buffer, buffer.line)) return;
  const { text, point, line } = buffer;
  const start = text.lineStart(line);
  const leader = hasFormatOption(buffer, "c") ? leaderOf(buffer, line) : undefined;
  if ((!leader && !hasFormatOption(buffer, "t")) || point - start > LONGEST_TYPED_LINE) return;
  const typedStart = clamp(typedFrom, start, point);
  const firstBlank = typedStart + text.slice(typedStart, point).search(/[ \t]|$/);
  const onlyAtTyped = hasFormatOption(buffer, "v") || hasFormatOption(buffer, "b");
  if (hasFormatOption(buffer, "b") && buffer.columnAt(firstBlank) > width) return;
  const textStart = Math.min(leader ? start + leader.text.length : indentEnd(text, line), point);
  const from = onlyAtTyped ? Math.max(textStart, firstBlank - 1) : textStart;
  const hanging = listIndent(buffer, line, leader);
  const lines = breakLines(
    text.slice(from, point),
    text.slice(start, from),
    hanging ?? prefixAfter(buffer, line, "c", isSmart(buffer) ? textStart : Infinity),
    fillRules(buffer, width),
  );
  if (lines.length === 1) return;
  const kept = lines.shift()?.length ?? 0;
  const rest = `\n${lines.join("\n")}`;
  buffer.replace(start + kept, point, rest);
  buffer.point = start + kept + rest.length;
}
