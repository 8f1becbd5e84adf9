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
  show(frame: Frame): void;
  bell(): void;
  /** Draws everything afresh. */
  repaint(): void;
  suspend(): void;
}

/** Everything outside the editor, passed in so that it can run whole inside a test. */
export interface Host {
  readonly fs: FileSystem;
  readonly environment: Environment;
  /** The folder that the editor was started in. */
  readonly folder: string;
  readonly clock: Clock;
  readonly processes: Processes;
  /** Opens a TCP connection. */
  readonly connect: (host: string, port: number, listener: ConnectionListener) => Connection;
  /** There is none in batch mode. */
  readonly screen?: Screen;
  readonly onWarning?: (message: string) => void;
  /** Told of each failed command. */
  readonly onFailure?: (message: string, error: unknown) => void;
}
