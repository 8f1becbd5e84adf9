/** The client's side of one server: requests, pings, and coming back after a cut. Its transport and clock are passed in. */
import { UserError } from "../../editor/errors.js";
import type { Clock } from "../../editor/host.js";
import type { Connection, ConnectionListener } from "../../files/connection.js";
import { optional, Refusal, textIn, type ErrorCode } from "./fields.js";
import {
  COMMANDS,
  encodeFrame,
  FrameDecoder,
  MOST_NOISE,
  ProtocolError,
  REPLY,
  VERSION_LINE,
  type Body,
  type Frame,
} from "./frames.js";

const PING_MS = 5000;
/** Pings are counted, not time, since the editor itself may have been too busy to listen. */
const MOST_SILENT_PINGS = 3;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [1000, 30_000];
const LONGEST_MESSAGE = 500;

/** With `mayAsk`, the transport may use the terminal to ask for a password. */
export type Dial = (mayAsk: boolean, listener: ConnectionListener) => Connection;

/** The link was lost before the answer came. */
export class Offline extends UserError {}

export type Outcome = { readonly reply: Body } | { readonly error: Offline | Refusal };

export interface LinkListener {
  /** A connection has been begun, and may be written to. */
  dialled(): void;
  /** For a frame that answers no request. */
  told(frame: Frame): void;
  lost(cause: string): void;
}

export class Link {
  readonly listeners = new Set<LinkListener>();
  /** Given by the server at the first open, and kept over every later connection. */
  client = 0;
  /** Why the link last went down. */
  lastCause = "";
  private connection: Connection | undefined;
  private decoder = new FrameDecoder(MOST_NOISE);
  private readonly requests = new Map<number, (outcome: Outcome) => void>();
  private lastNumber = 0;
  private retryMs = FIRST_RETRY_MS;
  private silentPings = 0;
  private cancelTimer: (() => void) | undefined;
  private onGreeted: (() => void) | undefined;

  constructor(
    readonly name: string,
    private readonly dial: Dial,
    private readonly clock: Clock,
  ) {}

  get isDialled(): boolean {
    return this.connection !== undefined;
  }

  get isOnline(): boolean {
    return this.isDialled && this.decoder.isGreeted;
  }

  readonly nextNumber = (): number => ++this.lastNumber;

  /** Resolves once the server has spoken, or the attempt has failed. Requests need not wait for that. */
  connect(mayAsk: boolean): Promise<void> {
    this.drop("The link is being made again");
    this.cancelTimer?.();
    this.decoder = new FrameDecoder(MOST_NOISE);
    const connection: Connection = this.dial(mayAsk, {
      data: (bytes) =>
        this.connection === connection &&
        this.receive(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
      closed: (cause) => this.connection === connection && this.drop(cause),
    });
    this.connection = connection;
    this.silentPings = 0;
    connection.write(VERSION_LINE);
    this.pingLater(mayAsk);
    const greeted = new Promise<void>((resolve) => (this.onGreeted = resolve));
    for (const listener of this.listeners) listener.dialled();
    return greeted;
  }

  /** `take` is called at once as the answer is read, so that it keeps its place among the updates. */
  request(command: number, body: Body, take: (outcome: Outcome) => void): void {
    if (!this.connection) return take({ error: new Offline(`The link to ${this.name} is down`) });
    const req = this.nextNumber();
    this.requests.set(req, take);
    this.send(command, { req, ...body });
  }

  send(command: number, body: Body): void {
    this.connection?.write(encodeFrame({ command, client: this.client, body }));
  }

  /** Ends the connection. It is tried again for as long as anything listens. */
  drop(cause: string): void {
    const { connection } = this;
    if (!connection) return;
    this.connection = undefined;
    this.lastCause = cause;
    connection.close();
    this.onGreeted?.();
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(
      this.retryMs,
      () => this.listeners.size > 0 && void this.connect(false),
    );
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
    const waiting = [...this.requests.values()];
    this.requests.clear();
    for (const take of waiting) take({ error: new Offline(cause) });
    for (const listener of this.listeners) listener.lost(cause);
  }

  /** Runs `action`, which reads what the server has sent. A fault in that ends the connection. */
  distrusting(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.drop(`${this.name} sent ${error.message}`);
    }
  }

  private receive(bytes: Buffer): void {
    const { connection } = this;
    this.silentPings = 0;
    this.distrusting(() => {
      for (const frame of this.decoder.decode(bytes))
        if (this.connection === connection) this.take(frame);
    });
    if (this.decoder.isGreeted) this.onGreeted?.();
  }

  private take(frame: Frame): void {
    const { command, body } = frame;
    const take =
      command === COMMANDS.error || command > REPLY
        ? this.requests.get(Number(body.req))
        : undefined;
    const refusal =
      command === COMMANDS.error
        ? new Refusal(
            textIn(body, "code") as ErrorCode,
            (optional(textIn, body, "message") ?? "").slice(0, LONGEST_MESSAGE),
          )
        : undefined;
    if (command === COMMANDS.open + REPLY) this.client ||= frame.client;
    // Only a link that has lasted counts as mended, so a server that fails at once is not hammered.
    if (command === COMMANDS.ping + REPLY) this.retryMs = FIRST_RETRY_MS;
    // Another client's save is told under that client's number.
    if (take && !(command === COMMANDS.save + REPLY && frame.client !== this.client)) {
      this.requests.delete(Number(body.req));
      take(refusal ? { error: refusal } : { reply: body });
    } else if (refusal && body.buffer === undefined) {
      this.drop(`${this.name} refused: ${refusal.message}`);
    } else {
      for (const listener of this.listeners) listener.told(frame);
    }
  }

  /** A person may take any time over a password. */
  private pingLater(mayAsk: boolean): void {
    this.cancelTimer = this.clock.after(PING_MS, () => {
      if (!(mayAsk && !this.isOnline) && ++this.silentPings > MOST_SILENT_PINGS)
        return this.drop(`${this.name} has not answered for 15 seconds`);
      if (this.isOnline) this.send(COMMANDS.ping, {});
      this.pingLater(mayAsk);
    });
  }
}
