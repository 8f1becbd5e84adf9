/** An exact colour, with the one of the terminal's first sixteen that stands in for it. */
export interface Shade {
  readonly rgb: number;
  readonly basic: number;
}

/** A number is an entry of the terminal's palette, whose first sixteen are the user's own. */
export type Colour = number | Shade;

export const ATTRIBUTE_NAMES = [
  "bold",
  "dim",
  "italic",
  "underline",
  "undercurl",
  "strikethrough",
  "inverse",
] as const;

export type Attribute = (typeof ATTRIBUTE_NAMES)[number];

/** How a cell looks. */
export interface Style extends Readonly<Partial<Record<Attribute, boolean>>> {
  readonly foreground?: Colour;
  readonly background?: Colour;
  readonly underlineColour?: Colour;
  /** Takes the place of a faint background on a terminal that has too few colours to show it. */
  readonly fallback?: Attribute;
}

/** A style's number, small enough to share a cell with its glyph. */
export type StyleId = number;

export const PLAIN: StyleId = 0;
export const MOST_STYLES = 1 << 11;

const PARTS = [
  ...ATTRIBUTE_NAMES,
  "foreground",
  "background",
  "underlineColour",
  "fallback",
] as const;

const keyOf = (style: Style): string =>
  JSON.stringify(PARTS.map((part) => (style[part] === false ? undefined : style[part])));

const styles: Style[] = [{}];
const visibleOnBlank: boolean[] = [false];
const ids = new Map<string, StyleId>([[keyOf({}), PLAIN]]);
const merged = new Map<number, StyleId>();

/** Equal styles share a number. Once the numbers have run out, a new style gets `spare`. */
function intern(style: Style, spare: StyleId): StyleId {
  const key = keyOf(style);
  const known = ids.get(key);
  if (known !== undefined || styles.length === MOST_STYLES) return known ?? spare;
  const { inverse, underline, undercurl, strikethrough, background } = style;
  visibleOnBlank.push(
    Boolean(inverse || underline || undercurl || strikethrough) || background !== undefined,
  );
  ids.set(key, styles.length);
  return styles.push(style) - 1;
}

export const defineStyle = (style: Style): StyleId => intern(style, PLAIN);

export const styleOf = (id: StyleId): Style => styles[id] ?? {};

/** The attributes of both styles, and the colours of the upper one where it has any. */
export function mergeStyles(below: StyleId, above: StyleId): StyleId {
  if (below === PLAIN || above === PLAIN) return below || above;
  const key = below * MOST_STYLES + above;
  let id = merged.get(key);
  if (id === undefined) {
    const upper = styleOf(above);
    const given = PARTS.filter((part) => upper[part] !== undefined && upper[part] !== false);
    // Inverse video is a pair of colours too, so none from below may show through it.
    const lower = upper.inverse ? { ...styleOf(below), foreground: undefined } : styleOf(below);
    const style = {
      ...lower,
      ...(upper.background !== undefined && { fallback: undefined }),
      ...Object.fromEntries(given.map((part) => [part, upper[part]])),
    };
    merged.set(key, (id = intern(style, above)));
  }
  return id;
}

/** The style with the colours of `base` wherever it has none of its own. */
export const withBaseColours = (id: StyleId, base: StyleId): StyleId =>
  intern({ ...styleOf(base), ...definedParts(styleOf(id)) }, id);

const definedParts = (style: Style): Style =>
  Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));

/** Whether a space in this style can be told from a plain one. */
export const showsOnBlank = (id: StyleId): boolean => visibleOnBlank[id] ?? true;
