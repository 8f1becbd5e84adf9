/** Words as vi knows them: runs of one character class, and empty lines. */
import { codePointAt, nextGrapheme, previousGrapheme, standsAlone } from "../graphemes.js";
import { joinsJapanese } from "../japanese-words.js";
import type { Classifier } from "../keywords.js";
import { NEWLINE } from "../line-index.js";
import { atLineEnd, atLineStart, onEmptyLine } from "../lines.js";
import type { Script } from "../scripts.js";
import { NO_CODE, type ReadonlyText } from "../text-view.js";
import { type Reach, reached, stoppedAt } from "./motion.js";

export class Words {
  constructor(
    readonly text: ReadonlyText,
    private readonly classOf: Classifier,
    /** Whether Japanese is divided into real words, whatever the classes say. */
    private readonly readsJapanese = false,
    /** Where a step that would start at an offset starts instead. */
    private readonly startOfStep?: (offset: number, direction: 1 | -1) => number,
  ) {}

  /** The same words, for a window in which some text is passed over whole. */
  steppingFrom(startOfStep: (offset: number, direction: 1 | -1) => number): Words {
    return new Words(this.text, this.classOf, this.readsJapanese, startOfStep);
  }

  classAt(offset: number): Script {
    return this.classOf(codePointAt(this.text, offset));
  }

  isSpace(offset: number): boolean {
    return this.classAt(offset) === "space";
  }

  /** The start of the run of one class that holds `offset`, within its line. */
  runStart(offset: number): number {
    let start = offset;
    while (!atLineStart(this.text, start)) {
      const previous = previousGrapheme(this.text, start);
      if (!this.joins(previous, start)) break;
      start = previous;
    }
    return start;
  }

  /** The end of the run of one class that holds `offset`, within its line. */
  runEnd(offset: number): number {
    const { text, classOf } = this;
    let previous = text.codeAt(offset);
    if (previous === NEWLINE || previous === NO_CODE) return offset;
    let script = standsAlone(previous) ? classOf(previous) : this.classAt(offset);
    for (let end = offset + 1; ; end++) {
      let code = text.codeAt(end);
      // Nearly every character is a grapheme of one unit.
      if (!standsAlone(code) || !standsAlone(previous)) {
        end = nextGrapheme(text, end - 1);
        code = codePointAt(text, end);
      }
      if (code === NEWLINE || code === NO_CODE) return end;
      const next = classOf(code);
      if (!((this.readsJapanese ? joinsJapanese(text, end) : undefined) ?? next === script))
        return end;
      script = next;
      previous = code;
    }
  }

  /** With `stopAtLineEnd`, the last step ends where it meets or crosses a line's end. */
  nextStart(from: number, count: number, stopAtLineEnd = false): Reach {
    const { text } = this;
    let offset = from;
    for (let left = count; left > 0; left--) {
      const start = this.startOfStep?.(offset, 1) ?? offset;
      const stops = left === 1 && stopAtLineEnd;
      const crossed = atLineEnd(text, start);
      offset = nextGrapheme(text, start);
      if (offset === text.end && (!crossed || offset === start)) return stoppedAt(offset);
      if (stops && crossed) break;
      if (!this.isSpace(start)) offset = this.runEnd(start);
      while (offset < text.end && this.isSpace(offset)) {
        if (atLineEnd(text, offset) && (stops || atLineStart(text, offset))) break;
        offset = nextGrapheme(text, offset);
      }
    }
    return reached(offset);
  }

  previousStart(from: number, count: number): Reach {
    const { text } = this;
    let offset = from;
    for (let left = count; left > 0; left--) {
      offset = this.startOfStep?.(offset, -1) ?? offset;
      if (offset === text.start) return stoppedAt(offset);
      offset = this.backOverSpace(previousGrapheme(text, offset));
      if (!this.isSpace(offset)) offset = this.runStart(offset);
      // Having reached the start by moving, a larger count is no failure.
      if (offset === text.start && !onEmptyLine(text, offset)) break;
    }
    return reached(offset);
  }

  /**
   * The last grapheme of a word. With `stay`, one already at `from` counts; with
   * `stopAtEmptyLine`, so does an empty line.
   */
  nextEnd(from: number, count: number, { stay = false, stopAtEmptyLine = false } = {}): Reach {
    const { text } = this;
    let offset = from;
    for (let step = 0; step < count; step++) {
      offset = this.startOfStep?.(offset, 1) ?? offset;
      if (offset === text.end) return stoppedAt(offset);
      if (!(stay && step === 0 && !this.isSpace(offset))) offset = nextGrapheme(text, offset);
      while (this.isSpace(offset) && !(stopAtEmptyLine && onEmptyLine(text, offset))) {
        if (offset === text.end) return stoppedAt(offset);
        offset = nextGrapheme(text, offset);
      }
      if (!this.isSpace(offset)) offset = previousGrapheme(text, this.runEnd(offset));
    }
    return reached(offset);
  }

  previousEnd(from: number, count: number): Reach {
    const { text } = this;
    let offset = from;
    for (let left = count; left > 0; left--) {
      if (offset === text.start) return stoppedAt(offset);
      const start = this.isSpace(offset) ? offset : this.runStart(offset);
      offset = this.backOverSpace(previousGrapheme(text, start));
      const ranOut = start === text.start || (this.isSpace(offset) && !onEmptyLine(text, offset));
      if (offset === text.start && ranOut) break;
    }
    return reached(offset);
  }

  private joins(previous: number, next: number): boolean {
    return (
      (this.readsJapanese ? joinsJapanese(this.text, next) : undefined) ??
      this.classAt(previous) === this.classAt(next)
    );
  }

  private backOverSpace(from: number): number {
    let offset = from;
    while (offset > this.text.start && this.isSpace(offset) && !onEmptyLine(this.text, offset)) {
      offset = previousGrapheme(this.text, offset);
    }
    return offset;
  }
}
