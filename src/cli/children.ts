/** Programs that run beside the editor. */
import type * as Pty from "@lydell/node-pty";
import type * as ChildProcess from "node:child_process";
import type { Size } from "../display/frame.js";
import type { Child, ChildListener, ChildRequest } from "../editor/host.js";
import { onPseudoTerminal } from "../editor/processes/pseudo-terminal.js";
import { attempt, causeOf } from "../files/file-system.js";
import { loadPackage } from "../files/installation.js";
import { nodeFileSystem } from "../files/node-file-system.js";
import { inFolder } from "./spawning.js";

/** Output goes to a buffer, where nothing can page it or move a cursor. */
const PLAIN_OUTPUT = { TERM: "dumb", PAGER: "cat", GIT_PAGER: "cat", INSIDE_TEDIT: "1" };
/** A program that has ended may have left another behind with its pipe, which is not waited for. */
const LAST_OUTPUT_MS = 500;

const environmentFor = ({ terminalType, environment }: ChildRequest): NodeJS.ProcessEnv => ({
  ...process.env,
  ...(terminalType ? { TERM: terminalType } : PLAIN_OUTPUT),
  ...environment,
});

/** Signals reach the program's children too, since it leads a group of its own. */
const signalGroup = (id: number | undefined, name: NodeJS.Signals): void =>
  void attempt(() => id && process.kill(-id, name));

/** Nothing if the optional package has no binary for this machine. */
function startOnTerminal(
  request: ChildRequest,
  { rows, columns }: Size,
  listener: ChildListener,
): Child | undefined {
  let child: Pty.IPty;
  try {
    const { program, words, cwd } = inFolder(request);
    const { spawn } = loadPackage("@lydell/node-pty") as typeof Pty;
    const env = Object.fromEntries(
      Object.entries(environmentFor(request)).filter(([, value]) => value !== undefined),
    );
    child = spawn(program, [...words], {
      cwd,
      env,
      name: request.terminalType,
      rows,
      cols: columns,
      encoding: null,
    });
  } catch {
    return undefined;
  }
  child.onData((bytes) => listener.output(Buffer.from(bytes)));
  child.onExit(({ exitCode, signal }) =>
    listener.end(signal ? `was ended by signal ${signal}` : exitCode),
  );
  return {
    id: child.pid,
    write: (bytes) => child.write(Buffer.from(bytes).toString()),
    resize(size) {
      try {
        child.resize(size.columns, size.rows);
      } catch {
        // The program has just ended.
      }
    },
    endInput: () => child.write("\x04"),
    pause: () => child.pause(),
    resume: () => child.resume(),
    signal: (name) => signalGroup(child.pid, name),
  };
}

export function startChild(request: ChildRequest, listener: ChildListener): Child {
  const { terminalSize, program, words, folder } = request;
  if (!terminalSize) return startOnPipes(request, listener);
  return (
    startOnTerminal(request, terminalSize, listener) ??
    startOnPipes(
      {
        ...request,
        ...onPseudoTerminal(nodeFileSystem, [program, ...words], folder, terminalSize),
      },
      listener,
    )
  );
}

function startOnPipes(request: ChildRequest, listener: ChildListener): Child {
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

  try {
    const { program, words, cwd } = inFolder(request);

    // In a group of its own, a pipeline can be signalled whole, and cannot read the editor's keys.
    child = (loadPackage("node:child_process") as typeof ChildProcess).spawn(program, words, {
      cwd,
      env: environmentFor(request),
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
    child.stdout?.on("data", (bytes: Buffer) => listener.output(bytes));
    child.stderr?.on("data", (bytes: Buffer) =>
      listener.errors ? listener.errors(bytes) : listener.output(bytes),
    );
  } catch (error) {
    setImmediate(refuse, error);
  }
  return {
    id: child?.pid,
    write: (bytes) => void child?.stdin?.write(bytes),
    unsent: () => child?.stdin?.writableLength ?? 0,
    endInput: () => void child?.stdin?.end(),
    pause: () => streams().forEach((stream) => stream.pause()),
    resume: () => streams().forEach((stream) => stream.resume()),
    signal: (name) => signalGroup(child?.pid, name),
  };
}
