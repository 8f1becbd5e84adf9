import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { Settings } from "../../../editor/option.js";
import { historyOf } from "../../../editor/prompt/prompt.js";
import { hasUpperCase } from "../../../text/case.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, atLineStart } from "../../../text/lines.js";
import { compile, type Pattern } from "../../../text/pattern/compile.js";
import { parseEmacsPattern } from "../../../text/pattern/emacs-dialect.js";
import { withSpellings } from "../../../text/pattern/rewrite.js";
import { findBackward, type Match, matchesIn, scanStart } from "../../../text/pattern/search.js";
import { literal, type PatternNode } from "../../../text/pattern/tree.js";
import {
  parseViPattern,
  type PositionItem,
  takeDelimitedPattern,
} from "../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../text/scanner.js";
import * as options from "../options/index.js";
import { keywordsOf } from "../options/settings.js";
import { viOf } from "../state.js";
import { positionTest } from "./positions.js";

export type Direction = 1 | -1;

/** A pattern as it was given. */
export interface PatternSource {
  readonly source: string;
  /** Set for one that `*` made, whose capitals the user did not choose. */
  readonly ignoresSmartCase?: boolean;
  /** Set for one typed to move by, which may match other spellings. One typed to edit by is exact. */
  readonly isLoose?: boolean;
  /** Set for one that is part of an ex command. */
  readonly isOfEx?: boolean;
}

/** Where a search leaves the cursor, relative to its match. */
export interface SearchOffset {
  readonly from: "start" | "end" | "line";
  readonly by: number;
}

export const NO_OFFSET: SearchOffset = { from: "start", by: 0 };

/** Takes `source` as the newest pattern; an empty one stands for the one before. */
export function usePattern(
  editor: Editor,
  source: string,
  use: "search" | "address" | "substitute" | "both",
  ignoreCase?: boolean,
): PatternSource {
  const state = viOf(editor).search;
  const pattern =
    source === ""
      ? (state.latest ?? fail("There is no previous pattern"))
      : { source, isLoose: use === "search" || use === "address", isOfEx: use !== "search" };
  compilePattern(editor, pattern, ignoreCase);
  if (use !== "substitute") state.searched = pattern;
  if (use === "substitute" || use === "both") state.substituted = pattern;
  state.highlightsHidden = false;
  return (state.latest = pattern);
}

export function compilePattern(
  editor: Editor,
  given: PatternSource,
  ignoreCase?: boolean,
): Pattern {
  const { search, rules } = viOf(editor);
  const { buffer } = editor.textWindow;
  const key = [
    given.source,
    given.ignoresSmartCase,
    given.isLoose && editor.wordVariants,
    given.isOfEx,
    ignoreCase,
    rules,
    buffer.syntax,
    buffer.get(options.keywordCharacters),
    Settings.version,
    search.lastReplacement,
  ];
  return search.compiled.get(key, () => compileAfresh(editor, given, ignoreCase));
}

function compileAfresh(editor: Editor, given: PatternSource, ignoreCase?: boolean): Pattern {
  const { buffer } = editor.textWindow;
  const { source } = given;
  const { search, rules } = viOf(editor);
  const { emacsPatterns } = rules;
  const hasCapital = editor.get(options.smartCase) && hasUpperCase(source.replace(/\\[_%]?./g, ""));
  const folds =
    ignoreCase ??
    (editor.get(options.ignoreCase) && (!hasCapital || given.ignoresSmartCase === true));
  const settings = {
    magic: editor.get(options.magic) || (emacsPatterns === "toggled" && given.isOfEx === true),
    keywords: keywordsOf(buffer),
    lastReplacement: search.lastReplacement,
    positionTest: (item: PositionItem) => positionTest(editor, item),
  };
  const wordVariants = given.isLoose ? editor.wordVariants : undefined;
  const asInEmacs = (): PatternNode =>
    settings.magic
      ? parseEmacsPattern(source, { syntax: buffer.syntax, ignoreCase: folds })
      : literal(source);
  const parsed =
    emacsPatterns && !given.ignoresSmartCase
      ? { tree: asInEmacs(), ignoreCase: undefined }
      : parseViPattern(source, settings);
  return compile(
    wordVariants ? withSpellings(parsed.tree, wordVariants) : parsed.tree,
    parsed.ignoreCase ?? folds,
    !emacsPatterns,
  );
}

export interface SearchRequest {
  readonly pattern: PatternSource;
  readonly direction: Direction;
  /** Whether a match is judged by its last character, not its first. */
  readonly byEnd?: boolean;
}

/** The nearest match beyond `from`, going round the buffer if `wrapscan` allows. */
export function nextMatch(editor: Editor, from: number, request: SearchRequest): Match {
  const { text } = editor.textWindow.buffer;
  const { direction, byEnd } = request;
  const pattern = compilePattern(editor, request.pattern);
  const positionOf = (match: Match): number =>
    byEnd && (match.to > match.from || !atLineStart(text, match.to))
      ? previousGrapheme(text, match.to)
      : match.from;

  const forwardFrom = (after: number): Match | undefined => {
    for (const match of matchesIn(text, pattern, scanStart(text, Math.max(after, text.start)))) {
      const position = positionOf(match);
      // From the last character of a line, its end is no step forward.
      const onLineEnd =
        !byEnd && atLineEnd(text, position) && text.lineAt(position) === text.lineAt(after);
      if ((onLineEnd && after >= text.start ? previousGrapheme(text, position) : position) > after)
        return match;
    }
    return undefined;
  };
  const backwardFrom = (before: number): Match | undefined =>
    findBackward(text, pattern, Math.min(before, text.end), (match) => positionOf(match) < before);

  const near = direction > 0 ? forwardFrom(from) : backwardFrom(from);
  if (near) return near;
  const [edge, otherEdge] = direction > 0 ? ["bottom", "top"] : ["top", "bottom"];
  const { source } = request.pattern;
  if (!editor.get(options.wrapScan))
    fail(`Search reached the ${edge} without a match for ${source}`);
  const wrapped = direction > 0 ? forwardFrom(text.start - 1) : backwardFrom(text.end + 1);
  if (!wrapped) fail(`Pattern not found: ${source}`);
  editor.echo.say(`Search reached the ${edge}, going on from the ${otherEdge}`);
  return wrapped;
}

/** Takes `count` steps among matches. Once they have gone round the text, whole rounds are skipped. */
export function stepAround<T>(
  start: T,
  count: number,
  step: (from: T) => T,
  positionOf: (it: T) => number,
): T {
  const stepsTo = new Map<number, number>();
  let current = start;
  for (let left = count; left > 0; left--) {
    const round = (stepsTo.get(positionOf(current)) ?? left) - left;
    if (round > 0 && (left %= round) === 0) break;
    // Noting the steps that are powers of two finds any round, without keeping every match.
    if (Number.isInteger(Math.log2(count - left))) stepsTo.set(positionOf(current), left);
    current = step(current);
  }
  return current;
}

/** Lets `n` go on with the last search of an earlier run, though nothing is highlighted for it. */
export function resumeSearch(editor: Editor): void {
  const state = viOf(editor).search;
  const source = takeDelimitedPattern(new Scanner(historyOf(editor, "search")[0] ?? ""), "/");
  if (source === "" || state.latest) return;
  state.latest = state.searched = { source, isLoose: true };
  state.highlightsHidden = true;
}

/** The pattern that matches just `text`. */
export const patternFor = (text: string): string =>
  text.replace(/[\\/.*~[^$]/g, "\\$&").replaceAll("\n", "\\n");
