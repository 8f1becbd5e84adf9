/** `tedit --rep-server`: the server's process. */
import { randomInt } from "node:crypto";
import { createServer } from "node:net";
import type { Editor } from "../../editor/editor.js";
import { causeOf, FileError } from "../../files/file-system.js";
import { enterSocketFolder, SOCKET } from "./endpoint.js";
import { remoteRealPath, serveFile } from "./served-files.js";
import { serveTerminal } from "./served-terminal.js";
import { PATIENCE_MS, Server } from "./server.js";

/** A client pings every five seconds, but may be busy with a long command. */
const SILENCE_MS = 60_000;
const TIDY_MS = 10_000;
const LAST_WORDS_MS = 1000;

/** `editor` has no screen, and holds the files. */
export function runServer(editor: Editor): Promise<number> {
  const { clock } = editor.host;
  const server = new Server({
    realPath: (path) => remoteRealPath(editor, path),
    openFile: (path, encoding) => serveFile(editor, path, encoding),
    openTerminal: (size, publish) => serveTerminal(editor, size, publish),
    now: () => clock.now(),
    random: () => randomInt(1, 2 ** 32),
  });
  let lastBusy = clock.now();
  let isJournalDue = false;
  const writeJournals = (): void => {
    isJournalDue = false;
    editor.hooks.idle.run();
  };

  const listener = createServer((socket) => {
    const connection = server.connect({
      write: (bytes) => void socket.write(bytes),
      get unsent() {
        return socket.writableLength;
      },
      close: () => void socket.end().setTimeout(LAST_WORDS_MS),
    });
    socket.on("data", (bytes) => {
      connection.receive(bytes);
      if (!isJournalDue) setImmediate(writeJournals);
      isJournalDue = true;
    });
    if (server.connections.has(connection)) socket.setTimeout(SILENCE_MS);
    for (const event of ["error", "timeout"]) socket.on(event, () => socket.destroy());
    socket.on("close", () => connection.end());
  });

  return new Promise((resolve, reject) => {
    const stop = (): void => {
      listener.close();
      editor.hooks.dying.run();
      for (const { source } of server.buffers.values()) if (!source.modified) source.release();
      resolve(0);
    };
    enterSocketFolder(editor.host);
    // The socket is made within the call, and must be private from its first moment.
    const mask = process.umask(0o177);
    listener
      .on("error", (error) => reject(new FileError(`Cannot listen: ${causeOf(error)}`)))
      .listen(SOCKET);
    process.umask(mask);
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, stop);
    setInterval(() => {
      server.tidy();
      if (server.connections.size > 0) lastBusy = clock.now();
      else if (clock.now() - lastBusy >= PATIENCE_MS) stop();
    }, TIDY_MS);
  });
}
