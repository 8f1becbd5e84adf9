/** The server's side of the protocol. Its files, terminals, connections and clock are passed in. */
import type { ChangeSet } from "@codemirror/state";
import type { Size } from "../../display/frame.js";
import { countIn, optional, partIn, Refusal, textIn } from "./fields.js";
import {
  type Body,
  COMMANDS,
  encodeFrame,
  type Frame,
  FrameDecoder,
  ProtocolError,
  REPLY,
  VERSION_LINE,
} from "./frames.js";
import { SharedText, type Source } from "./shared-text.js";
import { LONGEST_PATH } from "./url.js";

const [MOST_CLIENTS, MOST_BUFFERS] = [32, 64];

const MOST_UNSENT = 64 << 20;
const LARGEST_TERMINAL = 1000;
/** How long a buffer with nothing to lose waits for a client that has not closed it. */
export const PATIENCE_MS = 10 * 60_000;

export interface Peer {
  write(bytes: Buffer): void;
  readonly unsent: number;
  close(): void;
}

/** Each throws a `Refusal` for what it cannot do. */
export interface Sources {
  realPath(path: string): string;
  openFile(path: string, encoding: string | undefined): Source;
  openTerminal(size: Size, publish: (change: ChangeSet, about: Body) => void): Source;
  now(): number;
  /** A number from 1 below 2 ** 32 that is unlikely to have been given before. */
  random(): number;
}

export class Server {
  readonly connections = new Set<Connection>();
  /** By real path; a terminal by its epoch. */
  readonly buffers = new Map<string | number, SharedText>();
  private lastId = 0;

  constructor(readonly sources: Sources) {}

  connect(peer: Peer): Connection {
    const connection = new Connection(this, peer);
    peer.write(VERSION_LINE);
    if (this.connections.size < MOST_CLIENTS) this.connections.add(connection);
    else connection.end(new Refusal("denied", `the server has ${MOST_CLIENTS} clients already`));
    return connection;
  }

  find(request: Body): SharedText {
    const { sources, buffers } = this;
    const epoch = optional(partIn, request, "resume")?.epoch;
    const terminal = optional(partIn, request, "terminal");
    const key = terminal ? Number(epoch) : sources.realPath(pathIn(request));
    let known = buffers.get(key);
    if (epoch !== undefined && known?.epoch !== epoch)
      throw new Refusal("stale", "the buffer has been loaded afresh");
    if (
      epoch === undefined &&
      known?.followers.size === 0 &&
      !known.source.modified &&
      (known.source.isOutdated || request.encoding)
    )
      known = this.free(known);
    if (known) return known;
    const size = terminal && {
      rows: countIn(terminal, "rows"),
      columns: countIn(terminal, "columns"),
    };
    if (size && Object.values(size).some((cells) => cells < 2 || cells > LARGEST_TERMINAL))
      throw new Refusal("bad-request", `a terminal has 2 to ${LARGEST_TERMINAL} rows and columns`);
    const source = size
      ? sources.openTerminal(size, (change, about) => shared.accept(change, about))
      : sources.openFile(pathIn(request), optional(textIn, request, "encoding"));
    const shared: SharedText = new SharedText(++this.lastId, sources.random(), source);
    shared.idleSince = sources.now();
    buffers.set(terminal ? shared.epoch : key, shared);
    return shared;
  }

  free(shared: SharedText): undefined {
    for (const [key, other] of this.buffers) if (other === shared) this.buffers.delete(key);
    shared.source.release();
  }

  /** To be called now and then. */
  tidy(): void {
    for (const shared of this.buffers.values()) {
      if (
        shared.followers.size === 0 &&
        !shared.source.modified &&
        this.sources.now() - shared.idleSince > PATIENCE_MS
      )
        this.free(shared);
    }
  }
}

function pathIn(request: Body): string {
  const path = textIn(request, "path");
  if (Buffer.byteLength(path) > LONGEST_PATH || path === "" || path.includes("\0"))
    throw new Refusal("bad-request", "a path has 1 to 4,096 bytes, and no NUL");
  return path;
}

export class Connection {
  private client = 0;
  private isOpen = true;
  private readonly decoder = new FrameDecoder();
  private readonly buffers = new Map<number, SharedText>();

  constructor(
    private readonly server: Server,
    private readonly peer: Peer,
  ) {}

  receive(bytes: Buffer): void {
    try {
      for (const frame of this.isOpen ? this.decoder.decode(bytes) : [])
        if (this.isOpen) this.answer(frame);
    } catch (error) {
      this.end(
        new Refusal(
          "bad-request",
          error instanceof ProtocolError
            ? `it was sent ${error.message}`
            : `internal error: ${String(error)}`,
        ),
      );
    }
  }

