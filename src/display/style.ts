/** An exact colour, with the one of the terminal's first sixteen that stands in for it. */
export interface Shade {
  readonly rgb: number;
  readonly basic: number;
}

/** A number is one of the terminal's first eight colours, which follow the user's palette. */
export type Colour = number | Shade;

/** How a cell looks. */
export interface Style {
  readonly foreground?: Colour;
  readonly background?: Colour;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

/** A style's number, small enough to share a cell with its glyph. */
export type StyleId = number;

export const PLAIN: StyleId = 0;
export const MOST_STYLES = 1 << 10;

const styles: Style[] = [{}];
const visibleOnBlank: boolean[] = [false];

export function defineStyle(style: Style): StyleId {
  if (styles.length === MOST_STYLES) throw new RangeError("Too many styles");
  visibleOnBlank.push(Boolean(style.inverse || style.underline) || style.background !== undefined);
  return styles.push(style) - 1;
}

export const styleOf = (id: StyleId): Style => styles[id] ?? {};

/** Whether a space in this style can be told from a plain one. */
export const showsOnBlank = (id: StyleId): boolean => visibleOnBlank[id] ?? true;
