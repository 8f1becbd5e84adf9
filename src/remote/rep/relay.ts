/** `tedit --rep-stdio`: passes bytes between ssh and the user's server, which it starts if need be. */
import { spawn } from "node:child_process";
import { connect, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Host } from "../../editor/host.js";
import { causeOf, errorCode, explaining, FileError } from "../../files/file-system.js";
import { installedPath } from "../../files/installation.js";
import { tryLock } from "../../files/lock.js";
import { enterSocketFolder, SOCKET } from "./endpoint.js";

const [RETRY_MS, PATIENCE_MS] = [10, 30_000];
const LOCK = "./lock";

/** The code of the failure, if nothing is listening. */
const tryConnecting = (): Promise<Socket | string> =>
  new Promise((resolve, reject) => {
    const socket = connect({ path: SOCKET, allowHalfOpen: true }, () => resolve(socket));
    socket.on("error", (error) => {
      const code = errorCode(error) ?? "";
      if (["ENOENT", "ECONNREFUSED", "EAGAIN"].includes(code)) resolve(code);
      else reject(new FileError(`Cannot reach the server: ${causeOf(error)}`));
    });
  });

/** Whoever holds the lock starts the server, and keeps the lock until that answers. */
async function reachServer({ fs, processes, clock }: Host): Promise<Socket> {
  let [hasLock, hasStarted] = [false, false];
  try {
    for (
      const deadline = clock.now() + PATIENCE_MS;
      clock.now() < deadline;
      await sleep(RETRY_MS)
    ) {
      const outcome = await tryConnecting();
      if (typeof outcome !== "string") return outcome;
      if (!hasLock) {
        hasLock = explaining("lock the server's folder", () => tryLock(fs, processes, LOCK));
      } else if (!hasStarted && outcome !== "EAGAIN") {
        if (outcome === "ECONNREFUSED") fs.unlinkSync(SOCKET);
        spawn(process.execPath, [installedPath("bin", "tedit.js"), "--rep-server"], {
          detached: true,
          stdio: "ignore",
        }).unref();
        hasStarted = true;
      }
    }
    throw new FileError("The server did not start; tedit --rep-server shows why");
  } finally {
    if (hasLock) fs.unlinkSync(LOCK);
  }
}

export async function relay(host: Host): Promise<number> {
  enterSocketFolder(host);
  const socket = await reachServer(host);
  process.stdin.pipe(socket).pipe(process.stdout);
  return new Promise((resolve) => {
    process.stdout.on("error", () => resolve(0));
    for (const event of ["end", "close"])
      socket.on(event, () => process.stdout.write("", () => resolve(0)));
  });
}
