import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { nodeHost } from "../../src/cli/node-host.js";
import { nodeFileSystem } from "../../src/files/node-file-system.js";
import { startEditor } from "./editor.js";
import { eventually, scratchFolder } from "./program.js";

const PATH = `${join(import.meta.dirname, "../../node_modules/.bin")}:${process.env.PATH}`;

export const isInstalled = (program) =>
  spawnSync("sh", ["-c", `command -v ${program}`], { env: { PATH } }).status === 0;

export function projectFolder(files) {
  const folder = realpathSync(scratchFolder());
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The editor in this process, with real files, real programs and the real clock. */
export async function startInProject(home, args, options = {}) {
  const session = await startEditor(args, {
    home,
    fs: { ...nodeFileSystem, readFileSync },
    clock: nodeHost().clock,
    environment: { PATH, SHELL: "/bin/sh" },
    size: { rows: 30, columns: 120 },
    host: { processes: nodeHost().processes },
    ...options,
  });
  onTestFinished(() => session.status ?? session.editor.hooks.ended.run());
  return Object.assign(session, {
    shows: (text) => eventually(() => expect(session.lines.join("\n")).toMatch(text)),
  });
}
