import { createServingEditor } from "../../src/cli/start-up.js";
import { remoteFilesFor } from "../../src/remote/rep/remote-files.js";
import { remoteRealPath, serveFile } from "../../src/remote/rep/served-files.js";
import { Server } from "../../src/remote/rep/server.js";
import { HOME, manualClock, memoryFileSystem, processTable, startEditor } from "./editor.js";

let lastRandom = 0;

/** A server on a file system in memory. */
export function serverOf(fs, clock = manualClock()) {
  const editor = createServingEditor({
    fs,
    clock,
    processes: processTable().start(),
    folder: HOME,
    environment: { HOME },
  });
  const server = new Server({
    realPath: (path) => remoteRealPath(editor, path),
    openFile: (path, encoding) => serveFile(editor, path, encoding),
    now: clock.now,
    random: () => ++lastRandom,
  });
  return Object.assign(server, { editor });
}

/** A link whose bytes move only when told to. `serverNow` gives the server for each new connection. */
export class Wire {
  up = Buffer.alloc(0);
  down = Buffer.alloc(0);
  sent = 0;
  received = 0;
  isBroken = false;
  onWrite = () => {};

  constructor(serverNow) {
    this.serverNow = serverNow;
  }

  dial = (_, listener) => {
    this.cut();
    if (this.isBroken) {
      queueMicrotask(() => listener.closed("No route"));
      return { write() {}, close() {} };
    }
    const ends = (this.ends = { listener });
    const add = (side, bytes) => {
      if (this.ends === ends) this[side] = Buffer.concat([this[side], bytes]);
      this.onWrite();
    };
    ends.connection = this.serverNow().connect({
      write: (bytes) => add("down", bytes),
      unsent: 0,
      close() {},
    });
    return { write: (bytes) => add("up", bytes), close: () => this.ends === ends && this.cut() };
  };

  deliverUp(count = this.up.length) {
    const bytes = this.up.subarray(0, count);
    this.up = this.up.subarray(count);
    this.sent += bytes.length;
    if (bytes.length > 0) this.ends?.connection.receive(bytes);
  }

  deliverDown(count = this.down.length) {
    const bytes = this.down.subarray(0, count);
    this.down = this.down.subarray(count);
    this.received += bytes.length;
    if (bytes.length > 0) this.ends?.listener.data(bytes);
  }

  get isQuiet() {
    return this.up.length + this.down.length === 0;
  }

  cut() {
    const { ends } = this;
    this.ends = undefined;
    this.up = this.down = Buffer.alloc(0);
    ends?.connection.end();
    ends?.listener.closed("The wire was cut");
  }
}

/** A remote machine, and editors that reach it. Their wires deliver by themselves while `flows` says so. */
export function remoteMachine(files) {
  const fs = memoryFileSystem(files);
  const machine = {
    fs,
    server: serverOf(fs),
    wires: [],
    read: (name) => fs.readFileSync(`${HOME}/${name}`, "utf8"),
    async settle() {
      do await new Promise(setImmediate);
      while (machine.wires.some((wire) => wire.flows() && !wire.isQuiet));
    },
    async client(flags = [], options = {}) {
      const session = await startEditor(flags, options);
      const wire = Object.assign(new Wire(() => machine.server), { flows: () => true });
      wire.onWrite = () =>
        setImmediate(() => wire.flows() && (wire.deliverUp(), wire.deliverDown()));
      const files = remoteFilesFor(session.editor, () => wire.dial);
      session.editor.remoteFiles = () => files;
      machine.wires.push(wire);
      return Object.assign(session, { wire });
    },
  };
  return machine;
}
