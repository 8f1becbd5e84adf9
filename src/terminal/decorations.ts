import type { Frame } from "../display/frame.js";
import type { Capabilities } from "./capabilities.js";

/** Families that have xterm's modes even where an old description does not say so. */
const XTERM_LIKE = /^(xterm|screen|tmux|rxvt|putty|alacritty|foot|st-|vte)/;

/** All that the editor changes in a terminal besides its cells, and undoes on leaving. */
export class Decorations {
  private cursorColour: string | undefined;

  constructor(private readonly terminal: Capabilities) {}

  enter(): string {
    return this.extension("BE", "\x1b[?2004h") + this.all("smcup", "smkx");
  }

  change(frame: Frame): string {
    return this.colourCursor(frame.cursorColour);
  }

  leave(): string {
    return (
      this.colourCursor(undefined) + this.extension("BD", "\x1b[?2004l") + this.all("rmkx", "rmcup")
    );
  }

  private colourCursor(colour: string | undefined): string {
    const { strings } = this.terminal.description;
    if (colour === this.cursorColour || !strings.has("Cr")) return "";
    this.cursorColour = colour;
    return (colour ? strings.get("Cs")?.replace("%p1%s", colour) : strings.get("Cr")) ?? "";
  }

  private all(...names: string[]): string {
    return names.map((name) => this.terminal.get(name) ?? "").join("");
  }

  private extension(name: string, usual: string): string {
    return (
      this.terminal.get(name) ?? (XTERM_LIKE.test(this.terminal.description.name) ? usual : "")
    );
  }
}
