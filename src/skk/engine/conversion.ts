import type { Candidate, Query } from "../candidate.js";
import { okuriLetter } from "../kana.js";
import { splitNumbers } from "../words/numbers.js";
import type { Engine } from "./engine.js";
import { type Choosing, ESCAPED, type Reading } from "./state.js";

export const ESCAPE_KEY = "\x1b";

/** Looks the reading up and shows its first candidate. `tail` stays after that. */
export async function convert(engine: Engine, reading: Reading, tail = ""): Promise<void> {
  const { lexicon, settings } = engine.host;
  const query = engine.queryOf(reading);
  if (query.reading === "") return engine.finish(reading.text + tail);
  const candidates = await lexicon.lookUp(query);
  const choice = engine.choose(reading, query, candidates, tail);
  if (candidates.length === 0) return register(engine, choice);
  if (candidates[0]?.isFinal || (settings.commitUnique && candidates.length === 1)) {
    engine.commitCandidate(choice);
    engine.reopenable = choice;
  }
}

export const pageLength = (engine: Engine): number => engine.host.settings.listKeys.length;

export async function nextCandidate(engine: Engine, choice: Choosing): Promise<void> {
  const next = choice.index + (engine.isListing ? pageLength(engine) : 1);
  if (next >= choice.candidates.length) return register(engine, choice);
  choice.index = next;
}

export function previousCandidate(engine: Engine, choice: Choosing): void {
  const isLaterPage = choice.index >= engine.host.settings.firstListed;
  if (choice.index === 0) engine.reopenReading(choice);
  else choice.index -= isLaterPage ? pageLength(engine) : 1;
}

function labelOf(engine: Engine, { reading, okuriAri, okuri }: Query): string {
  const { pattern } = splitNumbers(reading, engine.host.settings);
  return okuriAri && okuri !== "" ? `${pattern.slice(0, -1)}*${okuri}` : pattern;
}

/** Decides what a word that ends in the kana of its reading is to be stored as. */
async function separateOkurigana(
  engine: Engine,
  query: Query,
  word: string,
): Promise<{ query: Query; word: string; rest: string }> {
  const { host } = engine;
  const { checkRegisteredOkuri, autoOkuri } = host.settings;
  const confirmed = (okuri: string): Promise<boolean> =>
    host.confirm({ kind: "is-okurigana", word, okuri });
  if (query.okuriAri) {
    const { okuri } = query;
    const doubled =
      checkRegisteredOkuri !== "off" &&
      okuri !== "" &&
      word.length > okuri.length &&
      word.endsWith(okuri);
    const strips = doubled && (checkRegisteredOkuri === "auto" || (await confirmed(okuri)));
    return { query, word: strips ? word.slice(0, -okuri.length) : word, rest: "" };
  }
  const tail = /(?<=[^ぁ-ん])[ぁ-ん]+$/.exec(word)?.[0] ?? "";
  const okuri = tail.slice(0, tail.startsWith("っ") ? 2 : 1);
  const hasTail =
    autoOkuri && tail !== "" && query.reading.length > tail.length && query.reading.endsWith(tail);
  if (!hasTail || !(await confirmed(tail))) return { query, word, rest: "" };
  const reading = query.reading.slice(0, -tail.length) + (okuriLetter(okuri) ?? "");
  return {
    query: { reading, okuriAri: true, okuri },
    word: word.slice(0, -tail.length),
    rest: tail,
  };
}

/** Asks for a word that the dictionaries lack. Giving none goes back to what was on show. */
export async function register(engine: Engine, choice: Choosing): Promise<void> {
  const { host } = engine;
  const { romaji } = engine;
  const answer = await host.askForWord(labelOf(engine, choice.query));
  if (answer === ESCAPED) {
    engine.reopenReading(choice);
    engine.commit();
    return engine.emit({ key: ESCAPE_KEY });
  }
  const typed = answer?.replace(/ +$/, "");
  if (!typed) return choice.candidates.length === 0 ? engine.reopenReading(choice) : undefined;
  const { query, word, rest } = await separateOkurigana(engine, choice.query, typed);
  const registered = await host.lexicon.register(query, word);
  const candidate: Candidate = { ...registered, text: registered.text + rest };
  engine.commitCandidate({ ...choice, candidates: [candidate], index: 0 });
  engine.romaji = romaji;
}

export async function purge(engine: Engine, choice: Choosing): Promise<void> {
  const candidate = choice.candidates[choice.index];
  if (
    !candidate ||
    !(await engine.host.confirm({
      kind: "purge",
      reading: labelOf(engine, choice.query),
      word: candidate.text,
    }))
  )
    return;
  await engine.host.lexicon.purge(candidate);
  engine.finish(choice.tail);
}

/** Shows a committed conversion again, at the candidate after the one that was taken. */
export async function reconvert(
  engine: Engine,
  { reading, query, candidates: old, index }: Choosing,
): Promise<void> {
  const candidates = await engine.host.lexicon.lookUp(query);
  const choice = engine.choose(reading, query, candidates.length > 0 ? candidates : old);
  choice.index = Math.max(
    choice.candidates.findIndex(({ text }) => text === old[index]?.text),
    0,
  );
  if (engine.isListing) choice.index = 0;
  else await nextCandidate(engine, choice);
}
