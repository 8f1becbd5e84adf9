import type { Editor } from "../../../editor/editor.js";
import { fail, Quit } from "../../../editor/errors.js";
import { closedFold } from "../../../editor/folding/folds.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { remember } from "../../../editor/prompt/prompt.js";
import { setOption } from "../../../editor/set-option.js";
import { clamp, type Span } from "../../../text/change.js";
import { nextGrapheme, previousGrapheme } from "../../../text/graphemes.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import { wholeGraphemes } from "../../../text/pattern/search.js";
import { takeDelimitedPattern } from "../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../text/scanner.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import { wordAtCursor } from "../editing/at-cursor.js";
import { startSelection } from "../editing/selection.js";
import {
  defineMotion,
  exclusive,
  inclusive,
  linewise,
  type Motion,
  type OperandReader,
  type Target,
  type TextObject,
  type ViContext,
} from "../grammar/declarations.js";
import { magic } from "../options/index.js";
import {
  type Direction,
  nextMatch,
  NO_OFFSET,
  patternFor,
  type PatternSource,
  type SearchOffset,
  stepAround,
  usePattern,
} from "../search/patterns.js";
import { askForPattern, delimiterOf } from "../search/prompt.js";
import { viOf } from "../state.js";

/** Moves by characters, passing over the ends of lines. */
function shift(text: ReadonlyText, from: number, count: number): number {
  let offset = from;
  for (let left = Math.min(Math.abs(count), text.end); left > 0; left--) {
    const next = count > 0 ? nextGrapheme(text, offset) : previousGrapheme(text, offset);
    const rested = offLineEnd(text, next);
    offset = count > 0 && rested < next ? nextGrapheme(text, next) : rested;
  }
  return offset;
}

function search(
  editor: Editor,
  from: number,
  count: number,
  pattern: PatternSource,
  direction: Direction,
): Target {
  const { text } = editor.windows.selected.buffer;
  const { offset } = viOf(editor).search;
  const byEnd = offset.from === "end";
  // Starting from where the last match was keeps `n` from finding it again.
  let position = offset.from === "line" ? from : shift(text, from, -offset.by);
  if (offset.from !== "line" && offset.by > 0 && from - text.start < offset.by)
    position = text.start - 1;
  const fold = closedFold(editor.windows.selected, text.lineAt(position));
  if (fold) position = direction > 0 ? text.lineEnd(fold.last) : text.lineStart(fold.first);
  const step = (at: number): number => {
    const match = wholeGraphemes(text, nextMatch(editor, at, { pattern, direction, byEnd }));
    return byEnd && match.to > match.from ? previousGrapheme(text, match.to) : match.from;
  };
  position = stepAround(position, count, step, Number);
  if (offset.from !== "line")
    return (byEnd ? inclusive : exclusive)(shift(text, position, offset.by));
  return linewise(
    text.lineStart(clamp(text.lineAt(position) + offset.by, text.firstLine, text.lastLine)),
  );
}

function takeOffset(input: Scanner): SearchOffset {
  const [whole = "", letter, sign, digits] = input.match(/([esb]?)([-+]?)(\d*)/y) ?? [];
  const by = (sign === "-" ? -1 : 1) * Number(digits || (sign ? 1 : 0));
  if (whole === "") return NO_OFFSET;
  return { from: letter === "e" ? "end" : letter ? "start" : "line", by };
}

/** Runs what was typed after `/` or `?`: a pattern, an offset, and perhaps further searches. */
function runTyped(context: ViContext, first: Direction): Target {
  const { editor, vi, buffer, count, operand } = context;
  if (operand === "" && vi.rules.emacsPatterns === "toggled") {
    setOption(editor, magic, !editor.get(magic));
    throw new Quit(editor.get(magic) ? "Searches now take patterns" : "Searches are now literal");
  }
  const state = viOf(editor).search;
  const input = new Scanner(operand);
  const { movedStart } = state;
  state.movedStart = undefined;
  let target = exclusive(movedStart ?? buffer.point);
  for (let direction = first; ; direction = input.next() === "/" ? 1 : -1) {
    const bare = input.done;
    const pattern = usePattern(
      editor,
      takeDelimitedPattern(input, delimiterOf(direction)),
      "search",
    );
    const selects = vi.rules.searchFlags && input.match(/[vn]+/y)?.[0].endsWith("v");
    if (direction < 0) vi.lastBackwardSearch = pattern.source;
    if (!bare) state.offset = takeOffset(input);
    if (direction === first) state.direction = direction;
    target = search(
      editor,
      target.offset,
      movedStart === undefined ? count : 1,
      pattern,
      direction,
    );
    if (selects && !context.operator && !vi.selection) {
      startSelection(editor, "characters", target.offset);
      const { to } = nextMatch(editor, target.offset - 1, { pattern, direction: 1 });
      return inclusive(Math.max(previousGrapheme(buffer.text, to), target.offset));
    }
    if (!input.accept(";")) return target;
    if (!input.sees("/") && !input.sees("?")) fail("After ; comes / or ?");
  }
}

