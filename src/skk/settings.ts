/** What the engine and the dictionaries can be told to do differently, with the defaults. */
export const DEFAULT_SETTINGS = {
  enterOnlyCommits: true,
  autoStart: true,
  firstListed: 5,
  listKeys: "asdfjkl",
  showAnnotation: false,
  halfWidthKey: false,
  numericConversion: true,
  decimalNumbers: false,
  groupSeparator: ",",
  groupLength: 3,
  westernYear: false,
  dateNumberStyle: 1,
  okuriStrictly: false,
  okuriPreferred: false,
  autoOkuri: false,
  earlyOkuri: false,
  /** "off", "ask" or "auto". */
  checkRegisteredOkuri: "off",
  dropOkuriOnQuit: false,
  /** "on", "off" or "dont-update". */
  eraseCommits: "on",
  commitEarly: true,
  commitUnique: false,
  fixedOrder: false,
  dynamicCompletion: false,
  completionCirculates: false,
  stickyKey: "",
  hints: false,
  hintKey: ";",
  singleKanji: false,
  singleKanjiKey: "@",
  /** "off", "on" or "jisx0201-kana". */
  katakanaCandidate: "off",
  /** "off", "on" or "anything". */
  sagyoHenkaku: "off",
  /** "off" or "conversion". */
  functionKeys: "off",
  autoParenthesis: false,
  punctuationAfterDigits: false,
  showPending: true,
};

export type SkkSettings = Readonly<typeof DEFAULT_SETTINGS>;
