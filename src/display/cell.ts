import { showsOnBlank, type StyleId } from "./style.js";

/** A glyph in the low bits and a style above them, so that rows compare as numbers. */
export type Cell = number;
/** A code point, or beyond those the number of a grapheme made of several. */
export type Glyph = number;

const GLYPH_BITS = 21;
const GLYPH_MASK = (1 << GLYPH_BITS) - 1;
const FIRST_CLUSTER = 0x110000;

/** The glyph of the right half of a wide character. */
export const RIGHT_HALF: Glyph = 0;
export const BLANK: Cell = 32;

/** A space that looks plain is plain, so that its style is never sent. */
export const cellOf = (glyph: Glyph, style: StyleId): Cell =>
  glyph === BLANK && !showsOnBlank(style) ? BLANK : glyph | (style << GLYPH_BITS);
export const glyphOf = (cell: Cell): Glyph => cell & GLYPH_MASK;
export const styleIdOf = (cell: Cell): StyleId => cell >>> GLYPH_BITS;

const clusters: string[] = [];
const clusterGlyphs = new Map<string, Glyph>();

export function glyphFor(grapheme: string): Glyph {
  const point = grapheme.codePointAt(0) ?? BLANK;
  if (grapheme.length === (point > 0xffff ? 2 : 1)) return point;
  let glyph = clusterGlyphs.get(grapheme);
  if (glyph === undefined) {
    if (FIRST_CLUSTER + clusters.length > GLYPH_MASK) return point;
    glyph = FIRST_CLUSTER + clusters.push(grapheme) - 1;
    clusterGlyphs.set(grapheme, glyph);
  }
  return glyph;
}

export function textOfGlyph(glyph: Glyph): string {
  if (glyph === RIGHT_HALF) return "";
  return glyph < FIRST_CLUSTER
    ? String.fromCodePoint(glyph)
    : (clusters[glyph - FIRST_CLUSTER] ?? "");
}

/** Whether terminals disagree on the glyph's width: symbols, emoji and combinations. */
export const hasDoubtfulWidth = (glyph: Glyph, wide: boolean): boolean =>
  glyph >= 0x2000
    ? glyph < 0x3000 ||
      (glyph >= 0x4dc0 && glyph < 0x4e00) ||
      (glyph >= 0x1f000 && glyph < 0x20000) ||
      glyph >= FIRST_CLUSTER
    : wide;

export const isRightHalf = (cells: Int32Array, at: number): boolean =>
  glyphOf(cells[at] ?? BLANK) === RIGHT_HALF;
