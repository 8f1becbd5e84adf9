import { attempt, errorCode, FileError, type FileSystem } from "./file-system.js";

/** A running editor. */
export interface Owner {
  readonly machine: string;
  readonly id: number;
  /** Tells the process from a later one that got the same id; empty where that is unknown. */
  readonly started: string;
}

export interface Processes {
  readonly self: Owner;
  /** A process on another machine counts as running. */
  isRunning(owner: Owner): boolean;
  sleep(ms: number): void;
}

const WAIT_MS = 5;
const MOST_TRIES = 1000;

export const encodeOwner = ({ machine, id, started }: Owner): string =>
  `${id}:${started}@${machine}`;

export function decodeOwner(text: string): Owner | undefined {
  const [, id, started = "", machine = ""] = /^(\d+):([^@]*)@(.*)$/.exec(text) ?? [];
  return id === undefined ? undefined : { machine, id: Number(id), started };
}

/** A lock is a symbolic link that names its owner, since that is made and filled in one step. */
export function tryLock(
  fs: FileSystem,
  processes: Processes,
  path: string,
  breaksStale = true,
): boolean {
  try {
    fs.symlinkSync(encodeOwner(processes.self), path);
    return true;
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
  const isStale = (): boolean => {
    const owner = decodeOwner(attempt(() => fs.readlinkSync(path)) ?? "");
    return owner !== undefined && !processes.isRunning(owner);
  };
  if (!isStale()) return false;
  // Two that both found the lock stale must not remove each other's fresh one.
  const guard = `${path}.break`;
  if (!breaksStale) {
    attempt(() => fs.unlinkSync(path));
  } else if (tryLock(fs, processes, guard, false)) {
    if (isStale()) attempt(() => fs.unlinkSync(path));
    fs.unlinkSync(guard);
  }
  return false;
}

/** Runs `action` while no other editor does so for the same `path`. */
export function withLock<T>(
  fs: FileSystem,
  processes: Processes,
  path: string,
  action: () => T,
): T {
  for (let tries = 1; !tryLock(fs, processes, path); tries++) {
    if (tries === MOST_TRIES) throw new FileError(`another editor holds the lock ${path}`);
    processes.sleep(WAIT_MS);
  }
  try {
    return action();
  } finally {
    attempt(() => fs.unlinkSync(path));
  }
}
