import { Exit, Quit } from "../errors.js";
import type { Described } from "../help-tables.js";
import type { Clock } from "../host.js";
import type { TextField } from "./input-method.js";
import { KeyQueue, type QueuedKey } from "./key-queue.js";
import { type Keymap, lookUpIn } from "./keymap.js";
import { control, isCharacter, type Key, legacyKey, unshifted } from "./keys.js";

const REMEMBERED_KEYS = 300;

const KEYS_BETWEEN_CLOCK_READINGS = 8;
const MS_BETWEEN_INTERRUPT_CHECKS = 100;
const MS_BETWEEN_SIGNS_OF_LIFE = 500;

export interface KeySequence<T> {
  readonly keys: readonly Key[];
  readonly binding: T | undefined;
  /** Whether the binding was found only by taking Shift from a key. */
  readonly isShifted: boolean;
}

export interface ReaderEvents {
  beforeKey(): void;
  /** No key is waiting: the time for redisplay. */
  idle(): void;
  /** A command is still at work; `share` of it is done. */
  busy(share?: number): void;
  interruptKey(): Key;
  isBound(key: Key): boolean;
  /** A key from the keyboard is about to be acted on. */
  typed(): void;
  pausedOnPrefix(keys: readonly Key[], keymaps: readonly Keymap<Described>[]): void;
}

/** Hands out keys one at a time, waiting for the keyboard when the queue is empty. */
export class KeyReader {
  readonly queue = new KeyQueue();
  /** Counts interruptions, so that a command that repeats something can tell when to stop. */
  interrupts = 0;
  /** When the editor last stopped waiting for a key. */
  busySince: number;
  /** Grows whenever keys come from the keyboard. */
  arrivals = 0;
  private readonly latest: Key[] = [];
  /** Keys that have been through the input method already. */
  private readonly translated: Key[] = [];
  private wake: (() => void) | undefined;
  private onTyped: (() => void) | undefined;
  private closed = false;
  private isYielding = false;
  private idleWatchers: (() => void)[] = [];
  private keysRead = 0;
  private lastInterruptCheck = 0;

  constructor(
    private readonly clock: Clock,
    private readonly events: ReaderEvents,
  ) {
    this.busySince = clock.now();
  }

  type(keys: readonly Key[]): void {
    this.queue.type(keys);
    this.arrivals++;
    for (const key of keys) this.latest.push(key);
    if (this.latest.length > 2 * REMEMBERED_KEYS)
      this.latest.splice(0, this.latest.length - REMEMBERED_KEYS);
    this.onTyped?.();
    this.resume();
  }

  /** The latest keys from the keyboard. */
  get recent(): readonly Key[] {
    return this.latest.slice(-REMEMBERED_KEYS);
  }

  forgetRecent(): void {
    this.latest.length = 0;
  }

  /** No more keys will be typed; once the queue is empty, the editor ends. */
  close(): void {
    this.closed = true;
    this.resume();
  }

  /** For start-up files, which run before there is a screen: a question there is cancelled. */
  async withoutKeyboard(action: () => Promise<void>): Promise<void> {
    const fence = this.queue.replay([], 1, control("g"));
    try {
      await action();
    } finally {
      this.queue.end(fence);
    }
  }

  get waiting(): boolean {
    return this.wake !== undefined;
  }

  /** Whether a command is at work, and is not itself waiting for a key, a program or the event loop. */
  get isWorking(): boolean {
    return !this.wake && !this.onTyped && !this.isYielding;
  }

  /** Whether no key is left and none will come. */
  get exhausted(): boolean {
    return this.closed && !this.hasUnread && !this.queue.replaying && this.queue.typedCount === 0;
  }

  /** Resolves when the editor next waits for a key. */
  nextIdle(): Promise<void> {
    return new Promise((resolve) => this.idleWatchers.push(resolve));
  }

  get hasUnread(): boolean {
    return this.translated.length > 0 || this.queue.unreadCount > 0;
  }

  /** Notes that the keys from here on, those put back included, belong to a new command. */
  startCommand(): void {
    this.queue.typedInCommand = this.translated.length + this.queue.unreadCount;
  }

  /** Puts back keys that `readText` gave, so that they are not translated twice. */
  putBackText(...keys: Key[]): void {
    this.translated.unshift(...keys);
  }

  /** Discards, and returns, what the input method has given beyond the last key read. */
  dropTranslated(): Key[] {
    return this.translated.splice(0);
  }

  /** The next key as it is. It is a promise only if it has to be waited for. */
  read(): Key | Promise<Key> {
    const translated = this.translated.shift();
    if (translated !== undefined) return translated;
    this.events.beforeKey();
    if (++this.keysRead % KEYS_BETWEEN_CLOCK_READINGS === 0 && this.isInterruptCheckDue()) {
      return this.checkInterrupt().then(() => this.read());
    }
    const fresh = this.queue.unreadCount === 0;
    const key = this.queue.take();
    if (key === undefined) return this.waitForKey();
    if (fresh && this.queue.lastWasTyped) this.events.typed();
    const legacy = isCharacter(key) ? undefined : legacyKey(key);
    return legacy === undefined || this.events.isBound(key) ? key : legacy;
  }

