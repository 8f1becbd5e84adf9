import { join } from "node:path";
import type { Size } from "../../display/frame.js";
import { attempt, type FileSystem } from "../../files/file-system.js";
import type { ChildRequest } from "../host.js";
import { quoteForShell } from "../shell.js";

/**
 * Runs a shell on a terminal of its own. Node cannot make one, but util-linux's `script` can; where
 * that is missing, there is nothing. `settings` are for `stty`.
 */
export function onPseudoTerminal(
  fs: FileSystem,
  words: readonly string[],
  folder: string,
  { rows, columns }: Size,
  settings = "",
): ChildRequest | undefined {
  const exists = (path: string): boolean => attempt(() => fs.statSync(path)) !== undefined;
  const script =
    exists("/proc/self/cmdline") &&
    ["/usr/bin", "/bin"].map((bin) => join(bin, "script")).find(exists);
  const command = `stty ${settings} rows ${rows} cols ${columns}; SHELL=${quoteForShell(words[0] ?? "")} exec ${words.map(quoteForShell).join(" ")}`;
  return script
    ? { program: "env", words: ["SHELL=/bin/sh", script, "-qefc", command, "/dev/null"], folder }
    : undefined;
}
