/** Changes to a parsed pattern that widen what its plain text matches. */
import { character, classSet, type PatternNode, repeat, sequence } from "./tree.js";

/** Gives the other ways in which a word may be written. */
export type WordVariants = (word: string) => readonly string[];

/** Puts what `rewrite` makes of it in the place of each run of plain characters. */
function mapLiterals(node: PatternNode, rewrite: (text: string) => PatternNode): PatternNode {
  if ("body" in node) return { ...node, body: mapLiterals(node.body, rewrite) };
  if (node.kind === "choice")
    return { ...node, items: node.items.map((item) => mapLiterals(item, rewrite)) };
  if (node.kind !== "sequence") return node;
  const runs: (string | PatternNode)[] = [];
  for (const item of node.items) {
    const run = runs.at(-1);
    if (item.kind !== "character") runs.push(item);
    else if (typeof run === "string")
      runs[runs.length - 1] = run + String.fromCodePoint(item.point);
    else runs.push(String.fromCodePoint(item.point));
  }
  return sequence(
    runs.map((run) => (typeof run === "string" ? rewrite(run) : mapLiterals(run, rewrite))),
  );
}

/** Words that start alike share a branch, so thousands of them cost little more than one. */
function anyOf(words: readonly string[]): PatternNode {
  const byFirst = new Map<string, string[]>();
  for (const word of words) {
    const [first] = word;
    if (first === undefined) continue;
    if (!byFirst.has(first)) byFirst.set(first, []);
    byFirst.get(first)?.push(word.slice(first.length));
  }
  const items = [...byFirst].map(([first, rests]) => sequence([character(first), anyOf(rests)]));
  return { kind: "choice", items: words.includes("") ? [...items, sequence([])] : items };
}

/** Lets each word of ASCII letters match its other spellings too. A capital starts a new word. */
export const withSpellings = (tree: PatternNode, wordVariants: WordVariants): PatternNode =>
  mapLiterals(tree, (text) =>
    sequence(
      Array.from(text.matchAll(/([A-Za-z][a-z'-]*)|[^]/gu), ([piece, word]) =>
        word ? anyOf([word, ...wordVariants(word)]) : character(piece),
      ),
    ),
  );

const GAP = repeat(classSet(["[ \\t]"], false, true), 0, Infinity);

/** Japanese is broken into lines anywhere, so blanks and line breaks may fall within a word. */
export const withGapsInJapanese = (tree: PatternNode): PatternNode =>
  mapLiterals(tree, (text) =>
    sequence(
      Array.from(text).flatMap((it, index, all) =>
        it >= "\u3000" && (all[index - 1] ?? "") >= "\u3000"
          ? [GAP, character(it)]
          : [character(it)],
      ),
    ),
  );
