import { differ } from "../../files/differ.js";
import { firstWhere } from "../../text/bisect.js";
import { DirtyLines } from "../../text/dirty-lines.js";
import { diffLines } from "../../text/line-diff.js";
import { isBlankLine, lineText } from "../../text/lines.js";
import { withoutCodeTags } from "../../text/raw-bytes.js";
import type { EditBuffer } from "../buffer.js";

/** The lines in which the texts differ at one place: for each text, the first and the one after the last. */
export interface Difference {
  readonly from: number[];
  readonly to: number[];
}

/** After an edit, this many unchanged lines on each side of it are compared again with it. */
const MARGIN = 100;
/** The lines from which a difference is not compared again after a small edit within it. */
const VAST = 5000;
const LINES_BETWEEN_PULSES = 1 << 12;

export const lineCountOf = ({ store }: EditBuffer): number =>
  store.length === 0 ? 0 : store.lineCount - Number(store.endsWithBreak);

/** The differences among some buffers. After edits, only the lines around them are compared again. */
export class Comparison {
  private found: Difference[] = [];
  private readonly dirty: readonly DirtyLines[];
  private readonly stops: readonly (() => void)[];
  private counts: readonly number[];

  constructor(
    readonly buffers: readonly EditBuffer[],
    /** The items of `diffopt`. */
    readonly settings: readonly string[],
  ) {
    this.dirty = buffers.map(({ store }) => new DirtyLines(store));
    this.stops = buffers.map(({ store }, side) =>
      store.onChange((changes) => this.dirty[side]?.note(changes)),
    );
    this.counts = buffers.map(() => 0);
  }

  /** It is another list whenever the texts have changed. */
  get differences(): readonly Difference[] {
    if (this.dirty.some(({ isClean }) => !isClean)) this.update();
    return this.found;
  }

  release(): void {
    for (const stop of this.stops) stop();
  }

  compareAfresh(): void {
    for (const dirty of this.dirty) dirty.markAll();
  }

  /** The index of the first difference that does not end before `line` of a side. */
  indexFrom(side: number, line: number): number {
    return firstWhere(this.differences, ({ to }) => (to[side] ?? 0) >= line);
  }

  /** The difference that holds `line` of a side. */
  at(side: number, line: number): Difference | undefined {
    const found = this.differences[this.indexFrom(side, line + 1)];
    return found && (found.from[side] ?? 0) <= line ? found : undefined;
  }

  /** The empty rows that keep `line` of a side level with the others. */
  fillersAbove(side: number, line: number): number {
    const found = this.differences[this.indexFrom(side, line)];
    if (found?.to[side] !== line || !this.settings.includes("filler")) return 0;
    return heightOf(found) - (line - (found.from[side] ?? 0));
  }

  /**
   * The row of the side `other` that is level with a row of `side`. A negative row is one of the
   * fillers above its line.
   */
  levelWith(side: number, line: number, row: number, other: number): { line: number; row: number } {
    const index = this.indexFrom(side, row < 0 ? line : line + 1);
    const found = this.differences[index];
    const start = found?.from[side] ?? Infinity;
    if (!found || start > line) {
      const before = this.differences[index - 1];
      return { line: line + (before?.to[other] ?? 0) - (before?.to[side] ?? 0), row: 0 };
    }
    const depth = row < 0 ? heightOf(found) + row : line - start;
    const wanted = (found.from[other] ?? 0) + depth;
    const end = found.to[other] ?? 0;
    return wanted < end ? { line: wanted, row: 0 } : { line: end, row: depth - heightOf(found) };
  }

  /** A line as it is compared. Its text counts, and not its encoding. */
  comparable(content: string): string {
    const { settings } = this;
    let line = withoutCodeTags(content);
    if (settings.includes("icase")) line = line.toLowerCase();
    if (settings.includes("iwhiteall")) return line.replace(/[ \t]+/g, "");
    if (settings.includes("iwhite")) line = line.replace(/[ \t]+/g, " ");
    return settings.includes("iwhite") || settings.includes("iwhiteeol") ? line.trimEnd() : line;
  }

  private update(): void {
    const counts = this.buffers.map(lineCountOf);
    const growth = counts.map((count, side) => count - (this.counts[side] ?? 0));
    this.found = this.resized(growth) ?? this.comparedAgain(growth);
    this.counts = counts;
    for (const it of this.dirty) it.clear();
  }

