import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";

export { sequenceMaker } from "./emacs-sequences.js";
export const suite = "emacs";
export const keysOf = (commands) => commands.join("");

const PATIENCE_MS = 10_000;

/** One Emacs on a terminal serves all rows, since starting it takes far longer than a row does. */
export function referenceIn(folder, { parseKeys }) {
  if (spawnSync("emacs", ["--version"]).error) throw new Error("GNU Emacs is not installed");
  const [request, answer] = ["request", "answer"].map((name) => join(folder, name));
  const start = () =>
    pty.spawn("emacs", ["-nw", "-Q", "-l", join(import.meta.dirname, "serve.el")], {
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: folder, TERM: "vt100", LANG: "C.UTF-8" },
      rows: 24,
      cols: 80,
    });
  let emacs = start();
  return {
    /** Null if Emacs does not finish, or is left at a prompt or in another buffer. */
    async outcomeOf({ text, keys, file = "case" }) {
      writeFileSync(
        `${request}.new`,
        JSON.stringify({ file, text, keys: `${parseKeys(keys).join("")}‸` }),
      );
      renameSync(`${request}.new`, request);
      for (const deadline = Date.now() + PATIENCE_MS; !existsSync(answer); await sleep(1)) {
        if (Date.now() < deadline) continue;
        emacs.kill("SIGKILL");
        emacs = start();
        return null;
      }
      const outcome = JSON.parse(readFileSync(answer, "utf8"));
      rmSync(answer);
      return outcome;
    },
    end: () => emacs.kill("SIGKILL"),
  };
}
