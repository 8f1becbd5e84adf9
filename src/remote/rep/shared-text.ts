/** A buffer as the server keeps it: its text, its latest changes, and the clients that follow it. */
import type { ChangeDesc, ChangeSet } from "@codemirror/state";
import type { Edit } from "../../files/journal/format.js";
import { isHighSurrogate, isLowSurrogate } from "../../text/raw-bytes.js";
import type { Characters } from "../../text/text-view.js";
import { editsOf } from "./changes.js";
import { changeIn, countIn, LARGEST_FILE, MOST_READ, Refusal } from "./fields.js";
import { COMMANDS, encodeFrame, LARGEST_FRAME, ProtocolError, type Body } from "./frames.js";

const LARGEST_LOG = 64 << 20;
/** What an entry takes besides its frame. */
const ENTRY_BYTES = 400;

/** What a buffer's text belongs to: a file, or a terminal. */
export interface Source {
  readonly text: Characters;
  /** For the reply to `open`. */
  readonly facts: Body;
  readonly modified: boolean;
  apply(edits: readonly Edit[]): void;
  release(): void;
  /** For a file. */
  readonly isOutdated?: boolean;
  save?(request: Body): Promise<void>;
  /** For a terminal. */
  input?(text: string): void;
}

export interface Follower {
  send(bytes: Buffer): void;
}

export class SharedText {
  readonly followers = new Set<Follower>();
  version = 0;
  /** When the last follower left. */
  idleSince = 0;
  private log: { readonly shape: ChangeDesc; readonly frame: Buffer }[] = [];
  private logBytes = 0;
  private readonly lastSeqs = new Map<number, number>();

  constructor(
    readonly id: number,
    readonly epoch: number,
    readonly source: Source,
  ) {}

  /** The changes after `version`. */
  since(version: number): SharedText["log"] {
    const count = this.version - version;
    if (count < 0) throw new ProtocolError("a version that has not been reached");
    if (count > this.log.length)
      throw new Refusal("stale", "the changes since then are no longer kept");
    return this.log.slice(this.log.length - count);
  }

  read(version: number, from: number, count: number): Body {
    const { text } = this.source;
    const later = this.since(version);
    if (from > (later[0]?.shape.length ?? text.end))
      throw new Refusal("bad-request", "the offset lies beyond the text");
    const splitsPair = (at: number): boolean =>
      isHighSurrogate(text.codeAt(at - 1)) && isLowSurrogate(text.codeAt(at));
    const mapped = later.reduce((at, { shape }) => shape.mapPos(at, 1), from);
    const offset = mapped - Number(splitsPair(mapped));
    const end = Math.min(offset + Math.min(count, MOST_READ), text.end);
    const halved = splitsPair(end) ? (end - offset > 1 ? -1 : 1) : 0;
    return { version: this.version, offset, text: text.slice(offset, end + halved) };
  }

  /** A write is stepped over each newer change, one at a time, as its client has stepped it. */
  write(client: number, request: Body): void {
    const seq = countIn(request, "seq");
    if (seq <= (this.lastSeqs.get(client) ?? -1)) return;
    const later = this.since(countIn(request, "version"));
    const change = later.reduce(
      (rebased, { shape }) => rebased.map(shape),
      changeIn(request, later[0]?.shape.length ?? this.source.text.end),
    );
    if (change.newLength > Math.max(LARGEST_FILE, change.length))
      throw new ProtocolError("a change that makes the text longer than 256 Mi units");
    this.accept(change, { client, seq });
    this.lastSeqs.set(client, seq);
  }

  accept(change: ChangeSet, about: Body): void {
    const body = {
      buffer: this.id,
      version: this.version + 1,
      ...about,
      change: change.toJSON() as unknown,
    };
    const frame = encodeFrame({ command: COMMANDS.update, client: Number(about.client), body });
    if (frame.length > LARGEST_FRAME) throw new ProtocolError("a change too large to pass on");
    this.source.apply(editsOf(change));
    this.version++;
    this.log.push({ shape: change.desc, frame });
    this.logBytes += ENTRY_BYTES + frame.length;
    if (this.logBytes > LARGEST_LOG) this.trimLog();
    for (const follower of this.followers) follower.send(frame);
  }

  /** A quarter goes at a time, since each trimming copies the log. */
  private trimLog(): void {
    const kept = this.log.findIndex(
      ({ frame }) => (this.logBytes -= ENTRY_BYTES + frame.length) <= 0.75 * LARGEST_LOG,
    );
    this.log = this.log.slice(kept + 1);
  }
}
