import type { Editor } from "../../editor/editor.js";
import {
  between,
  checkEncoding,
  defineOption,
  oneOf,
  type Option,
  type OptionValue,
} from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import { LAYOUTS } from "../../skk/layouts/index.js";
import { parseRuleList, PUNCTUATION_STYLES } from "../../skk/romaji.js";
import { DEFAULT_SETTINGS, type SkkSettings } from "../../skk/settings.js";
import { parseOwnKeys } from "./own-keys.js";

type Row<T> = readonly [name: string, doc: string, check?: (value: T) => string | undefined];

const oneKey = (key: string): string | undefined =>
  /^[!-~]?$/.test(key) ? undefined : "must be one printing key";

/** The option behind each setting of the engine. */
const ENGINE_OPTIONS: { readonly [Key in keyof SkkSettings]: Row<SkkSettings[Key]> } = {
  enterOnlyCommits: ["skk-egg-like-newline", "Enter in ▽ or ▼ commits without breaking the line."],
  autoStart: ["skk-auto-start-henkan", "を and punctuation after a reading start its conversion."],
  firstListed: [
    "skk-show-candidates-nth-henkan-char",
    "The candidate at which the list opens.",
    between(1),
  ],
  listKeys: [
    "skk-henkan-show-candidates-keys",
    "The keys that take a candidate from the list; one for each on a page.",
    (keys) =>
      /^[!-wy-~]+$/.test(keys) && new Set(keys.toLowerCase()).size === keys.length
        ? undefined
        : "must be different printing keys other than x",
  ],
  showAnnotation: ["skk-show-annotation", "Show the notes on candidates."],
  halfWidthKey: ["skk-use-jisx0201-input-method", "C-q switches to half-width katakana."],
  numericConversion: ["skk-use-numeric-conversion", "Convert the numbers in a reading."],
  decimalNumbers: ["skk-num-convert-float", "Take 1.5 for one number."],
  groupSeparator: ["skk-num-grouping-separator", "What stands between groups of digits in #8."],
  groupLength: ["skk-num-grouping-places", "The digits in each group in #8.", between(1, 20)],
  westernYear: ["skk-date-ad", "Give today's year as a Western one, not by era."],
  dateNumberStyle: [
    "skk-number-style",
    "The digits of today's date: 0 ASCII, 1 full-width, 2 and 3 kanji.",
    between(0, 3),
  ],
  okuriStrictly: [
    "skk-henkan-okuri-strictly",
    "Offer only the words learned with the same okurigana, except while registering.",
  ],
  okuriPreferred: [
    "skk-henkan-strict-okuri-precedence",
    "Offer first the words learned with the same okurigana.",
  ],
  autoOkuri: [
    "skk-auto-okuri-process",
    "Find the okurigana in a reading typed without a second capital.",
  ],
  earlyOkuri: ["skk-process-okuri-early", "Convert at the capital that starts the okurigana."],
  checkRegisteredOkuri: [
    "skk-check-okurigana-on-touroku",
    "Strip okurigana typed at the end of a new word.",
    oneOf("off", "ask", "auto"),
  ],
  dropOkuriOnQuit: ["skk-delete-okuri-when-quit", "C-g in ▼ discards the okurigana."],
  eraseCommits: [
    "skk-delete-implies-kakutei",
    "BS in ▼ commits (on), goes back (off), or commits without learning.",
    oneOf("on", "off", "dont-update"),
  ],
  commitEarly: [
    "skk-kakutei-early",
    "The next kana commits ▼; otherwise punctuation, a capital or Enter does.",
  ],
  commitUnique: ["skk-kakutei-when-unique-candidate", "A sole candidate commits itself."],
  fixedOrder: ["skk-jisyo-fix-order", "Learning puts new words last and moves none."],
  dynamicCompletion: ["skk-dcomp-activate", "Show the first completion while a reading is typed."],
  completionCirculates: ["skk-comp-circulate", "Completion goes round after the last one."],
  stickyKey: [
    "skk-sticky-key",
    "A key that does the work of Shift: it starts a reading or its okurigana.",
    oneKey,
  ],
  hints: ["skk-hint", "A second reading after skk-hint-start-char narrows the candidates."],
  hintKey: ["skk-hint-start-char", "The key that starts a hint.", oneKey],
  singleKanji: ["skk-tankan", "A reading that ends in skk-tankan-search-key gives single kanji."],
  singleKanjiKey: [
    "skk-tankan-search-key",
    "The key that asks for single kanji.",
    (key) => oneKey(key || "none"),
  ],
  katakanaCandidate: [
    "skk-search-katakana",
    "Offer the reading in katakana last.",
    oneOf("off", "on", "jisx0201-kana"),
  ],
  sagyoHenkaku: [
    "skk-search-sagyo-henkaku",
    "Let nouns take okurigana of the さ row, or any.",
    oneOf("off", "on", "anything"),
  ],
  functionKeys: [
    "skk-j-mode-function-key-usage",
    "F5 to F10 commit a reading in other forms.",
    oneOf("off", "conversion"),
  ],
  autoParenthesis: ["skk-auto-insert-paren", "An opening bracket brings its closer."],
  punctuationAfterDigits: [
    "skk-use-auto-kutouten",
    "After a digit, . , and - take the digit's width.",
  ],
  showPending: ["skk-echo", "Show romaji that has not made a kana yet."],
};

