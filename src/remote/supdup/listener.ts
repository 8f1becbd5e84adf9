/** `tedit --supdup-listen`: the server's socket. */
import { writeSync } from "node:fs";
import { createServer, type AddressInfo, type Socket } from "node:net";
import type { Editor } from "../../editor/editor.js";
import { attempt, causeOf, FileError } from "../../files/file-system.js";
import { Server } from "./server.js";

/** Nothing on the wire is encrypted, so there is no way to widen this. */
const ADDRESS = "127.0.0.1";
const [LAST_WORDS_MS, KEEP_ALIVE_MS] = [1000, 30_000];

function serve(server: Server, socket: Socket): void {
  // Once the session has found the link congested, it has to be told when that is over.
  let isAwaited = false;
  const afterWriting = (): void => {
    if (!isAwaited || socket.writableLength > 0) return;
    isAwaited = false;
    connection.session?.proceed();
  };
  const connection = server.connect({
    write: (bytes) => void socket.write(bytes, afterWriting),
    get isCongested() {
      isAwaited ||= socket.writableLength > 0;
      return socket.writableLength > 0;
    },
    close() {
      socket.end();
      setTimeout(() => socket.destroy(), LAST_WORDS_MS);
    },
  });
  socket.on("data", (bytes) => connection.receive(bytes));
  socket.on("error", () => socket.destroy());
  socket.on("close", () => connection.end());
}

export interface Listener {
  readonly screen: Server;
  /** Serves the editor until it ends, and gives its status. */
  run(): Promise<number>;
}

export async function listenForSupdup(
  editor: Editor,
  port: number,
  isPlain: boolean,
): Promise<Listener> {
  const listener = createServer({
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
  });
  const screen = new Server(editor, isPlain, (password) => {
    const address = `${ADDRESS}:${(listener.address() as AddressInfo).port}`;
    attempt(() => writeSync(1, `listening on ${address} password ${password}\n`));
  });
  listener.on("connection", (socket) => serve(screen, socket));
  await new Promise<void>((resolve, reject) => {
    listener.on("error", (error) =>
      reject(new FileError(`Cannot listen on port ${port}: ${causeOf(error)}`)),
    );
    listener.listen(port, ADDRESS, resolve);
  });
  return {
    screen,
    async run() {
      screen.awaitClient();
      const status = await editor.run();
      for (const connection of screen.connections) connection.refuse("The editor has ended.");
      await new Promise((resolve) => listener.close(resolve));
      return status;
    },
  };
}
