import { type Author, ChangeSet } from "./change-set.js";
import { type DisplacedMark, MarkSet } from "./marks.js";
import { PagedText } from "./paged-text.js";
import { unstoppable, UNWATCHED, type Watch } from "./watch.js";

/** Called after `changes` has been applied. */
export type ChangeListener = (changes: ChangeSet) => void;

const STEPS_BETWEEN_CHECKPOINTS = 8;

/** A whole text with its lines and marks. It changes only through `apply`. */
export class Text extends PagedText {
  readonly marks = new MarkSet();
  /** Grows with every change. */
  version = 0;
  watch: Watch = UNWATCHED;
  /** Set while only the start of the text is here. */
  isCutShort = false;
  private listeners: readonly ChangeListener[] = [];
  private steps = 0;

  /** Counts a page read or a change about to be made at `offset`. It throws if the user has stopped the work. */
  step(offset: number): void {
    if (++this.steps % STEPS_BETWEEN_CHECKPOINTS === 0 && unstoppable.depth === 0)
      this.watch.checkpoint(offset / (this.length + 1));
  }

  /** The set that would put `inserted` in place of one range. */
  changeOf(from: number, to: number, inserted: string, author?: Author): ChangeSet {
    return new ChangeSet(from, from === to ? "" : this.slice(from, to), inserted, author);
  }

  /** Returns the marks that taking the change back would not put in their places again. */
  apply(changes: ChangeSet): DisplacedMark[] | undefined {
    const { at, oldEnd } = changes;
    const { length } = this;
    if (!(at >= 0 && oldEnd <= length))
      throw new RangeError(`A change at ${at} lies outside a text of ${length} units`);
    unstoppable.depth++;
    try {
      return this.change(changes, at, oldEnd);
    } finally {
      unstoppable.depth--;
    }
  }

  protected override beforeSeek(offset: number): void {
    this.step(offset);
  }

  private change(changes: ChangeSet, at: number, oldEnd: number): DisplacedMark[] | undefined {
    const { lineCount } = this;
    changes.line = this.lineAt(at);
    changes.removedBreaks = oldEnd === at ? 0 : this.lineAt(oldEnd) - changes.line;
    this.splice(at, oldEnd, changes.rewrite(this));
    changes.insertedBreaks = changes.removedBreaks + this.lineCount - lineCount;
    if (changes.author !== "reading") this.version++;
    const displaced = this.marks.follow(changes);
    const { listeners } = this;
    for (let index = 0; index < listeners.length; index++) listeners[index]?.(changes);
    return displaced;
  }

  /** Returns the function that stops the listening. */
  onChange(listener: ChangeListener): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }
}