const searching = (
  name: string,
  doc: string,
  move: (context: ViContext) => Target,
  operand?: OperandReader,
): Motion =>
  defineMotion({
    name,
    reach: "match",
    doc,
    operand,
    jumps: true,
    reachesFar: true,
    move(context) {
      const target = move(context);
      return context.vi.selection
        ? target
        : { ...target, offset: offLineEnd(context.text, target.offset) };
    },
  });

function again({ editor, buffer, count }: ViContext, way: Direction): Target {
  const direction = viOf(editor).search.direction === way ? 1 : -1;
  return search(editor, buffer.point, count, usePattern(editor, "", "search"), direction);
}

function forWord({ editor, text, count }: ViContext, direction: Direction, whole: boolean): Target {
  const { from, to, isKeyword } = wordAtCursor(editor);
  const word = patternFor(text.slice(from, to));
  const pattern = { source: whole && isKeyword ? `\\<${word}\\>` : word, ignoresSmartCase: true };
  Object.assign(viOf(editor).search, { latest: pattern, direction, offset: NO_OFFSET });
  remember(editor, "search", pattern.source);
  try {
    return search(editor, from, count, usePattern(editor, "", "search"), direction);
  } catch (error) {
    editor.buffer.point = from;
    throw error;
  }
}

/** Makes `source` the last pattern; gives its first match after `from`. */
export function searchFor(editor: Editor, source: string, from: number): number {
  Object.assign(viOf(editor).search, { direction: 1, offset: NO_OFFSET });
  return search(editor, from, 1, usePattern(editor, source, "search"), 1).offset;
}

export const wordForward = searching(
  "search-word-forward",
  "Search forward for the word at the cursor.",
  (it) => forWord(it, 1, true),
);

/** The match that the cursor is in, or else the next in `direction`; with `beyond`, one reaching past it. */
export function matchNear(
  { editor, buffer, text, count }: ViContext,
  direction: Direction,
  beyond = false,
  byStart = false,
): Span {
  const pattern = usePattern(editor, "", "search");
  const request = { pattern, direction, byEnd: direction > 0 && !byStart };
  const first: Span = nextMatch(editor, buffer.point - (beyond ? 0 : direction), request);
  const step = ({ from, to }: Span): Span =>
    nextMatch(editor, direction > 0 ? Math.max(to - 1, from) : from, request);
  return wholeGraphemes(
    text,
    stepAround(first, count - 1, step, ({ from }) => from),
  );
}

const matchObject = (name: string, doc: string, direction: Direction): TextObject => ({
  kind: "object",
  name,
  doc,
  select: (context) => ({ ...matchNear(context, direction), inclusive: true }),
});

export const matchObjectKeys: KeyTable<TextObject> = [
  ["gn", matchObject("next-match", "The next match of the last pattern.", 1)],
  ["gN", matchObject("previous-match", "The previous match of the last pattern.", -1)],
];

export const searchKeys: KeyTable<Motion> = [
  [
    "/",
    searching(
      "search-forward",
      "Search forward for a pattern.",
      (it) => runTyped(it, 1),
      askForPattern(1),
    ),
  ],
  [
    "?",
    searching(
      "search-backward",
      "Search backward for a pattern.",
      (it) => runTyped(it, -1),
      askForPattern(-1),
    ),
  ],
  ["n", searching("search-again", "Repeat the last search.", (it) => again(it, 1))],
  [
    "N",
    searching("search-again-reversed", "Repeat the last search the other way.", (it) =>
      again(it, -1),
    ),
  ],
  ["*", wordForward],
  [
    "#",
    searching("search-word-backward", "Search backward for the word at the cursor.", (it) =>
      forWord(it, -1, true),
    ),
  ],
  [
    "g*",
    searching("search-text-forward", "Like *, but also within longer words.", (it) =>
      forWord(it, 1, false),
    ),
  ],
  [
    "g#",
    searching("search-text-backward", "Like #, but also within longer words.", (it) =>
      forWord(it, -1, false),
    ),
  ],
];
