/** Snippets: text with fields, which Tab goes through. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Highlight } from "../../../editor/render/decorations.js";
import type { Span } from "../../../text/change.js";
import type { Mark } from "../../../text/marks.js";

export interface Snippet {
  readonly text: string;
  /** In the order in which they are visited. The last is where the cursor ends. */
  readonly fields: readonly Span[];
}

const PART = /\\([$}\\])|\$(\w+)|\$\{(\w+)(?:\|([^,|]*)[^|]*\|\}|\/[^}]*\}|(:?))|[^]/g;

/** A choice is its first item, and a variable its default. `spell` gives each character its form in the buffer. */
export function parseSnippet(source: string, spell: (unit: string) => string = String): Snippet {
  let text = "";
  const open: { name: string; from: number }[] = [];
  const fields = new Map<number, Span>();
  const close = (name: string, from: number): void => {
    const first = fields.get(Number(name));
    // A field that comes again repeats the text of the first.
    if (first && from === text.length) text += text.slice(first.from, first.to);
    if (!first && /^\d+$/.test(name)) fields.set(Number(name), { from, to: text.length });
  };
  for (const [whole, escaped, bare, braced, choice = "", colon] of source.matchAll(PART)) {
    const from = text.length;
    const name = bare ?? braced;
    const ended = whole === "}" ? open.pop() : undefined;
    if (ended) close(ended.name, ended.from);
    else if (name === undefined) text += escaped ?? spell(whole);
    else if (colon !== undefined) open.push({ name, from });
    else close(name, (text += choice).length - choice.length);
  }
  const numbers = [...fields.keys()].filter(Boolean).sort((a, b) => a - b);
  const last = fields.get(0) ?? { from: text.length, to: text.length };
  return { text, fields: [...numbers.flatMap((number) => fields.get(number) ?? []), last] };
}

/** The fields of a snippet that has been inserted. */
export class Fields {
  private readonly marks: (readonly [from: Mark, to: Mark])[];
  private index = 0;
  /** The text of this field when the cursor came to it. While it stays so, typing replaces it. */
  private found = "";

  constructor(
    readonly buffer: EditBuffer,
    start: number,
    fields: readonly Span[],
  ) {
    const { marks } = buffer.store;
    this.marks = fields.map(({ from, to }) => [
      marks.create(start + from),
      marks.create(start + to, "after"),
    ]);
    this.step(0);
  }

  /** Whether the cursor is still within the snippet, and has fields to go to. */
  get isLive(): boolean {
    const offsets = this.marks.flat().map(({ offset }) => offset);
    const { point } = this.buffer;
    return (
      this.index < this.marks.length - 1 &&
      point >= Math.min(...offsets) &&
      point <= Math.max(...offsets)
    );
  }

  /** The text of this field, if it is untouched and the cursor is at its start. */
  get placeholder(): Highlight | undefined {
    const [from, to] = this.marks[this.index] ?? [];
    return from && to && this.buffer.point === from.offset && this.content === this.found
      ? { from: from.offset, to: to.offset, face: "Visual" }
      : undefined;
  }

  step(count: number): void {
    this.index = Math.max(this.index + count, 0);
    this.buffer.point = this.marks[this.index]?.[0].offset ?? this.buffer.point;
    this.found = this.content;
  }

  private get content(): string {
    const [from, to] = this.marks[this.index] ?? [];
    return from && to ? this.buffer.store.slice(from.offset, to.offset) : "";
  }

  release(): void {
    for (const mark of this.marks.flat()) this.buffer.store.marks.release(mark);
  }
}
