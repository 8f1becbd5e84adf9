/** REP on the wire: a version line, then frames. It is described in docs/rep.md. */

export const VERSION = 1;
export const VERSION_LINE = Buffer.from(`TEDIT-REP ${VERSION}\n`);
export const LARGEST_FRAME = 32 << 20;
/** What a login may print before the remote program starts. */
export const MOST_NOISE = 64 << 10;

export const COMMANDS = {
  open: 1,
  read: 2,
  write: 3,
  update: 4,
  save: 5,
  close: 6,
  input: 7,
  ping: 8,
  error: 9,
} as const;
export const REPLY = 0x8000;

export type Body = Readonly<Record<string, unknown>>;

export interface Frame {
  readonly command: number;
  readonly client: number;
  readonly body: Body;
}

/** The other side has broken the protocol, which ends that connection. */
export class ProtocolError extends Error {}

const [LENGTH_BYTES, HEAD_BYTES] = [4, 6];

export function encodeFrame({ command, client, body }: Frame): Buffer {
  const json = JSON.stringify(body);
  const bytes = Buffer.allocUnsafe(LENGTH_BYTES + HEAD_BYTES + Buffer.byteLength(json));
  bytes.writeUInt32BE(bytes.length - LENGTH_BYTES, 0);
  bytes.writeUInt16BE(command, LENGTH_BYTES);
  bytes.writeUInt32BE(client, LENGTH_BYTES + 2);
  bytes.write(json, LENGTH_BYTES + HEAD_BYTES);
  return bytes;
}

function parseBody(bytes: Buffer): Body {
  try {
    const body: unknown = bytes.length === 0 ? {} : JSON.parse(bytes.toString());
    if (typeof body === "object" && body && !Array.isArray(body)) return body as Body;
  } catch {
    // It is reported below.
  }
  throw new ProtocolError("a malformed frame: its body is not a JSON object");
}

/** Turns what arrives, however it is divided, into frames. */
export class FrameDecoder {
  isGreeted = false;
  private chunks: Buffer[] = [];
  private size = 0;
  /** No step can be taken with fewer bytes, so a long frame is put together only once. */
  private needed = 0;

  constructor(private readonly mostNoise = 0) {}

  /** Throws a `ProtocolError` once the frames before the fault have been given. */
  *decode(bytes: Buffer): Generator<Frame, undefined> {
    this.chunks.push(bytes);
    if ((this.size += bytes.length) < this.needed) return;
    let held = this.chunks.length > 1 ? Buffer.concat(this.chunks) : bytes;
    if (!this.isGreeted) held = this.skipGreeting(held);
    this.needed = 0;
    while (this.isGreeted && held.length >= LENGTH_BYTES) {
      const length = held.readUInt32BE(0);
      if (length < HEAD_BYTES || length > LARGEST_FRAME)
        throw new ProtocolError(
          `a malformed frame: it claims ${length} bytes, and the limit is 32 MiB`,
        );
      const end = LENGTH_BYTES + length;
      if (held.length < end) {
        this.needed = end;
        break;
      }
      yield {
        command: held.readUInt16BE(LENGTH_BYTES),
        client: held.readUInt32BE(LENGTH_BYTES + 2),
        body: parseBody(held.subarray(LENGTH_BYTES + HEAD_BYTES, end)),
      };
      held = held.subarray(end);
    }
    this.chunks = held.length > 0 ? [held] : [];
    this.size = held.length;
  }

  private skipGreeting(held: Buffer): Buffer {
    const room = this.mostNoise + VERSION_LINE.length + 16;
    const found = /TEDIT-REP ([!-~]{1,16})\n/.exec(held.toString("latin1", 0, room));
    if (found ? found.index > this.mostNoise : held.length >= room)
      throw new ProtocolError("something other than REP");
    if (!found) return held;
    if (found[1] !== String(VERSION))
      throw new ProtocolError(`REP version ${found[1]}, but this tedit speaks version ${VERSION}`);
    this.isGreeted = true;
    return held.subarray(found.index + found[0].length);
  }
}
