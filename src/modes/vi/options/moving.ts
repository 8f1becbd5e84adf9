import { defineOption, listItems, listOf, oneOf } from "../../../editor/option.js";
import { Keywords } from "../../../text/keywords.js";
import { amount, flag } from "./declaring.js";

export const startOfLine = flag(
  "global",
  ["startofline", "sol"],
  true,
  "Moving to a line, or back to a buffer, goes to the first non-blank.",
);

export const ignoreCase = flag("global", ["ignorecase", "ic"], false, "Ignore case in patterns.");

export const smartCase = flag(
  "global",
  ["smartcase", "scs"],
  false,
  "Mind case all the same if the pattern has a capital.",
);

export const magic = flag(
  "global",
  ["magic"],
  true,
  "Make . * [ ~ special in patterns without a backslash.",
);

export const wrapScan = flag(
  "global",
  ["wrapscan", "ws"],
  true,
  "Searches go round the end of the buffer.",
);

export const incrementalSearch = flag(
  "global",
  ["incsearch", "is"],
  true,
  "Show the match while the pattern is typed.",
);

export const highlightSearch = flag(
  "global",
  ["hlsearch", "hls"],
  false,
  "Mark all matches of the last pattern.",
);

export const globalDefault = flag(
  "global",
  ["gdefault", "gd"],
  false,
  "Invert the g flag of :substitute.",
);

export const selection = defineOption({
  name: "selection",
  aliases: ["sel"],
  doc: "Whether a selection takes in its last character.",
  scope: "global",
  initial: "inclusive",
  check: oneOf("inclusive", "exclusive"),
});

export const whichWrap = defineOption({
  name: "whichwrap",
  aliases: ["ww"],
  doc: "The keys that cross line ends: b (BS), s (Space), h, l, < > (arrows), ~, [ ] (arrows in insert state).",
  scope: "global",
  initial: "b,s",
  isList: true,
  check: listOf(..."bshl<>~[]".split("")),
});

export const keywordCharacters = defineOption({
  name: "iskeyword",
  aliases: ["isk"],
  doc: "The Latin-1 characters that words are made of.",
  scope: "buffer",
  initial: "@,48-57,_,192-255",
  isList: true,
  check(list) {
    try {
      return void new Keywords(list);
    } catch (error) {
      return (error as SyntaxError).message;
    }
  },
});

export const matchPairs = defineOption({
  name: "matchpairs",
  aliases: ["mps"],
  doc: "The brackets that % jumps between.",
  scope: "buffer",
  initial: "(:),{:},[:]",
  isList: true,
  check: (list) =>
    listItems(list).every((item) => /^.:.$/.test(item)) ? undefined : "each item is like (:)",
});

export const paragraphMacros = defineOption({
  name: "paragraphs",
  aliases: ["para"],
  doc: "The nroff macros that start a paragraph, two characters each.",
  scope: "global",
  initial: "IPLPPPQPP TPHPLIPpLpItpplpipbp",
});

export const sectionMacros = defineOption({
  name: "sections",
  aliases: ["sect"],
  doc: "The nroff macros that start a section, two characters each.",
  scope: "global",
  initial: "SHNHH HUnhsh",
});

export const sentenceGap = amount("global", ["sentencegap"], 1, "The blanks that end a sentence.");

export const edCompatible = flag(
  "global",
  ["edcompatible", "ed"],
  false,
  "The g and c flags of :substitute stay, and each use switches them.",
);

export const usesTagStack = flag(
  "global",
  ["tagstack", "tgst"],
  true,
  "Remember jumps to tags on the tag stack.",
);
