import { advance, type Metrics } from "./columns.js";
import { splitGraphemes } from "./graphemes.js";
import { type Kinsoku, mayBreakBetween, type Piece } from "./kinsoku.js";
import { charactersOf } from "./text-view.js";

/** Beyond this, a line is not prose, and typing does not break it. */
export const LONGEST_TYPED_LINE = 1 << 14;

export interface FillRules {
  readonly width: number;
  readonly metrics: Metrics;
  /** If given, a line may break beside a wide character with no blank there. */
  readonly kinsoku?: Kinsoku;
  /** Further characters that may not start a line. */
  readonly neverFirst?: RegExp;
}

export const columnAfter = (content: string, metrics: Metrics, column = 0): number =>
  advance(charactersOf(content), { offset: 0, column }, Infinity, Infinity, metrics).column;

function piecesOf(content: string, { kinsoku, neverFirst }: FillRules): Piece[] {
  const pieces: Piece[] = [];
  let blanks = "";
  let previous = "";
  for (const grapheme of splitGraphemes(content)) {
    if (grapheme === " " || grapheme === "\t") {
      blanks += grapheme;
      continue;
    }
    const piece = pieces.at(-1);
    const wideBreak = kinsoku !== undefined && mayBreakBetween(previous, grapheme, kinsoku);
    if (piece && ((blanks === "" && !wideBreak) || neverFirst?.test(grapheme)))
      piece.text += blanks + grapheme;
    else pieces.push({ blanks, text: grapheme });
    blanks = "";
    previous = grapheme;
  }
  const last = pieces.at(-1);
  if (last) last.text += blanks;
  return pieces;
}

/** Breaks `content` into lines that start with the prefixes given. A word is never split. */
export function breakLines(
  content: string,
  firstPrefix: string,
  laterPrefix: string,
  rules: FillRules,
): string[] {
  const { width, metrics, kinsoku } = rules;
  const pieces = piecesOf(content, rules);
  const lines: string[] = [];
  let line = firstPrefix;
  let column = columnAfter(line, metrics);
  let kept = 0;
  pieces.forEach(({ blanks, text }, index) => {
    const overflow = (part: string): number =>
      columnAfter((blanks + part).trimEnd(), metrics, column) - width;
    if (index === 0) kept = 1;
    kept ||= kinsoku
      ? kinsoku.piecesKept(text, pieces[index + 1], overflow)
      : Number(overflow(text) <= 0);
    if (kept === 0) {
      lines.push(line);
      line = laterPrefix + text;
      column = columnAfter(line, metrics);
    } else {
      kept--;
      line += blanks + text;
      column = columnAfter(blanks + text, metrics, column);
    }
  });
  return [...lines, line];
}
