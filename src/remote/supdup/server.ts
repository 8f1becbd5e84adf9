/** Who may have the editor's screen: the connections, the password, and the one client that has given it. */
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { Frame, Size } from "../../display/frame.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import type { Screen } from "../../editor/host.js";
import { GREETING, TD } from "./codes.js";
import { InputDecoder, type Input } from "./input.js";
import { Negotiation, Refusal, SMALLEST, withinLargest, type Abilities } from "./negotiation.js";
import type { Link } from "./outbox.js";
import { Session } from "./session.js";

const [MOST_TRIES, LOGIN_MS, MOST_LOGIN_BYTES, MOST_WAITING] = [3, 30_000, 1024, 4];
/** Sixteen of these make 80 bits. None is easily taken for another. */
const PASSWORD_LETTERS = "abcdefghijkmnpqrstuvwxyz23456789";
const PASSWORD_LENGTH = 16;
const FIRST_SIZE: Size = { rows: 24, columns: 80 };

const bytesOf = (...parts: (string | number)[]): Uint8Array =>
  Buffer.concat(
    parts.map((part) => (typeof part === "string" ? Buffer.from(part) : Buffer.of(part))),
  );
const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();
const newPassword = (): string =>
  Array.from(
    randomBytes(PASSWORD_LENGTH),
    (byte) => PASSWORD_LETTERS[byte % PASSWORD_LETTERS.length],
  ).join("");

export class Connection {
  session: Session | undefined;
  private isOpen = true;
  private readonly negotiation = new Negotiation();
  private readonly decoder = new InputDecoder();
  private abilities: Abilities | undefined;
  private typed = "";
  private tries = 0;
  private loginBytes = 0;
  private readonly cancelLogin: () => void;

  constructor(
    private readonly server: Server,
    private readonly link: Link,
  ) {
    this.cancelLogin = server.editor.host.clock.after(LOGIN_MS, () =>
      this.refuse("No password came in time."),
    );
  }

  receive(bytes: Uint8Array): void {
    try {
      for (const byte of bytes) if (this.isOpen) this.takeByte(byte);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(error.message);
    }
    this.session?.proceed();
  }

  /** With an empty `reason`, the peer is taken for no SUPDUP client, and is told nothing. */
  refuse(reason: string): void {
    if (reason && this.isOpen)
      this.link.write(this.abilities ? bytesOf(TD.CLR, reason) : bytesOf(`${reason}\r\n`, TD.NOP));
    this.end();
  }

  end(): void {
    const { session } = this;
    if (!this.isOpen) return;
    [this.isOpen, this.session] = [false, undefined];
    this.cancelLogin();
    this.link.close();
    this.server.connections.delete(this);
    session?.end();
    if (session) this.server.awaitClient();
  }

  private takeByte(byte: number): void {
    if (!this.session && ++this.loginBytes > MOST_LOGIN_BYTES)
      throw new Refusal("That is too long for a password.");
    if (!this.abilities) {
      this.abilities = this.negotiation.take(byte);
      if (this.abilities) this.link.write(bytesOf(`${GREETING}\r\n`, TD.NOP, TD.CLR, "Password: "));
      return;
    }
    const input = this.decoder.take(byte);
    if (input?.kind === "detach") this.end();
    else if (input && this.session) this.session.take(input);
    else if (input) this.logIn(input, this.abilities);
  }

  private logIn(input: Input, abilities: Abilities): void {
    if (
      input.kind === "size" &&
      input.size.rows >= SMALLEST.rows &&
      input.size.columns >= SMALLEST.columns
    )
      this.abilities = { ...abilities, size: withinLargest(input.size) };
    if (input.kind !== "character") return;
    const character = String.fromCharCode(input.character);
    if ("\b\x7f".includes(character)) this.typed = this.typed.slice(0, -1);
    else if (!"\r\n".includes(character)) this.typed += character;
    // A password that is pasted comes between the marks of a paste.
    else if (this.server.admits(this, this.typed.replace(/\x1b\[20[01]~/g, "").trim())) {
      this.cancelLogin();
      this.session = new Session(this.server.editor, this.link, abilities, this.server.isPlain);
    } else {
      if (++this.tries === MOST_TRIES) throw new Refusal("Wrong password.");
      this.typed = "";
      this.link.write(bytesOf(TD.CLR, "Wrong. Password: "));
    }
  }
}

export class Server implements Screen {
  readonly connections = new Set<Connection>();
  /** There is none while a client is attached. */
  private password: string | undefined;
  private attached: Connection | undefined;
  private lastSize = FIRST_SIZE;

  constructor(
    readonly editor: Editor,
    readonly isPlain: boolean,
    private readonly announce: (password: string) => void,
  ) {}

  get size(): Size {
    return (this.lastSize = this.attached?.session?.size ?? this.lastSize);
  }

  awaitClient(): void {
    this.attached = undefined;
    if (!this.editor.hasEnded) this.announce((this.password = newPassword()));
  }

  connect(link: Link): Connection {
    const connection = new Connection(this, link);
    if (this.attached) connection.refuse("Another client is attached.");
    else if (this.connections.size >= MOST_WAITING)
      connection.refuse("Too many connections are waiting.");
    else this.connections.add(connection);
    return connection;
  }

  admits(connection: Connection, typed: string): boolean {
    if (this.password === undefined || !timingSafeEqual(digestOf(typed), digestOf(this.password)))
      return false;
    [this.password, this.attached] = [undefined, connection];
    for (const other of this.connections)
      if (other !== connection) other.refuse("Another client has logged in.");
    return true;
  }

  show(frame: Frame): void {
    this.attached?.session?.show(frame);
  }

  bell(): void {
    this.attached?.session?.bell();
  }

  repaint(): void {
    this.attached?.session?.repaint();
  }

  suspend(): void {
    fail("Over SUPDUP there is no shell to go back to; leave the client, and the buffers stay");
  }
}
