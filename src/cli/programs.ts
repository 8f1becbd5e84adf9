import type * as ChildProcess from "node:child_process";
import { LONGEST_TEXT } from "../editor/errors.js";
import type { ProgramRequest, ProgramResult, RunningProgram } from "../editor/host.js";
import { attempt, causeOf } from "../files/file-system.js";
import { loadPackage } from "../files/installation.js";
import { inFolder } from "./spawning.js";
import { terminalDescriptors } from "./terminal-device.js";

const SIGNALLED = 128;

function start(request: ProgramRequest): ChildProcess.ChildProcess {
  const { input, usesTerminal } = request;
  const { program, words, cwd } = inFolder(request);
  const [keyboard, ...outputs] = usesTerminal
    ? terminalDescriptors()
    : (["pipe", "pipe", "pipe"] as const);
  // In a group of its own, a pipeline can be stopped whole, and cannot read the editor's keys.
  return (loadPackage("node:child_process") as typeof ChildProcess).spawn(program, words, {
    cwd,
    stdio: [input ? "pipe" : keyboard, ...outputs],
    detached: !usesTerminal,
  });
}

export function runProgram(request: ProgramRequest): RunningProgram {
  const chunks: Buffer[] = [];
  let size = 0;
  let printed = false;
  let problem: string | undefined;
  let child: ChildProcess.ChildProcess | undefined;

  const stop = (): void => {
    const id = child?.pid;
    if (id !== undefined) attempt(() => process.kill(request.usesTerminal ? id : -id, "SIGKILL"));
    child?.stdout?.destroy();
    child?.stderr?.destroy();
  };
  const collect = (chunk: Buffer): void => {
    if ((size += chunk.length) <= request.mostOutput) return void chunks.push(chunk);
    problem = `it printed more than ${request.mostOutput >> 20} MiB`;
    stop();
  };

  const result = new Promise<ProgramResult>((resolve) => {
    const finish = (status: number | null): void =>
      resolve({
        status: status ?? SIGNALLED,
        output: Buffer.concat(problem ? [] : chunks),
        onlyComplained: size > 0 && !printed,
        problem,
      });
    const refuse = (error: unknown): void => {
      problem = `${request.program} cannot be run (${causeOf(error)})`;
      finish(null);
    };
    try {
      child = start(request).on("error", refuse).on("close", finish);
    } catch (error) {
      return refuse(error);
    }
    child.stdout?.on("data", collect).once("data", () => (printed = true));
    child.stderr?.on("data", collect);
    // A program need not read all of its input.
    child.stdin?.on("error", () => undefined).end(request.input);
  });
  return { result, stop };
}

const HELPER_PATIENCE_MS = 2000;

export function runHelper(
  [program = "", ...words]: readonly string[],
  input?: string,
): string | undefined {
  // A program that takes text stays behind to serve it. It must hold no pipe of ours open, and needs a
  // session of its own so as not to stop or end with the editor.
  const apart = { detached: input !== undefined, cwd: "/" };
  const { status, stdout } = (loadPackage("node:child_process") as typeof ChildProcess).spawnSync(
    program,
    words,
    {
      ...apart,
      input,
      stdio: input === undefined ? ["ignore", "pipe", "ignore"] : ["pipe", "ignore", "ignore"],
      timeout: HELPER_PATIENCE_MS,
      killSignal: "SIGKILL",
      maxBuffer: LONGEST_TEXT,
    },
  );
  return status === 0 ? String(stdout ?? "") : undefined;
}
