import type { Position, Size } from "../display/frame.js";
import {
  type Backend,
  type Operation,
  type Pen,
  penAfter,
  UNKNOWN_PEN,
} from "../display/operations.js";
import { PLAIN } from "../display/style.js";
import { Attributes } from "./attributes.js";
import { type Bytes, type Capabilities, inTurn } from "./capabilities.js";
import { cursorMotion } from "./cursor-motion.js";
import { type TerminalEncoding, UTF_8 } from "./encoding.js";
import type { Description } from "./terminfo.js";

/** Why a terminal cannot show a screen of text; nothing if it can. */
export function unfitness({ flags, strings }: Description): string | undefined {
  if (flags.has("hc") || flags.has("os")) return "cannot erase what it has printed";
  if (!strings.has("cup")) return "cannot address its cursor";
  return strings.has("clear") || strings.has("ed") ? undefined : "cannot clear its screen";
}

export interface BackendOptions {
  readonly encoding?: TerminalEncoding;
  readonly usesColour?: boolean;
  readonly hasTrueColour?: boolean;
}

/** Turns the virtual terminal's operations into what a terminfo description prescribes. */
export class TerminfoBackend implements Backend {
  readonly wrapsAtOnce: boolean;
  readonly attributes: Attributes;
  private readonly encoding: TerminalEncoding;

  private pen: Pen = UNKNOWN_PEN;

  constructor(
    private readonly terminal: Capabilities,
    private readonly size: () => Size,
    { encoding = UTF_8, usesColour = true, hasTrueColour }: BackendOptions = {},
  ) {
    const { flags } = terminal.description;
    this.wrapsAtOnce = flags.has("am") && !flags.has("xenl");
    this.attributes = new Attributes(terminal, usesColour, hasTrueColour);
    this.encoding = encoding;
  }

  cost(operation: Operation, pen: Pen): number {
    return this.terminal.price(this.bytesOf(operation, pen));
  }

  encode(operations: readonly Operation[]): string {
    let output = "";
    for (const operation of operations) {
      output += this.bytesOf(operation, this.pen) ?? "";
      this.pen = penAfter(this.pen, operation);
    }
    return output;
  }

  /** For when something else has had the terminal. */
  forget(): void {
    this.pen = UNKNOWN_PEN;
  }

  private bytesOf(operation: Operation, pen: Pen): Bytes {
    const { terminal } = this;
    switch (operation.kind) {
      case "move":
        return this.move(pen, operation);
      case "style":
        return this.attributes.change(pen.style, operation.style);
      case "write":
        return this.encoding.encode(operation.text);
      case "clear":
        return this.clear(pen);
      case "eraseToLineEnd":
        return terminal.get("el");
      case "eraseToScreenEnd":
        return terminal.affecting(this.size().rows - (pen.row ?? 0), "ed");
      case "eraseCells":
        return terminal.get("ech", operation.count);
      case "insertCells":
        return terminal.remembered("insertion", operation.count, () =>
          this.insertCells(operation.count),
        );
      case "deleteCells":
        return inTurn(
          inTurn(terminal.get("smdc") ?? "", terminal.repeated(operation.count, "dch1", "dch")),
          terminal.get("rmdc") ?? "",
        );
      case "insertRows":
        return this.moveRows(pen, operation.count, "il1", "il");
      case "deleteRows":
        return this.moveRows(pen, operation.count, "dl1", "dl", "db");
      case "scrollUp":
        return this.moveRows(pen, operation.count, "ind", "indn", "db");
      case "scrollDown":
        return this.moveRows(pen, operation.count, "ri", "rin", "da");
      case "region": {
        const { top, bottom } = operation.rows ?? { top: 0, bottom: this.size().rows };
        return bottom - top > 1 ? terminal.get("csr", top, bottom - 1) : undefined;
      }
    }
  }

  private move(pen: Pen, to: Position): Bytes {
    const { terminal, attributes } = this;
    const motion = cursorMotion(terminal, pen, to);
    const { style = PLAIN } = pen;
    if (style === PLAIN || terminal.description.flags.has("msgr")) return motion;
    return inTurn(inTurn(attributes.change(style, PLAIN), motion), attributes.change(PLAIN, style));
  }

  private clear(pen: Pen): Bytes {
    const { terminal } = this;
    const { rows } = this.size();
    const erasing =
      terminal.affecting(rows, "clear") ??
      inTurn(terminal.get("cup", 0, 0), terminal.affecting(rows, "ed"));
    return inTurn(this.attributes.change(pen.style, PLAIN), erasing);
  }

  private insertCells(count: number): Bytes {
    const { terminal } = this;
    // Such a terminal shifts only as far as the next cell that was never written.
    if (terminal.description.flags.has("in")) return undefined;
    const [start, padding = ""] = [terminal.get("smir"), terminal.get("ip")];
    const single = start ? undefined : inTurn(terminal.get("ich1"), padding)?.repeat(count);
    const inMode = inTurn(
      inTurn(start, ` ${padding}`.repeat(count)),
      inTurn(terminal.get("rmir"), terminal.repeated(count, "cub1", "cub")),
    );
    return terminal.shorter(terminal.get("ich", count), single ?? inMode);
  }

  /** A terminal with the flag `memory` may bring back old rows where blank ones are expected. */
  private moveRows(pen: Pen, count: number, once: string, counted: string, memory = ""): Bytes {
    const { flags } = this.terminal.description;
    if (flags.has(memory) || (flags.has("ndscr") && pen.region)) return undefined;
    return this.terminal.repeated(count, once, counted, this.size().rows);
  }
}
