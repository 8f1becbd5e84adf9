/** What printing keys do in the kana modes: romaji, and the capitals that mark a word's parts. */
import { toFullWidth } from "../kana.js";
import type { Rule } from "../romaji.js";
import { convert } from "./conversion.js";
import type { Engine } from "./engine.js";
import type { Reading } from "./state.js";

/** Signs that end a reading and start its conversion, when the romaji table gives them. */
const AUTO_STARTERS = "を、。．，？」！；：）”】』》〉｝］〕);:}]?.,!";
/** With late committing, these still end ▼. */
const PHRASE_ENDS = /[、。．，？！「」『』【】（）()[\]{}]/;
const OPENERS = '「『(（{｛〈《[［〔【"“`';
const CLOSERS = "」』)）}｝〉》]］〕】\"”'";
const DIGIT = /[0-9０-９]/;

/** A leading っ waits for the kana after it. */
const isWholeOkuri = (kana: string): boolean => /[^っッ]/.test(kana);

function commitBeforeTyping(engine: Engine, text = ""): void {
  const { phase, host } = engine;
  if (phase.kind !== "choosing") return;
  // Converted at the capital, a word is not whole until its okurigana is.
  const awaitsOkuri = phase.reading.okuri === "" && !isWholeOkuri(phase.tail);
  if (!awaitsOkuri && (host.settings.commitEarly || PHRASE_ENDS.test(text)))
    engine.commitCandidate(phase);
}

/** After a digit, a stop, comma or dash takes the digit's width. */
function signAfterDigit(engine: Engine, keys: string): string | undefined {
  if (!engine.host.settings.punctuationAfterDigits || keys.length !== 1 || !".,-".includes(keys))
    return undefined;
  const before = engine.precedingCharacter;
  return DIGIT.test(before) ? (before <= "9" ? keys : toFullWidth(keys)) : undefined;
}

async function typeText(engine: Engine, text: string, mayStartConversion: boolean): Promise<void> {
  commitBeforeTyping(engine, text);
  const { phase, host } = engine;
  const inReading =
    phase.kind === "reading" &&
    phase.okuri === undefined &&
    phase.hint === undefined &&
    phase.text !== "";
  if (
    inReading &&
    mayStartConversion &&
    host.settings.autoStart &&
    text.length === 1 &&
    AUTO_STARTERS.includes(text)
  ) {
    return convert(engine, phase, text);
  }
  const closer =
    host.settings.autoParenthesis && text.length === 1 ? CLOSERS[OPENERS.indexOf(text)] : undefined;
  if (closer && phase.kind === "direct")
    engine.emit({ commit: engine.inWidth(text), closer: engine.inWidth(closer) });
  else engine.append(text);
}

async function fire(engine: Engine, keys: string, rule: Rule): Promise<void> {
  const sign = signAfterDigit(engine, keys);
  engine.romaji = "";
  await typeText(engine, sign ?? engine.kanaOf(rule), sign === undefined);
  engine.romaji = rule.next;
}

/** Takes one key through the romaji table. */
export async function typeRomaji(engine: Engine, key: string): Promise<void> {
  const { romaji: table } = engine.host;
  const { phase, romaji } = engine;
  if (phase.kind === "reading") phase.keys += key;
  if (romaji !== "" && !table.knows(romaji + key)) {
    const longO =
      romaji === "h" &&
      /[おオｵ]/.test(engine.precedingCharacter) &&
      /[bcdfgjkmnpqrstvwxz]/.test(key);
    const rule = table.ruleFor(longO ? "o" : romaji);
    if (rule) await fire(engine, romaji, rule);
    else engine.romaji = "";
  }
  const keys = engine.romaji + key;
  const rule = table.ruleFor(keys);
  if (table.continues(keys)) {
    commitBeforeTyping(engine);
    engine.romaji = keys;
  } else if (rule) {
    await fire(engine, keys, rule);
  } else {
    commitBeforeTyping(engine, key);
    // As a key, it can still mean something else to the editor: Space in a prompt, say.
    if (
      engine.phase.kind === "direct" &&
      !(engine.host.settings.autoParenthesis && OPENERS.includes(key))
    )
      engine.emit({ key });
    else await typeText(engine, key, false);
    return;
  }
  const now = engine.phase;
  if (now.kind !== "reading" || engine.romaji !== "" || now.hint !== undefined) return;
  if (isWholeOkuri(now.okuri ?? "")) await convert(engine, now);
}

export const mayStartOkuri = ({ text, okuri, hint }: Reading): boolean =>
  okuri === undefined &&
  hint === undefined &&
  text !== "" &&
  !DIGIT.test(text.slice(-1)) &&
  !/[<>?]$/.test(text);

/** `key` is the lower-case key behind a capital. */
export async function typeCapital(engine: Engine, key: string): Promise<void> {
  const { phase, host } = engine;
  if (phase.kind !== "reading") {
    const { romaji } = engine;
    if (phase.kind === "choosing") engine.commit();
    else if (host.romaji.ruleFor(romaji)) engine.settleRomaji();
    engine.startReading();
    return typeRomaji(engine, key);
  }
  const doubles = engine.romaji === key;
  if (
    phase.text !== "" &&
    phase.okuri === undefined &&
    !doubles &&
    host.romaji.ruleFor(engine.romaji)
  )
    engine.settleRomaji();
  if (!mayStartOkuri(phase)) return typeRomaji(engine, key);
  if (doubles) {
    phase.text += engine.inScript("っ");
    engine.romaji = "";
  }
  Object.assign(phase, { okuri: "", okuriKey: key });
  if (host.settings.earlyOkuri) await convert(engine, phase);
  if (engine.phase.kind !== "reading" || !host.settings.earlyOkuri) await typeRomaji(engine, key);
}
