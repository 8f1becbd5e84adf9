import {
  between,
  defineOption,
  listItems,
  listOf,
  oneOf,
  type Option,
} from "../../editor/option.js";
import { Keywords } from "../../text/keywords.js";

const flag = (
  scope: Option["scope"],
  [name = "", ...aliases]: readonly string[],
  initial: boolean,
  doc: string,
): Option<boolean> => defineOption({ name, aliases, doc, scope, initial });

const amount = (
  scope: Option["scope"],
  [name = "", ...aliases]: readonly string[],
  initial: number,
  doc: string,
): Option<number> =>
  defineOption({ name, aliases, doc, scope, initial, check: between(0, 1_000_000) });

export const autoIndent = flag(
  "buffer",
  ["autoindent", "ai"],
  false,
  "Indent a new line like the one before it.",
);
export const shiftWidth = amount(
  "buffer",
  ["shiftwidth", "sw"],
  8,
  "The columns of one shift; 0 for tabstop.",
);
export const softTabStop = amount(
  "buffer",
  ["softtabstop", "sts"],
  0,
  "The columns that Tab and BS move by; 0 for off.",
);
export const smartTab = flag(
  "global",
  ["smarttab", "sta"],
  false,
  "Tab and BS in the indentation go by shiftwidth.",
);
export const shiftRound = flag(
  "global",
  ["shiftround", "sr"],
  false,
  "Round a shift to a multiple of shiftwidth.",
);
export const textWidth = amount(
  "buffer",
  ["textwidth", "tw"],
  0,
  "The column at which typed lines are broken; 0 for never.",
);
export const wrapMargin = amount(
  "buffer",
  ["wrapmargin", "wm"],
  0,
  "Break typed lines this far from the window's edge.",
);
export const joinSpaces = flag(
  "global",
  ["joinspaces", "js"],
  false,
  "Join with two spaces after a sentence.",
);
export const startOfLine = flag(
  "global",
  ["startofline", "sol"],
  true,
  "Moving to a line goes to its first non-blank.",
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
export const showMode = flag(
  "global",
  ["showmode", "smd"],
  true,
  "Name insert, replace and visual state in the mode line.",
);
export const showCommand = flag(
  "global",
  ["showcmd", "sc"],
  true,
  "Show the keys of an unfinished command.",
);
export const report = amount("global", ["report"], 2, "Report changes of more lines than this.");
export const scrollAmount = amount(
  "window",
  ["scroll", "scr"],
  0,
  "The rows that C-d and C-u scroll; 0 for half the window.",
);
export const splitBelow = flag(
  "global",
  ["splitbelow", "sb"],
  false,
  "Put a new window below the current one.",
);
export const splitRight = flag(
  "global",
  ["splitright", "spr"],
  false,
  "Put a new window to the right of the current one.",
);
export const hidden = flag(
  "global",
  ["hidden", "hid"],
  false,
  "Allow a modified buffer to go out of view.",
);
export const autoWrite = flag(
  "global",
  ["autowrite", "aw"],
  false,
  "Save a modified buffer before moving to another.",
);
export const writeAny = flag(
  "global",
  ["writeany", "wa"],
  false,
  "Overwrite any file without needing !.",
);

export const backspace = defineOption({
  name: "backspace",
  aliases: ["bs"],
  doc: "What BS, C-w and C-u may erase: automatic indent, line ends, text before the insertion.",
  scope: "global",
  initial: "indent,eol,start",
  isList: true,
  check: listOf("indent", "eol", "start", "0", "1", "2"),
});

export const numberFormats = defineOption({
  name: "nrformats",
  aliases: ["nf"],
  doc: "What C-a counts besides decimal numbers.",
  scope: "buffer",
  initial: "bin,hex",
  isList: true,
  check: listOf("bin", "hex", "octal", "alpha"),
});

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

export const formatOptions = defineOption({
  name: "formatoptions",
  aliases: ["fo"],
  doc: "How lines are filled and joined, as letters out of t c q r o j m M B.",
  scope: "buffer",
  initial: "tcq",
  check: (letters) =>
    /^[tcqrojmMB]*$/.test(letters) ? undefined : "takes only the letters tcqrojmMB",
});

export const comments = defineOption({
  name: "comments",
  aliases: ["com"],
  doc: "The leaders of comment lines, each as flags:text.",
  scope: "buffer",
  initial: "s1:/*,mb:*,ex:*/,://,b:#,:%,:XCOMM,n:>,fb:-",
  isList: true,
  check: (list) =>
    listItems(list).every((item) => /:./.test(item)) ? undefined : "each item is flags:text",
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
