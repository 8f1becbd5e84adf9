import { ACTIONS, type ActionName } from "./actions.js";
import type { Engine } from "./engine.js";
import { KEY_TABLES, optionalAction } from "./key-tables.js";
import type { Output } from "./state.js";

const prints = (key: string): boolean => key.length === 1 && key >= " " && key <= "~";

/** In ▼ these keep their meaning whatever the layout types with them. */
const CHOOSING_KEYS = "x ";

function actionFor(engine: Engine, key: string): ActionName {
  const { keyState, romaji, host } = engine;
  const table = KEY_TABLES[keyState];
  const isKana =
    keyState === "direct" ||
    keyState === "reading" ||
    (keyState === "choosing" && !CHOOSING_KEYS.includes(key));
  const inLayout = (keys: string): ActionName | undefined =>
    isKana && Object.hasOwn(host.layout.keys, keys) ? host.layout.keys[keys] : undefined;
  const afterRomaji = romaji === "" ? undefined : inLayout(romaji + key);
  if (afterRomaji) {
    engine.romaji = "";
    return afterRomaji;
  }
  const listed = Object.hasOwn(table, key) ? table[key] : undefined;
  const bound =
    host.actionFor(keyState, key) ??
    optionalAction(keyState, key, host.settings) ??
    inLayout(key) ??
    listed;
  if (keyState === "list")
    return key.length === 1 && host.settings.listKeys.includes(key)
      ? "select"
      : (bound ?? "select");
  // A key that goes on with pending romaji is romaji, whatever else it is: `zl`, `z/`.
  const continuesRomaji = romaji !== "" && host.romaji.knows(romaji + key);
  if (continuesRomaji && bound !== "convert" && bound !== "affix") return "type";
  return bound ?? (prints(key) ? "type" : "commit-and-pass");
}

/** Runs an action, by default that of `key`; gives what it committed and passed on. */
export async function press(
  engine: Engine,
  key: string,
  name = actionFor(engine, key),
): Promise<Output[]> {
  const reading = engine.phase.kind === "reading" ? engine.phase : undefined;
  const completion = reading?.completion;
  if (reading) reading.completion = undefined;
  engine.reopenable = undefined;
  await ACTIONS[name].run(engine, { key, completion });
  engine.previous = { key, action: name };
  return engine.takeOutput();
}

/** Takes text that needs no conversion, such as kana from the terminal's own input method. */
export function pressText(engine: Engine, text: string): Output[] {
  if (engine.isListing) {
    engine.host.refuse("not-a-list-key");
    return [];
  }
  if (engine.phase.kind === "choosing") engine.commit();
  engine.settleRomaji();
  if (engine.phase.kind === "reading") engine.append(text);
  else engine.emit({ key: text });
  return engine.takeOutput();
}
