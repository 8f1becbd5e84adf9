import type { KeyTable } from "../../../editor/input/keymap.js";

/** Keys that do just what others do, in whichever state the other is bound. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  "<PageDown>": ["<S-Down>"],
  "<PageUp>": ["<S-Up>"],
  gg: ["<C-Home>"],
  g0: ["g<Home>"],
  g$: ["g<End>"],
  gf: ["[f", "]f"],
  zh: ["z<Left>"],
  zl: ["z<Right>"],
};

export const withSynonyms = <T>(table: KeyTable<T>): KeyTable<T> =>
  table.flatMap(([keys, binding]) =>
    [keys, ...(SYNONYMS[keys] ?? [])].map((it) => [it, binding] as const),
  );
