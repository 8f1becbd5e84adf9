import { compileCapability, type Capability } from "./parameters.js";
import type { Description } from "./terminfo.js";

/** Bytes for the terminal, one in each unit; nothing where it has no way to do the thing. */
export type Bytes = string | undefined;

/** What the tty does to output. Until it has been asked, the worst is assumed. */
export interface LineSettings {
  /** 0 if not known. */
  readonly baud: number;
  /** Whether tabs reach the terminal, rather than being turned into spaces. */
  readonly passesTabs: boolean;
  /** Whether a line feed gets a carriage return; nothing if not known. */
  readonly addsReturns: boolean | undefined;
}

export const UNKNOWN_LINE: LineSettings = { baud: 0, passesTabs: false, addsReturns: undefined };

const DELAY = /\$<([\d.]+)([*/]*)>/g;
/** Only a row comes before a second parameter, so the two make one key. */
const SECOND_PARAMETER_WEIGHT = 1 << 16;
const MOST_REMEMBERED = 4096;
const BITS_PER_BYTE = 9;
const LONGEST_DELAY_MS = 2000;

export const inTurn = (first: Bytes, second: Bytes): Bytes =>
  first === undefined || second === undefined ? undefined : first + second;

/** A description's strings, with their parameters and padding filled in. */
export class Capabilities {
  private settings = UNKNOWN_LINE;
  private readonly choices = new Map<string, Map<number, Bytes>>();
  private readonly results = new Map<
    string,
    { compute: Capability; isPadded: boolean; values: Map<number, string> }
  >();

  constructor(readonly description: Description) {}

  get line(): LineSettings {
    return this.settings;
  }

  set line(settings: LineSettings) {
    this.settings = settings;
    this.choices.clear();
  }

  /** What `choose` gives, which must depend on nothing but `key` and this terminal. */
  remembered(kind: string, key: number, choose: () => Bytes): Bytes {
    let known = this.choices.get(kind);
    if (!known) this.choices.set(kind, (known = new Map<number, Bytes>()));
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(key)) known.set(key, choose());
    return known.get(key);
  }

  /** Whether the speed of the line has to be known before anything is drawn. */
  get needsPadding(): boolean {
    const { flags, strings } = this.description;
    const delay = flags.has("xon") ? /\$<[^>]*\// : /\$</;
    return (
      !flags.has("npc") &&
      ["cup", "clear", "el", "il1", "dl1", "ind"].some((name) =>
        delay.test(strings.get(name) ?? ""),
      )
    );
  }

  get(name: string, first = 0, second = 0): Bytes {
    return this.affecting(1, name, first, second);
  }

  /** For a capability whose delay may grow with the `rows` that it touches. */
  affecting(rows: number, name: string, first = 0, second = 0): Bytes {
    let known = this.results.get(name);
    if (!known) {
      const source = this.description.strings.get(name);
      if (source === undefined) return undefined;
      known = {
        compute: compileCapability(source),
        isPadded: source.includes("$<"),
        values: new Map(),
      };
      this.results.set(name, known);
    }
    const key = first + second * SECOND_PARAMETER_WEIGHT;
    let bytes = known.values.get(key);
    if (bytes === undefined) known.values.set(key, (bytes = known.compute(first, second)));
    return known.isPadded ? this.pad(bytes, rows) : bytes;
  }

  /** `count` times the capability `once`, or its form that takes a count. */
  repeated(count: number, once: string, counted: string, rows = 1): Bytes {
    if (count === 0) return "";
    return this.shorter(
      this.affecting(rows, once)?.repeat(count),
      this.affecting(rows, counted, count),
    );
  }

  /** What `bytes` cost on the line. */
  price(bytes: Bytes): number {
    if (bytes === undefined) return Infinity;
    let { length } = bytes;
    if (this.settings.addsReturns !== false)
      for (let at = bytes.indexOf("\n"); at >= 0; at = bytes.indexOf("\n", at + 1)) length++;
    return length;
  }

  shorter(first: Bytes, second: Bytes): Bytes {
    if (first === undefined || second === undefined) return first ?? second;
    return this.price(second) < this.price(first) ? second : first;
  }

  private pad(bytes: string, rows: number): string {
    const { flags, numbers, strings } = this.description;
    const { baud } = this.line;
    const isPaced = flags.has("xon") || baud < (numbers.get("pb") ?? 0);
    return bytes.replace(DELAY, (_, ms: string, marks: string) => {
      if (flags.has("npc") || (isPaced && !marks.includes("/"))) return "";
      const delay = Math.min(
        (Number(ms) || 0) * (marks.includes("*") ? rows : 1),
        LONGEST_DELAY_MS,
      );
      return (strings.get("pad")?.charAt(0) ?? "\0").repeat((delay * baud) / BITS_PER_BYTE / 1000);
    });
  }
}
