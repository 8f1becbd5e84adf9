import { clamp, spanBetween } from "../../text/change.js";
import type { EditBuffer } from "../buffer.js";
import { fail } from "../errors.js";
import { linesAsText } from "./display.js";

/** A listing with a line for each item, in whose first column items are marked. */
export class MarkedList<Item> {
  items: readonly Item[] = [];
  /** By the item's key, so that they outlast a rereading. */
  readonly marks = new Map<unknown, string>();

  constructor(
    readonly buffer: EditBuffer,
    private readonly look: {
      readonly heading: string;
      keyOf(item: Item): unknown;
      /** The cursor rests between the two parts. */
      describe(item: Item): readonly [before: string, name: string];
    },
  ) {}

  get current(): Item {
    return this.items[this.buffer.line - 1] ?? fail("There is nothing on this line");
  }

  markOf(item: Item): string {
    return this.marks.get(this.look.keyOf(item)) ?? " ";
  }

  markedWith(mark: string): Item[] {
    return this.items.filter((item) => this.markOf(item) === mark);
  }

  /** The cursor stays on its item if that is still there, or else on its line. */
  show(items: readonly Item[] = this.items): void {
    const { buffer, look } = this;
    const before = this.items[buffer.line - 1];
    const line = Math.max(buffer.line, 1);
    this.items = items;
    buffer.regenerate(
      linesAsText([
        look.heading,
        ...items.map((item) => `${this.markOf(item)} ${look.describe(item).join("")}`),
      ]),
    );
    if (before === undefined || !this.moveToKey(look.keyOf(before)))
      this.moveTo(Math.min(line, items.length));
  }

  moveToKey(key: unknown): boolean {
    const index = this.items.findIndex((item) => this.look.keyOf(item) === key);
    if (index >= 0) this.moveTo(index + 1);
    return index >= 0;
  }

  moveTo(wanted: number): void {
    const { buffer } = this;
    const line = clamp(wanted, buffer.text.firstLine, buffer.text.lastLine);
    const item = this.items[line - 1];
    buffer.point =
      buffer.text.lineStart(line) +
      (item === undefined ? 0 : 2 + this.look.describe(item)[0].length);
  }

  setMark(items: readonly Item[], mark: string): void {
    for (const item of items) this.marks.set(this.look.keyOf(item), mark);
    this.show();
  }

  /** The `count` items from the cursor's on, or for a negative count those before it. */
  nearby(count: number): Item[] {
    const { from, to } = spanBetween(this.buffer.line - 1, this.buffer.line - 1 + count);
    return this.items.slice(Math.max(from, 0), Math.max(to, 0));
  }

  /** Marks the nearby items, and moves past them. */
  markAndMove(mark: string, count: number, allows: (item: Item) => boolean = () => true): void {
    const { line } = this.buffer;
    this.setMark(this.nearby(count).filter(allows), mark);
    this.moveTo(line + count);
  }
}