  /** A small edit within a vast difference only changes its size, or each key would compare it all. */
  private resized(growth: readonly number[]): Difference[] | undefined {
    const [edited, ...others] = this.dirty.filter(({ isClean }) => !isClean);
    if (!edited || others.length > 0) return undefined;
    const side = this.dirty.indexOf(edited);
    const oldEnd = edited.end - (growth[side] ?? 0);
    const index = firstWhere(this.found, ({ to }) => (to[side] ?? 0) >= oldEnd);
    const around = this.found[index];
    const isSmall = Math.max(edited.end, oldEnd) - edited.head <= MARGIN;
    if (!around || !isSmall || heightOf(around) < VAST || (around.from[side] ?? 0) > edited.head)
      return undefined;
    return this.found.map((it, at) =>
      at < index
        ? it
        : { from: at === index ? it.from : grown(it.from, growth), to: grown(it.to, growth) },
    );
  }

  private comparedAgain(growth: readonly number[]): Difference[] {
    const { buffers, dirty, found } = this;
    // The differences before `first` and from `last` on lie well clear of every edit.
    const heads = dirty.map(({ head }) => head - MARGIN);
    const ends = dirty.map(({ end }, side) => end - (growth[side] ?? 0) + MARGIN);
    const first = firstWhere(found, ({ to }) =>
      to.some((line, side) => line >= (heads[side] ?? 0)),
    );
    const last = Math.max(
      firstWhere(found, ({ from }) => from.every((line, side) => line > (ends[side] ?? 0))),
      first,
    );
    const top = found[first - 1]?.to ?? buffers.map(() => 0);
    const bottom = found[last]?.from ?? this.counts;
    const least = (lines: readonly number[], limit: number): number =>
      Math.max(Math.min(...lines, limit), 0);
    const down = least(
      top.map((line, side) => (heads[side] ?? 0) - line),
      ((found[first]?.from ?? bottom)[0] ?? 0) - (top[0] ?? 0),
    );
    const lowest = last > first ? (found[last - 1]?.to[0] ?? 0) : (top[0] ?? 0) + down;
    const up = least(
      bottom.map((line, side) => line - (ends[side] ?? 0)),
      (bottom[0] ?? 0) - lowest,
    );
    const moved = (lines: readonly number[]): number[] => grown(lines, growth);
    const middle = this.compare({
      from: top.map((line) => line + down),
      to: moved(bottom).map((line) => line - up),
    });
    const rest = found.slice(last);
    return found
      .slice(0, first)
      .concat(
        middle,
        growth.some(Boolean)
          ? rest.map(({ from, to }) => ({ from: moved(from), to: moved(to) }))
          : rest,
      );
  }

  /** Compares each side with the first, and joins the hunks that touch. */
  private compare({ from, to }: Difference): Difference[] {
    const { buffers } = this;
    const numbers = new Map<string, number>();
    const pulse = (share: number): void => buffers[0]?.store.watch.checkpoint(share);
    const sides = buffers.map((buffer, side) =>
      buffer.widened(() =>
        Array.from({ length: (to[side] ?? 0) - (from[side] ?? 0) }, (_, index) => {
          if (index % LINES_BETWEEN_PULSES === 0) pulse(0);
          const line = this.comparable(lineText(buffer.text, (from[side] ?? 0) + index));
          return numbers.get(line) ?? numbers.set(line, numbers.size).size - 1;
        }),
      ),
    );
    const hunks = sides
      .flatMap((lines, side) =>
        side === 0
          ? []
          : diffLines(differ(), sides[0] ?? [], lines, numbers.size, pulse).map((hunk) => ({
              hunk,
              side,
            })),
      )
      .sort((a, b) => a.hunk.from - b.hunk.from);
    const differences: Difference[] = [];
    // For each side, how far its lines are from those of the first, below the hunks so far.
    const shifts = [...from];
    let end = -1;
    for (const { hunk, side } of hunks) {
      const starts =
        (hunk.from <= end ? differences.pop()?.from : undefined) ??
        shifts.map((shift) => hunk.from + shift);
      end = Math.max(end, hunk.to);
      shifts[side] = (from[side] ?? 0) + hunk.otherTo - hunk.to;
      differences.push({ from: starts, to: shifts.map((shift) => end + shift) });
    }
    return this.settings.includes("iblank")
      ? differences.filter((it) => !this.isAllBlank(it))
      : differences;
  }

  private isAllBlank({ from, to }: Difference): boolean {
    return this.buffers.every(({ text }, side) => {
      let line = from[side] ?? 0;
      while (line < (to[side] ?? 0) && isBlankLine(text, line)) line++;
      return line === to[side];
    });
  }
}

const grown = (lines: readonly number[], growth: readonly number[]): number[] =>
  lines.map((line, side) => line + (growth[side] ?? 0));

/** The rows that a difference takes in every window. */
const heightOf = ({ from, to }: Difference): number =>
  Math.max(...to.map((end, side) => end - (from[side] ?? 0)));
