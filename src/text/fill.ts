import { advance, type Metrics } from "./columns.js";
import { splitGraphemes } from "./graphemes.js";
import { charactersOf } from "./text-view.js";
import { stringWidth } from "./width.js";

/** Kinsoku: what may not start a line, and what may not end one. */
const NEVER_FIRST =
  "、。，．・：；？！゛゜ﾞﾟ｡｣､ｰヽヾゝゞ々ー〜）］｝」』】〕〉》”’ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ!),.:;?]}";
const NEVER_LAST = "（［｛「『【〔〈《“‘([{";

/** Beyond this, a line is not prose, and typing does not break it. */
export const LONGEST_TYPED_LINE = 1 << 14;

export interface FillRules {
  readonly width: number;
  readonly metrics: Metrics;
  /** Whether a line may break beside a wide character with no blank there. */
  readonly breaksAtWide: boolean;
  /** How far closing punctuation may pass the width, before the character it follows moves down. */
  readonly hangingColumns?: number;
  /** In the place of kinsoku's list and of `hangingColumns`: closers, of which one may pass the width. */
  readonly closers?: string;
  /** Further characters that may not start a line. */
  readonly neverFirst?: RegExp;
}

export const isWide = (grapheme: string): boolean =>
  grapheme.charCodeAt(0) > 0xff && stringWidth(grapheme) === 2;

/** Whether it belongs to a script that puts no blanks between words. */
export const takesNoSpace = (grapheme: string): boolean =>
  isWide(grapheme) || /[｡-ﾟ]/.test(grapheme);

export const columnAfter = (content: string, metrics: Metrics, column = 0): number =>
  advance(charactersOf(content), { offset: 0, column }, Infinity, Infinity, metrics).column;

/** Text that stays together, with the blanks before it. */
interface Piece {
  readonly blanks: string;
  text: string;
}

function piecesOf(
  content: string,
  { breaksAtWide, neverFirst, closers = NEVER_FIRST }: FillRules,
): Piece[] {
  const pieces: Piece[] = [];
  let blanks = "";
  let previous = "";
  for (const grapheme of splitGraphemes(content)) {
    if (grapheme === " " || grapheme === "\t") {
      blanks += grapheme;
      continue;
    }
    const piece = pieces.at(-1);
    const wideBreak =
      breaksAtWide &&
      (takesNoSpace(grapheme) || takesNoSpace(previous)) &&
      !closers.includes(grapheme) &&
      !NEVER_LAST.includes(previous);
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

function withoutClosers(piece: string): string {
  let end = piece.trimEnd().length;
  while (
    end > 1 &&
    /[^\0-~]/.test(piece.slice(end - 2, end)) &&
    NEVER_FIRST.includes(piece.charAt(end - 1))
  )
    end--;
  return piece.slice(0, end);
}

/**
 * How many of the pieces from `index` on stay on a line that has reached `column`: one that fits,
 * or those that hang beyond the width rather than let a closer start the next line.
 */
function piecesKept(
  pieces: readonly Piece[],
  index: number,
  column: number,
  { width, metrics, hangingColumns = 0, closers }: FillRules,
): number {
  const { blanks = "", text = "" } = pieces[index] ?? {};
  const endOf = (part: string): number => columnAfter((blanks + part).trimEnd(), metrics, column);
  const next = pieces[index + 1];
  // A word goes down with the wide opener after it, if only that would have fitted.
  const opener =
    next?.blanks === "" && hangingColumns > 0 && !isWide(text.slice(-1)) ? next.text.charAt(0) : "";
  const followsOpener =
    opener > "~" &&
    NEVER_LAST.includes(opener) &&
    endOf(text + opener) <= width &&
    endOf(text + (next?.text ?? "")) > width;
  if (index === 0 || endOf(text) <= width) return Number(index === 0 || !followsOpener);
  if (closers) {
    const last = text.trimEnd().slice(-1);
    return Number(
      isWide(last) && closers.includes(last) && endOf(text.trimEnd().slice(0, -1)) <= width,
    );
  }
  const straddles = !next && endOf(text) === width + 1 && isWide(text.slice(-1));
  if (!straddles && endOf(withoutClosers(text)) > width) return 0;
  // No line ends between a narrow closer and the wide character after it.
  const takesNext = next?.blanks === "" && !isWide(text.slice(-1));
  return endOf(text + (takesNext ? next.text : "")) < width + hangingColumns
    ? 1 + Number(takesNext)
    : 0;
}

/** Breaks `content` into lines that start with the prefixes given. A word is never split. */
export function breakLines(
  content: string,
  firstPrefix: string,
  laterPrefix: string,
  rules: FillRules,
): string[] {
  const { metrics } = rules;
  const pieces = piecesOf(content, rules);
  const lines: string[] = [];
  let line = firstPrefix;
  let column = columnAfter(line, metrics);
  let kept = 0;
  pieces.forEach(({ blanks, text }, index) => {
    kept ||= piecesKept(pieces, index, column, rules);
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
