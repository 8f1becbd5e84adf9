/** A candidate as a dictionary holds it. Either part may be a Lisp form. */
export interface Word {
  readonly word: string;
  readonly annotation?: string;
}

/** What follows a reading on its line. */
export interface Entry {
  words: Word[];
  /** For each okurigana, the words that were chosen with it. */
  readonly blocks: Map<string, Word[]>;
}

export const emptyEntry = (): Entry => ({ words: [], blocks: new Map() });

/** Kana and one final letter, as a dictionary with no section headers shows okuri-ari entries. */
export const looksOkuriAri = (reading: string): boolean => /[^\0-\x7f][a-z]$/.test(reading);

export const SECTION_HEADERS = {
  okuriAri: ";; okuri-ari entries.",
  okuriNasi: ";; okuri-nasi entries.",
};

/** A line's reading, and the rest from its first slash on. */
export const ENTRY_LINE = /^[ \t]*([^;\s]\S*|;)[ \t]+(\/.*)/s;

function parseWord(field: string): Word {
  const split = field.indexOf(";");
  return split < 0
    ? { word: field }
    : { word: field.slice(0, split), annotation: field.slice(split + 1) };
}

/** `body` is `/word/word;note/[okuri/word/]/`. Only okuri-ari entries have blocks. */
export function parseEntry(body: string, okuriAri: boolean): Entry {
  const entry = emptyEntry();
  let block: Word[] | undefined;
  for (const field of body.trimEnd().split("/").slice(1)) {
    if (block && field === "]") block = undefined;
    else if (okuriAri && !block && /^\[[ぁ-ん゛ー]+$/.test(field))
      entry.blocks.set(field.slice(1), (block = []));
    else if (field !== "" && !field.startsWith(";")) (block ?? entry.words).push(parseWord(field));
  }
  return entry;
}

const formatWords = (words: readonly Word[]): string =>
  words
    .map(({ word, annotation }) => `${word}${annotation === undefined ? "" : `;${annotation}`}/`)
    .join("");

export const formatEntry = ({ words, blocks }: Entry): string =>
  `/${formatWords(words)}${[...blocks].map(([okuri, own]) => `[${okuri}/${formatWords(own)}]/`).join("")}`;

/** Something that can be asked for the words of a reading. */
export interface Dictionary {
  lookUp(reading: string, okuriAri: boolean): Entry | undefined;
  /** Its readings that start with `prefix`, with their entries; both sections. */
  startingWith?(prefix: string): Iterable<readonly [reading: string, entry: Entry]>;
}
