/** Where a line of Japanese may break. Vim and Emacs let closing punctuation hang in different ways. */
import { stringWidth } from "./width.js";

export const NEVER_FIRST =
  "、。，．・：；？！゛゜ﾞﾟ｡｣､ｰヽヾゝゞ々ー〜）］｝」』】〕〉》”’ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ!),.:;?]}";
const NEVER_LAST = "（［｛「『【〔〈《“‘([{";

/** Text that stays together, with the blanks before it. */
export interface Piece {
  readonly blanks: string;
  text: string;
}

export interface Kinsoku {
  /** What may not start a line. */
  readonly closers: string;
  /** How many of `text` and `next` stay on the line. `overflow` gives the columns by which something would pass its end. */
  piecesKept(text: string, next: Piece | undefined, overflow: (part: string) => number): number;
}

export const isWide = (grapheme: string): boolean =>
  grapheme.charCodeAt(0) > 0xff && stringWidth(grapheme) === 2;

/** Whether it belongs to a script that puts no blanks between words. */
export const takesNoSpace = (grapheme: string): boolean =>
  isWide(grapheme) || /[｡-ﾟ]/.test(grapheme);

export const mayBreakBetween = (
  before: string,
  after: string,
  { closers }: Pick<Kinsoku, "closers">,
): boolean =>
  (takesNoSpace(before) || takesNoSpace(after)) &&
  !closers.includes(after) &&
  !NEVER_LAST.includes(before);

/** One wide closer may pass the line's end, if `mayHang`. */
export const hangingOneOf = (closers: string, mayHang = true): Kinsoku => ({
  closers,
  piecesKept(text, _, overflow) {
    const last = text.trimEnd().slice(-1);
    const hangs = mayHang && isWide(last) && closers.includes(last);
    return Number(overflow(hangs ? text.trimEnd().slice(0, -1) : text) <= 0);
  },
});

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

/** Closers may pass the line's end by less than `columns`; otherwise the character before them moves down. */
export const hangingWithin = (columns: number): Kinsoku => ({
  closers: NEVER_FIRST,
  piecesKept(text, next, overflow) {
    // No line ends between a narrow character and the wide one that touches it, if that can be helped.
    const touching = next?.blanks === "" && !isWide(text.slice(-1)) ? next.text : "";
    if (overflow(text) <= 0) {
      const opener = touching.charAt(0);
      const wouldEndInOpener =
        opener > "~" && NEVER_LAST.includes(opener) && overflow(text + opener) <= 0;
      return Number(!wouldEndInOpener || overflow(text + touching) <= 0);
    }
    const straddles = !next && overflow(text) === 1 && isWide(text.slice(-1));
    if (!straddles && overflow(withoutClosers(text)) > 0) return 0;
    return overflow(text + touching) < columns ? 1 + Number(touching !== "") : 0;
  },
});
