/** Faces are named styles. They have the names of Vim's highlight groups. */
import {
  defineStyle,
  PLAIN,
  type Style,
  type StyleId,
  withBaseColours,
} from "../../display/style.js";
import { Settings } from "../option.js";

export type Face = string;

/** A style, the name of the face to look like, or a style that depends on the terminal's background. */
export type FaceDefinition = Style | Face | ((isDark: boolean) => Style);

export type Theme = Readonly<Record<Face, FaceDefinition>>;

const [BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE] = [0, 1, 2, 3, 4, 5, 6, 7];
const BRIGHT = 8;
/** It can be read on a dark background and on a light one. */
const GREY = 0x8a8a8a;
const MOST_LINKS = 100;

const ink =
  (dark: number, light: number, basic: number, more: Style = {}): FaceDefinition =>
  (isDark) => ({
    foreground: {
      rgb: isDark ? dark : light,
      basic: basic + (isDark && basic !== CYAN ? BRIGHT : 0),
    },
    ...more,
  });

const tint =
  (dark: number, light: number, fallback: Style["fallback"], more: Style = {}): FaceDefinition =>
  (isDark) => ({
    background: { rgb: isDark ? dark : light, basic: isDark ? BLACK : WHITE },
    fallback,
    ...more,
  });

/** Each face still tells its story on a terminal without colours. */
const DEFAULT_THEME: Theme = {
  Normal: {},
  Cursor: {},
  StatusLine: { inverse: true },
  StatusLineNC: { inverse: true, foreground: { rgb: GREY, basic: CYAN } },
  TabLine: { underline: true },
  TabLineSel: { inverse: true, bold: true },
  TabLineFill: "TabLine",
  VertSplit: {},
  Visual: { inverse: true },
  IncSearch: { inverse: true, bold: true },
  Search: { underline: true, foreground: BLACK, background: YELLOW },
  MatchParen: { bold: true, underline: true },
  Hint: { dim: true },
  Preedit: { underline: true },
  Pmenu: tint(0x444444, 0xd0d0d0, "inverse"),
  PmenuSel: tint(0x005f87, 0x87afff, "underline", { bold: true }),
  WildMenu: { bold: true, underline: true },
  // Control characters and invalid bytes must not pass for the ASCII that shows them.
  SpecialKey: { foreground: CYAN, bold: true },
  NonText: { foreground: BLUE, bold: true },
  EndOfBuffer: "NonText",
  LineNr: { foreground: { rgb: GREY, basic: YELLOW } },
  CursorLineNr: ink(0xffd75f, 0x875f00, YELLOW, { bold: true }),
  SignColumn: {},
  FoldColumn: "LineNr",
  Folded: ink(0x5fd7d7, 0x007080, CYAN, { bold: true }),
  CursorLine: tint(0x303030, 0xe4e4e4, "underline"),
  CursorColumn: tint(0x303030, 0xe4e4e4, "inverse"),
  ColorColumn: tint(0x3a3a3a, 0xdadada, "inverse"),
  DiffAdd: tint(0x005f00, 0xd7ffd7, "bold"),
  DiffChange: tint(0x303030, 0xd7d7ff, "bold"),
  DiffText: tint(0x005f87, 0xafafff, "inverse", { bold: true }),
  DiffDelete: { foreground: RED },
  SpellBad: { undercurl: true, underlineColour: RED },
  DiagnosticError: "Error",
  DiagnosticWarn: "PreProc",
  DiagnosticInfo: "Identifier",
  DiagnosticHint: "Comment",
  DiagnosticUnderlineError: { undercurl: true, underlineColour: RED },
  DiagnosticUnderlineWarn: { undercurl: true, underlineColour: YELLOW },
  DiagnosticUnderlineInfo: { undercurl: true, underlineColour: BLUE },
  DiagnosticUnderlineHint: { undercurl: true },
  ErrorMsg: { foreground: RED, bold: true },
  WarningMsg: { foreground: YELLOW, bold: true },
  MoreMsg: { foreground: GREEN, bold: true },
  Todo: { foreground: BLACK, background: YELLOW, bold: true },
  "hi-yellow": { foreground: BLACK, background: YELLOW, underline: true },
  "hi-pink": { foreground: BLACK, background: MAGENTA, underline: true },
  "hi-green": { foreground: BLACK, background: GREEN, underline: true },
  "hi-blue": { foreground: BLACK, background: CYAN, underline: true },
  Comment: ink(0x8a949e, 0x6a737d, CYAN),
  Statement: ink(0xd787d7, 0x8700af, MAGENTA, { bold: true }),
  Keyword: "Statement",
  String: ink(0x87d787, 0x007000, GREEN),
  Constant: ink(0xffaf5f, 0xaf5f00, RED),
  Number: "Constant",
  Identifier: ink(0x5fafff, 0x005fd7, BLUE),
  Function: "Identifier",
  Type: ink(0x5fd7d7, 0x007080, CYAN),
  Special: "Type",
  PreProc: ink(0xd7af5f, 0x875f00, YELLOW),
  Title: ink(0x5fafff, 0x005fd7, BLUE, { bold: true }),
  Underlined: ink(0x5fafff, 0x005fd7, BLUE, { underline: true }),
  Error: ink(0xff6f6f, 0xd70000, RED),
  Added: "String",
  Changed: "PreProc",
  Removed: "Error",
  Bold: { bold: true },
  Italic: { underline: true },
};

