import type { Candidate } from "../candidate.js";
import { pageLength } from "./conversion.js";
import type { Engine } from "./engine.js";

/** The text that is drawn at the cursor. */
export function preeditOf(engine: Engine): string {
  const { phase, host } = engine;
  const rule = host.layout.showsKana ? host.romaji.ruleFor(engine.romaji) : undefined;
  const romaji = rule ? engine.kanaOf(rule) : host.settings.showPending ? engine.romaji : "";
  if (phase.kind === "direct") return romaji;
  if (phase.kind === "choosing") {
    const { reading, tail } = phase;
    const stillReading = engine.isListing || phase.candidates.length === 0;
    return `▼${stillReading ? engine.inWidth(reading.text + (reading.okuri ?? "") + tail) : engine.textOf(phase)}${romaji}`;
  }
  const okuri = phase.okuri === undefined ? "" : `*${phase.okuri}`;
  const hint = phase.hint === undefined ? "" : host.settings.hintKey + phase.hint;
  return `▽${engine.inWidth(phase.text + okuri + hint)}${romaji}`;
}

export interface Page {
  readonly items: readonly { readonly key: string; readonly candidate: Candidate }[];
  /** How many candidates come after these. */
  readonly remaining: number;
}

/** The page of the candidate list that is open, if one is. */
export function pageOf(engine: Engine): Page | undefined {
  const { phase } = engine;
  if (phase.kind !== "choosing" || !engine.isListing) return undefined;
  const shown = phase.candidates.slice(phase.index, phase.index + pageLength(engine));
  const items = shown.map((candidate, place) => ({
    key: engine.host.settings.listKeys.charAt(place).toUpperCase(),
    candidate,
  }));
  return { items, remaining: phase.candidates.length - phase.index - shown.length };
}

const LABELS = {
  hiragana: ["かな", "[か]"],
  katakana: ["カナ", "[カ]"],
  "half-width": ["ｶﾀｶﾅ", "[ｶ]"],
  latin: ["SKK", "[aa]"],
  "full-width": ["全英", "[英]"],
  abbrev: ["aあ", "[aあ]"],
} as const;

/** The mode's name for the mode line, and for a prompt. */
export const labelsOf = (engine: Engine): readonly [string, string] =>
  LABELS[engine.keyState === "abbrev" ? "abbrev" : engine.mode];
