import { withoutLastGrapheme } from "../../text/graphemes.js";
import { toFullWidth, toHalfWidthKana, toHiragana, toKatakana, toOtherScript } from "../kana.js";
import { startCompletion, stepCompletion } from "./completion.js";
import {
  convert,
  ESCAPE_KEY,
  nextCandidate,
  pageLength,
  previousCandidate,
  purge,
  register,
} from "./conversion.js";
import type { Engine } from "./engine.js";
import type { Completion, InputMode, Reading } from "./state.js";
import { mayStartOkuri, typeCapital, typeRomaji } from "./typing.js";

/** `completion` is the one that the key before this one left on show. */
export interface Press {
  readonly key: string;
  readonly completion?: Completion;
}

export interface Action {
  readonly doc: string;
  run(engine: Engine, press: Press): void | Promise<void>;
}

const action = (doc: string, run: Action["run"]): Action => ({ doc, run });

function commitAndPass(engine: Engine, { key }: Press): void {
  engine.commit();
  engine.emit({ key });
}

function type(engine: Engine, { key }: Press): void | Promise<void> {
  const { phase, mode } = engine;
  if (phase.kind === "reading" && phase.abbrev) return engine.append(key);
  if (mode === "latin") return engine.emit({ key });
  if (mode === "full-width") return engine.emit({ commit: toFullWidth(key) });
  return typeRomaji(engine, key);
}

const typeOrPass = (engine: Engine, press: Press): void | Promise<void> =>
  press.key.length === 1 && press.key >= " " ? type(engine, press) : commitAndPass(engine, press);

const switchingTo = (mode: InputMode, name: string): Action =>
  action(`Commit, and switch to ${name}.`, (engine) => {
    engine.commit();
    engine.mode = mode;
  });

/** An action for ▽. Elsewhere its key is typed, or left to the editor. */
const onReading = (
  doc: string,
  run: (engine: Engine, reading: Reading, press: Press) => void | Promise<void>,
): Action =>
  action(doc, (engine, press) => {
    if (engine.phase.kind === "reading") return run(engine, engine.phase, press);
    return typeOrPass(engine, press);
  });

const committingAs = (what: string, spell: (kana: string, reading: Reading) => string): Action =>
  onReading(`Commit the reading ${what}.`, (engine, reading) => {
    engine.settleRomaji();
    const kana = reading.text + (reading.okuri ?? "");
    if (kana !== "") engine.host.lexicon.noteReading(toHiragana(kana));
    engine.finish(spell(kana, reading));
  });

const inOtherScript = committingAs("in the other script", toOtherScript);
const inHalfWidth = committingAs("in half-width katakana", toHalfWidthKana);

const toggling = (doc: string, inReading: Action, other: (mode: InputMode) => InputMode): Action =>
  action(doc, (engine, press) => {
    if (engine.phase.kind === "reading") return inReading.run(engine, press);
    engine.commit();
    engine.mode = other(engine.mode);
  });

const stepping = (doc: string, step: number): Action =>
  onReading(doc, (engine, reading, press) =>
    press.completion
      ? stepCompletion(engine, reading, press.completion, step)
      : type(engine, press),
  );

function eraseInReading(engine: Engine, reading: Reading): void {
  if (reading.hint) reading.hint = withoutLastGrapheme(reading.hint);
  else if (reading.hint === "") reading.hint = undefined;
  else if (reading.text === "") engine.finish("");
  else reading.text = withoutLastGrapheme(reading.text);
}

function erase(engine: Engine, press: Press): void {
  const { phase, romaji, host } = engine;
  engine.romaji = "";
  if (phase.kind === "choosing") {
    const { eraseCommits } = host.settings;
    if (eraseCommits === "off" && phase.tail === "") previousCandidate(engine, phase);
    else
      engine.commitCandidate(
        phase,
        eraseCommits !== "dont-update",
        withoutLastGrapheme(engine.textOf(phase)),
      );
  } else if (phase.kind === "direct") {
    if (romaji === "") engine.emit(press);
  } else if (phase.okuri !== undefined) {
    Object.assign(phase, { text: phase.text + phase.okuri, okuri: undefined });
  } else if (romaji === "") {
    eraseInReading(engine, phase);
  }
}

function previous(engine: Engine, press: Press): void | Promise<void> {
  if (engine.phase.kind === "choosing") return previousCandidate(engine, engine.phase);
  return typeOrPass(engine, press);
}

