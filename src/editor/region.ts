import { graphemeStart } from "../text/graphemes.js";
import type { Mark, MarkSet } from "../text/marks.js";
import type { Characters } from "../text/text-view.js";
import { Hook } from "./registry.js";

const MARK_RING_LENGTH = 16;

/** A buffer's mark, which with the cursor bounds the region, and the marks before it. */
export class Region {
  /** Whether the active region is the rectangle between its corners. */
  isRectangle = false;
  private isActive = false;
  readonly pushed = new Hook<[offset: number]>();
  private current: Mark | undefined;
  private readonly ring: Mark[] = [];

  constructor(
    private readonly marks: MarkSet,
    private readonly text: Characters,
  ) {}

  /** An active region is shown, and some commands then act on it. */
  get active(): boolean {
    return this.isActive;
  }

  set active(active: boolean) {
    this.isActive = active;
    this.isRectangle &&= active;
  }

  /** The marks before the present one, newest first. */
  get earlier(): number[] {
    return this.ring.map(({ offset }) => offset);
  }

  get mark(): number | undefined {
    return this.current && graphemeStart(this.text, this.current.offset);
  }

  /** Moves the mark without keeping its old place. */
  set(offset: number): void {
    (this.current ??= this.marks.create(offset)).offset = offset;
  }

  push(offset: number): void {
    if (this.current) this.ring.unshift(this.current);
    for (const dropped of this.ring.splice(MARK_RING_LENGTH)) this.marks.release(dropped);
    this.current = this.marks.create(offset);
    this.pushed.run(offset);
  }

  /** Brings back the mark before this one, which goes to the far end of the ring. */
  pop(): void {
    if (this.current) this.ring.push(this.current);
    this.current = this.ring.shift();
    this.active = false;
  }
}
