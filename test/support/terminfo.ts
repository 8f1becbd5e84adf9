import { spawnSync } from "node:child_process";

/** Whether the machine's own database describes a terminal. */
export const isInDatabase = (name) => spawnSync("tput", ["-T", name, "longname"]).status === 0;