const folded = (theme: Theme): [string, FaceDefinition][] =>
  Object.entries(theme).map(([name, definition]) => [name.toLowerCase(), definition]);

/** For colours that a program has chosen, which no theme changes. */
export const faceOfStyle = (style: StyleId): Face => `#${style}`;

/** The faces of one editor. As in Vim, the case of a name does not matter. */
export class Faces {
  /** Asking the terminal costs bytes, so this is called only for a face that depends on it. */
  isDark: () => boolean = () => true;
  themeName = "default";

  private definitions = new Map(folded(DEFAULT_THEME));
  private readonly spellings = new Map(
    Object.keys(DEFAULT_THEME).map((name) => [name.toLowerCase(), name]),
  );
  private readonly styles = new Map<Face, StyleId>();
  private readonly onNormal = new Map<StyleId, StyleId>();
  private wasDark: boolean | undefined;

  get names(): Face[] {
    return [...this.spellings.values()];
  }

  get(face: Face | undefined): StyleId {
    if (face === undefined) return PLAIN;
    let style = this.styles.get(face);
    if (style === undefined)
      this.styles.set(
        face,
        (style = face.startsWith("#") ? Number(face.slice(1)) : defineStyle(this.resolve(face))),
      );
    return style;
  }

  /** The background of `Cursor`, as `#rrggbb`. */
  get cursorColour(): string | undefined {
    const { background } = this.resolve("Cursor");
    return typeof background === "object"
      ? `#${background.rgb.toString(16).padStart(6, "0")}`
      : undefined;
  }

  /** The style with the colours of `Normal` wherever it has none. */
  overNormal(style: StyleId): StyleId {
    let found = this.onNormal.get(style);
    if (found === undefined)
      this.onNormal.set(style, (found = withBaseColours(style, this.get("Normal"))));
    return found;
  }

  definitionOf(face: Face): FaceDefinition | undefined {
    return this.definitions.get(face.toLowerCase());
  }

  resolve(face: Face): Style {
    let definition: FaceDefinition = face;
    for (let links = 0; typeof definition === "string"; links++)
      definition = (links < MOST_LINKS && this.definitionOf(definition)) || {};
    return typeof definition === "function"
      ? definition((this.wasDark = this.isDark()))
      : definition;
  }

  define(face: Face, definition: FaceDefinition): void {
    const key = face.toLowerCase();
    if (!this.spellings.has(key)) this.spellings.set(key, face);
    this.definitions.set(key, definition);
    this.forget();
  }

  /** Lays a theme over the default, in place of all earlier definitions. */
  useTheme(name: string, theme: Theme = {}): void {
    this.themeName = name;
    this.definitions = new Map([...folded(DEFAULT_THEME), ...folded(theme)]);
    this.forget();
  }

  /** The terminal may answer late, or change its background. */
  followBackground(): void {
    if (this.wasDark !== undefined && this.wasDark !== this.isDark()) this.forget();
  }

  forget(): void {
    this.styles.clear();
    this.onNormal.clear();
    this.wasDark = undefined;
    Settings.version++;
  }
}
