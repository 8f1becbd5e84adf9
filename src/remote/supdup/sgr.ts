/** Styles as SGR sequences, which is how they cross the wire. */
import { basicIndex, paletteColour, paletteIndex, paletteShade } from "../../display/palette.js";
import {
  type Colour,
  defineStyle,
  PLAIN,
  type Style,
  type StyleId,
  styleOf,
} from "../../display/style.js";

const ATTRIBUTES = [
  ["bold", 1, 22],
  ["dim", 2, 22],
  ["italic", 3, 23],
  ["underline", 4, 24],
  ["inverse", 7, 27],
] as const;
const LAYERS = [
  ["foreground", 30],
  ["background", 40],
] as const;
/** These are added to a layer's number. */
const [EXTENDED, DEFAULT, BRIGHT] = [8, 9, 60];
const [BY_RGB, BY_PALETTE] = [2, 5];
/** A server must not be able to use up the styles. */
const MOST_LEARNT = 512;

/** An exact colour follows the basic one that stands in for it, so that the client has both. */
function colourParameters(colour: Colour | undefined, layer: number): number[] {
  if (colour === undefined) return [];
  if (typeof colour === "number" && colour < 8) return [layer + colour];
  const { basic, rgb } = typeof colour === "number" ? paletteShade(colour) : colour;
  return [
    layer + (basic % 8) + (basic < 8 ? 0 : BRIGHT),
    layer + EXTENDED,
    BY_PALETTE,
    paletteIndex(rgb),
  ];
}

/** What stands between `Esc [` and `m`. */
export function parametersOf(id: StyleId): string {
  const given = styleOf(id);
  const style = { ...given, underline: given.underline || given.undercurl };
  const parameters = [
    ...ATTRIBUTES.flatMap(([name, on]) => (style[name] ? [on] : [])),
    ...LAYERS.flatMap(([name, layer]) => colourParameters(style[name], layer)),
  ];
  return parameters.length > 0 ? [0, ...parameters].join(";") : "";
}

const paletteEntry = (index: number): Colour =>
  index < 8 ? index : { rgb: paletteColour(index), basic: index };

/** Takes the colour's parameters off `rest`. */
function extendedColour(rest: number[], before: Colour | undefined): Colour {
  const form = rest.shift();
  const [first = 0, green = 0, blue = 0] = rest
    .splice(0, form === BY_RGB ? 3 : 1)
    .map((it) => it & 0xff);
  if (form !== BY_RGB && first < 16) return paletteEntry(first);
  const rgb = form === BY_RGB ? (first << 16) | (green << 8) | blue : paletteColour(first);

  return { rgb, basic: typeof before === "object" ? before.basic : (before ?? basicIndex(rgb)) };
}

const learnt = new Map<string, StyleId>();

function idOf(style: Style): StyleId {
  const parts = [...ATTRIBUTES, ...LAYERS].map(([name]) => style[name]);
  if (parts.every((part) => part === undefined)) return PLAIN;
  const key = JSON.stringify(parts);
  if (!learnt.has(key) && learnt.size < MOST_LEARNT) learnt.set(key, defineStyle(style));
  return learnt.get(key) ?? PLAIN;
}

export function styleAfter(before: StyleId, parameters: string): StyleId {
  let style: { -readonly [Name in keyof Style]: Style[Name] } = { ...styleOf(before) };
  const rest = parameters.split(";").map(Number);
  for (let parameter; (parameter = rest.shift()) !== undefined;) {
    if (parameter === 0) style = {};
    for (const [name, on, off] of ATTRIBUTES)
      if (parameter === on || parameter === off) style[name] = parameter === on || undefined;
    for (const [name, layer] of LAYERS) {
      const step = parameter - layer;
      if (step >= 0 && step < 8) style[name] = step;
      else if (step >= BRIGHT && step < BRIGHT + 8) style[name] = paletteEntry(step - BRIGHT + 8);
      else if (step === EXTENDED) style[name] = extendedColour(rest, style[name]);
      else if (step === DEFAULT) style[name] = undefined;
    }
  }
  return idOf(style);
}
