import { defineStyle, type Style, type StyleId } from "../../display/style.js";

type Colours = readonly [dark: number, light: number, basic: number];

const [RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN] = [1, 2, 3, 4, 5, 6];
const BRIGHT = 8;

/** Each role: the kinds of token that have it, its colours, and what shows with no colour at all. */
const ROLES = [
  ["comment quote", [0x8a949e, 0x6a737d, CYAN], {}],
  ["keyword modifier", [0xd787d7, 0x8700af, MAGENTA], { bold: true }],
  ["string string-2 inserted positive", [0x87d787, 0x007000, GREEN], {}],
  ["number atom bool null attribute", [0xffaf5f, 0xaf5f00, RED], {}],
  ["def definition tag builtin standard", [0x5fafff, 0x005fd7, BLUE], {}],
  [
    "type typeName variable-2 variable-3 qualifier special macroName",
    [0x5fd7d7, 0x007080, CYAN],
    {},
  ],
  ["meta", [0xd7af5f, 0x875f00, YELLOW], {}],
  ["header heading", [0x5fafff, 0x005fd7, BLUE], { bold: true }],
  ["link", [0x5fafff, 0x005fd7, BLUE], { underline: true }],
  ["deleted negative error invalid", [0xff6f6f, 0xd70000, RED], {}],
  ["strong", undefined, { bold: true }],
  ["emphasis", undefined, { underline: true }],
] as const satisfies readonly (readonly [string, Colours | undefined, Style])[];

/** Gives the style for a kind of token, as a tokenizer names it. */
export type Theme = (kind: string) => StyleId | undefined;

function themeFor(isDark: boolean): Theme {
  const styles = new Map<string, StyleId | undefined>();
  for (const [kinds, colours, attributes] of ROLES) {
    const foreground = colours && {
      rgb: colours[isDark ? 0 : 1],
      basic: colours[2] + (isDark && colours[2] !== CYAN ? BRIGHT : 0),
    };
    const style = defineStyle({ foreground, ...attributes });
    for (const kind of kinds.split(" ")) styles.set(kind, style);
  }
  return (kind) => {
    // A tokenizer may give several names, and may qualify one, as in `variableName.definition`.
    if (!styles.has(kind))
      styles.set(
        kind,
        kind
          .split(/[ .]/)
          .map((part) => styles.get(part))
          .find(Boolean),
      );
    return styles.get(kind);
  };
}

const themes = new Map<boolean, Theme>();

export function themeOf(isDark: boolean): Theme {
  const theme = themes.get(isDark) ?? themeFor(isDark);
  themes.set(isDark, theme);
  return theme;
}
