/** Text that was cut or copied. */
export interface Clip {
  /** Lines each end in a line break; the rows of a block have one between them. */
  readonly text: string;
  readonly shape: "characters" | "lines" | "block";
  /** The columns that a block spans. */
  readonly width?: number;
}

export const characterClip = (text: string): Clip => ({ text, shape: "characters" });

export const asLines = ({ text, shape }: Clip): string => (shape === "lines" ? text : `${text}\n`);

/** What has been cut, newest first, with the place that the next yank takes from. */
export class KillRing {
  private readonly clips: Clip[] = [];
  private index = 0;

  constructor(private readonly capacity: () => number) {}

  get current(): Clip | undefined {
    return this.clips[this.index];
  }

  get entries(): readonly Clip[] {
    return this.clips;
  }

  push(clip: Clip): void {
    const capacity = this.capacity();
    for (let count = this.clips.unshift(clip); count > capacity; count--) this.clips.pop();
    this.index = 0;
  }

  /** Joins `text` to the newest entry. */
  extend(text: string, side: "front" | "back", shape: Clip["shape"] = "characters"): void {
    const old = this.clips.shift()?.text ?? "";
    this.push({ text: side === "front" ? text + old : old + text, shape });
  }

  rotate(steps: number): Clip | undefined {
    const { length } = this.clips;
    if (length > 0) this.index = (((this.index + steps) % length) + length) % length;
    return this.current;
  }
}

/** Clips by name. */
export class Registers extends Map<string, Clip> {
  /** Adds to a register; whole lines win over characters. Returns what it then holds. */
  append(name: string, clip: Clip): Clip {
    const old = this.get(name);
    let joined = clip;
    if (old && (old.shape === "lines" || clip.shape === "lines")) {
      joined = { text: asLines(old) + asLines(clip), shape: "lines" };
    } else if (old) {
      joined = { ...old, text: old.text + (old.shape === "block" ? "\n" : "") + clip.text };
    }
    this.set(name, joined);
    return joined;
  }
}
