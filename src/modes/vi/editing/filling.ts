/** Filling lines as the letters of `formatoptions` say. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { indentOf } from "../../../editor/editing/indentation.js";
import {
  fillsAsMarkdown,
  isVerbatim,
  itemIndent,
} from "../../../editor/languages/markdown-blocks.js";
import { memoizeLast } from "../../../editor/memo.js";
import { fillColumn, textWidth } from "../../../editor/mode-options.js";
import type { Window } from "../../../editor/windows/window.js";
import { breakLines, columnAfter, type FillRules } from "../../../text/fill.js";
import { graphemeAt, withoutLastGrapheme } from "../../../text/graphemes.js";
import type { Keywords } from "../../../text/keywords.js";
import { hangingOneOf } from "../../../text/kinsoku.js";
import {
  atLineStart,
  indentEnd,
  inIndent,
  isBlank,
  isWhiteSpace,
  lineStartAt,
  lineText,
  onEmptyLine,
  skipBackward,
  skipForward,
} from "../../../text/lines.js";
import type { Boundary } from "../../../text/motions/paragraphs.js";
import { compile } from "../../../text/pattern/compile.js";
import { parseViPattern } from "../../../text/pattern/vi-dialect.js";
import { charactersOf } from "../../../text/text-view.js";
import { joint } from "../operators/join.js";
import { autoIndent, listPattern, paste, wrapMargin } from "../options/index.js";
import { hasFormatOption, keywordsOf, paragraphBoundary } from "../options/settings.js";
import { type Leader, leaderOf } from "./comments.js";

const WIDEST_DEFAULT = 79;
const CLOSERS = "!%),:;>?]}’”…‰℃、。〉》」』】〕！），．：；？］｝ﾞﾟ";
/** A longer paragraph is not filled again at every key. */
const MOST_AUTOMATIC_LINES = 200;

/** The column at which typed lines are broken; 0 if they are not. */
export function typingWidth({ buffer, area }: Window): number {
  if (buffer.get(paste)) return 0;
  const margin = buffer.get(wrapMargin);
  return buffer.get(textWidth) || (margin > 0 ? Math.max(area.columns - margin, 0) : 0);
}

export function fillRules(buffer: EditBuffer, width: number): FillRules {
  const has = (letter: string): boolean => hasFormatOption(buffer, letter);
  const glues = [
    has("1") && String.raw`(?:^|[ \t])[^ \t][ \t]+`,
    has("p") && String.raw`\. `,
  ].filter(Boolean);
  return {
    width,
    metrics: buffer.metrics,
    kinsoku: has("m") ? hangingOneOf(CLOSERS, !has("]")) : undefined,
    neverLast: glues.length > 0 ? new RegExp(`(?:${glues.join("|")})$`, "u") : undefined,
    keepsBlanks: has("w"),
  };
}

interface Line {
  readonly leader: Leader | undefined;
  /** What stands before the text proper. */
  readonly prefix: string;
  readonly body: string;
}

function lineOf(buffer: EditBuffer, line: number, letter: string): Line {
  const { text } = buffer;
  const leader = hasFormatOption(buffer, letter) ? leaderOf(buffer, line) : undefined;
  const prefix = leader?.text ?? text.slice(text.lineStart(line), indentEnd(text, line));
  return { leader, prefix, body: lineText(text, line).slice(prefix.length) };
}

const compiledListPattern = memoizeLast(
  (source: string, keywords: Keywords) =>
    compile(
      parseViPattern(source, { magic: true, keywords, lastReplacement: undefined }).tree,
      false,
    ).regExp,
);

/** If `line` starts an item of a list, what its later lines start with. `leader` is its comment leader. */
export function listIndent(
  buffer: EditBuffer,
  line: number,
  leader: Leader | undefined,
): string | undefined {
  if (!leader && fillsAsMarkdown(buffer)) return itemIndent(buffer, line);
  if (!hasFormatOption(buffer, "n")) return undefined;
  const { text } = buffer;
  const start = text.lineStart(line) + (leader?.text.length ?? 0);
  const regExp = compiledListPattern(buffer.get(listPattern), keywordsOf(buffer));
  regExp.lastIndex = 0;
  const found = regExp.exec(
    text.slice(start, Math.min(text.lineEnd(line), start + WIDEST_DEFAULT)),
  );
  const end = found ? start + found.index + found[0].length : Infinity;
  if (end >= text.lineEnd(line)) return undefined;
  const column = buffer.columnAt(end);
  return leader?.next === undefined
    ? buffer.blanks(0, column)
    : leader.next + " ".repeat(Math.max(column - columnAfter(leader.next, buffer.metrics), 0));
}

function fillBoundary(buffer: EditBuffer): Boundary {
  const isBoundary = paragraphBoundary(buffer);
  return fillsAsMarkdown(buffer)
    ? (text, line) => isBoundary(text, line) || isVerbatim(buffer, line)
    : isBoundary;
}

