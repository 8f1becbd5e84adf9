import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { environmentIn, eventually, PROGRAM } from "./program.js";

/** The real program, serving on a free port until the test ends. */
export async function startServer(folder, args) {
  const child = spawn(process.execPath, [PROGRAM, "--supdup-listen", "0", ...args], {
    cwd: folder,
    env: environmentIn(folder),
  });
  onTestFinished(() => child.kill("SIGKILL"));
  const server = { child, port: 0, passwords: [] };
  createInterface(child.stdout).on("line", (line) => {
    const [, port, password] = /^listening on 127\.0\.0\.1:(\d+) password (\S+)$/.exec(line);
    server.port = Number(port);
    server.passwords.push(password);
  });
  await eventually(() => expect(server.passwords).toHaveLength(1));
  return server;
}
