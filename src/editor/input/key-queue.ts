import { fail } from "../errors.js";
import type { Key } from "./keys.js";

const DEEPEST_REPLAY = 200;

/** A key that is still in the queue. */
export interface QueuedKey {
  readonly key: Key;
  /** Whether the user's maps apply to it. */
  readonly isMappable: boolean;
}

/** Keys that come from a macro or a command, not from the keyboard. */
export class Replay {
  /** Set once a failure has cut the replay short. */
  abandoned = false;
  /** How many of the first keys are out of the reach of maps. */
  unmappable = 0;
  /** Whether the keys were yanked as lines, so that a line feed among them is not meant for an input method. */
  isOfLines = false;
  private index = 0;

  constructor(
    private readonly keys: readonly Key[],
    private runsLeft: number,
    /** If given, the replay fences off the keys behind it, and yields this once it has run out. */
    readonly filler?: Key,
  ) {}

  get finished(): boolean {
    return this.abandoned || this.runsLeft <= 0 || this.keys.length === 0;
  }

  get keysLeft(): number {
    return this.finished ? 0 : this.runsLeft * this.keys.length - this.index;
  }

  peek(ahead: number): QueuedKey {
    const index = (this.index + ahead) % this.keys.length;
    return { key: this.keys[index] ?? "", isMappable: index >= this.unmappable };
  }

  skipRest(): void {
    this.runsLeft = 0;
  }

  next(): Key | undefined {
    if (this.finished) return this.filler;
    const key = this.keys[this.index++];
    if (this.index === this.keys.length) {
      this.index = 0;
      this.runsLeft--;
    }
    return key;
  }
}

/** The one queue that all keys pass through: unread ones first, then replays, then typed ones. */
export class KeyQueue {
  /** Whether the last key taken came from the keyboard. */
  lastWasTyped = true;
  /** Whether it was one of a replay's own, and not its filler. */
  lastWasReplayed = false;
  /** How many keys have been typed for the present command; its reader sets this back. */
  typedInCommand = 0;
  private lastWasMappable = true;
  private typed: Key[] = [];
  private typedIndex = 0;
  private readonly unread: Key[] = [];
  private readonly replays: Replay[] = [];
  private readonly recordings = new Set<Key[]>();

  type(keys: readonly Key[]): void {
    this.typed =
      this.typedCount > 0 ? this.typed.slice(this.typedIndex).concat(keys) : keys.slice();
    this.typedIndex = 0;
  }

  /** Puts back keys that have been taken, and so are not recorded again. */
  putBack(...keys: Key[]): void {
    this.unread.unshift(...keys);
  }

  get unreadCount(): number {
    return this.unread.length;
  }

  /** Whether the next key will come from a replay. */
  get replaying(): boolean {
    this.dropFinished();
    return this.replays.length > 0;
  }

  /** The key `ahead` places behind the next one. None comes from behind a fence. */
  peek(ahead: number): QueuedKey | "fenced" | undefined {
    const unread = this.unread[ahead];
    if (unread !== undefined) return { key: unread, isMappable: this.lastWasMappable };
    let left = ahead - this.unread.length;
    for (const replay of this.replays.toReversed()) {
      if (left < replay.keysLeft) return replay.peek(left);
      if (replay.filler !== undefined) return "fenced";
      left -= replay.keysLeft;
    }
    const key = this.typed[this.typedIndex + left];
    return key === undefined ? undefined : { key, isMappable: true };
  }

  take(): Key | undefined {
    if (this.unread.length > 0) return this.unread.shift();
    this.lastWasTyped = !this.replaying;
    const replay = this.replays.at(-1);
    this.lastWasMappable = !replay?.unmappable || (!replay.finished && replay.peek(0).isMappable);
    this.lastWasReplayed = replay?.finished === false;
    if (replay) return replay.next();
    const key = this.typed[this.typedIndex];
    if (key === undefined) return undefined;
    this.typedIndex++;
    this.typedInCommand++;
    for (const recording of this.recordings) recording.push(key);
    return key;
  }

  replay(keys: readonly Key[], times = 1, filler?: Key): Replay {
    // A macro that ends by calling itself is a loop, and takes no depth.
    this.dropFinished();
    if (this.replays.length >= DEEPEST_REPLAY) fail(`Macros nest more than ${DEEPEST_REPLAY} deep`);
    const replay = new Replay(keys, times, filler);
    this.replays.push(replay);
    return replay;
  }

  /** Has `keys` come after all that is being replayed. */
  replayLast(keys: readonly Key[]): Replay {
    const replay = this.replay(keys);
    this.replays.unshift(...this.replays.splice(-1));
    return replay;
  }

  /** Whether keys are left of `replay`, or of any that it started. */
  isPlaying(replay: Replay): boolean {
    this.dropFinished();
    return !replay.finished || (replay.filler !== undefined && this.replays.at(-1) !== replay);
  }

  end(replay: Replay): void {
    const index = this.replays.indexOf(replay);
    if (index >= 0) this.replays.length = index;
  }

  /** After a failure: drops the replayed keys up to the nearest fence. Typed keys are kept. */
  abandonReplays(pastFences = false): void {
    for (const replay of this.replays.toReversed()) {
      replay.abandoned = true;
      if (replay.filler !== undefined && !pastFences) break;
    }
  }

  /** Lets `action` read from the keyboard in the middle of a replay. */
  async interrupting<T>(action: () => Promise<T>): Promise<T> {
    const suspended = this.replays.splice(0);
    try {
      return await action();
    } finally {
      this.replays.unshift(...suspended);
    }
  }

  /** The innermost replay, even if its last key has just been taken. */
  get latestReplay(): Replay | undefined {
    return this.replays.at(-1);
  }

  /** How many typed keys are waiting. */
  get typedCount(): number {
    return this.typed.length - this.typedIndex;
  }

  /** Removes `key` if it waits behind the first `count`; says whether it did. */
  takeTypedSince(count: number, key: Key): boolean {
    const index = this.typed.indexOf(key, this.typedIndex + count);
    if (index >= 0) this.typed.splice(index, 1);
    return index >= 0;
  }

  /** Returns the list to which typed keys are added until it is passed to `stopRecording`. */
  startRecording(recording: Key[] = []): Key[] {
    this.recordings.add(recording);
    return recording;
  }

  stopRecording(recording: Key[]): void {
    this.recordings.delete(recording);
  }

  private dropFinished(): void {
    for (let top; (top = this.replays.at(-1))?.finished && top.filler === undefined;) {
      this.replays.pop();
    }
  }
}
