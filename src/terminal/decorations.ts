import type { Frame } from "../display/frame.js";
import type { Capabilities } from "./capabilities.js";
import type { TerminalEncoding } from "./encoding.js";

/** Families that have xterm's modes even where an old description does not say so. */
const XTERM_LIKE = /^(xterm|screen|tmux|rxvt|putty|alacritty|foot|st-|vte)/;
/** The steady forms. With 0, a terminal goes back to the shape that its user has chosen. */
const SHAPES = { block: 2, underline: 4, bar: 6 };

/** Clicks, drags, and the form of report that has no limit on the column. */
const MOUSE_MODES = [1000, 1002, 1006];

type Trim = Partial<Pick<Frame, "cursorColour" | "cursorShape" | "title" | "reportsMouse">>;

/** All that the editor changes in a terminal besides its cells, and undoes on leaving. */
export class Decorations {
  private shown: Trim = {};

  constructor(
    private readonly terminal: Capabilities,
    private readonly encoding: TerminalEncoding,
  ) {}

  private get isXtermLike(): boolean {
    return XTERM_LIKE.test(this.terminal.description.name);
  }

  /** Asks for the colour of the background. */
  get backgroundQuery(): string {
    return this.isXtermLike && this.terminal.description.strings.has("Cs") ? "\x1b]11;?\x07" : "";
  }

  enter(): string {
    return this.extension("BE", "\x1b[?2004h") + this.all("smcup", "smkx");
  }

  change({ cursorColour, cursorShape, title, reportsMouse }: Trim): string {
    const { terminal, shown } = this;
    let bytes = "";
    if (cursorColour !== shown.cursorColour) bytes += this.cursorColour(cursorColour);
    if (cursorShape !== shown.cursorShape)
      bytes += terminal.get("Ss", cursorShape ? SHAPES[cursorShape] : 0) ?? "";
    if (title !== shown.title) bytes += this.title(title);
    if (!reportsMouse !== !shown.reportsMouse && this.isXtermLike)
      bytes += MOUSE_MODES.map((mode) => `\x1b[?${mode}${reportsMouse ? "h" : "l"}`).join("");
    this.shown = { cursorColour, cursorShape, title, reportsMouse };
    return bytes;
  }

  leave(): string {
    return this.change({}) + this.extension("BD", "\x1b[?2004l") + this.all("rmkx", "rmcup");
  }

  /** Puts `text` on the clipboard; nothing if the terminal cannot. */
  clipboard(text: string): string | undefined {
    const source =
      this.terminal.description.strings.get("Ms") ??
      (this.isXtermLike ? "\x1b]52;%p1%s;%p2%s\x07" : undefined);
    return source?.replace("%p1%s", "c").replace("%p2%s", Buffer.from(text).toString("base64"));
  }

  private cursorColour(colour: string | undefined): string {
    const { strings } = this.terminal.description;
    if (!strings.has("Cr")) return "";
    return (colour ? strings.get("Cs")?.replace("%p1%s", colour) : strings.get("Cr")) ?? "";
  }

  /** A title is set only where the old one can be brought back, which a description shows by doing so itself. */
  private title(title: string | undefined): string {
    if (!this.terminal.get("smcup")?.includes("\x1b[22;")) return "";
    if (title === undefined) return "\x1b[23;2t";
    const encoded = Array.from(title, (character) => this.encoding.encode(character)).join("");
    return `${this.shown.title === undefined ? "\x1b[22;2t" : ""}\x1b]2;${encoded}\x07`;
  }

  private all(...names: string[]): string {
    return names.map((name) => this.terminal.get(name) ?? "").join("");
  }

  private extension(name: string, usual: string): string {
    return this.terminal.get(name) ?? (this.isXtermLike ? usual : "");
  }
}
