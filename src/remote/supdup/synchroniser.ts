/** The server's half of starting and stopping local editing. */
import { LARGEST_ARGUMENT, TD, twoBytes } from "./codes.js";
import { INITIALISING, type KeyTable } from "./key-table.js";
import type { Painter } from "./painter.js";

export class Synchroniser {
  /** From a SYN until a remote key or an NLE. */
  mayBeEditing = false;
  private id: number | undefined;
  private keysSinceId = 0;
  private owesEco = true;
  private owesSyn = false;
  /** The painter whose mirror has the client's table. */
  private initialised: Painter | undefined;

  constructor(private readonly labels: number) {}

  takeId(id: number): void {
    [this.id, this.keysSinceId, this.owesSyn] = [id, 0, true];
  }

  takeRemoteKey(): void {
    this.keysSinceId++;
    [this.mayBeEditing, this.owesSyn] = [false, true];
  }

  takeLocalKeys(count: number): void {
    this.keysSinceId += count;
  }

  /** For when output has been dropped, or the client has stopped by itself. */
  restart(): void {
    [this.mayBeEditing, this.owesEco, this.initialised] = [false, true, undefined];
  }

  /** Must come before visible output. */
  interrupt(painter: Painter): void {
    if (!this.mayBeEditing) return;
    painter.send([TD.NLE]);
    painter.forgetCursor();
    [this.mayBeEditing, this.owesEco] = [false, true];
  }

  /** Lets the client edit with `table`, or takes the next step towards that. */
  offer(painter: Painter, table: KeyTable | undefined): void {
    if (this.owesEco || (this.keysSinceId > LARGEST_ARGUMENT && !this.mayBeEditing)) {
      [this.id, this.keysSinceId, this.owesEco] = [undefined, 0, false];
      return painter.send([TD.ECO]);
    }
    if (!table || this.id === undefined || !this.owesSyn || this.keysSinceId > LARGEST_ARGUMENT)
      return;
    // A client that is editing would take up a change at a key that the server cannot tell.
    if (!this.mayBeEditing) this.prepare(painter, table);
    painter.send([TD.SYN, this.id, this.keysSinceId]);
    [this.mayBeEditing, this.owesSyn] = [true, false];
  }

  private prepare(painter: Painter, table: KeyTable): void {
    const { mirror } = painter;
    if (this.initialised !== painter) painter.send(INITIALISING);
    this.initialised = painter;
    for (const definition of mirror.table.changesTo(table)) painter.send(definition);
    if (mirror.localLabel < 0.75 * this.labels && this.labels > 0)
      painter.send([TD.SLL, ...twoBytes(this.labels - 1)]);
  }
}
