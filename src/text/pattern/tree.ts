import type { PointRange } from "../scripts.js";
import type { PositionTest } from "./positions.js";

export interface CharacterSet {
  readonly kind: "set";
  readonly negated: boolean;
  /** These follow the case setting. */
  readonly ranges: readonly PointRange[];
  /** `RegExp` sources that each match one character other than a line break. */
  readonly classes: readonly string[];
  readonly matchesLineBreak: boolean;
}

/** What both pattern dialects are parsed to. */
export type PatternNode =
  | CharacterSet
  | { readonly kind: "character"; readonly point: number }
  | { readonly kind: "any"; readonly matchesLineBreak: boolean }
  /** `startsRun` is set for the start of a run of one of those classes. */
  | { readonly kind: "assertion"; readonly source: string; readonly startsRun?: readonly string[] }
  | { readonly kind: "sequence"; readonly items: readonly PatternNode[] }
  | { readonly kind: "choice"; readonly items: readonly PatternNode[] }
  | { readonly kind: "group"; readonly body: PatternNode; readonly number: number }
  | {
      readonly kind: "look";
      readonly body: PatternNode;
      readonly how: "=" | "!" | "<=" | "<!" | ">";
    }
  | { readonly kind: "position"; readonly test: PositionTest }
  | { readonly kind: "backreference"; readonly number: number }
  | { readonly kind: "edge"; readonly edge: "start" | "end" }
  | {
      readonly kind: "repeat";
      readonly body: PatternNode;
      readonly least: number;
      readonly most: number;
      readonly greedy: boolean;
    };

/** A pattern that cannot be used; the message is for the user. */
export class PatternError extends Error {}

const DEEPEST_NESTING = 100;

/** Everything that walks a tree does so by recursion. */
export function requireShallow(depth: number): void {
  if (depth > DEEPEST_NESTING)
    throw new PatternError(`The pattern nests more than ${DEEPEST_NESTING} deep`);
}

export const assertion = (source: string): PatternNode => ({ kind: "assertion", source });
export const sequence = (items: readonly PatternNode[]): PatternNode => ({
  kind: "sequence",
  items,
});
export const character = (text: string): PatternNode => ({
  kind: "character",
  point: text.codePointAt(0) ?? 0,
});
export const literal = (text: string): PatternNode => sequence(Array.from(text, character));

export const repeat = (
  body: PatternNode,
  least: number,
  most: number,
  greedy = true,
): PatternNode => ({ kind: "repeat", body, least, most, greedy });

export const classSet = (
  classes: readonly string[],
  negated = false,
  matchesLineBreak = false,
): CharacterSet => ({ kind: "set", negated, ranges: [], classes, matchesLineBreak });

// The `m` flag is no use for these, as it takes a carriage return for a line break.
export const LINE_START = assertion("(?<![^\\n])");
export const LINE_END = assertion("(?![^\\n])");
/** Where the cursor is. It matches nowhere until a search puts the place in. */
export const CURSOR_SOURCE = "(?!|=)";
export const START_SOURCE = "(?<![^])";
export const TEXT_START = assertion(START_SOURCE);
export const END_SOURCE = "(?![^])";
export const TEXT_END = assertion(END_SOURCE);

export const runStart = (classes: readonly string[]): PatternNode => ({
  kind: "assertion",
  source: `(?:${classes.map((source) => `(?=${source})(?<!${source})`).join("|")})`,
  startsRun: classes,
});
export const runEnd = (classes: readonly string[]): PatternNode =>
  assertion(`(?:${classes.map((source) => `(?<=${source})(?!${source})`).join("|")})`);

/** The `[:name:]` classes on which the dialects agree. */
export const POSIX_CLASSES: Readonly<Record<string, string>> = {
  blank: "[ \\t]",
  cntrl: "[\\0-\\t\\v-\\x1f\\x7f]",
  digit: "[0-9]",
  graph: "[^\\0-\\x20\\x7f-\\xa0]",
  lower: "\\p{Ll}",
  print: "[^\\0-\\x1f\\x7f-\\x9f]",
  punct: "[!-\\/:-@\\[-`\\{-~]",
  space: "[ \\t\\v\\f\\r]",
  upper: "\\p{Lu}",
  xdigit: "[0-9A-Fa-f]",
};
