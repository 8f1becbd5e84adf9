import type { Position, Size } from "../display/frame.js";
import {
  type Backend,
  type Operation,
  type Pen,
  penAfter,
  UNKNOWN_PEN,
} from "../display/operations.js";
import { PLAIN, type StyleId, styleOf } from "../display/style.js";
import { type Capability, compileCapability } from "./parameters.js";
import { type Description, TerminalError } from "./terminfo.js";

/** Bytes for the terminal, one in each unit; nothing where it has no way to do the thing. */
type Bytes = string | undefined;

const shortest = (...ways: Bytes[]): Bytes =>
  ways.reduce(
    (best, way) => (way !== undefined && way.length < (best?.length ?? Infinity) ? way : best),
    undefined,
  );

const inTurn = (...steps: Bytes[]): Bytes =>
  steps.includes(undefined) ? undefined : steps.join("");

const utf8Bytes = (text: string): string =>
  Buffer.byteLength(text) === text.length ? text : Buffer.from(text).toString("latin1");

/** Turns the virtual terminal's operations into what a terminfo description prescribes. */
export class TerminfoBackend implements Backend {
  readonly writesLastCell: boolean;
  private readonly capabilities = new Map<string, Capability>();
  private pen: Pen = UNKNOWN_PEN;

  constructor(
    private readonly description: Description,
    private readonly size: () => Size,
  ) {
    const { name, flags, strings } = description;
    if (!strings.has("cup") || !strings.has("clear")) {
      throw new TerminalError(`terminal type "${name}" cannot move its cursor or clear its screen`);
    }
    this.writesLastCell = !flags.has("am") || flags.has("xenl");
  }

  cost(operation: Operation, pen: Pen): number {
    return this.bytesOf(operation, pen)?.length ?? Infinity;
  }

  encode(operations: readonly Operation[]): string {
    let output = "";
    for (const operation of operations) {
      output += this.bytesOf(operation, this.pen) ?? "";
      this.pen = penAfter(this.pen, operation);
    }
    return output;
  }

  capability(name: string, ...parameters: number[]): Bytes {
    let capability = this.capabilities.get(name);
    if (!capability) {
      const source = this.description.strings.get(name);
      if (source === undefined) return undefined;
      this.capabilities.set(name, (capability = compileCapability(source)));
    }
    return capability(...parameters);
  }

  private bytesOf(operation: Operation, pen: Pen): Bytes {
    switch (operation.kind) {
      case "move":
        return this.move(pen, operation);
      case "style":
        return this.style(pen.style, operation.style);
      case "write":
        return utf8Bytes(operation.text);
      case "eraseToLineEnd":
        return this.capability("el");
      case "clear":
        return inTurn(this.style(undefined, PLAIN), this.capability("clear"));
      case "scroll":
        return this.scroll(operation.top, operation.bottom, operation.count);
    }
  }

  /** `count` times the capability `once`, or its form that takes a count. */
  private repeated(count: number, once: string, counted: string): Bytes {
    if (count === 0) return "";
    return shortest(this.capability(once)?.repeat(count), this.capability(counted, count));
  }

  private move({ at, style = PLAIN }: Pen, to: Position): Bytes {
    const motion = shortest(this.capability("cup", to.row, to.column), at && this.step(at, to));
    if (style === PLAIN || this.description.flags.has("msgr")) return motion;
    return inTurn(this.style(style, PLAIN), motion, this.style(PLAIN, style));
  }

  private step(from: Position, to: Position): Bytes {
    const down = to.row - from.row;
    const across = (right: number): Bytes =>
      right < 0 ? this.repeated(-right, "cub1", "cub") : this.repeated(right, "cuf1", "cuf");
    const fromMargin = inTurn(this.capability("cr"), across(to.column));
    if (down <= 0) {
      const sideways = shortest(across(to.column - from.column), fromMargin);
      return inTurn(this.repeated(-down, "cuu1", "cuu"), sideways);
    }
    // The tty may add a carriage return to a line feed, so the column is lost after `cud1`.
    return shortest(
      inTurn(this.capability("cud", down), across(to.column - from.column)),
      inTurn(this.repeated(down, "cud1", "cud"), fromMargin),
    );
  }

  private style(from: StyleId | undefined, to: StyleId): Bytes {
    const { foreground, background, bold, dim, underline, inverse } = styleOf(to);
    const reset = this.capability("sgr0");
    // An attribute that cannot be switched off, or that takes up a cell, is not used.
    if (reset === undefined || this.description.numbers.get("xmc")) return "";
    return [
      from !== PLAIN && reset,
      bold && this.capability("bold"),
      dim && this.capability("dim"),
      underline && this.capability("smul"),
      inverse && (this.capability("rev") ?? this.capability("smso")),
      foreground !== undefined && this.capability("setaf", foreground),
      background !== undefined && this.capability("setab", background),
    ]
      .filter(Boolean)
      .join("");
  }

  private scroll(top: number, bottom: number, count: number): Bytes {
    const { rows } = this.size();
    const lines = Math.abs(count);
    const toRow = (row: number): Bytes => this.capability("cup", row, 0);
    const deleteAt = (row: number): Bytes => inTurn(toRow(row), this.repeated(lines, "dl1", "dl"));
    const insertAt = (row: number): Bytes => inTurn(toRow(row), this.repeated(lines, "il1", "il"));
    const [leaving, opening] = count > 0 ? [top, bottom - lines] : [bottom - lines, top];
    const withinRegion =
      count > 0
        ? inTurn(toRow(bottom - 1), this.repeated(lines, "ind", "indn"))
        : inTurn(toRow(top), this.repeated(lines, "ri", "rin"));
    // Such a terminal may bring back old rows where blank ones are expected.
    if (this.description.flags.has("da") || this.description.flags.has("db")) return undefined;
    return shortest(
      inTurn(deleteAt(leaving), insertAt(opening)),
      inTurn(
        this.capability("csr", top, bottom - 1),
        withinRegion,
        this.capability("csr", 0, rows - 1),
      ),
    );
  }
}
