/** The words with which a client describes its terminal. */
import type { Size } from "../../display/frame.js";

export interface Abilities {
  readonly size: Size;
  readonly movesLines: boolean;
  readonly movesCells: boolean;
  readonly scrollsRegions: boolean;
  readonly overstrikes: boolean;
  readonly allowsAbort: boolean;
  readonly editsLocally: boolean;
  readonly labels: number;
  readonly anticipatedLines: number;
}

export const TTYOPT = {
  ERS: 0o40000000000,
  MVB: 0o10000000000,
  OVR: 0o1000000000,
  MVU: 0o400000000,
  LID: 0o2000000,
  CID: 0o1000000,
  ORS: 0o10,
  RSC: 0o4,
} as const;
const LOCAL_EDITING = 0o100000;
const [LABELS_FIELD, ANTICIPATION_FIELD] = [2 ** 11, 2 ** 8];

export const OWN_OPTIONS = 0o050633000054;
/** Local editing, 1,024 labels and 64 anticipated lines. */
export const OWN_SMARTS = 0o125400;

export const SMALLEST: Size = { rows: 4, columns: 20 };
/** A larger screen is used only this far. */
export const LARGEST: Size = { rows: 255, columns: 1000 };

const [WORD_BYTES, HALF_WORD, SOFTWARE_TERMINAL] = [6, 2 ** 18, 7];
const [FEWEST_WORDS, MOST_WORDS] = [5, 16];

/** The connection is closed; a message is for a client that can show one. */
export class Refusal extends Error {}

export const withinLargest = ({ rows, columns }: Size): Size => ({
  rows: Math.min(rows, LARGEST.rows),
  columns: Math.min(columns, LARGEST.columns),
});

export function encodeWords(
  { rows, columns }: Size,
  options = OWN_OPTIONS,
  smarts = OWN_SMARTS,
): number[] {
  const words = [SOFTWARE_TERMINAL, options, rows, columns - 1, 1, smarts];
  return [(HALF_WORD - words.length) * HALF_WORD, ...words].flatMap((word) =>
    Array.from(
      { length: WORD_BYTES },
      (_, at) => Math.floor(word / 64 ** (WORD_BYTES - 1 - at)) % 64,
    ),
  );
}

function abilitiesOf([
  type,
  options = 0,
  rows = 0,
  lastColumn = 0,
  ,
  smarts = 0,
]: readonly number[]): Abilities {
  const has = (word: number, mask: number): boolean => Math.floor(word / mask) % 2 === 1;
  const power = (field: number): number => {
    const exponent = Math.floor(smarts / field) % 8;
    return exponent && 4 ** exponent;
  };
  if (type !== SOFTWARE_TERMINAL) throw new Refusal();
  if (rows < SMALLEST.rows || lastColumn + 1 < SMALLEST.columns)
    throw new Refusal("tedit needs a screen of 20 by 4 or more.");
  if (![TTYOPT.MVU, TTYOPT.MVB, TTYOPT.ERS].every((mask) => has(options, mask)))
    throw new Refusal("tedit needs a terminal that can erase, and move its cursor up and back.");
  return {
    size: withinLargest({ rows, columns: lastColumn + 1 }),
    movesLines: has(options, TTYOPT.LID),
    movesCells: has(options, TTYOPT.CID),
    scrollsRegions: has(options, TTYOPT.RSC),
    overstrikes: has(options, TTYOPT.OVR),
    allowsAbort: has(options, TTYOPT.ORS),
    editsLocally: has(smarts, LOCAL_EDITING),
    labels: power(LABELS_FIELD),
    anticipatedLines: power(ANTICIPATION_FIELD),
  };
}

export class Negotiation {
  private readonly words: number[] = [];
  private taken = 0;

  /** Gives the outcome with the last byte. */
  take(byte: number): Abilities | undefined {
    if (byte > 0o77) throw new Refusal();
    const at = Math.floor(this.taken++ / WORD_BYTES);
    this.words[at] = (this.words[at] ?? 0) * 64 + byte;
    if (this.taken % WORD_BYTES > 0) return undefined;
    const [first = 0, ...rest] = this.words;
    const count = HALF_WORD - Math.floor(first / HALF_WORD);
    if (count < FEWEST_WORDS || count > MOST_WORDS) throw new Refusal();
    return rest.length === count ? abilitiesOf(rest) : undefined;
  }
}
