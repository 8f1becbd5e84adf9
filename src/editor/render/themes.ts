/** The colour themes. Each is a palette, from which all its faces follow. */
import { shadeOf } from "../../display/palette.js";
import type { Shade, Style } from "../../display/style.js";
import type { Theme } from "./faces.js";

interface Palette {
  readonly isDark: boolean;
  /** The background, one a little off it, and one for selections. */
  readonly grounds: readonly [number, number, number];
  /** The text, and text that should stand back. */
  readonly inks: readonly [number, number];
  /** Red, green, yellow, blue, magenta and cyan, in the order of the terminal's own. */
  readonly hues: readonly [number, number, number, number, number, number];
}

/** They keep to the 256 colours that most terminals have, so that they look the same everywhere. */
const PALETTES: Readonly<Record<string, Palette>> = {
  sumi: {
    isDark: true,
    grounds: [0x1c1c1c, 0x303030, 0x444444],
    inks: [0xd0d0d0, 0x949494],
    hues: [0xd78787, 0xafd787, 0xd7af87, 0x87afd7, 0xd7afd7, 0x87d7d7],
  },
  yoru: {
    isDark: true,
    grounds: [0x121212, 0x262626, 0x005f87],
    inks: [0xd7d7ff, 0x8787af],
    hues: [0xff87af, 0x87d7af, 0xffd787, 0x5fafff, 0xaf87ff, 0x5fd7ff],
  },
  momiji: {
    isDark: true,
    grounds: [0x262626, 0x3a3a3a, 0x585858],
    inks: [0xffd7af, 0xaf8787],
    hues: [0xff875f, 0xafaf5f, 0xffaf5f, 0x87afaf, 0xff8787, 0xd7d787],
  },
  take: {
    isDark: true,
    grounds: [0x080808, 0x262626, 0x005f5f],
    inks: [0xd7ffd7, 0x87af87],
    hues: [0xffaf87, 0x87d75f, 0xd7d75f, 0x5fd7af, 0xffd75f, 0x87d7d7],
  },
  washi: {
    isDark: false,
    grounds: [0xffffd7, 0xeeeeee, 0xd7d7af],
    inks: [0x3a3a3a, 0x6c6c6c],
    hues: [0xaf0000, 0x005f00, 0x875f00, 0x005f87, 0x870087, 0x005f5f],
  },
  yuki: {
    isDark: false,
    grounds: [0xffffff, 0xeeeeee, 0xafd7ff],
    inks: [0x262626, 0x6c6c6c],
    hues: [0xd70000, 0x008700, 0xaf5f00, 0x005fd7, 0x8700af, 0x008787],
  },
};

export const THEME_NAMES = ["default", ...Object.keys(PALETTES)];

export function themeNamed(name: string): Theme | undefined {
  const palette = Object.hasOwn(PALETTES, name) ? PALETTES[name] : undefined;
  if (!palette) return name === "default" ? {} : undefined;
  const { isDark, grounds, inks, hues } = palette;
  const [dark, light] = isDark ? [0, 7] : [7, 0];
  const [ground, raised, selected] = grounds.map((rgb): Shade => ({ rgb, basic: dark }));
  const [ink, faint] = inks.map((rgb, index): Shade => ({ rgb, basic: index === 0 ? light : 6 }));
  const [red, green, yellow, blue, magenta, cyan] = hues.map((rgb, index): Shade => ({
    rgb,
    basic: index + 1,
  }));
  const tint = (onDark: number, onLight: number, fallback: Style["fallback"]): Style => ({
    background: shadeOf(isDark ? onDark : onLight),
    fallback,
  });
  // Inverse video keeps these apart on a terminal without colours.
  const bar = (foreground: Shade | undefined, background = ground): Style => ({
    inverse: true,
    foreground,
    background,
  });
  return {
    Normal: { foreground: ink, background: ground },
    Cursor: { background: ink },
    StatusLine: bar(blue),
    StatusLineNC: bar(faint),
    TabLine: { foreground: faint, background: raised, fallback: "underline" },
    TabLineSel: { ...bar(blue), bold: true },
    VertSplit: { foreground: faint },
    Visual: { background: selected, fallback: "inverse" },
    Search: bar(yellow),
    IncSearch: { ...bar(red), bold: true },
    Pmenu: { foreground: ink, background: selected, fallback: "inverse" },
    PmenuSel: { foreground: ground, background: blue, bold: true },
    NonText: { foreground: faint },
    SpecialKey: { foreground: cyan, bold: true },
    LineNr: { foreground: faint },
    CursorLineNr: { foreground: yellow, bold: true },
    Folded: { foreground: faint, background: raised, fallback: "bold" },
    CursorLine: { background: raised, fallback: "underline" },
    CursorColumn: { background: raised, fallback: "inverse" },
    ColorColumn: "CursorColumn",
    DiffAdd: tint(0x005f00, 0xd7ffd7, "bold"),
    DiffChange: { background: raised, fallback: "bold" },
    DiffText: { ...tint(0x005f87, 0xafd7ff, "inverse"), bold: true },
    DiffDelete: { foreground: red },
    ErrorMsg: { foreground: red, bold: true },
    WarningMsg: { foreground: yellow, bold: true },
    MoreMsg: { foreground: green, bold: true },
    Comment: { foreground: faint },
    Statement: { foreground: magenta, bold: true },
    String: { foreground: green },
    Constant: { foreground: red },
    Identifier: { foreground: blue },
    Type: { foreground: cyan },
    PreProc: { foreground: yellow },
    Title: { foreground: blue, bold: true },
    Underlined: { foreground: blue, underline: true },
    Error: { foreground: red },
  };
}
