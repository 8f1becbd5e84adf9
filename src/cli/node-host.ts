import { readFileSync } from "node:fs";
import type * as Net from "node:net";
import type * as Os from "node:os";
import type { Clock, Host } from "../editor/host.js";
import { attempt, causeOf, errorCode } from "../files/file-system.js";
import { lazy, loadPackage } from "../files/installation.js";
import type { Owner, Processes } from "../files/lock.js";
import { decodeName, nodeFileSystem } from "../files/node-file-system.js";
import { startChild } from "./children.js";
import { runHelper } from "./programs.js";

import { sleep } from "../terminal/tty.js";
import { runProgram } from "./programs.js";
import { workingFolder } from "./spawning.js";

const clock: Clock = {
  now: Date.now,
  after(ms, action) {
    const timer = setTimeout(action, ms);
    return () => clearTimeout(timer);
  },
  yield: () => new Promise(setImmediate),
};

const START_TIME_FIELD = 19;

/** When a process began, as Linux tells it; empty elsewhere. Nothing if it has ended. */
function startOf(id: number): string | undefined {
  const read = (path: string): string | undefined => attempt(() => readFileSync(path, "latin1"));
  const fields = read(`/proc/${id}/stat`)
    ?.replace(/^.*\) /s, "")
    .split(" ");
  if (fields?.[0] === "Z") return undefined;
  return fields
    ? `${read("/proc/sys/kernel/random/boot_id")?.slice(0, 8) ?? ""}.${fields[START_TIME_FIELD]}`
    : "";
}

const self = lazy((): Owner => {
  const machine = (loadPackage("node:os") as typeof Os).hostname();
  return { machine, id: process.pid, started: startOf(process.pid) ?? "" };
});

const processes: Processes = {
  get self() {
    return self();
  },
  isRunning({ machine, id, started }) {
    if (machine !== self().machine) return true;
    try {
      process.kill(id, 0);
    } catch (error) {
      if (errorCode(error) !== "EPERM") return false;
    }
    return [started, ""].includes(startOf(id) ?? "ended");
  },
  sleep,
};

const connect: Host["connect"] = (host, port, listener) => {
  const socket = (loadPackage("node:net") as typeof Net).connect({ host, port, noDelay: true });
  let cause = "it closed the connection";
  socket.on("data", (bytes) => listener.data(bytes));
  socket.on("error", (error) => (cause = causeOf(error)));
  socket.on("close", () => listener.closed(cause));
  return { write: (bytes) => void socket.write(bytes), close: () => void socket.destroySoon() };
};

/** The command line. Node spoils bytes that are not UTF-8, but Linux still has them. */
export function commandLineWords(): string[] {
  const words = process.argv.slice(2);
  const raw = words.some((word) => word.includes("\ufffd"))
    ? attempt(() => readFileSync("/proc/self/cmdline"))
    : undefined;
  return raw
    ? decodeName(raw)
        .split("\0")
        .slice(-words.length - 1, -1)
    : words;
}

function findWorkingFolder(): string | undefined {
  const path = attempt(() => nodeFileSystem.realpathSync("."));
  workingFolder.path = path ?? workingFolder.path;
  return path;
}

function changeWorkingFolder(path: string): string | undefined {
  return attempt(() => (process.chdir(path), findWorkingFolder()));
}

/** The real world, but for the terminal. */
export function nodeHost(): Host {
  // The folder may have been removed, and files named in full can still be edited.
  const folder =
    findWorkingFolder() ?? (workingFolder.path = process.env.PWD?.match(/^\/.*/s)?.[0] ?? "/");
  const environment = { ...process.env };
  environment.HOME ??= attempt(() => (loadPackage("node:os") as typeof Os).homedir());
  return {
    fs: nodeFileSystem,
    environment,
    setVariable(name, value) {
      for (const variables of [environment, process.env]) {
        if (value === "") delete variables[name];
        else variables[name] = value;
      }
    },
    folder,
    workingFolder: { find: findWorkingFolder, change: changeWorkingFolder },
    userId: process.getuid?.(),
    clock,
    processes,
    connect,
    runProgram,
    startChild,
    runHelper,
  };
}
