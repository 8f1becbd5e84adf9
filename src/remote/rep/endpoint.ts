/** The server's one endpoint: a Unix socket in a folder that only its user can enter. */
import { dirname, join } from "node:path";
import type { Host } from "../../editor/host.js";
import { explaining, FileError, makePrivateFolder, statIfExists } from "../../files/file-system.js";
import { userFolder } from "../../files/paths.js";
import { VERSION } from "./frames.js";

/** A socket's whole path may be only about a hundred bytes long, so it is named from within its folder. */
export const SOCKET = "./socket";

/** Makes the socket's folder, checks that nobody else can have a hand in it, and goes there. */
export function enterSocketFolder({ fs, environment, processes, userId }: Host): string {
  const folder = join(
    userFolder(environment, "STATE"),
    `rep-${processes.self.machine.replace(/[^\w.-]/g, "_")}-${VERSION}`,
  );
  const check = (path: string, isRightKind: "isDirectory" | "isSocket"): void => {
    const stats = statIfExists(fs, path, false);
    if (stats?.isSymbolicLink()) throw new FileError(`${path} is a symbolic link`);
    if (stats && stats.uid !== userId) throw new FileError(`${path} belongs to someone else`);
    if (stats && (stats.mode & 0o077) !== 0)
      throw new FileError(`${path} is open to others (mode ${(stats.mode & 0o777).toString(8)})`);
    if (stats && !stats[isRightKind]()) throw new FileError(`${path} is not what the server made`);
  };
  explaining("use the server's socket", () => {
    makePrivateFolder(fs, dirname(folder));
    check(folder, "isDirectory");
    makePrivateFolder(fs, folder);
    check(join(folder, SOCKET), "isSocket");
    process.chdir(folder);
  });
  return folder;
}
