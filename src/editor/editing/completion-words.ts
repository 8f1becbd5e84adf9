import { compile } from "../../text/pattern/compile.js";
import { findBackward, type Match, matchesIn } from "../../text/pattern/search.js";
import { classSet, literal, repeat, runStart, sequence } from "../../text/pattern/tree.js";
import type { EditBuffer } from "../buffer.js";

export interface WordQuery {
  readonly prefix: string;
  /** Where the prefix stands in the first buffer. */
  readonly at: number;
  /** One `RegExp` class for each kind of word. */
  readonly classes: readonly string[];
  readonly ignoreCase: boolean;
  readonly direction: 1 | -1;
  /** Whether the other side of `at` is searched from the end of the text, or outward from `at`. */
  readonly wraps: boolean;
}

export interface FoundWord {
  readonly word: string;
  /** Some of the text that follows it. */
  readonly rest: string;
}

const REST_LENGTH = 256;
const MOST_WORDS = 1000;

/** Every word that is longer than the prefix, once, nearest first. The texts must not change. */
export function wordsStartingWith(buffers: readonly EditBuffer[], query: WordQuery): FoundWord[] {
  const { prefix, at, classes, direction, wraps } = query;
  const last = Array.from(prefix).at(-1) ?? "";
  const fitting = classes.filter((source) => new RegExp(source, "u").test(last));
  const own = fitting.length > 0 ? fitting : classes;
  const tails = own.map((source) => repeat(classSet([source]), 1, Infinity));
  const pattern = compile(
    sequence([runStart(own), literal(prefix), { kind: "choice", items: tails }]),
    query.ignoreCase,
  );
  const words = new Map<string, FoundWord>();

  const scan = ({ text }: EditBuffer, from: number, to: number, way: number): void => {
    const note = (match: Match): void => {
      const word = match.group(0);
      if (!words.has(word))
        words.set(word, { word, rest: text.slice(match.to, match.to + REST_LENGTH) });
    };
    const previous = (before: number): Match | undefined =>
      findBackward(text, pattern, before - 1, () => true);
    if (way > 0) {
      for (const match of matchesIn(text, pattern, from, to - 1)) {
        if (words.size >= MOST_WORDS) return;
        note(match);
      }
      return;
    }
    for (
      let match = previous(to);
      match && match.from >= from && words.size < MOST_WORDS;
      match = previous(match.from)
    ) {
      note(match);
    }
  };

  const [first, ...others] = buffers;
  if (!first) return [];
  const before = (way: number): void => scan(first, first.text.start, at, way);
  const after = (way: number): void => scan(first, at + 1, first.text.end, way);
  (direction > 0 ? after : before)(direction);
  (direction > 0 ? before : after)(wraps ? direction : -direction);
  for (const other of others) scan(other, other.text.start, other.text.end, wraps ? direction : 1);
  return [...words.values()];
}
