import { withPlainLineEnds } from "../../files/settings-text.js";
import { ignoring, wordsIgnoredBy } from "../words/forms.js";
import {
  type Dictionary,
  emptyEntry,
  type Entry,
  ENTRY_LINE,
  formatEntry,
  looksOkuriAri,
  parseEntry,
  SECTION_HEADERS,
  type Word,
} from "./entry.js";

/** One thing that the user has taught the dictionary. Saving does these again on the file. */
export interface Update {
  readonly kind: "learn" | "learn-in-place" | "annotate" | "purge" | "purge-and-hide";
  readonly reading: string;
  readonly okuriAri: boolean;
  /** For its block; empty if none is to be kept. */
  readonly okuri: string;
  readonly word: Word;
}

function withWord(words: readonly Word[], word: Word, toFront: boolean): Word[] {
  const others = words.filter((it) => it.word !== word.word);
  if (toFront) return [word, ...others];
  return others.length < words.length
    ? words.map((it) => (it.word === word.word ? word : it))
    : [...words, word];
}

/** Changes which words the entry hides from the shared dictionaries. */
function rehide(entry: Entry, change: (hidden: string[]) => string[]): void {
  const hidden = change(entry.words.flatMap(({ word }) => wordsIgnoredBy(word) ?? []));
  entry.words = entry.words.filter(({ word }) => !wordsIgnoredBy(word));
  if (hidden.length > 0) entry.words.push({ word: ignoring([...new Set(hidden)]) });
}

function applyTo(entry: Entry, { kind, okuri, word }: Update): void {
  const { blocks } = entry;
  if (kind === "purge" || kind === "purge-and-hide") {
    const without = (words: Word[]): Word[] => words.filter((it) => it.word !== word.word);
    entry.words = without(entry.words);
    for (const [own, words] of blocks) {
      if (without(words).length > 0) blocks.set(own, without(words));
      else blocks.delete(own);
    }
    if (kind === "purge-and-hide") rehide(entry, (hidden) => [...hidden, word.word]);
    return;
  }
  entry.words = withWord(entry.words, word, kind === "learn");
  rehide(entry, (hidden) => hidden.filter((it) => it !== word.word));
  if (okuri !== "") blocks.set(okuri, withWord(blocks.get(okuri) ?? [], word, kind === "learn"));
}

/** The text of a personal dictionary. What it does not understand, it keeps. */
export class WordList implements Dictionary {
  /** The numbers of the lines that are neither entries nor comments. */
  readonly badLines: number[] = [];
  /** Oldest first, which is the reverse of the file's order. */
  private readonly sections = {
    okuriAri: new Map<string, string>(),
    okuriNasi: new Map<string, string>(),
  };
  private readonly preamble: string[] = [];

  constructor(text: string) {
    const entries: (readonly [Map<string, string>, string, string])[] = [];
    let okuriAri: boolean | undefined;
    withPlainLineEnds(text)
      .split("\n")
      .forEach((line, index) => {
        const [, reading, body] = ENTRY_LINE.exec(line) ?? [];
        if (reading && body)
          entries.push([this.section(okuriAri ?? looksOkuriAri(reading)), reading, body]);
        else if (line.startsWith(SECTION_HEADERS.okuriAri)) okuriAri = true;
        else if (line.startsWith(SECTION_HEADERS.okuriNasi)) okuriAri = false;
        else if (line.trim() !== "") {
          this.preamble.push(line);
          if (!line.startsWith(";")) this.badLines.push(index + 1);
        }
      });
    for (const [section, reading, body] of entries.reverse()) {
      const older = section.get(reading)?.slice(1) ?? "";
      section.delete(reading);
      section.set(reading, body.trimEnd().replace(/(?<!\/)$/, "/") + older);
    }
  }

  get size(): number {
    return this.sections.okuriAri.size + this.sections.okuriNasi.size;
  }

  lookUp(reading: string, okuriAri: boolean): Entry | undefined {
    const body = this.section(okuriAri).get(reading);
    return body === undefined ? undefined : parseEntry(body, okuriAri);
  }

  /** How many of `other`'s readings this list lacks. */
  countMissing(other: WordList): number {
    let count = 0;
    for (const okuriAri of [true, false])
      for (const reading of other.section(okuriAri).keys())
        count += Number(!this.section(okuriAri).has(reading));
    return count;
  }

  /** Adds the words of `other` that this list lacks, behind its own. */
  adopt(other: WordList): void {
    for (const okuriAri of [true, false]) {
      const section = this.section(okuriAri);
      for (const [reading, body] of other.section(okuriAri)) {
        const entry = this.lookUp(reading, okuriAri);
        const isNew = ({ word }: Word): boolean => !entry?.words.some((own) => own.word === word);
        entry?.words.push(...parseEntry(body, okuriAri).words.filter(isNew));
        section.set(reading, entry ? formatEntry(entry) : body);
      }
    }
  }

  /** The okuri-nasi readings that start with `prefix`, latest first. */
  readingsStartingWith(prefix: string): string[] {
    return [...this.sections.okuriNasi.keys()]
      .filter((reading) => reading.startsWith(prefix))
      .reverse();
  }

  *startingWith(prefix: string): Generator<readonly [string, Entry]> {
    for (const okuriAri of [false, true]) {
      for (const [reading, body] of this.section(okuriAri))
        if (reading.startsWith(prefix)) yield [reading, parseEntry(body, okuriAri)];
    }
  }

  apply(update: Update): void {
    const { reading, okuriAri, kind } = update;
    const section = this.section(okuriAri);
    const entry = this.lookUp(reading, okuriAri) ?? emptyEntry();
    applyTo(entry, update);
    if (kind === "learn" || entry.words.length === 0) section.delete(reading);
    if (entry.words.length > 0) section.set(reading, formatEntry(entry));
  }

  /** Replaces the first line if it is a coding cookie, or else adds one. */
  declareEncoding(name: string): void {
    this.preamble.splice(
      0,
      /^;.*coding:/.test(this.preamble[0] ?? "") ? 1 : 0,
      `;; -*- mode: fundamental; coding: ${name} -*-`,
    );
  }

  toString(): string {
    const lines = (okuriAri: boolean): string[] =>
      [...this.section(okuriAri)].reverse().map((pair) => pair.join(" "));
    return [
      ...this.preamble,
      SECTION_HEADERS.okuriAri,
      ...lines(true),
      SECTION_HEADERS.okuriNasi,
      ...lines(false),
      "",
    ].join("\n");
  }

  private section(okuriAri: boolean): Map<string, string> {
    return okuriAri ? this.sections.okuriAri : this.sections.okuriNasi;
  }
}
