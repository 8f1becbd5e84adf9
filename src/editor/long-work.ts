import { TextUnread, type Watch } from "../text/pattern/watch.js";
import type { Editor } from "./editor.js";
import { describeKeys } from "./input/keys.js";
import { withNotice } from "./render/screen.js";

const POLL_MS = 50;
const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 250;
/** A step of a search that takes longer than this is started again, in a way that a key can stop. */
const FIRST_TRY_MS = 200;
const BRIEF_MS = 250;

class TooSlow extends Error {}

/** Lets the user see that a command is still at work, and stop it. */
export class LongWork implements Watch {
  private lastPoll = 0;
  private lastNotice = 0;
  /** Set within `briefly`. */
  private deadline: number | undefined;

  constructor(private readonly editor: Editor) {}

  pulse(share: number): void {
    const { host, keys } = this.editor;
    const now = host.clock.now();
    if (now > (this.deadline ?? Infinity)) throw new TooSlow();
    if (this.deadline !== undefined || now - Math.max(this.lastPoll, keys.busySince) < POLL_MS)
      return;
    this.lastPoll = now;
    keys.interruptible(() => host.vigil?.pollKeys());
    this.showProgress(share);
  }

  reachEdge(): void {
    if (this.deadline === undefined) throw new TextUnread();
  }

  guard<T>(work: () => T): T {
    const { host, keys, conventions } = this.editor;
    const { vigil } = host;
    if (!vigil) return work();
    let outcome = vigil.within(FIRST_TRY_MS, work);
    if (!outcome && this.deadline !== undefined) throw new TooSlow();
    while (!outcome) {
      keys.interruptible(() => vigil.pollKeys());
      this.showNotice("Matching...");
      outcome = keys.interruptible(() => vigil.untilKey(conventions.interruptKey, work));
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
