import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export { sequenceMaker } from "./vi-sequences.js";
export const suite = "vi";

const FLAGS = ["-u", "NONE", "-i", "NONE", "-N", "-n", "-T", "dumb", "--not-a-term"];
const SETTINGS =
  "set encoding=utf-8 backspace=indent,eol,start nojoinspaces nrformats=bin,hex nomore noshowmode laststatus=2 lines=24 columns=80";

/**
 * The first yank keeps the unnamed register from being empty, which Vim's visual put mishandles.
 * The count keeps Esc and a bracket from being read as a function key.
 */
export const keysOf = (commands) => `yl${commands.join("")}`.replace(/<Esc>(?=[[\]}])/g, "<Esc>1");

export const referenceIn = (folder, { parseKeys, VI_FINISH }) => ({
  /**
   * Null if Vim does not end, or cuts a character in two: then it is no reference.
   * Keys from a pipe count as typed, whereas those of a script would all be one undo step.
   */
  outcomeOf({ text, keys }) {
    writeFileSync(join(folder, "case"), text);
    const { status, error } = spawnSync(
      "vim",
      [...FLAGS, "--cmd", SETTINGS, "--cmd", "call test_override('ui_delay', 1)", "case"],
      {
        cwd: folder,
        input: parseKeys(keys + VI_FINISH).join(""),
        stdio: ["pipe", "ignore", "ignore"],
        timeout: 3000,
      },
    );
    if (error?.code === "ENOENT") throw new Error("Vim is not installed");
    const saved = readFileSync(join(folder, "case"));
    return status === 0 && isUtf8(saved) ? saved.toString() : null;
  },
});
