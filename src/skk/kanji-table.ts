import { lazy, readData } from "../files/installation.js";

export interface KanjiFacts {
  readonly radical: number;
  readonly strokes: number;
}

/** The kanji of JIS X 0213, by radical and then by strokes. */
export const kanjiTable = lazy(() => {
  const table = new Map<string, KanjiFacts>();
  for (const [, radical, strokes, kanji = ""] of readData("kanji-strokes.txt")
    .toString()
    .matchAll(/^(\d+) (\d+) (.+)$/gm)) {
    for (const one of kanji) table.set(one, { radical: Number(radical), strokes: Number(strokes) });
  }
  return table;
});

export const RADICAL_COUNT = 214;

/** Unicode has the radicals in their traditional order, each equivalent to an ordinary kanji. */
export const radicalOf = (number: number): string =>
  String.fromCharCode(0x2eff + number).normalize("NFKC");
