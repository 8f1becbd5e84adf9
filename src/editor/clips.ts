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

const NUMBERED = [..."123456789"];

/** Clips by name. */
export class Registers {
  private readonly named = new Map<string, Clip>();
  /** The registers 1 to 9, which every deletion of lines moves along. */
  private readonly numbered = new Array<Clip | undefined>(NUMBERED.length).fill(undefined);

  get entries(): [name: string, clip: Clip][] {
    return [...NUMBERED, ...this.named.keys()].flatMap((name) => {
      const clip = this.get(name);
      return clip ? [[name, clip] as [string, Clip]] : [];
    });
  }

  get(name: string): Clip | undefined {
    return this.numbered[NUMBERED.indexOf(name)] ?? this.named.get(name);
  }

  set(name: string, clip: Clip): void {
    if (NUMBERED.includes(name)) this.numbered[NUMBERED.indexOf(name)] = clip;
    else this.named.set(name, clip);
  }

  /** Puts `clip` in register 1, and what each numbered register held in the next. */
  pushNumbered(clip: Clip): void {
    const { numbered } = this;
    for (let index = numbered.length - 1; index > 0; index--)
      numbered[index] = numbered[index - 1] ?? numbered[index];
    numbered[0] = clip;
  }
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
