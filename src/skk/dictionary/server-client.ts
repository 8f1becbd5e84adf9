import type { Connection, ConnectionListener } from "../../files/connection.js";
import type { Codec } from "../../files/encodings/codec.js";
import { NEWLINE } from "../../text/line-index.js";
import { answerDecoder, type Transcoder, transcoderFor } from "./encoding.js";
import { type Entry, parseEntry } from "./entry.js";

export interface ServerAccess {
  connect(listener: ConnectionListener): Connection;
  /** Calls `action` when an answer has taken too long; returns the function that cancels that. */
  onTimeout(action: () => void): () => void;
}

export class ServerError extends Error {}

const LONGEST_ANSWER = 1 << 20;
const SPACE = 0x20;
const TIMED_OUT = "it does not answer";

/** A client of the skkserv protocol. Servers answer only the first of several requests, so it keeps one in flight. */
export class ServerClient {
  private readonly transcoder: Transcoder;
  private connection: Connection | undefined;
  private listener: ConnectionListener | undefined;
  private lastRequest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly access: ServerAccess,
    codec: Codec,
    answerCodec?: Codec,
  ) {
    const requests = transcoderFor(codec);
    const answers = answerCodec ? transcoderFor(answerCodec).decode : answerDecoder(codec);
    this.transcoder = { encode: requests.encode, decode: answers };
  }

  async lookUp(reading: string, okuriAri: boolean): Promise<Entry | undefined> {
    const answer = await this.askAbout("1", reading);
    return answer === undefined ? undefined : parseEntry(answer, okuriAri);
  }

  async complete(prefix: string): Promise<string[]> {
    return (await this.askAbout("4", prefix))?.split("/").filter((it) => it.trim() !== "") ?? [];
  }

  async version(): Promise<string> {
    return this.transcoder.decode(await this.request(Buffer.from("2"), SPACE)).trim();
  }

  close(): void {
    this.connection?.write(Buffer.from("0"));
    this.drop();
  }

  private async askAbout(command: string, reading: string): Promise<string | undefined> {
    // An empty reading ends some servers, and a blank would end the request early.
    const request = /^\S+$/.test(reading)
      ? this.transcoder.encode(`${command}${reading} `)
      : undefined;
    if (!request) return undefined;
    const answer = this.transcoder.decode(await this.request(request, NEWLINE));
    if (answer.startsWith("1")) return answer.slice(1);
    if (answer.startsWith("4")) return undefined;
    this.drop();
    throw new ServerError("its answer makes no sense");
  }

  private request(bytes: Buffer, terminator: number): Promise<Buffer> {
    const send = async (): Promise<Buffer> => {
      const reused = this.connection !== undefined;
      const answer = await this.exchange(bytes, terminator);
      // A server may have closed a connection that was idle; a fresh one gets its own chance.
      const result =
        reused && typeof answer === "string" && answer !== TIMED_OUT
          ? await this.exchange(bytes, terminator)
          : answer;
      if (typeof result === "string") throw new ServerError(result);
      return result;
    };
    return (this.lastRequest = this.lastRequest.then(send, send));
  }

  /** Gives the answer, or the cause of there being none. */
  private exchange(bytes: Buffer, terminator: number): Promise<Buffer | string> {
    return new Promise((resolve) => {
      let received = Buffer.alloc(0);
      const finish = (result: Buffer | string): void => {
        cancelTimeout();
        this.listener = undefined;
        // A late answer must not be taken for that of the next request.
        if (typeof result === "string") this.drop();
        resolve(result);
      };
      // Some servers end a miss with no line break.
      const isBareMiss = (): boolean =>
        received.toString("latin1", 0, 1) === "4" && received.subarray(1).equals(bytes.subarray(1));
      const cancelTimeout = this.access.onTimeout(() => finish(TIMED_OUT));
      this.listener = {
        closed: finish,
        data(part) {
          received = Buffer.concat([received, part]);
          while (received[0] === NEWLINE) received = received.subarray(1);
          if (received.includes(terminator))
            finish(received.subarray(0, received.indexOf(terminator)));
          else if (isBareMiss()) finish(received);
          else if (received.length > LONGEST_ANSWER) finish("its answer is too long");
        },
      };
      this.connected().write(bytes);
    });
  }

  private connected(): Connection {
    if (this.connection) return this.connection;
    const connection = this.access.connect({
      data: (bytes) => this.connection === connection && this.listener?.data(bytes),
      closed: (cause) => {
        if (this.connection !== connection) return;
        this.connection = undefined;
        this.listener?.closed(cause);
      },
    });
    return (this.connection = connection);
  }

  private drop(): void {
    const { connection } = this;
    this.connection = undefined;
    connection?.close();
  }
}
