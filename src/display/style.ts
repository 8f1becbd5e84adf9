/** How a cell looks. A colour is an index into the terminal's first eight. */
export interface Style {
  readonly foreground?: number;
  readonly background?: number;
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

export function defineStyle(style: Style): StyleId {
  if (styles.length === MOST_STYLES) throw new RangeError("Too many styles");
  return styles.push(style) - 1;
}

export const styleOf = (id: StyleId): Style => styles[id] ?? {};