  send(bytes: Buffer): void {
    if (this.isOpen && this.peer.unsent + bytes.length > MOST_UNSENT) this.end();
    if (this.isOpen) this.peer.write(bytes);
  }

  /** Its buffers stay, for it to come back to. */
  end(reason?: Refusal): void {
    if (reason) this.refuse({}, reason);
    if (!this.isOpen) return;
    this.isOpen = false;
    for (const shared of this.buffers.values()) this.leave(shared);
    this.server.connections.delete(this);
    this.peer.close();
  }

  private answer(frame: Frame): void {
    try {
      this.obey(frame);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(frame.body, error);
    }
  }

  private obey({ command, client, body }: Frame): void {
    const reply = (fields: Body): void => this.say(command + REPLY, { req: body.req, ...fields });
    if (command === COMMANDS.ping) return reply({});
    if (command === COMMANDS.open) return this.open(client, body, reply);
    if (
      ![COMMANDS.read, COMMANDS.write, COMMANDS.save, COMMANDS.close, COMMANDS.input].some(
        (known) => known === command,
      )
    )
      throw new ProtocolError(`the unknown command ${command}`);
    const shared = this.buffers.get(countIn(body, "buffer"));
    if (!shared) throw new Refusal("bad-request", "that buffer is not open");
    const { source } = shared;
    if (command === COMMANDS.read)
      return reply({
        buffer: shared.id,
        ...shared.read(countIn(body, "version"), countIn(body, "offset"), countIn(body, "count")),
      });
    if (command === COMMANDS.close) return reply(this.close(shared, body.discard === true));
    if ((command === COMMANDS.input) !== (source.input !== undefined))
      throw new Refusal(
        "denied",
        source.input ? "a terminal takes only input" : "only a terminal takes input",
      );
    if (command === COMMANDS.input) source.input?.(textIn(body, "text"));
    else if (command === COMMANDS.write) shared.write(this.client, body);
    else this.save(shared, body, reply);
  }

  private open(client: number, request: Body, reply: (fields: Body) => void): void {
    const resume = optional(partIn, request, "resume");
    const count = resume ? 0 : (optional(countIn, request, "count") ?? 0);
    const shared = this.server.find(request);
    if (this.buffers.size >= MOST_BUFFERS && !this.buffers.has(shared.id)) {
      if (shared.followers.size === 0 && !shared.source.modified) this.server.free(shared);
      throw new Refusal("too-large", `a client may have ${MOST_BUFFERS} buffers`);
    }
    const missed = resume ? shared.since(countIn(resume, "version")) : [];
    const { id, epoch, version, source } = shared;
    this.client ||= client || this.server.sources.random();
    this.buffers.set(id, shared);
    shared.followers.add(this);
    const text = resume ? undefined : shared.read(version, 0, count).text;
    reply({
      buffer: id,
      epoch,
      version,
      length: source.text.end,
      modified: source.modified,
      ...source.facts,
      text,
    });
    for (const { frame } of missed) this.send(frame);
  }

  private save(shared: SharedText, request: Body, reply: (fields: Body) => void): void {
    const path = request.path === undefined ? undefined : pathIn(request);
    const { id, version, source } = shared;
    const tell = (): void => {
      const saved = { buffer: id, version, path, ...source.facts };
      reply(saved);
      const notice = encodeFrame({
        command: COMMANDS.save + REPLY,
        client: this.client,
        body: saved,
      });
      for (const follower of shared.followers) if (follower !== this) follower.send(notice);
    };
    source
      .save?.(request)
      .then(tell, (error) =>
        this.refuse(request, error instanceof Refusal ? error : new Refusal("io", String(error))),
      );
  }

  private close(shared: SharedText, discards: boolean): Body {
    const isLast = shared.followers.size === 1;
    if (isLast && shared.source.modified && !discards)
      throw new Refusal("modified", "the buffer has changes that are not saved");
    this.leave(shared);
    if (isLast) this.server.free(shared);
    return { buffer: shared.id };
  }

  private leave(shared: SharedText): void {
    this.buffers.delete(shared.id);
    shared.followers.delete(this);
    shared.idleSince = this.server.sources.now();
  }

  private refuse({ req, buffer }: Body, { code, message }: Refusal): void {
    this.say(COMMANDS.error, { req, buffer, code, message });
  }

  private say(command: number, body: Body): void {
    this.send(encodeFrame({ command, client: this.client, body }));
  }
}
