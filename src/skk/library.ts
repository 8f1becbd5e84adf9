import type { Candidate, Lexicon, Query } from "./candidate.js";
import type { Dictionary, Entry, Word } from "./dictionary/entry.js";
import type { Update, WordList } from "./dictionary/word-list.js";
import { type Scope, type Surroundings, textOfWord } from "./words/computed.js";
import { storable, wordsIgnoredBy } from "./words/forms.js";
import { fillNumbers, hasNumberSlot, splitNumbers } from "./words/numbers.js";

/** A dictionary that may have to be waited for. */
export interface Source {
  lookUp?(reading: string, okuriAri: boolean): Entry | undefined | Promise<Entry | undefined>;
  complete?(prefix: string): string[] | Promise<string[]>;
}

/** Adds candidates to those that the dictionaries gave, or drops or reorders some. */
export type Refinement = (
  query: Query,
  candidates: Candidate[],
  library: Library,
) => Candidate[] | Promise<Candidate[]>;

/** Where the words are. It is asked each time, since the options that name them can change. */
export interface DictionarySet {
  readonly surroundings: Surroundings;
  readonly personal: WordList;
  /** Its words are committed without being shown. */
  readonly final: Dictionary | undefined;
  /** Searched before the personal dictionary. */
  readonly initial: Dictionary | undefined;
  readonly shared: readonly Source[];
  readonly refinements: readonly Refinement[];
  /** In private mode nothing is remembered, not even for this run. */
  readonly isPrivate: boolean;
  update(update: Update, isDeliberate: boolean): void;
  chosen(query: Query, candidate: Candidate): void;
}

const MOST_RECENT_READINGS = 100;

/** Debian keeps this entry outside its large dictionary, but `@` needs it. */
const TODAY: Source = {
  lookUp: (reading) =>
    reading === "today"
      ? {
          words: [{ word: "(skk-current-date)" }, { word: '(format-time-string "%Y-%m-%d")' }],
          blocks: new Map(),
        }
      : undefined,
};

const withoutRepeats = (candidates: readonly Candidate[]): Candidate[] => {
  const seen = new Set<string>();
  return candidates.filter(({ text }) => !seen.has(text) && seen.add(text));
};

/** All the dictionaries together, in their order. */
export class Library implements Lexicon {
  private recentReadings: string[] = [];

  constructor(readonly dictionarySet: DictionarySet) {}

  async lookUp(query: Query): Promise<Candidate[]> {
    let candidates = await this.search(query);
    for (const refine of this.dictionarySet.refinements)
      candidates = await refine(query, candidates, this);
    return withoutRepeats(candidates);
  }

  /** What the dictionaries themselves hold for `query`. */
  async search(query: Query): Promise<Candidate[]> {
    const { final, initial, personal, shared, surroundings } = this.dictionarySet;
    const { pattern, numbers } = splitNumbers(query.reading, surroundings.settings);
    const candidates: Candidate[] = [];
    const hidden = new Set<string>();
    for (const source of [final, initial, personal, TODAY, ...shared]) {
      for (const reading of new Set([query.reading, pattern])) {
        const entry = await source?.lookUp?.(reading, query.okuriAri);
        for (const word of entry ? this.wordsOf(entry, query) : []) {
          const ignored = wordsIgnoredBy(word.word);
          for (const it of ignored ?? []) hidden.add(it);
          if (ignored || hidden.has(word.word)) continue;
          const made = await this.candidatesOf(
            { ...query, reading },
            word,
            reading === pattern ? numbers : [],
          );
          candidates.push(
            ...(source === final ? made.map(({ text }) => ({ text, isFinal: true })) : made),
          );
        }
      }
    }
    return withoutRepeats(candidates);
  }

  async complete(prefix: string, abbrev: boolean): Promise<string[]> {
    const { personal, shared } = this.dictionarySet;
    const readings =
      prefix === "" ? [...this.recentReadings] : personal.readingsStartingWith(prefix);
    for (const source of prefix === "" ? [] : shared)
      readings.push(...((await source.complete?.(prefix)) ?? []));
    return [...new Set(readings)].filter(
      (it) => it !== prefix && it.startsWith(prefix) && (!abbrev || /^[!-~]+$/.test(it)),
    );
  }

