/** Ways of finding candidates beyond a plain look-up. Each does nothing unless it is switched on. */
import type { Candidate, Query } from "./candidate.js";
import type { Dictionary } from "./dictionary/entry.js";
import { okuriLetter, toAscii, toHalfWidthKana, toKatakana } from "./kana.js";
import { type KanjiFacts, kanjiTable, radicalOf } from "./kanji-table.js";
import type { Library, Refinement } from "./library.js";
import type { SkkSettings } from "./settings.js";

const settingsOf = (library: Library): SkkSettings => library.dictionarySet.surroundings.settings;
const plainQuery = (reading: string): Query => ({ reading, okuriAri: false, okuri: "" });
const madeUp = (query: Query, text: string): Candidate => ({
  text,
  lesson: { query, word: { word: text } },
});

/** Tries each split of the reading against the okurigana that the user has chosen words with. */
export const withAutomaticOkurigana: Refinement = (query, candidates, library) => {
  if (query.okuriAri || !settingsOf(library).autoOkuri) return candidates;
  const found: Candidate[] = [];
  for (let cut = query.reading.length - 1; cut > 0; cut--) {
    const tail = query.reading.slice(cut);
    const reading = query.reading.slice(0, cut) + (okuriLetter(tail) ?? "");
    for (const [okuri, words] of library.dictionarySet.personal.lookUp(reading, true)?.blocks ??
      []) {
      if (!tail.startsWith(okuri)) continue;
      found.push(
        ...words.map((word) => ({
          text: word.word + tail,
          lesson: { query: { reading, okuriAri: true, okuri }, word },
        })),
      );
    }
  }
  // They count as the personal dictionary's, and so come before the shared ones.
  const own = library.dictionarySet.personal.lookUp(query.reading, false)?.words.length ?? 0;
  return candidates.toSpliced(own, 0, ...found);
};

export const withNounsAsVerbs: Refinement = async (query, candidates, library) => {
  const { sagyoHenkaku } = settingsOf(library);
  const applies =
    sagyoHenkaku === "anything" || (sagyoHenkaku === "on" && /^[さしすせ]/.test(query.okuri));
  if (!query.okuriAri || !applies) return candidates;
  const nouns = await library.search(plainQuery(query.reading.slice(0, -1)));
  return [...candidates, ...nouns.map(({ text }) => madeUp(query, text))];
};

export const withKatakana: Refinement = (query, candidates, library) => {
  const { katakanaCandidate } = settingsOf(library);
  if (katakanaCandidate === "off" || query.okuriAri || !/^[ぁ-んー゛]+$/.test(query.reading))
    return candidates;
  const spellings = [
    toKatakana(query.reading),
    ...(katakanaCandidate === "on" ? [] : [toHalfWidthKana(query.reading)]),
  ];
  return [...candidates, ...spellings.map((text) => madeUp(query, text))];
};

export const narrowedByHint: Refinement = async (query, candidates, library) => {
  if (!query.hint) return candidates;
  const hinted = new Set(
    (await library.search(plainQuery(query.hint))).flatMap(
      ({ text }) => text.match(/\p{Ideographic}/gu) ?? [],
    ),
  );
  return candidates.filter(({ text }) => Array.from(text).some((kanji) => hinted.has(kanji)));
};

/** A variant dictionary has single kanji for readings. */
export const withVariants =
  (dictionary: () => Dictionary | undefined): Refinement =>
  (query, candidates) => {
    const variants = /^\p{Ideographic}$/u.test(query.reading)
      ? dictionary()?.lookUp(query.reading, false)?.words
      : undefined;
    return [...candidates, ...(variants ?? []).map(({ word }) => madeUp(query, word))];
  };

/** `abstr*` gives the words of a list that start so. */
export const withListedWords =
  (wordsStartingWith: (prefix: string) => readonly string[]): Refinement =>
  (query, candidates) => {
    const prefix = /^([!-~]+)\*$/.exec(query.reading)?.[1];
    return prefix
      ? [...candidates, ...wordsStartingWith(prefix).map((text) => ({ text }))]
      : candidates;
  };

/** `たん@` by reading, `10@` by strokes, `@@` by radical. Nothing is learned from these. */
export const asSingleKanji =
  (askForRadical: () => Promise<number | undefined>): Refinement =>
  async (query, candidates, library) => {
    const { singleKanji, singleKanjiKey, functionKeys } = settingsOf(library);
    if (
      (!singleKanji && functionKeys === "off") ||
      query.okuriAri ||
      !query.reading.endsWith(singleKanjiKey)
    )
      return candidates;
    const subject = toAscii(query.reading.slice(0, -1));
    const table = kanjiTable();
    const having = (test: (facts: KanjiFacts) => boolean): string[] =>
      [...table].filter(([, facts]) => test(facts)).map(([kanji]) => kanji);
    let found: string[];
    if (subject === singleKanjiKey || subject === "") {
      const wanted = await askForRadical();
      found = having(({ radical }) => radical === wanted);
    } else if (/^\d+$/.test(subject)) {
      found = having(({ strokes }) => strokes === Number(subject));
    } else {
      found = (await library.search(plainQuery(query.reading.slice(0, -1)))).map(
        ({ text }) => text,
      );
    }
    return found
      .flatMap((text) => {
        const facts = table.get(text);
        return facts ? [{ text, ...facts }] : [];
      })
      .sort((a, b) => a.strokes - b.strokes || a.radical - b.radical)
      .map(({ text, strokes, radical }) => ({
        text,
        note: `${strokes}画(${radicalOf(radical)}部)`,
      }));
  };
