/** Styles as a terminal can show them, and the fewest bytes from one to another. */
import { paletteIndex, paletteShade } from "../display/palette.js";
import { type Colour, MOST_STYLES, type StyleId, styleOf } from "../display/style.js";
import type { Bytes, Capabilities } from "./capabilities.js";

/** Each attribute with its capabilities, the preferred first, and its bit in `ncv`. */
const ATTRIBUTES = [
  ["bold", ["bold"], 32],
  ["dim", ["dim"], 16],
  ["italic", ["sitm"], 1 << 15],
  ["underline", ["smul"], 2],
  ["strikethrough", ["smxx"], 0],
  ["inverse", ["rev", "smso"], 4],
] as const;

const CURLY = 3;
const DIRECT_COLOURS = 1 << 24;
/** `setf` and `setb` count with red and blue exchanged. */
const OLD_ORDER = [0, 4, 2, 6, 1, 5, 3, 7];

function colourNumber(colour: Colour, colours: number): number {
  if (typeof colour === "number")
    return colour < 8 || (colour < colours && colours < DIRECT_COLOURS)
      ? colour
      : colourNumber(paletteShade(colour), colours);
  // A direct-colour terminal takes the lowest numbers for its palette.
  if (colours >= DIRECT_COLOURS) return Math.max(colour.rgb, 0x100);
  return colours >= 256 ? paletteIndex(colour.rgb) : colour.basic % (colours >= 16 ? 16 : 8);
}

/** What turns on each part of a style: its attributes, then its two colours; "" for a part that it lacks. */
type Look = readonly string[];

export class Attributes {
  /** Set while the user insists on 24-bit colours. */
  forcesTrueColour = false;

  private readonly looks = new Map<StyleId, Look>();
  private readonly reset: Bytes;

  constructor(
    private readonly terminal: Capabilities,
    private readonly usesColour: boolean,
    /** Whether the environment says that the terminal takes 24-bit colours. */
    private readonly hasTrueColour = false,
  ) {
    const { numbers } = terminal.description;
    const whole = terminal.get("sgr0");
    // The line-drawing set is never switched on, so it need not be switched off.
    const reset = whole?.replace(terminal.get("rmacs") ?? "", "");
    // An attribute that takes up a cell is not used.
    if (!numbers.get("xmc"))
      this.reset =
        reset && /^(?:\x1b\[[\d;]*m)+$/.test(reset) ? reset : (whole ?? terminal.get("rmso"));
  }

  change(from: StyleId | undefined, to: StyleId): string {
    const key = 2 * ((from ?? -1) * MOST_STYLES + to) + Number(this.forcesTrueColour);
    return this.terminal.remembered("style", key, () => this.cheapestChange(from, to)) ?? "";
  }

  private get takesRgb(): boolean {
    const { flags, strings } = this.terminal.description;
    return (
      (this.hasTrueColour || this.forcesTrueColour || flags.has("Tc")) &&
      strings.get("setaf")?.includes("\x1b[") === true
    );
  }

  private cheapestChange(from: StyleId | undefined, to: StyleId): string {
    if (this.reset === undefined) return "";
    const old = from === undefined ? undefined : this.lookOf(from);
    const now = this.lookOf(to);
    if (old?.every((part, at) => part === "" || now[at] !== ""))
      return now.filter((part, at) => part !== old[at]).join("");
    // Only on an ANSI terminal is it sure that ending the attributes ends the colours.
    const hadColour =
      old?.slice(ATTRIBUTES.length).some(Boolean) && !this.reset.startsWith("\x1b[");
    return this.reset + ((hadColour && this.terminal.get("op")) || "") + now.join("");
  }

  private lookOf(id: StyleId): Look {
    const key = 2 * id + Number(this.forcesTrueColour);
    let look = this.looks.get(key);
    if (look) return look;
    const { terminal } = this;
    const { numbers, strings } = terminal.description;
    const given = styleOf(id);
    const isRich = this.usesColour && ((numbers.get("colors") ?? 0) >= 256 || this.takesRgb);
    const plainer =
      given.fallback && !isRich ? { background: undefined, [given.fallback]: true } : {};
    const style = { ...given, underline: given.underline || given.undercurl, ...plainer };
    const curl = given.undercurl && terminal.get("Smulx", CURLY);
    const onlyStandsOut = !strings.has("sgr0");
    const attributes = ATTRIBUTES.map(([name, capabilities]) => {
      const usable = capabilities.find(
        (it) => strings.has(it) && (!onlyStandsOut || it === "smso"),
      );
      if (name === "underline" && curl) return curl;
      return (style[name] && usable && terminal.get(usable)) || "";
    });
    const clashes = ATTRIBUTES.some(
      ([, , bit], at) => attributes[at] && bit & (numbers.get("ncv") ?? 0),
    );
    const colours =
      this.usesColour && !clashes && !onlyStandsOut ? (numbers.get("colors") ?? 0) : 0;
    const colour = (value: Colour | undefined, ansi: string, old: string): string => {
      if (value === undefined || colours < 8) return "";
      if (typeof value === "object" && colours < DIRECT_COLOURS && this.takesRgb) {
        const parts = [16, 8, 0].map((shift) => (value.rgb >> shift) & 0xff);
        return `\x1b[${ansi === "setaf" ? 38 : 48};2;${parts.join(";")}m`;
      }
      const number = colourNumber(value, colours);
      return terminal.get(ansi, number) ?? terminal.get(old, OLD_ORDER[number % 8] ?? 0) ?? "";
    };
    look = [
      ...attributes,
      colour(style.foreground, "setaf", "setf"),
      colour(style.background, "setab", "setb"),
      // The terminals that can curl a line can colour it too.
      curl && isRich && given.underlineColour !== undefined
        ? `\x1b[58:5:${colourNumber(given.underlineColour, 256)}m`
        : "",
    ];
    this.looks.set(key, look);
    return look;
  }
}
