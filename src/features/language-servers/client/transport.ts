/** Carries a server's messages at a pace that leaves room for keys. The library's own reader has no limits. */
import type {
  DataCallback,
  Message,
  MessageReader,
  MessageWriter,
} from "vscode-languageserver-protocol/node";
import type { Child, ChildRequest, Host } from "../../../editor/host.js";

const LONGEST_HEADER = 1 << 12;
const LONGEST_MESSAGE = 1 << 24;
const LARGEST_BACKLOG = 1 << 26;
/** After handing on this much, reading rests. A small message counts as a larger one, since each costs time. */
const [TURN_BYTES, LEAST_COST, REST_MS] = [1 << 15, 1 << 9, 10];
/** A server that is asked to end has this long before it is made to. */
const GRACE_MS = 1000;

export interface TransportListener {
  logged(text: string): void;
  ended(reason: string): void;
}

export class Transport {
  readonly reader: MessageReader;
  readonly writer: MessageWriter;
  private readonly child: Child;
  private deliver: DataCallback | undefined;
  private chunks: Buffer[] = [];
  private length = 0;
  /** The length of the message that is coming, once its header has been read. */
  private awaited: number | undefined;
  private cost = 0;
  private isResting = false;
  private hasEnded = false;

  constructor(
    private readonly host: Host,
    request: ChildRequest,
    private readonly listener: TransportListener,
  ) {
    const never = (): { dispose(): void } => ({ dispose: () => undefined });
    const common = { onError: never, onClose: never, dispose: () => undefined };
    this.reader = {
      ...common,
      onPartialMessage: never,
      listen: (deliver) => ((this.deliver = deliver), common),
    };
    this.writer = {
      ...common,
      write: (message) => Promise.resolve(this.write(message)),
      end: () => undefined,
    };
    this.child = host.startChild(request, {
      output: (bytes) => {
        this.chunks.push(bytes);
        this.length += bytes.length;
        this.take();
      },
      errors: (bytes) => {
        listener.logged(bytes.subarray(-LONGEST_HEADER).toString());
        this.spend(bytes.length);
      },
      end: (how) => this.end(typeof how === "number" ? `ended with status ${how}` : how),
    });
  }

  end(reason: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.chunks = [];
    this.child.endInput();
    this.child.signal("SIGTERM");
    this.host.clock.after(GRACE_MS, () => this.kill());
    this.listener.ended(reason);
  }

  kill(): void {
    this.child.signal("SIGKILL");
  }

  private write(message: Message): void {
    if (this.hasEnded) return;
    const body = Buffer.from(JSON.stringify(message));
    this.child.write(Buffer.concat([Buffer.from(`Content-Length: ${body.length}\r\n\r\n`), body]));
    if ((this.child.unsent?.() ?? 0) > LARGEST_BACKLOG) this.end("does not read what it is sent");
  }

  private take(): void {
    if (this.hasEnded) return this.child.pause();
    while (!this.isResting && !this.hasEnded && this.length >= (this.awaited ?? 1)) {
      const bytes =
        this.chunks.length > 1 ? Buffer.concat(this.chunks) : (this.chunks[0] ?? Buffer.of());
      const { awaited } = this;
      const used = awaited ?? this.readHeader(bytes);
      this.chunks = [bytes.subarray(used)];
      this.length = bytes.length - used;
      if (awaited !== undefined) this.readBody(bytes.subarray(0, used));
      else if (used === 0) return;
    }
  }

  /** Gives its length; 0 if it is not all here. */
  private readHeader(bytes: Buffer): number {
    const head = bytes.toString("latin1", 0, LONGEST_HEADER);
    const end = head.indexOf("\r\n\r\n");
    if (end < 0 && head.length < LONGEST_HEADER) return 0;
    const length = Number(/content-length: *(\d+)/i.exec(head.slice(0, Math.max(end, 0)))?.[1]);
    if (Number.isNaN(length)) this.end("does not speak the protocol");
    else if (length > LONGEST_MESSAGE) this.end("sent a message of more than 16 MiB");
    this.awaited = length;
    return end + "\r\n\r\n".length;
  }

  private readBody(body: Buffer): void {
    this.awaited = undefined;
    this.spend(body.length);
    try {
      const message: unknown = JSON.parse(body.toString());
      if (typeof message === "object" && message) this.deliver?.(message as Message);
    } catch {
      this.listener.logged("A message that is not JSON was passed over.");
    }
  }

  private spend(bytes: number): void {
    this.cost += Math.max(bytes, LEAST_COST);
    if (this.cost < TURN_BYTES || this.isResting) return;
    // A large message has taken long, so the rest after it is longer too.
    const rest = REST_MS * Math.ceil(this.cost / (8 * TURN_BYTES));
    this.cost = 0;
    this.isResting = true;
    this.child.pause();
    this.host.clock.after(rest, () => {
      this.isResting = false;
      this.child.resume();
      this.take();
    });
  }
}
