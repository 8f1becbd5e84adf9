import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";

export { sequenceMaker } from "./emacs-sequences.js";
export const suite = "emacs";
export const keysOf = (commands) => commands.join("");

const PATIENCE_MS = 10_000;

/** One Emacs on a terminal serves all rows, since starting it takes far longer than a row does. */
export function referenceIn(folder, { parseKeys }, moreLisp = []) {
  if (spawnSync("emacs", ["--version"]).error) throw new Error("GNU Emacs is not installed");
  const [request, answer] = ["request", "answer"].map((name) => join(folder, name));
  let emacs;

  async function nextAnswer() {
    for (const deadline = Date.now() + PATIENCE_MS; !existsSync(answer); await sleep(1)) {
      if (Date.now() < deadline) continue;
      emacs.kill("SIGKILL");
      emacs = undefined;
      return null;
    }
    const written = readFileSync(answer, "utf8");
    rmSync(answer);
    return JSON.parse(written || "null");
  }

  function start() {
    const loading = [...moreLisp, "serve.el"].flatMap((name) => [
      "-l",
      join(import.meta.dirname, name),
    ]);
    // Debian's start-up files say where its packages are.
    emacs = pty.spawn("emacs", ["-nw", moreLisp.length > 0 ? "-q" : "-Q", ...loading], {
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: folder, TERM: "vt100", LANG: "C.UTF-8" },
      rows: 24,
      cols: 80,
    });
    return nextAnswer();
  }

  return {
    /** Null if Emacs does not finish, or is left at a prompt or in another buffer. */
    async outcomeOf({ text, keys, file = "case" }) {
      if (!emacs) await start();
      writeFileSync(request, JSON.stringify({ file, text }));
      emacs.write(parseKeys(`<C-\\>${keys}‸<C-z><C-z>`).join(""));
      return nextAnswer();
    },
    end: () => emacs?.kill("SIGKILL"),
  };
}
