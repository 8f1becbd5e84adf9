import type { Frame, Size } from "../display/frame.js";
import type { Connection, ConnectionListener } from "../files/connection.js";
import type { FileSystem } from "../files/file-system.js";
import type { Processes } from "../files/lock.js";
import type { Environment } from "../files/paths.js";

export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Returns the function that cancels the call. */
  after(ms: number, action: () => void): () => void;
  /** Lets pending input and timers be handled. */
  yield(): Promise<void>;
}

export interface Screen {
  readonly size: Size;

  /** Takes over the terminal early, for a frame that comes before the first command. */
  open?(): void;
  show(frame: Frame): void;
  /** An earlier frame that it has no more use for. */
  spareFrame?(): Frame | undefined;
  bell(isVisual: boolean): void;
  /** Nothing until the terminal has told; the first call asks it. */
  isDark?(): boolean | undefined;
  /** Puts `text` on the terminal's clipboard, if it has one. */
  copy?(text: string, isPrimary: boolean): boolean;
  /** For an extension that speaks to the terminal itself. */
  send?(text: string): void;
  /** Draws everything afresh. */
  repaint(): void;
  suspend(): void;
  /** Hands the terminal over to another program, until `reclaim`. A screen that is no terminal lacks these three. */
  release?(notice?: string): void;
  /** Takes the keyboard back, but leaves what the program wrote in view, above `notice`. */
  pause?(notice: string): void;
  reclaim?(): void;
}

/** Watches over work that does not let the event loop run. Work that was cut off gives nothing. */
export interface Watchdog {
  readonly isShortOfMemory: boolean;
  /** Types the keys that are waiting at the terminal. */
  pollKeys(): void;
  within<T>(ms: number, work: () => T): { value: T } | undefined;
  /** The keys that come meanwhile are typed afterwards. */
  untilKey<T>(key: string, work: () => T): { value: T } | undefined;
  /** Runs a part of such work that must not be cut off. */
  unbroken<T>(work: () => T): T;
}

export interface ProgramRequest {
  readonly program: string;
  readonly words: readonly string[];
  readonly folder: string;
  readonly input?: Uint8Array;
  /** Whether it writes to the terminal, and reads from there unless it has `input`. */
  readonly usesTerminal?: boolean;
  readonly mostOutput: number;
}

export interface ProgramResult {
  readonly status: number;
  /** Standard output and standard error, as they came. */
  readonly output: Buffer;
  /** Whether there was output, and all of it on standard error. */
  readonly onlyComplained: boolean;
  /** Why it could not be run to its end. */
  readonly problem: string | undefined;
}

export interface RunningProgram {
  readonly result: Promise<ProgramResult>;
  stop(): void;
}

/** Everything outside the editor, passed in so that it can run whole inside a test. */
export interface Host {
  readonly fs: FileSystem;
  readonly environment: Environment;
  /** Changes the environment, for the programs that are run too. An empty value removes the variable. */
  readonly setVariable: (name: string, value: string) => void;
  /** The folder that the editor was started in. */
  readonly folder: string;
  /** The process's working folder, which the system follows through a rename. Both give its real path, if they can. */
  readonly workingFolder?: {
    find(): string | undefined;
    change(path: string): string | undefined;
  };
  readonly userId: number | undefined;
  readonly clock: Clock;
  readonly processes: Processes;
  /** Opens a TCP connection. */
  readonly connect: (host: string, port: number, listener: ConnectionListener) => Connection;
  readonly runProgram: (request: ProgramRequest) => RunningProgram;
  readonly startChild: (request: ChildRequest, listener: ChildListener) => Child;
  /** Runs a quick program to its end. Gives what it printed, or nothing if it failed. */
  readonly runHelper?: (words: readonly string[], input?: string) => string | undefined;
  /** There is none in batch mode, nor while the start-up files are read. */
  readonly screen?: Screen;
  readonly initialSize?: Size;
  readonly watchdog?: Watchdog;
  readonly onWarning?: (message: string) => void;
  /** Told of each failed command. */
  readonly onFailure?: (message: string, error: unknown) => void;
}

export interface ChildRequest {
  /** By default its output is taken to go to a buffer, which is no terminal. */
  readonly terminalType?: string;
  /** With this, it runs on a pseudo-terminal of its own. */
  readonly terminalSize?: Size;
  /** Variables besides the editor's own. */
  readonly environment?: Environment;
  readonly program: string;
  readonly words: readonly string[];
  readonly folder: string;
}

export interface ChildListener {
  output(bytes: Buffer): void;
  /** Without this, standard error counts as output. */
  errors?(bytes: Buffer): void;
  /** With the exit status, or else with what became of the program. */
  end(how: number | string): void;
}

/** A program that runs beside the editor. Signals reach its children too. */
export interface Child {
  readonly id: number | undefined;
  write(bytes: Uint8Array): void;
  /** How many of the bytes written it has yet to take. */
  unsent?(): number;
  resize?(size: Size): void;
  endInput(): void;
  pause(): void;
  resume(): void;
  signal(name: NodeJS.Signals): void;
}
