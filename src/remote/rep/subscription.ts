/** Keeps a replica in step with its server, over any number of connections. It knows no editor. */
import type { Edit } from "../../files/journal/format.js";
import type { Replacement } from "./changes.js";
import { countIn, Refusal, textIn } from "./fields.js";
import { type Body, COMMANDS, type Frame, ProtocolError, REPLY } from "./frames.js";
import { type Link, type LinkListener, Offline, type Outcome } from "./link.js";
import { Replica } from "./replica.js";

/** What holds the text. */
export interface Holder {
  /** While this is false, what arrives waits for `catchUp`. */
  readonly isAtRest: boolean;
  /** The text starts afresh with `text`. */
  start(text: string, facts: Body): void;
  append(text: string): void;
  applyForeign(edits: readonly Edit[], update: Body): void;
  /** The file has been written, with all that is held. */
  saved(facts: Body): void;
  /** The server no longer has the text that this one came from, or will not open it. */
  failed(error: Refusal | Offline): void;
  /** Anything may have changed. */
  stateChanged(): void;
}

export class Subscription implements LinkListener {
  replica: Replica | undefined;
  /** Whether the server has taken this client back on the present connection. */
  isLive = false;
  isReading = false;
  private readonly inbox: (() => void)[] = [];
  private isCatchingUp = false;

  /** `request` is the body of `open`. */
  constructor(
    readonly link: Link,
    private readonly request: Body,
    private readonly holder: Holder,
  ) {
    link.listeners.add(this);
    if (link.isDialled) this.dialled();
  }

  dialled(): void {
    // What has not been applied yet is asked for again.
    this.inbox.length = 0;
    this.isReading = false;
    const { replica } = this;
    const resume = replica && { epoch: replica.epoch, version: replica.version };
    this.ask(COMMANDS.open, { ...this.request, resume }, (outcome) => {
      if ("reply" in outcome) this.opened(outcome.reply);
      else if (outcome.error instanceof Refusal) this.holder.failed(outcome.error);
    });
  }

  told({ command, body }: Frame): void {
    this.enqueue(() => {
      const { replica, holder } = this;
      if (!replica || body.buffer !== replica.id || !this.isLive) return;
      if (command === COMMANDS.error)
        return holder.failed(
          new Refusal(body.code === "stale" ? "stale" : "io", textIn(body, "message")),
        );
      if (command === COMMANDS.save + REPLY) return this.noteSave(body);
      const edits =
        command === COMMANDS.update ? replica.takeUpdate(body, this.link.client) : undefined;
      if (edits) holder.applyForeign(edits, body);
      this.flush();
    });
  }

  lost(cause: string): void {
    this.isLive = false;
    if (!this.replica) this.holder.failed(new Offline(cause));
    this.holder.stateChanged();
  }

  edit(replacements: readonly Replacement[]): void {
    this.replica?.edit(replacements);
  }

  /** Sends the edits so far, unless an earlier write is still on its way. */
  flush(again = false): void {
    const write = this.isLive && this.replica?.nextWrite(again);
    if (write) this.link.send(COMMANDS.write, write);
  }

  /** One read is in flight at a time. */
  readMore(): void {
    const { replica } = this;
    // The answers to requests fail before `lost` is told.
    if (!replica?.unread || !this.isLive || !this.link.isDialled || this.isReading) return;
    this.isReading = true;
    this.ask(COMMANDS.read, replica.nextRead(), (outcome) => {
      this.isReading = false;
      // The updates before it have been passed over.
      if (!this.isLive) return;
      if ("reply" in outcome) return this.holder.append(replica.takeText(outcome.reply));
      if (!(outcome.error instanceof Refusal)) return;
      // Asking again at once would only be refused again.
      if (outcome.error.code !== "stale")
        throw new ProtocolError(`no text: ${outcome.error.message}`);
      this.holder.failed(outcome.error);
    });
  }

  /** Every edit must have been acknowledged. */
  save(request: Body, take: (outcome: Outcome) => void): void {
    this.ask(COMMANDS.save, { buffer: this.replica?.id, ...request }, (outcome) => {
      if ("reply" in outcome) this.noteSave(outcome.reply);
      take(outcome);
    });
  }

  /** With `discard` unset, the server is told nothing, and keeps the buffer. */
  end(discard?: boolean): void {
    const { link, replica } = this;
    if (replica && discard !== undefined && link.listeners.has(this))
      link.request(COMMANDS.close, { buffer: replica.id, discard }, () => undefined);
    link.listeners.delete(this);
    this.isLive = false;
  }

  catchUp(): void {
    if (this.isCatchingUp || this.inbox.length === 0 || !this.holder.isAtRest) return;
    this.isCatchingUp = true;
    try {
      for (let step; (step = this.inbox.shift());)
        if (this.link.listeners.has(this)) this.link.distrusting(step);
    } finally {
      this.isCatchingUp = false;
    }
    this.holder.stateChanged();
  }

  private opened(reply: Body): void {
    this.isLive = this.link.isDialled;
    if (this.replica) return this.flush(true);
    const replica = new Replica(reply, this.link.nextNumber);
    const text = replica.takeText(reply);
    this.replica = replica;
    this.holder.start(text, reply);
  }

  private noteSave(reply: Body): void {
    if (
      reply.path === undefined &&
      countIn(reply, "version") === this.replica?.version &&
      !this.replica.hasUnsent
    )
      this.holder.saved(reply);
  }

  private ask(command: number, body: Body, take: (outcome: Outcome) => void): void {
    this.link.request(command, body, (outcome) => this.enqueue(() => take(outcome)));
  }

  private enqueue(step: () => void): void {
    this.inbox.push(step);
    this.catchUp();
  }
}
