/** One client's copy of a buffer: the start of its text, and the edits that the server has not seen. */
import type { ChangeSet } from "@codemirror/state";
import type { Edit } from "../../files/journal/format.js";
import { ChangeQueue, changeSetOf, editsOf, splitToFit, type Replacement } from "./changes.js";
import { changeIn, countIn, MOST_READ, optional, textIn } from "./fields.js";
import { LARGEST_FRAME, ProtocolError, type Body } from "./frames.js";

/** Room is left for the other fields, and for what rebasing adds before it is sent on. */
export const LARGEST_WRITE = LARGEST_FRAME - (1 << 20);

export class Replica {
  readonly id: number;
  readonly epoch: unknown;
  /** The last version that has been heard of. */
  version: number;
  /** The units here, and those after them that are not. No local edit lies among the second. */
  held = 0;
  unread: number;
  private inFlight: { change: ChangeSet; readonly seq: number } | undefined;
  private readonly pending = new ChangeQueue();

  /** `nextSeq` numbers this client's writes, and never gives a number twice. */
  constructor(
    opened: Body,
    private readonly nextSeq: () => number,
  ) {
    this.id = countIn(opened, "buffer");
    this.epoch = opened.epoch;
    this.version = countIn(opened, "version");
    this.unread = countIn(opened, "length");
  }

  get hasUnsent(): boolean {
    return this.inFlight !== undefined || !this.pending.isEmpty;
  }

  /** The length of the server's text at `version`. */
  private get confirmedLength(): number {
    if (this.inFlight) return this.inFlight.change.length;
    const pending = this.pending.take();
    if (pending) this.pending.add(pending);
    return pending?.length ?? this.held + this.unread;
  }

  /** Notes a change that has been made to the held text. */
  edit(replacements: readonly Replacement[]): void {
    const change = changeSetOf(replacements, this.held + this.unread);
    this.held = change.newLength - this.unread;
    this.pending.add(change);
  }

  /** The write to send now, if any. After a lost link, the one in flight goes `again`. */
  nextWrite(again = false): Body | undefined {
    if (this.inFlight && !again) return undefined;
    const pending = this.inFlight ? undefined : this.pending.take();
    if (pending) {
      const [change, rest] = splitToFit(pending, LARGEST_WRITE);
      if (rest) this.pending.add(rest);
      this.inFlight = { change, seq: this.nextSeq() };
    }
    return (
      this.inFlight && {
        buffer: this.id,
        version: this.version,
        seq: this.inFlight.seq,
        change: this.inFlight.change.toJSON(),
      }
    );
  }

  nextRead(): Body {
    return {
      buffer: this.id,
      version: this.version,
      offset: this.confirmedLength - this.unread,
      count: MOST_READ,
    };
  }

  /** Gives what is to be added to the held text. The edge may have moved since it was asked for. */
  takeText(reply: Body): string {
    const text = textIn(reply, "text");
    const edge = this.confirmedLength - this.unread;
    const known = edge - (optional(countIn, reply, "offset") ?? edge);
    if (text.length > MOST_READ || text.length - known > this.unread)
      throw new ProtocolError("more text than was asked for");
    const fresh = known < 0 ? "" : text.slice(known);
    this.held += fresh.length;
    this.unread -= fresh.length;
    return fresh;
  }

  /** Gives the edits that the held text needs; nothing for the acknowledgement of an own write. */
  takeUpdate(update: Body, client: number): Edit[] | undefined {
    if (countIn(update, "version") !== this.version + 1)
      throw new ProtocolError("an update out of order");
    if (update.client === client && update.seq === this.inFlight?.seq) {
      this.inFlight = undefined;
      this.version++;
      return undefined;
    }
    const edits = this.heldPart(this.rebase(changeIn(update, this.confirmedLength)));
    this.version++;
    return edits;
  }

  /** Steps over each own change in turn, just as the server steps them over this one. */
  private rebase(update: ChangeSet): ChangeSet {
    let foreign = update;
    const pass = (own: ChangeSet): ChangeSet => {
      const mapped = own.map(foreign);
      foreign = foreign.map(own, true);
      return mapped;
    };
    if (this.inFlight) this.inFlight.change = pass(this.inFlight.change);
    const pending = this.pending.take();
    if (pending) this.pending.add(pass(pending));
    return foreign;
  }

  /** A change that touches the edge counts as held, so that what it inserts cannot come between own edits and the edge. */
  private heldPart(foreign: ChangeSet): Edit[] {
    const edits: Edit[] = [];
    for (const { at, removedLength, inserted } of editsOf(foreign)) {
      if (at > this.held) break;
      const removed = Math.min(removedLength, this.held - at);
      this.held += inserted.length - removed;
      if (removed > 0 || inserted !== "") edits.push({ at, removedLength: removed, inserted });
      if (removed < removedLength) break;
    }
    this.unread = foreign.newLength - this.held;
    return edits;
  }
}
