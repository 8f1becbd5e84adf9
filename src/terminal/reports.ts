/** What a terminal sends besides keys: the mouse, and its answers to the editor's questions. */

export interface Report {
  readonly isDark?: boolean;
  readonly hasFocus?: boolean;
  /** Set once it has said that it has the kitty keyboard protocol. */
  readonly hasKittyKeys?: boolean;
  /** The first number of its secondary device attributes. */
  readonly model?: number;
}

/** The patterns are matched after the Esc. */
const MOUSE = /\[(?:<(\d{1,4});(\d{1,5});(\d{1,5})([Mm])|M([^])([^])([^]))/y;
const UNFINISHED_OLD_MOUSE = /\[M[^]{0,2}$/y;
const BACKGROUND = /\]11;rgba?:([\da-f/]{5,24})(?:\x07|\x1b\\)/iy;
const UNFINISHED_BACKGROUND = /\](?:1(?:1(?:;[\w:/]{0,32}\x1b?)?)?)?$/y;
const KITTY_FLAGS = /\[\?\d{1,3}u/y;
const DEVICE = /\[(?:>(\d{1,4})|\?)[\d;]{0,64}c/y;
const [DRAG, WHEEL, MODIFIERS] = [32, 64, 4 | 8 | 16];
const ACTIONS: Readonly<Record<number, string>> = {
  0: "press",
  [DRAG]: "drag",
  [WHEEL]: "up",
  [WHEEL + 1]: "down",
};
/** The old form adds this to each number. */
const OLD_BASE = 32;

function matchAt(pattern: RegExp, input: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at + 1;
  return pattern.exec(input);
}

export class Reports {
  /** These could be typed keys too, so they count only once they have been asked for. */
  expectsMouse = false;
  expectsBackground = false;
  /** Every terminal gives its device attributes, so they mark the end of its other answers. */
  expectsDevice = false;

  /** Reads a report at the Esc at `at`: its length, and what it tells, if that is of use. */
  read(input: string, at: number): { length: number; told?: string | Report } | undefined {
    const flags = matchAt(KITTY_FLAGS, input, at);
    if (flags) return { length: 1 + flags[0].length, told: { hasKittyKeys: true } };
    const device = matchAt(DEVICE, input, at);
    if (device?.[1]) return { length: 1 + device[0].length, told: { model: Number(device[1]) } };
    if (device) this.expectsDevice = false;
    const colour = this.expectsBackground && matchAt(BACKGROUND, input, at);
    if (colour) {
      const [red = 0, green = 0, blue = 0] = (colour[1] ?? "")
        .split("/")
        .map((part) => parseInt(part, 16) / 16 ** part.length);
      this.expectsBackground = false;
      return {
        length: 1 + colour[0].length,
        told: { isDark: 0.3 * red + 0.6 * green + 0.1 * blue < 0.5 },
      };
    }
    const mouse = this.expectsMouse && matchAt(MOUSE, input, at);
    if (!mouse) return undefined;
    const [button = 0, column = 1, row = 1] = mouse[4]
      ? mouse.slice(1, 4).map(Number)
      : mouse.slice(5).map((unit) => unit.charCodeAt(0) - OLD_BASE);
    const action = mouse[4] === "m" ? undefined : ACTIONS[button & ~MODIFIERS];
    return {
      length: 1 + mouse[0].length,
      told: action && `<Mouse ${action} ${row - 1} ${column - 1}>`,
    };
  }

  isUnfinished(input: string, at: number): boolean {
    return Boolean(
      (this.expectsBackground && matchAt(UNFINISHED_BACKGROUND, input, at)) ||
      (this.expectsMouse && matchAt(UNFINISHED_OLD_MOUSE, input, at)),
    );
  }
}
