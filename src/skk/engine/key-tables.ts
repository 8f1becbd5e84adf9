import type { SkkSettings } from "../settings.js";
import type { ActionName } from "./actions.js";
import type { KeyState } from "./state.js";

/** Keys as the terminal sends them. */
export type KeyTable = Readonly<Record<string, ActionName>>;

export const KEYS = {
  commit: "\n",
  enter: "\r",
  cancel: "\x07",
  erase: "\x7f",
  backspace: "\b",
  undo: "\x1f",
  previous: "\x10",
  quote: "\x11",
};
/** The editor hands over these sequences as one key each. */
export const META_SPACE = "\x1b ";
export const ARGUMENT_TAB = "\x15\t";

const CAPITALS: KeyTable = Object.fromEntries(
  Array.from("ABCDEFGHIJKMNOPRSTUVWYZ", (key) => [key, "start-word"]),
);

const EDITING: KeyTable = {
  [KEYS.commit]: "commit",
  [KEYS.enter]: "newline",
  [KEYS.cancel]: "cancel",
  [KEYS.erase]: "erase",
  [KEYS.undo]: "undo",
};

const KANA: KeyTable = {
  ...EDITING,
  ...CAPITALS,
  q: "toggle-kana",
  l: "latin",
  L: "full-width",
  Q: "start-reading",
  "/": "abbrev",
  "@": "today",
  "\\": "code-input",
  $: "describe-character",
};

const AFFIXES: KeyTable = { ">": "affix", "<": "affix", "?": "affix" };

const COMPLETING: KeyTable = {
  " ": "convert",
  "\t": "complete",
  "<S-Tab>": "previous-completion",
  ".": "next-completion",
  ",": "previous-completion",
  [META_SPACE]: "complete-and-convert",
  [ARGUMENT_TAB]: "complete-afresh",
  [KEYS.backspace]: "erase",
};

const CHOOSING: KeyTable = {
  " ": "convert",
  x: "previous",
  [KEYS.previous]: "previous",
  "^": "toggle-notes",
  [KEYS.cancel]: "cancel",
};

export const KEY_TABLES: Readonly<Record<KeyState, KeyTable>> = {
  latin: { [KEYS.commit]: "hiragana" },
  "full-width": { [KEYS.commit]: "hiragana" },
  direct: KANA,
  reading: { ...KANA, ...AFFIXES, ...COMPLETING },
  abbrev: { ...EDITING, ...COMPLETING, [KEYS.quote]: "commit-full-width" },
  choosing: {
    ...KANA,
    ...AFFIXES,
    ...CHOOSING,
    X: "purge",
    "\x17": "copy-note",
    [KEYS.backspace]: "erase",
  },
  list: {
    ...CHOOSING,
    [KEYS.erase]: "previous",
    [KEYS.backspace]: "previous",
    ".": "register",
    "\x06": "move-list",
  },
};

const FUNCTION_KEYS: KeyTable = {
  "<F5>": "convert-single-kanji",
  "<F6>": "commit-as-typed",
  "<F7>": "commit-katakana",
  "<F8>": "commit-half-width",
  "<F9>": "commit-full-width",
  "<F10>": "commit-romaji",
};

/** The action that an option has given to `key`. */
export function optionalAction(
  state: KeyState,
  key: string,
  settings: SkkSettings,
): ActionName | undefined {
  if (state !== "direct" && state !== "reading" && state !== "choosing") return undefined;
  if (key === settings.stickyKey) return "sticky-shift";
  if (key === KEYS.quote && settings.halfWidthKey) return "toggle-half-width";
  if (state !== "reading") return undefined;
  if (key === settings.hintKey && settings.hints) return "hint";
  return settings.functionKeys === "conversion" && key.length > 1 ? FUNCTION_KEYS[key] : undefined;
}
