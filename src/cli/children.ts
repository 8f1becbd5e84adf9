/** Programs that run beside the editor. */
import type * as ChildProcess from "node:child_process";
import type { Child, ChildListener, ChildRequest } from "../editor/host.js";
import { attempt, causeOf } from "../files/file-system.js";
import { loadPackage } from "../files/installation.js";
import { inFolder } from "./spawning.js";

/** Output goes to a buffer, where nothing can page it or move a cursor. */
const PLAIN_OUTPUT = { TERM: "dumb", PAGER: "cat", GIT_PAGER: "cat", INSIDE_TEDIT: "1" };
/** A program that has ended may have left another behind with its pipe, which is not waited for. */
const LAST_OUTPUT_MS = 500;

export function startChild(request: ChildRequest, listener: ChildListener): Child {
  let child: ChildProcess.ChildProcessWithoutNullStreams | undefined;
  let timer: NodeJS.Timeout | undefined;
  let hasEnded = false;
  const streams = (): NodeJS.ReadableStream[] =>
    child?.stdout ? [child.stdout, child.stderr] : [];
  const end = (how: number | string): void => {
    clearTimeout(timer);
    for (const stream of [child?.stdin, child?.stdout, child?.stderr]) stream?.destroy();
    if (!hasEnded) listener.end(how);
    hasEnded = true;
  };
  const refuse = (error: unknown): void => end(`cannot be run (${causeOf(error)})`);
  const signal = (name: NodeJS.Signals): void =>
    void attempt(() => child?.pid && process.kill(-child.pid, name));

  try {
    const { program, words, cwd } = inFolder(request);
    const { terminalType } = request;
    // In a group of its own, a pipeline can be signalled whole, and cannot read the editor's keys.
    child = (loadPackage("node:child_process") as typeof ChildProcess).spawn(program, words, {
      cwd,
      env: { ...process.env, ...(terminalType ? { TERM: terminalType } : PLAIN_OUTPUT) },
      detached: true,
    });
    const finish = (status: number | null, killer: string | null): void =>
      end(status ?? `was ended by ${killer}`);
    child.on("error", refuse).on("close", finish);
    child.on(
      "exit",
      (status, killer) => (timer = setTimeout(() => finish(status, killer), LAST_OUTPUT_MS)),
    );
    // A program need not read all of its input.
    child.stdin?.on("error", () => undefined);
    for (const stream of streams()) stream.on("data", (bytes: Buffer) => listener.output(bytes));
  } catch (error) {
    setImmediate(refuse, error);
  }
  return {
    id: child?.pid,
    write: (bytes) => void child?.stdin?.write(bytes),
    endInput: () => void child?.stdin?.end(),
    pause: () => streams().forEach((stream) => stream.pause()),
    resume: () => streams().forEach((stream) => stream.resume()),
    signal,
  };
}
