import { TextUnread, unstoppable, type Watch } from "../text/watch.js";
import type { Editor } from "./editor.js";
import { fail, Quit } from "./errors.js";
import type { KeyReader } from "./input/key-reader.js";
import { describeKeys } from "./input/keys.js";
import { withNotice } from "./render/screen.js";

const POLL_MS = 50;
const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 250;
/** A step of a search that takes longer than this is started again, in a way that a key can stop. */
const FIRST_TRY_MS = 200;
/** The interrupt key has other meanings too, which it keeps after a command that did little, however slowly. */
const LEAST_CHECKPOINTS = 3;
const BRIEF_MS = 250;

class TooSlow extends Error {}

/** Lets the user see that a command is still at work, and stop it. */
export class LongWork implements Watch {
  private lastPoll = 0;
  private lastNotice = 0;
  /** How many checkpoints have been passed since the last typed key. */
  private checkpoints = 0;
  /** Set within `briefly`. */
  private deadline: number | undefined;

  /** Set while foreign code runs. Once it has ignored a stop, the keyboard is left to the watchdog. */
  private foreign: { ignoresStops: boolean } | undefined;

  constructor(private readonly editor: Editor) {}

  pulse(share?: number): void {
    const { host, keys } = this.editor;
    const now = host.clock.now();
    if (now > (this.deadline ?? Infinity)) throw new TooSlow();
    if (this.deadline !== undefined || now - Math.max(this.lastPoll, keys.busySince) < POLL_MS)
      return;
    this.lastPoll = now;
    const { foreign } = this;
    if (foreign?.ignoresStops) return;
    try {
      keys.interruptible(() => this.unbroken(() => host.watchdog?.pollKeys()));
      this.requireMemory();
    } catch (error) {
      if (foreign) foreign.ignoresStops = true;
      throw error;
    }
    this.unbroken(() => this.showProgress(share));
  }

  noteTypedKey(): void {
    this.checkpoints = 0;
  }

  checkpoint(share: number): void {
    if (++this.checkpoints < LEAST_CHECKPOINTS) return;
    // There is no command yet while the editor is being made.
    if ((this.editor.keys as KeyReader | undefined)?.isWorking) this.pulse(share);
  }

  get mayCutOff(): boolean {
    return this.foreign !== undefined;
  }

  unbroken<T>(work: () => T): T {
    const { watchdog } = this.editor.host;
    return this.foreign && watchdog ? watchdog.unbroken(work) : work();
  }

  /** Ends a command that would otherwise take all memory, and the editor with it. */
  requireMemory(): void {
    const { host, keys } = this.editor;
    if (host.clock.now() - keys.busySince < PROGRESS_AFTER_MS || !host.watchdog?.isShortOfMemory)
      return;
    keys.interrupt();
    fail("The command was stopped because memory is running out");
  }

  /** Runs an extension's code, which the interrupt key ends even if it never calls the editor. */
  runForeign<T>(code: () => T): T {
    const { editor, foreign } = this;
    const { host, keys, conventions, unseenWindow } = editor;
    if (!host.watchdog) return code();
    const { depth } = unstoppable;
    const waitingBefore = keys.queue.typedCount;
    this.foreign = { ignoresStops: false };
    let outcome;
    try {
      outcome = host.watchdog.untilKey(conventions.interruptKey, code);
    } finally {
      this.foreign = foreign;
    }
    if (outcome) return outcome.value;
    // Code that is cut off runs no `finally`.
    unstoppable.depth = depth;
    editor.unseenWindow = unseenWindow;
    keys.takeInterrupt(waitingBefore);
    throw new Quit("Interrupted");
  }

  reachEdge(): void {
    if (this.deadline === undefined) throw new TextUnread();
  }

  guard<T>(work: () => T): T {
    const { host, keys, conventions } = this.editor;
    const { watchdog } = host;
    if (!watchdog) return work();
    let outcome = watchdog.within(FIRST_TRY_MS, work);
    if (!outcome && this.deadline !== undefined) throw new TooSlow();
    while (!outcome) {
      keys.interruptible(() => watchdog.pollKeys());
      this.showNotice("Matching...");
      outcome = keys.interruptible(() => watchdog.untilKey(conventions.interruptKey, work));
    }
    return outcome.value;
  }

  briefly<T>(work: () => T): T | undefined {
    const outer = this.deadline;
    this.deadline ??= this.editor.host.clock.now() + BRIEF_MS;
    try {
      return work();
    } catch (error) {
      if (error instanceof TooSlow) return undefined;
      throw error;
    } finally {
      this.deadline = outer;
    }
  }

  /** Once the command has run for a second, says so. `share` is how much of it is done, if known. */
  showProgress(share?: number, mayStop = true): void {
    const { host, keys } = this.editor;
    const now = host.clock.now();
    const elapsed = now - keys.busySince;
    if (elapsed < PROGRESS_AFTER_MS || now - this.lastNotice < PROGRESS_EVERY_MS) return;
    this.lastNotice = now;
    const done = share === undefined ? "" : `, ${Math.floor(100 * share)}%`;
    this.showNotice(`Working... ${Math.floor(elapsed / 1000)} s${done}`, mayStop);
  }

  /** For work that must not be stopped half-way, such as a save. */
  *following<T>(steps: Iterable<T>): Generator<T, undefined> {
    for (const step of steps) {
      this.showProgress(undefined, false);
      yield step;
    }
    return undefined;
  }

  /** The text may be half changed, so the windows stay as they were last drawn. */
  private showNotice(notice: string, mayStop = true): void {
    const { host, conventions, lastFrame, size, hooks } = this.editor;
    hooks.blocking.run();
    const text = mayStop
      ? `${notice} (${describeKeys([conventions.interruptKey])} stops it)`
      : notice;
    host.screen?.show(withNotice(lastFrame, size, text));
  }
}
