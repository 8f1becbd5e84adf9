/** What a terminal sends besides keys: the mouse, and the colour of its background. */

/** The patterns are matched after the Esc. */
const MOUSE = /\[(?:<(\d{1,4});(\d{1,5});(\d{1,5})([Mm])|M([^])([^])([^]))/y;
const UNFINISHED_OLD_MOUSE = /\[M[^]{0,2}$/y;
const BACKGROUND = /\]11;rgba?:([\da-f/]{5,24})(?:\x07|\x1b\\)/iy;
const UNFINISHED_BACKGROUND = /\](?:1(?:1(?:;[\w:/]{0,32}\x1b?)?)?)?$/y;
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

  /** Reads a report at the Esc at `at`: its length, and what it tells, if that is of use. */
  read(
    input: string,
    at: number,
  ): { length: number; told?: string | { isDark: boolean } } | undefined {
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