const engineOptions = Object.entries(ENGINE_OPTIONS).map(([key, [name, doc, check]]) => {
  const initial = DEFAULT_SETTINGS[key as keyof SkkSettings];
  return [
    key,
    defineOption<OptionValue>({
      name,
      doc,
      check: check,
      initial,
      scope: "global",
    }) as Option,
  ] as const;
});

/** The engine's settings, always as the options now are. */
export const settingsOf = attached<Editor, SkkSettings>((editor) => {
  const getters = engineOptions.map(([key, option]) => [
    key,
    { get: () => editor.get(option), enumerable: true },
  ]);
  return Object.defineProperties(
    {},
    Object.fromEntries(getters) as PropertyDescriptorMap,
  ) as SkkSettings;
});

const global = <T extends boolean | number | string>(
  name: string,
  initial: T,
  doc: string,
  more: Partial<Omit<ReturnType<typeof defineOption<T>>, "initial">> = {},
): ReturnType<typeof defineOption<T>> =>
  defineOption<T>({ name, initial, doc, scope: "global", ...more });

/** For an option that names a file or a host. */
const sensitive = (...values: Parameters<typeof global<string>>): Option<string> => ({
  ...global(...values),
  isSensitive: true,
});

export const options = {
  byContext: global(
    "context-skk",
    false,
    "In a program, typing outside strings and comments goes to latin mode.",
  ),
  dictionaries: sensitive(
    "skk-dictionaries",
    "",
    "The shared dictionaries; builtin is the one that comes with tedit.",
    { isList: true },
  ),
  personal: sensitive("skk-jisyo", "", "The personal dictionary."),
  final: sensitive("skk-kakutei-jisyo", "", "A dictionary whose words commit themselves."),
  initial: sensitive(
    "skk-initial-search-jisyo",
    "",
    "A dictionary that is searched before the personal one.",
  ),
  saveCount: global(
    "skk-jisyo-save-count",
    50,
    "Save the personal dictionary after this many updates; 0 for only at exit.",
    { check: between(0) },
  ),
  saveInstantly: global(
    "skk-save-jisyo-instantly",
    false,
    "Save the personal dictionary at each registration or purge.",
  ),
  isPrivate: global("skk-private", false, "Learn and store nothing."),
  serverHost: sensitive("skk-server-host", "", "The dictionary server; by default $SKKSERVER."),
  serverPort: global("skk-server-portnum", 1178, "The dictionary server's port.", {
    check: between(1, 65535),
  }),
  serverCoding: global(
    "skk-server-coding",
    "euc-jp",
    "The encoding of requests to the dictionary server.",
    {
      check: checkEncoding,
    },
  ),
  serverAnswerCoding: global(
    "skk-server-answer-coding",
    "",
    "The encoding of the server's answers; if empty, it is told from them.",
    { check: (name) => (name === "" ? undefined : checkEncoding(name)) },
  ),
  serverTimeout: global(
    "skk-server-timeout",
    1000,
    "The milliseconds to wait for the dictionary server.",
    { check: between(1, 60_000) },
  ),
  serverCompletion: global(
    "skk-server-completion",
    false,
    "Ask the dictionary server for completions too.",
  ),
  punctuation: global(
    "skk-kutouten-type",
    "jp",
    "What . and , give: jp 。、 en ．， jp-en 。， en-jp ．、",
    {
      scope: "buffer",
      check: oneOf(...Object.keys(PUNCTUATION_STYLES)),
    },
  ),
  rules: global(
    "skk-rom-kana-rule-list",
    "",
    "Further romaji rows, each keys:hiragana[:katakana[:keys left pending]].",
    {
      isList: true,
      check: (list) =>
        parseRuleList(list) ? undefined : "each row is keys:hiragana[:katakana[:fewer keys]]",
    },
  ),
  layout: global("skk-layout", "romaji", "The way in which kana are typed.", {
    check: oneOf(...Object.keys(LAYOUTS)),
  }),
  keyboard: global("skk-azik-keyboard-type", "jp106", "The keyboard that AZIK is typed on.", {
    check: oneOf("jp106", "us101"),
  }),
  ownKeys: global("skk-keys", "", "Other actions for keys, each state:key:action.", {
    isList: true,
    check: (list) => [parseOwnKeys(list)].find((result) => typeof result === "string"),
  }),
  variants: sensitive("skk-itaiji-jisyo", "", "A dictionary of the variants of single kanji."),
  study: global(
    "skk-study",
    false,
    "Prefer the candidate that was chosen before after the same word.",
  ),
  studyWords: global("skk-study-search-times", 5, "How many words back skk-study looks.", {
    check: between(1, 100),
  }),
  studyDistance: global(
    "skk-study-max-distance",
    30,
    "How many characters away the last word may be for skk-study.",
    { check: between(0) },
  ),
  multipleCompletion: global(
    "skk-dcomp-multiple-activate",
    false,
    "List completions below a reading while it is typed.",
  ),
  completionRows: global("skk-dcomp-multiple-rows", 7, "The completions listed at a time.", {
    check: between(1),
  }),
  look: global(
    "skk-use-look",
    false,
    "Complete abbrev readings, and convert abc*, from a list of English words.",
  ),
  lookDictionary: sensitive(
    "skk-look-dictionary",
    "/usr/share/dict/words",
    "The list of English words.",
  ),
  inlineList: global("skk-show-inline", "off", "Show the candidate list at the cursor.", {
    check: oneOf("off", "on", "vertical"),
  }),
  flashMode: global(
    "skk-show-mode-show",
    false,
    "Show a new input mode at the cursor for a moment.",
  ),
  colourCursor: global(
    "skk-use-color-cursor",
    false,
    "Give the cursor a colour for each input mode.",
  ),
  verbose: global("skk-verbose", false, "Name the keys of ▽ and ▼ in the echo area."),
  noteDelay: global(
    "skk-annotation-delay",
    1000,
    "The milliseconds before a candidate's note shows.",
    { check: between(0, 60_000) },
  ),
  codeMethod: global(
    "skk-kcode-method",
    "code-or-char-list",
    "What \\ does: ask for a code, open the character table, or type itself.",
    {
      check: oneOf("code-or-char-list", "char-list", "this-key"),
    },
  ),
  tutorialLanguage: global("skk-tut-lang", "Japanese", "The language of the SKK tutorial.", {
    check: oneOf("Japanese", "English"),
  }),
  migemo: global("migemo", false, "A search for romaji also finds the Japanese that it spells."),
  japaneseMessages: global("skk-japanese-message-and-error", false, "SKK speaks Japanese."),
  searchMode: global(
    "skk-isearch-start-mode",
    "buffer",
    "The input mode in which a search starts while SKK is on.",
    {
      check: oneOf("buffer", "hiragana", "latin", "jisx0208-latin"),
    },
  ),
  searchKeepsMode: global(
    "skk-isearch-use-previous-mode",
    false,
    "A search starts in the mode in which the last one ended.",
  ),
  enclosesRegion: global(
    "skk-use-auto-enclose-pair-of-region",
    false,
    "With skk-auto-insert-paren, an opening bracket wraps the active region.",
  ),
};

export const allOptions: readonly Option[] = [
  ...engineOptions.map(([, option]) => option),
  ...Object.values(options),
];
