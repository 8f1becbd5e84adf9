import type { ActionName } from "../engine/actions.js";
import { KEY_TABLES } from "../engine/key-tables.js";
import { type RuleRow, syllableRows } from "../romaji.js";

/** A way of typing kana. */
export interface Layout {
  readonly rows: readonly RuleRow[];
  /** Keys, or keys after pending romaji, whose action in the kana states is not the usual one. */
  readonly keys: Readonly<Record<string, ActionName>>;
  /** The unshifted key of each sign that serves as a capital. */
  readonly capitals?: Readonly<Record<string, string>>;
  /** Whether a pending key is shown as its kana, which only a voicing mark can still change. */
  readonly showsKana?: boolean;
}

/** For each key that stands for a vowel and a further kana: that vowel, then the kana. */
export type Endings = Readonly<Record<string, string>>;

/** The rows of `syllables`, and for each consonant a row for each of `endings`. */
export function withEndings(
  syllables: Readonly<Record<string, string>>,
  endings: Endings,
): RuleRow[] {
  const plain = syllableRows(syllables);
  const extended = plain.flatMap(([keys, kana]) =>
    Object.entries(endings)
      .filter(([, ending]) => keys.endsWith(ending.charAt(0)))
      .map(([key, ending]): RuleRow => [keys.slice(0, -1) + key, kana + ending.slice(1)]),
  );
  return [...extended, ...plain];
}

/** Rows of `table` by their consonants; `new=old` takes one under another name. */
export const pick = (
  table: Readonly<Record<string, string>>,
  names: string,
): Record<string, string> =>
  Object.fromEntries(
    names.split(" ").map((pair) => [pair.replace(/=.*/, ""), table[pair.replace(/.*=/, "")] ?? ""]),
  );

/** `rows` without those whose keys match `pattern`. */
export const without = (rows: readonly RuleRow[], pattern: RegExp): RuleRow[] =>
  rows.filter(([keys]) => !pattern.test(keys));

/** Adds the user's rows. One that starts with a mode key, such as `@` or `l`, takes that key over. */
export function withOwnRows(layout: Layout, rows: readonly RuleRow[]): Layout {
  const actions = { ...KEY_TABLES.direct, ...layout.keys };
  const taken = rows
    .map(([keys]) => keys.charAt(0))
    .filter((key) => Object.hasOwn(actions, key) && actions[key] !== "start-word")
    .map((key) => [key, "type"] as const);
  return {
    ...layout,
    rows: [...layout.rows, ...rows],
    keys: { ...layout.keys, ...Object.fromEntries(taken) },
  };
}