  /** Looks `ahead` places behind the next key, waiting up to `ms` for that one to be typed. `onWait` is given a way to end the wait early. */
  async peek(
    ahead: number,
    ms = Infinity,
    onWait?: (giveUp: () => void) => void,
  ): Promise<QueuedKey | undefined> {
    if (this.translated.length > 0) return undefined;
    for (;;) {
      const found = this.queue.peek(ahead);
      if (found) return found === "fenced" ? undefined : found;
      if (this.closed) return undefined;
      let timedOut = false;
      const giveUp = (): void => ((timedOut = true), this.resume());
      const cancel = ms === Infinity ? undefined : this.clock.after(ms, giveUp);
      onWait?.(giveUp);
      await this.idle();
      cancel?.();
      if (timedOut) return undefined;
    }
  }

  /** For a long command to call now and then: it throws if the user has interrupted. */
  allowInterrupt(share?: number): Promise<void> | undefined {
    return ++this.keysRead % KEYS_BETWEEN_CLOCK_READINGS === 0
      ? this.allowInterruptNow(share)
      : undefined;
  }

  /** The same for a caller that comes seldom, and so can afford to read the clock each time. */
  allowInterruptNow(share?: number): Promise<void> | undefined {
    const isDue = this.clock.now() - this.lastInterruptCheck > MS_BETWEEN_INTERRUPT_CHECKS;
    return isDue ? this.checkInterrupt(share) : undefined;
  }

  /** Waits for `work`; false if the user interrupts first. Other keys wait their turn. */
  async outlasts(work: Promise<unknown>, share?: () => number): Promise<boolean> {
    const waitingBefore = this.queue.typedCount;
    let cancel: (() => void) | undefined;
    const showLife = (): void => {
      this.events.busy(share?.());
      cancel = this.clock.after(MS_BETWEEN_SIGNS_OF_LIFE, showLife);
    };
    const finished = await new Promise<boolean>((resolve) => {
      this.onTyped = () => this.takeInterrupt(waitingBefore) && resolve(false);
      showLife();
      void work.then(
        () => resolve(true),
        () => resolve(true),
      );
    });
    cancel?.();
    this.onTyped = undefined;

    return finished;
  }

  /** Runs `action`, during which keys may be typed; throws if the user interrupts with one. */
  interruptible<T>(action: () => T): T {
    const waitingBefore = this.queue.typedCount;
    const result = action();
    if (this.takeInterrupt(waitingBefore)) throw new Quit("Interrupted");
    return result;
  }

  /** The next key for a place that takes text, by way of its input method. */
  readText(field: TextField): Key | Promise<Key> {
    return field.input ? this.readTranslated(field) : this.read();
  }

  /** Reads keys until they lead to a binding, or cannot. `onPrefix` is told of each prefix. With `unshifts`, a key that is not bound is tried without Shift. */
  async readSequence<T extends Described>(
    keymaps: readonly Keymap<T>[],
    first: Key,
    onPrefix?: (keys: readonly Key[]) => void,
    unshifts = false,
  ): Promise<KeySequence<T>> {
    const keys: Key[] = [];
    let isShifted = false;
    for (let stack = keymaps, key = first; ; key = await this.read()) {
      let found = lookUpIn(stack, key);
      const isUnbound = (): boolean => !found.binding && found.prefixes.length === 0;
      if (unshifts && isUnbound() && unshifted(key) !== key) {
        found = lookUpIn(stack, unshifted(key));
        if (!isUnbound()) [key, isShifted] = [unshifted(key), true];
      }
      keys.push(key);
      stack = found.prefixes;
      if (stack.length === 0) return { keys, binding: found.binding, isShifted };
      onPrefix?.(keys);
      if (!this.queue.peek(0)) this.events.pausedOnPrefix(keys, stack);
    }
  }

  private async readTranslated(field: TextField): Promise<Key> {
    while (this.translated.length === 0) {
      const key = await this.read();
      this.translated.push(...((await field.input?.translate(key)) ?? [key]));
    }
    return this.read();
  }

  private waitForKey(): Promise<Key> {
    if (this.closed) return Promise.reject(new Exit());
    return this.idle().then(() => this.read());
  }

  private idle(): Promise<void> {
    const woken = new Promise<void>((resolve) => (this.wake = resolve));
    this.events.idle();
    for (const watcher of this.idleWatchers.splice(0)) watcher();
    return woken;
  }

  private resume(): void {
    if (!this.wake) return;
    this.busySince = this.lastInterruptCheck = this.clock.now();
    this.wake();
    this.wake = undefined;
  }

  private isInterruptCheckDue(): boolean {
    const elapsed = this.clock.now() - this.lastInterruptCheck;
    return this.queue.replaying && elapsed > MS_BETWEEN_INTERRUPT_CHECKS;
  }

  /** A long replay lets the event loop run now and then, so that it can be stopped. */
  private async checkInterrupt(share?: number): Promise<void> {
    const waitingBefore = this.queue.typedCount;
    this.isYielding = true;
    await this.clock.yield();
    this.isYielding = false;
    this.lastInterruptCheck = this.clock.now();
    if (this.takeInterrupt(waitingBefore)) throw new Quit("Interrupted");
    this.events.busy(share);
  }

  /** Acts on an interrupt key that has been typed behind the first `waitingBefore` keys; says whether there was one. */
  takeInterrupt(waitingBefore: number): boolean {
    if (!this.queue.takeTypedSince(waitingBefore, this.events.interruptKey())) return false;
    this.interrupt();
    return true;
  }

  /** Ends every replay, and tells the commands that repeat something to stop. */
  interrupt(): void {
    this.queue.abandonReplays(true);
    this.interrupts++;
  }
}
