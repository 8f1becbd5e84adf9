import type { Engine } from "./engine.js";
import type { Completion, Reading } from "./state.js";

function show(engine: Engine, reading: Reading, completion: Completion): void {
  const choice = completion.choices[completion.index] ?? completion.typed;
  reading.text = reading.abbrev ? choice : engine.inScript(choice);
  reading.completion = completion;
}

export const completionsOf = (engine: Engine, reading: Reading): Promise<string[]> =>
  engine.host.lexicon.complete(
    engine.queryOf({ ...reading, okuri: undefined }).reading,
    reading.abbrev,
  );

/** Completes from the reading as it is on show; says whether there was anything to offer. */
export async function startCompletion(engine: Engine, reading: Reading): Promise<boolean> {
  engine.settleRomaji();
  const choices = reading.okuri === undefined ? await completionsOf(engine, reading) : [];
  const completion = { typed: reading.text, choices, index: 0 };
  if (choices.length > 0) show(engine, reading, completion);
  else engine.host.refuse("no-completion");
  // Even with nothing to offer, `.`, `,` and C-g are taken to be about the completion.
  if (reading.okuri === undefined) reading.completion = completion;
  return choices.length > 0;
}

export function stepCompletion(
  engine: Engine,
  reading: Reading,
  completion: Completion,
  step: number,
): void {
  const { length } = completion.choices;
  let index = completion.index + step;
  // Going round passes through what was typed, which stands at the index after the last.
  if (engine.host.settings.completionCirculates) index = (index + length + 1) % (length + 1);
  else if (index < 0 || index >= length) {
    engine.host.refuse("no-completion");
    index = completion.index;
  }
  show(engine, reading, { ...completion, index });
}
