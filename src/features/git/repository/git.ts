/**
 * Runs git so that a repository's own configuration can run no program. Only commits are ever read:
 * looking at the working tree would run filters and the file system monitor.
 */
import { basename, dirname } from "node:path";
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { fail, Quit } from "../../../editor/errors.js";
import type { Child } from "../../../editor/host.js";
import { findProgram } from "../../../editor/processes/search-path.js";
import { refuseEffect } from "../../../editor/secure.js";

const SETTINGS = [
  "core.fsmonitor=",
  "core.hooksPath=/dev/null",
  "log.showSignature=false",
  "log.diffMerges=first-parent",
  "core.quotePath=false",
  "color.ui=false",
  "i18n.logOutputEncoding=UTF-8",
];
const FLAGS = [
  "--no-pager",
  "--no-optional-locks",
  "--literal-pathspecs",
  ...SETTINGS.flatMap((it) => ["-c", it]),
];
/** A partial clone fetches what it lacks, through a command that its configuration names. No protocol is allowed, so it cannot. */
const ENVIRONMENT = {
  GIT_ALLOW_PROTOCOL: "",
  GIT_NO_LAZY_FETCH: "1",
  GIT_TERMINAL_PROMPT: "0",
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
};

/** For the commands that can compare texts. */
export const NO_CONVERSIONS = ["--no-textconv", "--no-ext-diff"];

const MOST_OUTPUT = 1 << 26;
const PATIENCE_MS = 120_000;

export interface GitRun {
  /** What it printed, or why it failed. */
  readonly result: Promise<Buffer | string>;
  stop(): void;
}

export function startGit(
  editor: Editor,
  folder: string,
  words: readonly string[],
  mostOutput = MOST_OUTPUT,
): GitRun {
  const program = findProgram(editor, "git");
  let child: Child | undefined;
  const stop = (): void => child?.signal("SIGKILL");
  const result = new Promise<Buffer | string>((resolve) => {
    if (!program) return resolve("git is not on the PATH");
    const chunks: Buffer[] = [];
    let [length, complaint] = [0, ""];
    const cancels = [editor.host.clock.after(PATIENCE_MS, stop), editor.hooks.ended.add(stop)];
    child = editor.host.startChild(
      { program, words: [...FLAGS, ...words], folder, environment: ENVIRONMENT },
      {
        output: (bytes) =>
          void ((length += bytes.length) > mostOutput ? stop() : chunks.push(bytes)),
        errors: (bytes) => void (complaint ||= bytes.toString("utf8", 0, 300)),
        end(how) {
          for (const cancel of cancels) cancel();
          if (length > mostOutput) resolve(`git printed more than ${mostOutput >> 20} MiB`);
          else
            resolve(
              how === 0
                ? Buffer.concat(chunks)
                : `git: ${
                    complaint
                      .split("\n", 1)
                      .join("")
                      .replace(/^fatal: /, "") || how
                  }`,
            );
        },
      },
    );
    child.endInput();
  });
  return { result, stop };
}

/** For a command, which waits. */
export async function runGit(
  editor: Editor,
  folder: string,
  words: readonly string[],
): Promise<Buffer> {
  refuseEffect(editor, "Running a program");
  const run = startGit(editor, folder, words);
  if (!(await editor.keys.outlasts(run.result))) {
    run.stop();
    throw new Quit("Interrupted");
  }
  const result = await run.result;
  return typeof result === "string" ? fail(result) : result;
}

/** The folder to run git in, and the file's name there. */
export function placeOf({ file, remote, name }: EditBuffer): [folder: string, name: string] {
  if (!file || remote) fail(`${name} is not a file on this machine`);
  return [dirname(file.realPath), `./${basename(file.realPath)}`];
}
