/** Programs that run while editing goes on. */
import { isUtf8 } from "node:buffer";
import type { Size } from "../../display/frame.js";
import { decodeAll } from "../../files/encodings/codec.js";
import { utf8 } from "../../files/encodings/unicode.js";
import type { EditBuffer } from "../buffer.js";
import { shell } from "../core-options.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import type { Child, ChildRequest } from "../host.js";
import { refuseEffect } from "../secure.js";

/** Output is taken in at most this often, and so much at a time, which leaves room for keys. */
const [TURN_MS, TURN_BYTES] = [25, 1 << 16];
/** A program that is asked to end has this long before it is made to. */
const GRACE_MS = 1000;
const LONGEST_CHARACTER = 4;

export interface ProcessRequest extends ChildRequest {
  /** For messages and the list of processes. */
  readonly name: string;
  /** The process ends with it. */
  readonly buffer?: EditBuffer;
  /** Set for a helper of the editor's own, which nobody needs to be asked about. */
  readonly isQuiet?: boolean;
  readonly onOutput: (text: string) => void;
  readonly onEnd?: (ending: Ending) => void;
}

export interface Ending {
  /** Nothing unless the program ended of itself. */
  readonly status: number | undefined;
  /** Such as "finished" or "was ended by SIGINT". */
  readonly description: string;
}

/** How many of `bytes` come before a character that is cut short. */
function wholeLength(bytes: Buffer): number {
  const lead = bytes.subarray(1 - LONGEST_CHARACTER).findLastIndex((byte) => byte >= 0xc2);
  const start = Math.max(bytes.length + 1 - LONGEST_CHARACTER, 0) + lead;
  return lead < 0 || isUtf8(bytes.subarray(start)) || (bytes.at(-1) ?? 0) < 0x80
    ? bytes.length
    : start;
}

export class Process {
  readonly ended: Promise<Ending>;
  ending: Ending | undefined;
  private readonly child: Child;
  private waiting: Buffer = Buffer.alloc(0);
  private holds = 0;
  private cancelTurn: (() => void) | undefined;

  constructor(
    private readonly editor: Editor,
    readonly request: ProcessRequest,
  ) {
    refuseEffect(editor, "Running a program");
    editor.hooks.blocking.run();
    let resolve: (ending: Ending) => void;
    this.ended = new Promise((it) => (resolve = it));
    this.child = editor.host.startChild(request, {
      output: (bytes) => this.receive(bytes),
      end: (how) => resolve(this.finish(how)),
    });
    editor.processes.add(this);
  }

  get id(): number | undefined {
    return this.child.id;
  }

  send(text: string): void {
    if (this.ending) fail(`${this.request.name} has ended`);
    const bytes = utf8.encode(text);
    if (!("unmappableAt" in bytes)) this.child.write(bytes);
  }

  resize(size: Size): void {
    this.child.resize?.(size);
  }

  /** Takes in no further output until the function that it gives is called. */
  hold(): () => void {
    this.holds++;
    this.child.pause();
    return () => void (--this.holds === 0 && this.child.resume());
  }

  endInput(): void {
    this.child.endInput();
  }

  signal(name: NodeJS.Signals): void {
    if (!this.ending) this.child.signal(name);
  }

  /** Asks the program and its children to end, and soon makes them. */
  stop(): void {
    this.signal("SIGHUP");
    this.signal("SIGCONT");
    if (!this.ending) this.editor.host.clock.after(GRACE_MS, () => this.kill());
  }

  /** It reaches the children that have outlived the program too. */
  kill(): void {
    this.child.signal("SIGKILL");
  }

  private receive(bytes: Buffer): void {
    this.waiting = Buffer.concat([this.waiting, bytes]);
    if (!this.cancelTurn) this.takeTurn();
    else if (this.waiting.length >= TURN_BYTES) this.child.pause();
  }

  private takeTurn(): void {
    this.cancelTurn = undefined;
    if (this.holds === 0) this.child.resume();
    const length = wholeLength(this.waiting);
    if (length === 0) return;
    // A helper is being waited for, so it is not held up.
    if (!this.request.isQuiet)
      this.cancelTurn = this.editor.host.clock.after(TURN_MS, () => this.takeTurn());
    this.deliver(length);
  }

  private deliver(length: number): void {
    const text = decodeAll(utf8, this.waiting.subarray(0, length));
    this.waiting = this.waiting.subarray(length);
    if (text !== "") this.editor.inBackground(() => this.request.onOutput(text));
  }

  private finish(how: number | string): Ending {
    const { editor, request } = this;
    this.cancelTurn?.();

    this.deliver(this.waiting.length);
    const description =
      typeof how === "string" ? how : how === 0 ? "finished" : `failed with status ${how}`;
    const ending = (this.ending = {
      status: typeof how === "number" ? how : undefined,
      description,
    });
    editor.processes.delete(this);
    editor.inBackground(() => request.onEnd?.(ending));
    return ending;
  }
}

export const shellOf = (editor: Editor): string =>
  editor.get(shell) || editor.host.environment.SHELL || "/bin/sh";

/** The program's errors share the pipe of its output, and so keep their place in it. */
export const withOneOutput = (words: readonly string[], folder: string): ChildRequest => ({
  program: "/bin/sh",
  words: ["-c", 'exec "$@" 2>&1', "sh", ...words],
  folder,
});

export const shellRequest = (editor: Editor, command: string, folder: string): ChildRequest =>
  withOneOutput([shellOf(editor), "-c", command], folder);

export const processIn = (editor: Editor, buffer: EditBuffer | undefined): Process | undefined =>
  buffer && [...editor.processes].find(({ request }) => request.buffer === buffer);