/** Tells whether the line `next` goes on with the paragraph that `head` starts. */
function continuation(
  buffer: EditBuffer,
  letter: string,
): (head: Line, next: number) => Line | undefined {
  const { text } = buffer;
  const isBoundary = fillBoundary(buffer);
  const needsBlank = hasFormatOption(buffer, "w");
  return (head, next) => {
    const line = lineOf(buffer, next, letter);
    const { leader, body } = line;
    const sameComment = !leader?.opens && (leader?.kind ?? "") === (head.leader?.kind ?? "");
    const isParted =
      isBoundary(text, next) ||
      (needsBlank && !isBlank(text.codeAt(text.lineEnd(next - 1) - 1))) ||
      listIndent(buffer, next, leader) !== undefined;
    return body === "" || !sameComment || isParted ? undefined : line;
  };
}

/** Fills the paragraphs among the lines given; returns the line on which they now end. `letter` allows comment leaders. */
export function fillLines(window: Window, first: number, last: number, letter = "q"): number {
  const { buffer } = window;
  const { text } = buffer;
  const rules = fillRules(
    buffer,
    typingWidth(window) ||
      (buffer.settings.given(fillColumn) ?? Math.min(window.area.columns - 1, WIDEST_DEFAULT)),
  );
  const isBoundary = fillBoundary(buffer);
  const continuing = continuation(buffer, letter);
  const edits = new EditList(buffer);
  let end = last;
  for (let line = first; line <= last; line++) {
    const head = lineOf(buffer, line, letter);
    if (head.body === "" || isBoundary(text, line)) continue;
    let content = head.body;
    let tail = line;
    for (
      let ending = content.slice(-8), next;
      tail < last && (next = continuing(head, tail + 1));
      tail++
    ) {
      const before = ending.slice(withoutLastGrapheme(ending).length);
      const after = graphemeAt(charactersOf(next.body), 0);
      const added = joint(buffer, before, after, /[.!?] ?$/.test(ending)) + next.body;
      content += added;
      // Slicing the whole paragraph would copy it for every line.
      ending = (ending + added.slice(-8)).slice(-8);
    }
    const ownIndent = buffer.blanks(0, indentOf(buffer, line));
    const indent = buffer.get(autoIndent) ? ownIndent : "";
    const second =
      tail > line && hasFormatOption(buffer, "2")
        ? lineOf(buffer, line + 1, letter).prefix
        : undefined;
    const hanging = second ?? listIndent(buffer, line, head.leader);
    const later =
      head.leader || buffer.get(autoIndent) ? (hanging ?? head.leader?.next ?? indent) : "";
    const filled = breakLines(
      content,
      head.prefix.replace(/^[ \t]+/, ownIndent),
      later,
      { ...rules, secondPrefix: hanging },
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

/** Runs `fill` on the lines given, and leaves the cursor on the character that was at `origin`. */
export function keepingCursor(
  buffer: EditBuffer,
  first: number,
  last: number,
  origin: number,
  fill: () => void,
): void {
  const { text } = buffer;
  const start = text.lineStart(first);
  const isBehind =
    origin > text.lineEnd(last) || (origin === text.lineEnd(last) && onEmptyLine(text, origin));
  const fromEnd = isBehind ? text.end - origin : undefined;
  /** Where the text proper of the line at `offset` starts; leaders come and go as lines are filled. */
  const leaderEnd = (offset: number): number =>
    offset > start && atLineStart(text, offset)
      ? offset + (leaderOf(buffer, text.lineAt(offset))?.text.length ?? 0)
      : offset;
  let before = 0;
  for (let at = start; (at = leaderEnd(at)) < origin; at++)
    if (!isWhiteSpace(text.codeAt(at))) before++;
  const blanksPassed =
    isWhiteSpace(text.codeAt(origin)) || origin === text.end
      ? origin - skipBackward(text, origin)
      : undefined;
  const { version } = buffer.store;
  buffer.point = origin;
  fill();
  if (buffer.store.version === version) return;
  let offset = Math.min(start, origin);
  for (; before > 0 && (offset = leaderEnd(offset)) < text.end; offset++)
    if (!isWhiteSpace(text.codeAt(offset))) before--;
  const next = skipForward(text, offset, isWhiteSpace);
  const character =
    next > offset && inIndent(text, next)
      ? Math.max(leaderEnd(lineStartAt(text, next)), next)
      : next;
  buffer.point =
    fromEnd === undefined
      ? Math.min(character, offset + (blanksPassed ?? Infinity))
      : text.end - fromEnd;
}

/** With the letter a, fills the rest of the cursor's paragraph, from the line above on. */
export function fillAutomatically(window: Window, isTyping: boolean): void {
  const { buffer } = window;
  if (!hasFormatOption(buffer, "a")) return;
  const { text, point, line } = buffer;
  const own = lineOf(buffer, line, "c");
  // The blank that has just been typed at the end of a line is still wanted.
  const isAfterBlank = isTyping && point === text.lineEnd(line) && isBlank(text.codeAt(point - 1));
  if (
    own.body === "" ||
    isAfterBlank ||
    (hasFormatOption(buffer, "c") && !hasFormatOption(buffer, "t") && !own.leader)
  )
    return;
  const continuing = continuation(buffer, "c");
  const above = line > text.firstLine ? lineOf(buffer, line - 1, "c") : undefined;
  const first = above?.body && continuing(above, line) ? line - 1 : line;
  let last = line;
  while (last < Math.min(text.lastLine, line + MOST_AUTOMATIC_LINES) && continuing(own, last + 1))
    last++;
  keepingCursor(buffer, first, last, point, () => fillLines(window, first, last, "c"));
}
