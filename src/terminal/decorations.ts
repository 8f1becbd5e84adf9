import type { Frame } from "../display/frame.js";
import type { Capabilities } from "./capabilities.js";
import type { TerminalEncoding } from "./encoding.js";
import type { Report } from "./reports.js";

/** The secondary device attributes by which GNU screen names itself. */
const GNU_SCREEN = 83;
/** GNU screen holds only a short string, so a long sequence passes through it in pieces. */
const SCREEN_PIECES = /[^]{1,76}/g;
/** Unambiguous escape codes, with the shifted and the Latin form of each key. */
const KITTY_FLAGS = 1 | 4;
/** The steady forms. */
const SHAPES = { block: 2, underline: 4, bar: 6 };

/** Clicks, drags, and the form of report that has no limit on the column. */
const MOUSE_MODES = [1000, 1002, 1006];

type Trim = Partial<Pick<Frame, "cursorColour" | "cursorShape" | "title" | "reportsMouse">>;

/** All that the editor changes in a terminal besides its cells, and undoes on leaving. */
export class Decorations {
  private shown: Trim = {};
  private usesKittyKeys = false;
  private hasKittyKeys: boolean;
  private model: number | undefined;

  constructor(
    private readonly terminal: Capabilities,
    private readonly encoding: TerminalEncoding,
    private readonly isInGnuScreen: boolean,
  ) {
    this.hasKittyKeys = terminal.description.flags.has("fullkbd");
  }

  /** Whether the description shows any of xterm's private modes. Such a terminal ignores those that it lacks. */
  private get isXtermLike(): boolean {
    const { flags, strings } = this.terminal.description;
    return (
      flags.has("XT") ||
      ["BE", "XM", "Ms"].some((name) => strings.has(name)) ||
      /\x1b\[\?(?:1049|1047|47)h/.test(strings.get("smcup") ?? "")
    );
  }

  private get hasMouse(): boolean {
    return (
      this.isXtermLike || /^\x1b\[[M<]/.test(this.terminal.description.strings.get("kmous") ?? "")
    );
  }

  /** Asks whether it has the kitty keyboard protocol, and what it is. */
  get questions(): string {
    return this.isXtermLike ? "\x1b[?u\x1b[>c\x1b[c" : "";
  }

  learn({ hasKittyKeys, model }: Report): void {
    this.hasKittyKeys ||= hasKittyKeys === true;
    this.model ??= model;
  }

  /** Switches the kitty keyboard protocol on, if the terminal has it. Each screen has its own stack of flags. */
  enterKittyKeys(): string {
    if (!this.hasKittyKeys || this.usesKittyKeys) return "";
    this.usesKittyKeys = true;
    return `\x1b[>${KITTY_FLAGS}u`;
  }

  /** Asks for the colour of the background. */
  get backgroundQuery(): string {
    return this.isXtermLike && this.terminal.description.strings.has("Cs") ? "\x1b]11;?\x07" : "";
  }

  enter(): string {
    // In its application mode, some terminals send the same for the keypad's operators as for function keys.
    const keys = this.all("smkx").replace(/^(\x1b\[\?1[hl])?\x1b=$/, "$1");
    const modes = this.extension("BE", "\x1b[?2004h") + this.extension("fe", "\x1b[?1004h");
    return modes + this.all("smcup") + keys + this.enterKittyKeys();
  }

  change({ cursorColour, cursorShape, title, reportsMouse }: Trim): string {
    const { terminal, shown } = this;
    let bytes = "";
    if (cursorColour !== shown.cursorColour) bytes += this.cursorColour(cursorColour);
    if (cursorShape !== shown.cursorShape)
      bytes +=
        (cursorShape
          ? terminal.get("Ss", SHAPES[cursorShape])
          : (terminal.get("Se") ?? terminal.get("Ss", 0))) ?? "";
    if (title !== shown.title) bytes += this.title(title);
    if (!reportsMouse !== !shown.reportsMouse && this.hasMouse)
      bytes += MOUSE_MODES.map((mode) => `\x1b[?${mode}${reportsMouse ? "h" : "l"}`).join("");
    this.shown = { cursorColour, cursorShape, title, reportsMouse };
    return bytes;
  }

  leave(): string {
    const keys = this.usesKittyKeys ? "\x1b[<u" : "";
    this.usesKittyKeys = false;
    const modes = this.extension("fd", "\x1b[?1004l") + this.extension("BD", "\x1b[?2004l");
    return this.change({}) + keys + modes + this.all("rmkx", "rmcup");
  }

  /** Puts `text` on the clipboard or the primary selection; nothing if the terminal cannot. */
  clipboard(text: string, isPrimary: boolean): string | undefined {
    const { strings } = this.terminal.description;
    const usual = "\x1b]52;%p1%s;%p2%s\x07";
    const fill = (source: string): string =>
      source
        .replace("%p1%s", isPrimary ? "p" : "c")
        .replace("%p2%s", Buffer.from(text).toString("base64"));
    // Of the two terminals that go by the name of screen, tmux ignores what is wrapped for the other.
    const mayBeScreen = this.model === undefined ? this.isInGnuScreen : this.model === GNU_SCREEN;
    if (mayBeScreen) return fill(usual).replace(SCREEN_PIECES, "\x1bP$&\x1b\\");
    const source = strings.get("Ms") ?? (this.isXtermLike ? usual : undefined);
    return source && fill(source);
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
