import { advance, type Metrics } from "./columns.js";
import { splitGraphemes } from "./graphemes.js";
import { charactersOf } from "./text-view.js";
import { stringWidth } from "./width.js";

/** Kinsoku: what may not start a line, and what may not end one. */
const NEVER_FIRST =
  "、。，．・：；？！゛゜ヽヾゝゞ々ー〜）］｝」』】〕〉》”’ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ!),.:;?]}";
const NEVER_LAST = "（［｛「『【〔〈《“‘([{";

export interface FillRules {
  readonly width: number;
  readonly metrics: Metrics;
  /** Whether a line may break beside a wide character with no blank there. */
  readonly breaksAtWide: boolean;
  /** How far closing punctuation may pass the width, before the character it follows moves down. */
  readonly hangingColumns?: number;
}

export const isWide = (grapheme: string): boolean =>
  grapheme.charCodeAt(0) > 0xff && stringWidth(grapheme) === 2;

export const columnAfter = (content: string, metrics: Metrics, column = 0): number =>
  advance(charactersOf(content), { offset: 0, column }, Infinity, Infinity, metrics).column;

/** Text that stays together, with the blanks before it. */
interface Piece {
  readonly blanks: string;
  text: string;
}

function piecesOf(content: string, breaksAtWide: boolean): Piece[] {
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
      (isWide(grapheme) || isWide(previous)) &&
      !NEVER_FIRST.includes(grapheme) &&
      !NEVER_LAST.includes(previous);
    if (piece && blanks === "" && !wideBreak) piece.text += grapheme;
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
  while (end > 1 && piece.charAt(end - 1) > "~" && NEVER_FIRST.includes(piece.charAt(end - 1)))
    end--;
  return piece.slice(0, end);
}

/** Breaks `content` into lines that start with the prefixes given. A word is never split. */
export function breakLines(
  content: string,
  firstPrefix: string,
  laterPrefix: string,
  { width, metrics, breaksAtWide, hangingColumns = 0 }: FillRules,
): string[] {
  const lines: string[] = [];
  let line = firstPrefix;
  let column = columnAfter(line, metrics);
  piecesOf(content, breaksAtWide).forEach(({ blanks, text }, index) => {
    const endOf = (part: string): number => columnAfter((blanks + part).trimEnd(), metrics, column);
    const hangs = (): boolean =>
      endOf(withoutClosers(text)) <= width && endOf(text) < width + hangingColumns;
    if (index > 0 && endOf(text) > width && !hangs()) {
      lines.push(line);
      line = laterPrefix + text;
      column = columnAfter(line, metrics);
    } else {
      line += blanks + text;
      column = columnAfter(blanks + text, metrics, column);
    }
  });
  return [...lines, line];
}
