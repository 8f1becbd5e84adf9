import type { EditBuffer } from "../../../editor/buffer.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { indentOf } from "../../../editor/editing/indentation.js";
import { fillColumn, textWidth } from "../../../editor/mode-options.js";
import type { Window } from "../../../editor/windows/window.js";
import { breakLines, type FillRules } from "../../../text/fill.js";
import { graphemeAt, withoutLastGrapheme } from "../../../text/graphemes.js";
import { hangingOneOf } from "../../../text/kinsoku.js";
import {
  indentEnd,
  isWhiteSpace,
  lineText,
  onEmptyLine,
  skipBackward,
  skipForward,
} from "../../../text/lines.js";
import { charactersOf } from "../../../text/text-view.js";
import { type Leader, leaderOf } from "../editing/comments.js";
import { firstNonBlank } from "../editing/cursor.js";
import { claimLines } from "../editing/line-edits.js";
import { filterLines } from "../editing/shell-commands.js";
import { defineOperator, type Range } from "../grammar/declarations.js";
import { setLocalMark } from "../marks/marks.js";
import { offsetOf, placeAt } from "../marks/places.js";
import { autoIndent, formatProgram, paste, wrapMargin } from "../options/index.js";
import { hasFormatOption, paragraphBoundary } from "../options/settings.js";
import { joint } from "./join.js";

const WIDEST_DEFAULT = 79;
const CLOSERS = "!%),:;>?]}’”…‰℃、。〉》」』】〕！），．：；？］｝ﾞﾟ";

/** The column at which typed lines are broken; 0 if they are not. */
export function typingWidth({ buffer, area }: Window): number {
  if (buffer.get(paste)) return 0;
  const margin = buffer.get(wrapMargin);
  return buffer.get(textWidth) || (margin > 0 ? Math.max(area.columns - margin, 0) : 0);
}

export const fillRules = (buffer: EditBuffer, width: number): FillRules => ({
  width,
  metrics: buffer.metrics,
  kinsoku: hasFormatOption(buffer, "m") ? hangingOneOf(CLOSERS) : undefined,
});

interface Line {
  readonly leader: Leader | undefined;
  /** What stands before the text proper. */
  readonly prefix: string;
  readonly body: string;
}

function lineOf(buffer: EditBuffer, line: number): Line {
  const { text } = buffer;
  const leader = hasFormatOption(buffer, "q") ? leaderOf(buffer, line) : undefined;
  const prefix = leader?.text ?? text.slice(text.lineStart(line), indentEnd(text, line));
  return { leader, prefix, body: lineText(text, line).slice(prefix.length) };
}

/** Fills the paragraphs among the lines given; returns the line on which they now end. */
function fillLines(window: Window, first: number, last: number): number {
  const { buffer } = window;
  const { text } = buffer;
  const rules = fillRules(
    buffer,
    typingWidth(window) ||
      (buffer.settings.given(fillColumn) ?? Math.min(window.area.columns - 1, WIDEST_DEFAULT)),
  );
  const isBoundary = paragraphBoundary(buffer);
  const edits = new EditList(buffer);
  let end = last;
  for (let line = first; line <= last; line++) {
    const head = lineOf(buffer, line);
    if (head.body === "" || isBoundary(text, line)) continue;
    let content = head.body;
    let tail = line;
    for (let ending = content.slice(-8); tail < last; tail++) {
      const { leader, body } = lineOf(buffer, tail + 1);
      const sameComment = !leader?.opens && (leader?.kind ?? "") === (head.leader?.kind ?? "");
      if (body === "" || !sameComment || isBoundary(text, tail + 1)) break;
      const before = ending.slice(withoutLastGrapheme(ending).length);
      const after = graphemeAt(charactersOf(body), 0);
      const added = joint(buffer, before, after, /[.!?] ?$/.test(ending)) + body;
      content += added;
      // Slicing the whole paragraph would copy it for every line.
      ending = (ending + added.slice(-8)).slice(-8);
    }
    const ownIndent = buffer.blanks(0, indentOf(buffer, line));
    const indent = buffer.get(autoIndent) ? ownIndent : "";
    const filled = breakLines(
      content,
      head.prefix.replace(/^[ \t]+/, ownIndent),
      head.leader?.next ?? indent,
      rules,
      text.watch,
    );
    const span = { from: text.lineStart(line), to: text.lineEnd(tail) };
    const lines = filled.join("\n");
    if (lines !== buffer.read(span)) edits.add(span.from, span.to, lines);
    end += filled.length - (tail - line + 1);
    line = tail;
  }
  edits.apply();
  return end;
}

/** After a motion to the start of a line, filling goes on from there, so that `.` takes what follows. */
const restingPlace = (buffer: EditBuffer, range: Range, last: number): number =>
  firstNonBlank(buffer, Math.min(last + Number(range.stoppedShort === true), buffer.text.lastLine));

function format(window: Window, range: Range): number {
  const { buffer } = window;
  claimLines(buffer, range, range.origin);
  const start = placeAt(buffer, range.start);
  const last = fillLines(window, range.firstLine, range.lastLine);
  setLocalMark(buffer, "[", offsetOf(start));
  setLocalMark(buffer, "]", restingPlace(buffer, range, last));
  return last;
}

export const fill = defineOperator({
  name: "fill",
  doc: "Fill lines to textwidth.",
  onLines: true,
  async apply({ editor, window, buffer }, range) {
    const program = buffer.get(formatProgram);
    const last = program
      ? await filterLines(editor, range.firstLine, range.lastLine, program)
      : format(window, range);
    buffer.point = restingPlace(buffer, range, last);
  },
});

export const fillInPlace = defineOperator({
  name: "fill-in-place",
  doc: "Fill lines to textwidth, leaving the cursor on its character.",
  onLines: true,
  apply({ window, buffer, text }, range) {
    const start = text.lineStart(range.firstLine);
    const { origin } = range;
    const fromEnd =
      origin > text.lineEnd(range.lastLine) ||
      (origin === text.lineEnd(range.lastLine) && onEmptyLine(text, origin))
        ? text.end - origin
        : undefined;
    let before = 0;
    for (let at = start; at < origin; at++) if (!isWhiteSpace(text.codeAt(at))) before++;
    const blanksPassed = isWhiteSpace(text.codeAt(origin))
      ? origin - skipBackward(text, origin)
      : undefined;
    const { version } = buffer.store;
    buffer.point = origin;
    format(window, range);
    if (buffer.store.version === version) return;
    let offset = Math.min(start, origin);
    for (; before > 0 && offset < text.end; offset++)
      if (!isWhiteSpace(text.codeAt(offset))) before--;
    buffer.point =
      fromEnd === undefined
        ? Math.min(skipForward(text, offset, isWhiteSpace), offset + (blanksPassed ?? Infinity))
        : text.end - fromEnd;
  },
});
