import type { EditBuffer } from "../../editor/buffer.js";
import { type Edit, makeEdits } from "../../editor/editing/edit-list.js";
import { indentOf, setIndent } from "../../editor/editing/indentation.js";
import { fillsAsMarkdown, isVerbatim, itemIndent } from "../../editor/languages/markdown-blocks.js";
import { fillColumn } from "../../editor/mode-options.js";
import { commonStart } from "../../editor/prompt/completion.js";
import type { Span } from "../../text/change.js";
import { breakLines, columnAfter, type FillRules, LONGEST_TYPED_LINE } from "../../text/fill.js";
import { graphemeAt, previousGrapheme } from "../../text/graphemes.js";
import { hangingWithin, takesNoSpace } from "../../text/kinsoku.js";
import { NEWLINE } from "../../text/line-index.js";
import {
  indentEnd,
  inIndent,
  isBlank,
  isWhiteSpace,
  lineStartAt,
  lineText,
  seesText,
  skipBackward,
  skipForward,
} from "../../text/lines.js";
import type { Reach } from "../../text/motions/motion.js";
import {
  blankLineOrPage,
  type Boundary,
  byParagraphsOf,
  type ParagraphRules,
} from "../../text/motions/paragraphs.js";
import { narrowedView, type ReadonlyText } from "../../text/text-view.js";
import { stringWidth } from "../../text/width.js";
import { commentAround, commentOn, continuationOf } from "./comments.js";
import { linesTouching } from "./lines.js";
import { autoFill, fillPrefix, leftMargin } from "./options.js";
import { emacsBufferOf } from "./state.js";
import { paragraphRules } from "./units.js";

