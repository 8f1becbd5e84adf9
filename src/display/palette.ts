import type { Shade } from "./style.js";
/** The colours of a 256-colour terminal. */

const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const [FIRST_CUBE, FIRST_GREY, GREYS] = [16, 232, 24];

/** The first sixteen differ between terminals, so these are only likely. */
function basicColour(index: number): number {
  const [off, on] = index < 8 ? [0, 0xcd] : [0x55, 0xff];
  return [1, 2, 4].reduce((rgb, bit) => (rgb << 8) | (index & bit ? on : off), 0);
}

export function paletteColour(index: number): number {
  if (index < FIRST_CUBE) return basicColour(index);
  if (index >= FIRST_GREY) return (8 + 10 * (index - FIRST_GREY)) * 0x010101;
  const level = (place: number): number =>
    CUBE_LEVELS[Math.floor((index - FIRST_CUBE) / place) % 6] ?? 0;
  return (level(36) << 16) | (level(6) << 8) | level(1);
}

/** The nearest of the first eight colours. */
export const basicIndex = (rgb: number): number =>
  (rgb >> 23) | ((rgb >> 14) & 2) | ((rgb >> 5) & 4);

export const shadeOf = (rgb: number): Shade => ({ rgb, basic: basicIndex(rgb) });

export const paletteShade = (index: number): Shade =>
  index < FIRST_CUBE ? { rgb: paletteColour(index), basic: index } : shadeOf(paletteColour(index));

/** The nearest in the colour cube or the grey ramp of a 256-colour terminal. */
export function paletteIndex(rgb: number): number {
  const parts = [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
  const distance = (other: number[]): number =>
    parts.reduce((sum, part, at) => sum + (part - (other[at] ?? 0)) ** 2, 0);
  const steps = parts.map((part) =>
    CUBE_LEVELS.findLastIndex((level, at) => part >= (level + (CUBE_LEVELS[at - 1] ?? 0)) / 2),
  );
  const mean = parts.reduce((sum, part) => sum + part) / parts.length;
  const grey = Math.max(0, Math.min(Math.round((mean - 8) / 10), GREYS - 1));
  return distance(parts.map(() => 8 + 10 * grey)) <
    distance(steps.map((step) => CUBE_LEVELS[step] ?? 0))
    ? FIRST_GREY + grey
    : FIRST_CUBE + steps.reduce((index, step) => index * CUBE_LEVELS.length + step);
}