  learn(query: Query, candidate: Candidate): void {
    if (this.dictionarySet.isPrivate) return;
    if (!query.okuriAri) this.noteReading(query.reading);
    this.update(
      this.dictionarySet.surroundings.settings.fixedOrder ? "learn-in-place" : "learn",
      candidate,
      false,
    );
    this.dictionarySet.chosen(query, candidate);
  }

  noteReading(reading: string): void {
    if (this.dictionarySet.isPrivate) return;
    this.recentReadings = [reading, ...this.recentReadings.filter((it) => it !== reading)].slice(
      0,
      MOST_RECENT_READINGS,
    );
  }

  async register(query: Query, text: string): Promise<Candidate> {
    const { settings } = this.dictionarySet.surroundings;
    const { pattern, numbers } = splitNumbers(query.reading, settings);
    const isPattern = numbers.length > 0 && hasNumberSlot(text);
    const stored = { ...query, reading: isPattern ? pattern : query.reading };
    const [candidate = { text }] = await this.candidatesOf(
      stored,
      { word: storable(text) },
      isPattern ? numbers : [],
    );
    this.update(settings.fixedOrder ? "learn-in-place" : "learn", candidate, true);
    return candidate;
  }

  async purge(candidate: Candidate): Promise<void> {
    if (!candidate.lesson) return;
    const { query, word } = candidate.lesson;
    let isShared = false;
    for (const source of this.dictionarySet.shared) {
      isShared ||=
        (await source.lookUp?.(query.reading, query.okuriAri))?.words.some(
          (it) => it.word === word.word,
        ) ?? false;
    }
    this.update(isShared ? "purge-and-hide" : "purge", candidate, true);
  }

  /** Gives a word the user's own note, or with none, takes its note away. */
  annotate({ text, lesson }: Candidate, note: string | undefined): void {
    const annotation = note === undefined ? undefined : storable(`*${note}`);
    this.update(
      "annotate",
      { text, lesson: lesson && { ...lesson, word: { word: lesson.word.word, annotation } } },
      true,
    );
  }

  private update(kind: Update["kind"], { lesson }: Candidate, isDeliberate: boolean): void {
    if (!lesson || this.dictionarySet.isPrivate) return;
    const { reading, okuriAri, okuri } = lesson.query;
    this.dictionarySet.update({ kind, reading, okuriAri, okuri, word: lesson.word }, isDeliberate);
  }

  private wordsOf({ words, blocks }: Entry, { okuri, lenient }: Query): Word[] {
    const { okuriStrictly, okuriPreferred } = this.dictionarySet.surroundings.settings;
    const own = blocks.get(okuri) ?? [];
    if (okuri === "") return words;
    if (okuriStrictly && !lenient)
      return [...own, ...words.filter(({ word }) => wordsIgnoredBy(word))];
    return okuriStrictly || okuriPreferred ? [...own, ...words] : words;
  }

  private async candidatesOf(
    query: Query,
    word: Word,
    numbers: readonly string[],
  ): Promise<Candidate[]> {
    const { surroundings } = this.dictionarySet;
    const scope: Scope = { ...surroundings, reading: query.reading, numbers };
    const names = new Map<string, string[]>();
    for (const number of word.word.includes("#4") ? numbers : [])
      names.set(number, await this.namesOf(number));
    const spellings =
      numbers.length > 0
        ? fillNumbers(word.word, numbers, scope.settings, (it) => names.get(it) ?? [])
        : [word.word];
    const note = word.annotation
      ? textOfWord(word.annotation, scope).replace(/^\*/, "")
      : undefined;
    return spellings.map((spelling) => ({
      text: textOfWord(spelling, scope),
      note,
      lesson: { query, word },
    }));
  }

  /** The words whose reading is a number itself. */
  private async namesOf(number: string): Promise<string[]> {
    const names: string[] = [];
    for (const source of [this.dictionarySet.personal, ...this.dictionarySet.shared]) {
      names.push(...((await source.lookUp?.(number, false))?.words.map(({ word }) => word) ?? []));
    }
    return names.filter((word) => !wordsIgnoredBy(word));
  }
}