/** Closing punctuation may hang this far beyond the fill column. */
const HANGING_COLUMNS = 4;
const PREFIX = /^[ \t]*(?:[-–!|#%;>*·•‣⁃◦]+[ \t]*)*/;

const rulesOf = (buffer: EditBuffer): FillRules => ({
  width: buffer.get(fillColumn),
  metrics: buffer.metrics,
  kinsoku: hangingWithin(HANGING_COLUMNS),
});

/** What the lines after the first are to start with, going by how the first two do. */
function guessedPrefix(buffer: EditBuffer, [first = "", second]: readonly string[]): string {
  const prefixOf = (line: string): string => {
    const prefix = buffer.mode.codeParagraphs?.unprefixed.test(line)
      ? ""
      : (PREFIX.exec(line)?.[0] ?? "");
    return prefix.length < buffer.get(fillColumn) ? prefix : "";
  };
  const own = prefixOf(first);
  if (second === undefined) return own.trim() === "" ? own : " ".repeat(stringWidth(own));
  const next = prefixOf(second);
  let searched = 0;
  const isWithinOwn = (mark: string): boolean =>
    own.includes(mark, searched) && (searched = own.indexOf(mark, searched) + mark.length) > 0;
  return (next.match(/[^ \t]+/g) ?? []).every(isWithinOwn) ? next : commonStart([own, next]);
}

function prefixFor(buffer: EditBuffer, lines: readonly string[], ofComment?: string): string {
  const guessed = guessedPrefix(buffer, lines);
  const prefix =
    buffer.get(fillPrefix) ||
    (ofComment && !guessed.includes(ofComment.trim()) ? ofComment : guessed);
  const margin = buffer.get(leftMargin);
  return margin > columnAfter(prefix, buffer.metrics)
    ? buffer.blanks(0, margin) + prefix.trimStart()
    : prefix;
}

/** The runs of `span` between blanks, leaving out the prefix of each line. */
function wordsIn(text: ReadonlyText, span: Span, prefix: string): Span[] {
  const marks = prefix.match(/[^ \t]+/g) ?? [];
  const afterPrefix = (start: number): number => {
    let at = start;
    for (const mark of marks) {
      if (!seesText(text, (at = skipForward(text, at)), mark)) return start;
      at += mark.length;
    }
    return at;
  };
  return linesTouching(text, span).flatMap((line) => {
    const from = afterPrefix(Math.max(text.lineStart(line), span.from));
    const found = text
      .slice(from, Math.max(from, Math.min(text.lineEnd(line), span.to)))
      .matchAll(/[^ \t]+/g);
    return Array.from(found, ({ 0: word, index }) => ({
      from: from + index,
      to: from + index + word.length,
    }));
  });
}

const REMEMBERED_SPACES = 256;

function rememberSpaces(buffer: EditBuffer, edits: readonly Edit[]): void {
  const { text, store } = buffer;
  const remembered = emacsBufferOf(buffer).brokenSpaces;
  for (const { from, content } of edits.slice(-3 * REMEMBERED_SPACES)) {
    const beside = text.slice(from - 1, skipForward(text, from) + 1);
    if (
      content.startsWith("\n") &&
      isBlank(text.codeAt(from)) &&
      Array.from(beside).some(takesNoSpace)
    )
      remembered.unshift(store.marks.create(from));
  }
  for (const mark of remembered.splice(REMEMBERED_SPACES)) store.marks.release(mark);
}

/** Words are joined by a space, but lines by none beside a wide character. */
function jointAt(buffer: EditBuffer, { from, to }: Span): string {
  const { text } = buffer;
  if (emacsBufferOf(buffer).brokenSpaces.some(({ offset }) => offset === from)) return " ";
  const last = graphemeAt(text, previousGrapheme(text, from));
  const isBareBreak = text.codeAt(from) === NEWLINE && !".?!".includes(last);
  return isBareBreak && [last, graphemeAt(text, to)].some(takesNoSpace) ? "" : " ";
}

const gapsOf = (words: readonly Span[]): Span[] =>
  words.slice(1).map(({ from }, index) => ({ from: words[index]?.to ?? from, to: from }));

function joined(buffer: EditBuffer, words: readonly Span[]): string {
  const { text } = buffer;
  const joints = gapsOf(words).map((gap) => jointAt(buffer, gap));
  return words.map(({ from, to }, index) => text.slice(from, to) + (joints[index] ?? "")).join("");
}

/** Widens the gaps of a line evenly by `spare` columns. */
function justified(whole: string, spare: number): string {
  const bullet = PREFIX.exec(whole)?.[0] ?? "";
  const body = whole.slice(bullet.length);
  const gaps = body.split(" ").length - 1;
  let carried = gaps >> 1;
  return (
    bullet +
    body.replaceAll(" ", () => {
      const share = carried + Math.max(spare, 0);
      carried = share % gaps;
      return " ".repeat(1 + Math.floor(share / gaps));
    })
  );
}

/** The edits that give `words` the spacing of `wanted`. Marks in a gap end up after it. */
function respacing(
  text: ReadonlyText,
  words: readonly Span[],
  wanted: string,
  prefix: string,
): Edit[] {
  const edits: Edit[] = [];
  let at = 0;
  let end = words[0]?.from ?? 0;
  for (const word of words) {
    for (let offset = word.from; offset < word.to; end = ++offset, at++) {
      const gapStart = at;
      while (wanted[at] === " " || wanted[at] === "\n") at++;
      const content = wanted.slice(gapStart, at).replace("\n", () => `\n${prefix}`);
      if (content === text.slice(end, offset)) continue;
      const second = Math.min(end + 1, offset);
      const [kept, widening] = content.startsWith("  ") ? [" ", content.slice(1)] : [content, ""];
      edits.push(
        { from: end, to: second, content: kept },
        { from: second, to: offset, content: "" },
        { from: offset, to: offset, content: widening },
      );
    }
  }
  return edits;
}

export interface Filling {
  readonly justifies?: boolean;
  /** The prefix of a comment's lines. */
  readonly prefix?: string;
  readonly neverFirst?: RegExp;
}

/** Fills `span` as one paragraph. */
export function fillAsParagraph(
  buffer: EditBuffer,
  span: Span,
  { justifies, prefix: given, neverFirst }: Filling = {},
): void {
  const { text } = buffer;
  const start = skipForward(text, span.from, isWhiteSpace);
  const to = skipBackward(text, span.to, (code) => code === NEWLINE);
  if (start >= to) return;
  const from = Math.max(span.from, lineStartAt(text, start));
  const line = text.lineAt(from);
  const firstLines = [
    lineText(text, line),
    ...(text.lineEnd(line) + 1 < to ? [lineText(text, line + 1)] : []),
  ];
  const prefix = itemIndent(buffer, line) ?? prefixFor(buffer, firstLines, given);
  const words = wordsIn(text, { from, to }, prefix);
  const first = words[0];
  const last = words.at(-1);
  if (!first || !last) return;
  if (first.from > text.lineEnd(line)) {
    const removed = first.from - text.lineEnd(line) - 1;
    buffer.replace(text.lineEnd(line), first.from, " ");
    return fillAsParagraph(
      buffer,
      { from, to: span.to - removed },
      { justifies, prefix, neverFirst },
    );
  }
  const rules = { ...rulesOf(buffer), neverFirst };
  const isLeftOfMargin = indentOf(buffer, line) < buffer.get(leftMargin);
  const ownLead = text.slice(text.lineStart(line), first.from);
  const lead = isLeftOfMargin
    ? buffer.blanks(0, buffer.get(leftMargin)) + ownLead.trimStart()
    : ownLead;
  const bodies = breakLines(joined(buffer, words), lead, prefix, rules).map(
    (filled, index, all) => {
      const body = filled.slice((index === 0 ? lead : prefix).length);
      return justifies && index < all.length - 1
        ? justified(body, rules.width - columnAfter(filled, rules.metrics))
        : body;
    },
  );
  if (firstLines.length > 1) buffer.undo.openStep(buffer.point);
  const gap = gapsOf(words).find(({ from, to }) => from < buffer.point && buffer.point <= to);
  if (gap) buffer.point = jointAt(buffer, gap) === "" ? gap.from : gap.to;
  buffer.replace(last.to, Math.max(last.to, to, span.to - 1), "");
  const edits = respacing(text, words, bodies.join("\n"), prefix);
  rememberSpaces(buffer, edits);
  makeEdits(buffer, edits);
  if (isLeftOfMargin) setIndent(buffer, line, buffer.get(leftMargin));
}

function rulesForFilling(buffer: EditBuffer): ParagraphRules {
  const own = paragraphRules(buffer);
  if (!fillsAsMarkdown(buffer)) return own;
  return {
    separates: (text, line) => own.separates(text, line) || isVerbatim(buffer, line),
    starts: (_, line) => itemIndent(buffer, line) !== undefined,
  };
}

/** Fills each paragraph of `span`, the last first so that the others stay where they are. */
export function fillParagraphs(buffer: EditBuffer, span: Span, justifies: boolean): void {
  const spans: Span[] = [];
  const byParagraphs = byParagraphsOf(rulesForFilling(buffer));
  const move = (from: number, count: number): Reach => byParagraphs(buffer.text, from, count);
  for (let at = lineStartAt(buffer.text, span.from); at < span.to;) {
    const { offset: end, complete } = move(at, 1);
    if (complete)
      spans.push({
        from: Math.max(move(end, -1).offset, span.from),
        to: Math.min(end, span.to),
      });
    at = end;
  }
  for (const paragraph of spans.reverse()) fillAsParagraph(buffer, paragraph, { justifies });
}

/** The paragraph of the cursor's line within a comment, and the prefix of its lines. */
function commentParagraph(buffer: EditBuffer): (Span & { prefix: string }) | undefined {
  const { text, line } = buffer;
  const comment = commentOn(buffer, line) ?? commentAround(buffer, indentEnd(text, line));
  if (!comment) return undefined;
  const prefix = continuationOf(buffer, comment);
  const marks = prefix.trim();
  const holdsWords = (other: number): boolean => {
    if (other < text.firstLine || other > text.lastLine) return false;
    if (comment.isBlock)
      return (
        text.lineEnd(other) > comment.from &&
        text.lineStart(other) < comment.to &&
        /[^\s*/]/.test(lineText(text, other))
      );
    const own = commentOn(buffer, other);
    return (
      own !== undefined && own.body.from < own.to && continuationOf(buffer, own).trim() === marks
    );
  };
  const followsCode = (other: number): boolean =>
    !comment.isBlock && !inIndent(text, commentOn(buffer, other)?.from ?? 0);
  let first = line;
  let last = line;
  if (!holdsWords(line)) return { from: comment.from, to: comment.from, prefix };
  while (!followsCode(first) && holdsWords(first - 1) && !followsCode(first - 1)) first--;
  while (holdsWords(last + 1) && !followsCode(last + 1)) last++;
  const from = comment.isBlock
    ? Math.max(text.lineStart(first), comment.body.from)
    : (commentOn(buffer, first)?.from ?? 0);
  return { from, to: text.lineEnd(last), prefix };
}

export function fillParagraphAtCursor(buffer: EditBuffer, justifies: boolean): void {
  const comment = commentParagraph(buffer);
  if (comment) return fillAsParagraph(buffer, comment, { justifies, prefix: comment.prefix });
  const { text, mode, point } = buffer;
  const string = mode.isProgram ? buffer.tokens.contextAt(point).within : undefined;
  if (mode.isProgram && !string && !mode.codeParagraphs) return;
  const view = string ? narrowedView(text, string) : text;
  if (isVerbatim(buffer, buffer.line)) return;
  const own = rulesForFilling(buffer);
  const like =
    (lines: RegExp | undefined, otherwise: Boundary | undefined): Boundary =>
    (within, line) =>
      lines?.test(lineText(within, line)) === true || otherwise?.(within, line) === true;
  const move = byParagraphsOf({
    separates: like(mode.codeParagraphs?.separates, own.separates),
    starts: like(mode.codeParagraphs?.starts, own.starts),
  });
  const { offset: to, complete } = move(view, lineStartAt(view, point), 1);
  if (complete)
    fillAsParagraph(
      buffer,
      { from: move(view, to, -1).offset, to },
      { justifies, neverFirst: mode.codeParagraphs?.starts },
    );
}

/** In auto-fill mode, breaks the text before the cursor where it has grown too long. */
export function fillWhileTyping(buffer: EditBuffer): void {
  const { text, point, line } = buffer;
  const start = text.lineStart(line);
  if (
    !buffer.get(autoFill) ||
    point - start > LONGEST_TYPED_LINE ||
    buffer.column <= buffer.get(fillColumn) ||
    isVerbatim(buffer, line)
  )
    return;
  const above =
    line > text.firstLine && !blankLineOrPage(text, line - 1) ? [lineText(text, line - 1)] : [];
  const comment = commentAround(buffer, point);
  const prefix =
    itemIndent(buffer, line) ??
    prefixFor(buffer, [...above, lineText(text, line)], comment && continuationOf(buffer, comment));
  const from = Math.min(Math.max(skipForward(text, start), comment?.body.from ?? 0), point);
  const lines = breakLines(
    text.slice(from, point),
    text.slice(start, from),
    prefix || text.slice(start, Math.min(skipForward(text, start), point)),
    rulesOf(buffer),
  );
  buffer.point = buffer.rewrite({ from: start, to: point }, () => lines.join("\n"));
}