function affix(engine: Engine, press: Press): void | Promise<void> {
  const { phase } = engine;
  if (phase.kind === "direct") return type(engine, press);
  if (phase.kind === "choosing") {
    engine.commit();
    return void engine.startReading(">");
  }
  engine.settleRomaji();
  const isPrefix = phase.text !== "";
  Object.assign(phase, { text: `${phase.text}${phase.okuri ?? ""}>`, okuri: undefined });
  if (isPrefix) return convert(engine, phase);
}

function sticky(engine: Engine, { key }: Press): void | Promise<void> {
  const { phase } = engine;
  const twice = engine.previous.action === "sticky-shift" && phase.kind === "reading";
  if (twice && phase.text === "") {
    engine.finish("");
    return typeRomaji(engine, key);
  }
  if (phase.kind !== "reading") {
    engine.commit();
    return void engine.startReading();
  }
  if (engine.host.romaji.ruleFor(engine.romaji)) engine.settleRomaji();
  if (mayStartOkuri(phase)) phase.okuri = "";
}

export const ACTIONS = {
  type: action("Type the key as the input mode says.", type),
  "start-word": action("Start a reading, or within one its okurigana.", (engine, { key }) =>
    typeCapital(engine, engine.host.layout.capitals?.[key] ?? key.toLowerCase()),
  ),
  "start-okurigana": onReading(
    "Make the last kana of the reading its okurigana, and convert.",
    (engine, reading) => {
      engine.settleRomaji();
      const [, stem, okuri] = /^(.+?)([っッ]?.)$/u.exec(reading.text) ?? [];
      if (stem && reading.okuri === undefined) Object.assign(reading, { text: stem, okuri });
      return convert(engine, reading);
    },
  ),
  "start-reading": action("Commit, and start an empty reading.", (engine) => {
    engine.commit();
    engine.startReading();
  }),
  "sticky-shift": action(
    "Start a reading, or within one its okurigana; twice, type the key.",
    sticky,
  ),
  abbrev: action("Start a reading in ASCII.", (engine) => {
    if (engine.phase.kind === "reading") return engine.host.refuse("already-reading");
    engine.commit();
    engine.startReading("", true);
  }),
  affix: action("Convert the reading as a prefix, or after a word start a suffix.", affix),
  hint: onReading("Start a second reading that narrows the candidates.", (engine, reading) => {
    engine.settleRomaji();
    reading.hint ??= "";
  }),
  convert: action("Convert the reading, or show the next candidate.", (engine, press) => {
    const { phase } = engine;
    if (phase.kind === "direct") return type(engine, press);
    if (phase.kind === "choosing") return nextCandidate(engine, phase);
    engine.settleRomaji();
    if (phase.okuri === "") phase.okuri = undefined;
    return convert(engine, phase);
  }),
  "convert-single-kanji": onReading("Offer the single kanji of the reading.", (engine, reading) => {
    engine.settleRomaji();
    reading.text += engine.host.settings.singleKanjiKey;
    return convert(engine, reading);
  }),
  previous: action("Show the previous candidate.", previous),
  select: action("Take the listed candidate that has this key.", (engine, { key }) => {
    const { phase, host } = engine;
    const place =
      key.length === 1 ? host.settings.listKeys.toLowerCase().indexOf(key.toLowerCase()) : -1;
    if (
      phase.kind !== "choosing" ||
      place < 0 ||
      place >= pageLength(engine) ||
      !phase.candidates[phase.index + place]
    ) {
      return host.refuse("not-a-list-key");
    }
    engine.commitCandidate({ ...phase, index: phase.index + place });
  }),
  register: action("Register a word now.", (engine) =>
    engine.phase.kind === "choosing" ? register(engine, engine.phase) : undefined,
  ),
  purge: action("Take the candidate out of the dictionary.", (engine, press) =>
    engine.phase.kind === "choosing" ? purge(engine, engine.phase) : type(engine, press),
  ),
  commit: action("Commit what is on show.", (engine) => engine.commit()),
  "commit-and-pass": action("Commit, then do what the key does in the editor.", commitAndPass),
  newline: action(
    "Commit; with nothing to commit, do what Enter does in the editor.",
    (engine, press) =>
      engine.phase.kind !== "direct" && engine.host.settings.enterOnlyCommits
        ? engine.commit()
        : commitAndPass(engine, press),
  ),
  escape: action("Commit, and leave insert state.", (engine) => {
    if (engine.phase.kind === "choosing" && engine.isListing) engine.reopenReading(engine.phase);
    engine.commit(engine.depth === 0);
    engine.emit({ key: ESCAPE_KEY });
  }),
  cancel: action(
    "Go back from a candidate to its reading, or drop the reading.",
    (engine, press) => {
      const { phase, host } = engine;
      if (phase.kind === "direct") return commitAndPass(engine, press);
      if (phase.kind === "choosing")
        return engine.reopenReading(phase, !host.settings.dropOkuriOnQuit);
      engine.romaji = "";
      if (press.completion) phase.text = press.completion.typed;
      else engine.finish("");
    },
  ),
  erase: action("Erase pending romaji, or else the last character.", erase),
  undo: action("Take back the last step.", (engine, press) =>
    engine.phase.kind === "choosing"
      ? previousCandidate(engine, engine.phase)
      : erase(engine, press),
  ),
  complete: onReading(
    "Complete the reading, or show the next completion.",
    async (engine, reading, { completion }) => {
      if (completion) stepCompletion(engine, reading, completion, 1);
      else await startCompletion(engine, reading);
    },
  ),
  "complete-afresh": onReading(
    "Complete from the reading as it is now shown.",
    async (engine, reading) => void (await startCompletion(engine, reading)),
  ),
  "complete-and-convert": onReading(
    "Complete the reading, and convert it.",
    async (engine, reading, { completion }) => {
      if (completion || (await startCompletion(engine, reading))) await convert(engine, reading);
    },
  ),
  "next-completion": stepping("Right after completing, show the next completion.", 1),
  "previous-completion": stepping("Right after completing, show the previous completion.", -1),
  hiragana: switchingTo("hiragana", "hiragana"),
  latin: switchingTo("latin", "latin mode"),
  "full-width": switchingTo("full-width", "full-width latin mode"),
  "toggle-kana": toggling(
    "Swap hiragana and katakana; commit a reading in the other script.",
    inOtherScript,
    (mode) => (mode === "hiragana" ? "katakana" : "hiragana"),
  ),
  "toggle-half-width": toggling(
    "Switch half-width katakana on or off; commit a reading in it.",
    inHalfWidth,
    (mode) => (mode === "half-width" ? "hiragana" : "half-width"),
  ),
  "commit-as-typed": committingAs("as it is", (kana) => kana),
  "commit-katakana": committingAs("in katakana", toKatakana),
  "commit-half-width": inHalfWidth,
  "commit-full-width": committingAs("as its keys, in full width", (kana, { abbrev, keys }) =>
    toFullWidth(abbrev ? kana : keys),
  ),
  "commit-romaji": committingAs("as its keys", (kana, { abbrev, keys }) => (abbrev ? kana : keys)),
  today: action("Convert today's date.", (engine, press) => {
    const { phase } = engine;
    if (phase.kind === "reading" && (phase.text !== "" || engine.host.settings.singleKanji))
      return type(engine, press);
    engine.commit();
    return convert(engine, engine.startReading("today", true));
  }),
  "code-input": action("Insert a character by its code.", async (engine) => {
    if (engine.phase.kind === "choosing") engine.commit();
    engine.settleRomaji();
    const character = await engine.host.askForCharacter();
    if (character && engine.phase.kind === "direct") engine.emit({ commit: character });
    else if (character) engine.append(character);
  }),
  "describe-character": action("Show the codes of the character at the cursor.", (engine) => {
    if (engine.phase.kind === "choosing") engine.commit();
    engine.settleRomaji();
    engine.host.request("describe-character");
  }),
  "copy-note": action("Copy the annotation on show.", (engine, press) => {
    const { phase, host } = engine;
    const hasNote =
      phase.kind === "choosing" &&
      host.settings.showAnnotation &&
      phase.candidates[phase.index]?.note;
    return hasNote ? host.request("copy-note") : commitAndPass(engine, press);
  }),
  "toggle-notes": action("Hide or show annotations.", (engine, press) => {
    if (engine.host.settings.showAnnotation) return engine.host.request("toggle-notes");
    return engine.isListing ? engine.host.refuse("not-a-list-key") : type(engine, press);
  }),
  "move-list": action("Move the list between the echo area and the cursor.", ({ host }) =>
    host.request("move-list"),
  ),
} satisfies Record<string, Action>;

export type ActionName = keyof typeof ACTIONS;
export const isActionName = (name: string): name is ActionName => Object.hasOwn(ACTIONS, name);
