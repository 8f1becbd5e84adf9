/** `tedit --supdup`: the client between a socket and a terminal. */
import { connect } from "node:net";
import { Frame, type Size } from "../../display/frame.js";
import type { Clock } from "../../editor/host.js";
import { control } from "../../editor/input/keys.js";
import { causeOf, FileError } from "../../files/file-system.js";
import type { Terminal } from "../../terminal/terminal.js";
import { Client, type Typed } from "./client.js";

const ESCAPE_KEY = control("^");
const ESCAPE_WAIT_MS = 25;
const LAST_WORDS_MS = 2000;

export interface Address {
  readonly host: string;
  readonly port: number;
}

function fitted(frame: Frame, size: Size): Frame {
  const whole = Object.assign(new Frame(size), { cursor: frame.cursor });
  for (let row = 0; row < frame.size.rows; row++) whole.row(row).set(frame.row(row));
  return whole;
}

/** Gives what is to be told once the terminal has been given back. */
export async function runSupdupClient(
  { host, port }: Address,
  terminal: Terminal,
  clock: Clock,
): Promise<string> {
  const socket = connect({ host, port, noDelay: true });
  await new Promise((resolve, reject) => {
    socket.on("connect", resolve);
    socket.on("error", (error) =>
      reject(new FileError(`Cannot connect to ${host}:${port}: ${causeOf(error)}`)),
    );
  });
  const send = (bytes: Uint8Array): void => void socket.write(bytes);
  const client = new Client({ clock, send, bell: () => terminal.bell(false) }, terminal.size);
  let [isEscaped, hasLeft] = [false, false];
  const draw = (): void => {
    client.resize(terminal.size);
    terminal.show(fitted(client.frame, terminal.size));
  };
  const leave = (): void => {
    if (hasLeft) return;
    hasLeft = true;
    client.detach();
    socket.end();
    clock.after(LAST_WORDS_MS, () => socket.destroy());
  };
  const input = (keys: readonly Typed[]): void => {
    const passed: Typed[] = [];
    let leaves = false;
    for (const key of keys) {
      leaves ||= isEscaped && key === "q";
      if (leaves) break;
      if (isEscaped ? key === ESCAPE_KEY : key !== ESCAPE_KEY) passed.push(key);
      else if (isEscaped) terminal.bell(false);
      isEscaped = !isEscaped && key === ESCAPE_KEY;
    }
    if (!hasLeft) client.type(passed);
    if (leaves) leave();
    draw();
  };

  for (const signal of ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"]) process.on(signal, leave);
  process.on("exit", () => terminal.leave());
  terminal.listen({ input, refresh: draw, hangUp: leave, escapeWaitMs: () => ESCAPE_WAIT_MS });
  socket.on("data", (bytes) => {
    client.receive(bytes);
    draw();
  });
  await new Promise((resolve) => socket.on("close", resolve));
  terminal.leave();
  const [only, ...more] = client.frame.toLines().filter(Boolean);
  return hasLeft ? "" : only && more.length === 0 ? only : "The connection has closed.";
}
