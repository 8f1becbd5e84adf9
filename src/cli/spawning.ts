import { existsSync } from "node:fs";
import type { ChildRequest } from "../editor/host.js";
import { quoteForShell } from "../editor/shell.js";
import { FileError } from "../files/file-system.js";

/** Where the process's own working folder was last seen. It can still be inherited once it has been deleted. */
export const workingFolder: { path?: string } = {};

/** The arguments of `spawn` that start a program in its folder. */
export function inFolder({ program, words, folder }: ChildRequest): {
  program: string;
  words: readonly string[];
  cwd?: string;
} {
  if (folder === workingFolder.path) return { program, words };
  // Node cannot name a folder that is not in UTF-8, but the shell can.
  if (/\p{Cs}/u.test(folder))
    return {
      program: "/bin/sh",
      words: ["-c", `cd ${quoteForShell(folder)} && exec "$@"`, "sh", program, ...words],
    };
  if (!existsSync(folder)) throw new FileError(`the folder ${folder} no longer exists`);
  return { program, words, cwd: folder };
}
