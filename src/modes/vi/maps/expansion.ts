/** Maps and abbreviations work on the keys that are waiting, before anything reads them. */
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { Replay } from "../../../editor/input/key-queue.js";
import { control, ESC, isPrintable, type Key, RETURN } from "../../../editor/input/keys.js";
import * as options from "../options/index.js";
import { keywordsOf } from "../options/settings.js";
import { scriptsOf } from "../scripting.js";
import { viOf } from "../state.js";

import { COMMAND, IGNORE, PLUG, readMappedCommand, SCRIPT_NUMBER } from "./notation.js";
import { hasAny, type Mapping, mappingsIn, type MapState, startsWithKeys } from "./tables.js";

const MOST_EXPANSIONS = 1000;

/** The longest map that the waiting keys spell. */
async function matchingMap(editor: Editor, state: MapState): Promise<Mapping | undefined> {
  const wait = editor.get(options.timeout) ? editor.get(options.timeoutLength) : Infinity;
  let open = mappingsIn(editor, "maps", state);
  let longest: Mapping | undefined;
  let isOfScript = false;
  for (let index = 0; open.length > 0 && !longest?.isImmediate; index++) {
    const isWithinKey = index === 1 && open.every(({ isMeta }) => isMeta);
    const next = await editor.keys.peek(
      index,
      index === 0 ? Infinity : isWithinKey ? editor.escapeWaitMs : wait,
    );
    // No keyboard has these keys, so they are meant to be mapped wherever they stand.
    if (index === 0) isOfScript = next?.key === PLUG || next?.key === SCRIPT_NUMBER;
    if (!next || !(next.isMappable || isOfScript)) break;
    open = open.filter(({ from }) => from[index] === next.key);
    longest = open.find(({ from }) => from.length === index + 1) ?? longest;
    open = open.filter(({ from }) => from.length > index + 1);
  }
  return longest;
}

function replay(editor: Editor, { from, remaps }: Mapping, to: readonly Key[]): Replay {
  const started = editor.keys.queue.replay(to);
  if (!remaps || !editor.get(options.remap)) started.unmappable = Infinity;
  else if (startsWithKeys(to, from)) started.unmappable = 1;
  return started;
}

/** Acts on a key that only maps have, if it comes next and no keymap has it. Says whether it did. */
async function takeOwnKey(editor: Editor, state: MapState): Promise<boolean> {
  const { keys } = editor;
  const next = keys.queue.peek(0);
  const key = typeof next === "object" ? next.key : "";
  const isTyping = state === "i" || state === "c";
  if (key !== IGNORE && !(isTyping && (key === COMMAND || key === SCRIPT_NUMBER))) return false;
  await keys.read();
  if (key === SCRIPT_NUMBER) keys.queue.replay([...key]).unmappable = Infinity;
  if (key === COMMAND) await scriptsOf(editor).runAside(await readMappedCommand(editor));
  return true;
}

async function expand(editor: Editor, state: MapState): Promise<void> {
  for (let count = 0; ; count++) {
    const map = await matchingMap(editor, state);
    if (!map && (await takeOwnKey(editor, state))) continue;
    if (!map) return;
    for (let left = map.from.length; left > 0; left--) await editor.keys.read();
    if (count >= MOST_EXPANSIONS)
      fail(`A map leads to itself (more than ${MOST_EXPANSIONS} times over)`);
    const started = replay(editor, map, map.evaluate ? await map.evaluate() : map.to);
    const { selection } = viOf(editor);
    if (map.isVisual && selection)
      Object.assign(selection, { isReplacedByTyping: false, returnsToSelect: started });
    if (map.isSilent) viOf(editor).silentReplay = started;
  }
}

/** The typed key that waits to see whether a map follows. */
export function heldBackText({ keys }: Editor): string {
  const next = keys.queue.typedCount > 0 && keys.queue.peek(0);
  return typeof next === "object" && isPrintable(next.key) ? next.key : "";
}

/** The next key, after the maps of `state`. */
export function readMapped(editor: Editor, state: MapState): Key | Promise<Key> {
  const { keys } = editor;
  return hasAny(editor, "maps") ? expand(editor, state).then(() => keys.read()) : keys.read();
}

/** Where text is typed: what has been typed there, and how to take it back. */
export interface TypingField {
  readonly before: () => string;
  readonly retract: (text: string) => void;
}

const EXPAND_ONLY = control("]");
const ENDING_KEYS = [RETURN, "\n", "\t", ESC, EXPAND_ONLY, control("o")];

/** Whether the text before `word` lets it count as a whole word. */
function standsAlone(word: string, before: string, isKeyword: (it: string) => boolean): boolean {
  const letters = Array.from(word);
  const previous = Array.from(before.slice(-2)).at(-1);
  if (previous === undefined || /\s/.test(previous)) return true;
  if (letters.length === 1 || !isKeyword(letters.at(-1) ?? "")) return false;
  return isKeyword(previous) !== isKeyword(letters[0] ?? "");
}

async function abbreviate(editor: Editor, state: MapState, typing: TypingField): Promise<boolean> {
  const vi = viOf(editor);
  if (vi.abbreviationReplay) {
    if (vi.abbreviationReplay.finished) vi.abbreviationReplay = undefined;
    return false;
  }
  const next = await editor.keys.peek(0);
  if (!next || (!next.isMappable && next.key !== EXPAND_ONLY)) return false;
  const keywords = keywordsOf(editor.windows.selected.buffer);
  const isKeyword = (character: string): boolean =>
    keywords.includes(character.codePointAt(0) ?? 0);
  const { key } = next;
  if (!(isPrintable(key) ? !isKeyword(key) : ENDING_KEYS.includes(key))) return false;
  if (state === "c" && key === ESC) return false;

  const typed = typing.before();
  const found = mappingsIn(editor, "abbreviations", state).find(({ from }) => {
    const word = from.join("");
    return typed.endsWith(word) && standsAlone(word, typed.slice(0, -word.length), isKeyword);
  });
  if (!found) return false;
  typing.retract(found.from.join(""));
  vi.abbreviationReplay = replay(editor, found, found.evaluate ? await found.evaluate() : found.to);
  return true;
}

async function prepare(editor: Editor, state: MapState, typing: TypingField): Promise<void> {
  await expand(editor, state);
  if (!hasAny(editor, "abbreviations") || !(await abbreviate(editor, state, typing))) return;
  await expand(editor, state);
  if (viOf(editor).abbreviationReplay?.keysLeft === 0) viOf(editor).abbreviationReplay = undefined;
}

/** Applies maps and abbreviations to the next key of an insertion or a prompt. */
export function beforeTyping(
  editor: Editor,
  state: "i" | "c",
  typing: TypingField,
): Promise<void> | undefined {
  const applies = hasAny(editor, "maps") || hasAny(editor, "abbreviations");
  return applies && !editor.get(options.paste) ? prepare(editor, state, typing) : undefined;
}
