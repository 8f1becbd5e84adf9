import { type Author, ChangeSet } from "./change-set.js";
import { type DisplacedMark, MarkSet } from "./marks.js";
import { PagedText } from "./paged-text.js";
import { UNWATCHED, type Watch } from "./pattern/watch.js";

/** Called after `changes` has been applied. */
export type ChangeListener = (changes: ChangeSet) => void;

/** A whole text with its lines and marks. It changes only through `apply`. */
export class Text extends PagedText {
  readonly marks = new MarkSet();
  /** Grows with every change. */
  version = 0;
  watch: Watch = UNWATCHED;
  /** Set while only the start of the text is here. */
  isCutShort = false;
  private listeners: readonly ChangeListener[] = [];

  /** The set that would put `inserted` in place of one range. */
  changeOf(from: number, to: number, inserted: string, author?: Author): ChangeSet {
    return new ChangeSet(from, from === to ? "" : this.slice(from, to), inserted, author);
  }

  /** Returns the marks that taking the change back would not put in their places again. */
  apply(changes: ChangeSet): DisplacedMark[] | undefined {
    const { at, oldEnd } = changes;
    const { length, lineCount } = this;
    if (!(at >= 0 && oldEnd <= length))
      throw new RangeError(`A change at ${at} lies outside a text of ${length} units`);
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
