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

export const tildeOperator = flag("global", ["tildeop", "top"], false, "Make ~ an operator.");
export const undoLevels = defineOption({
  name: "undolevels",
  aliases: ["ul"],
  doc: "How many changes u goes back; with 0 it undoes itself, and below that not at all.",
  scope: "global",
  initial: 1000,
});
export const paste = flag(
  "global",
  ["paste"],
  false,
  "Suspend all that changes typed text: indenting, wrapping, soft tabs, maps and abbreviations.",
);
export const digraph = flag(
  "global",
  ["digraph", "dg"],
  false,
  "A character, BS and another make a digraph.",
);
export const lisp = flag(
  "buffer",
  ["lisp"],
  false,
  "Indent by the open parentheses, for autoindent and =.",
);
export const sentenceGap = amount("global", ["sentencegap"], 1, "The blanks that end a sentence.");
export const edCompatible = flag(
  "global",
  ["edcompatible", "ed"],
  false,
  "The g and c flags of :substitute stay, and each use switches them.",
);
export const showMatch = flag(
  "global",
  ["showmatch", "sm"],
  false,
  "Mark the partner of a closing bracket as it is typed.",
);
export const matchTime = amount(
  "global",
  ["matchtime", "mat"],
  5,
  "The tenths of a second for which showmatch marks.",
);
export const autoSplit = flag(
  "global",
  ["autosplit"],
  false,
  "Open further files and tags in new windows.",
);
export const warn = flag(
  "global",
  ["warn"],
  true,
  "Mention unsaved changes before a shell command.",
);
export const equalProgram = defineOption({
  name: "equalprg",
  aliases: ["ep"],
  doc: "The command that = passes lines through.",
  scope: "buffer",
  initial: "",
  isSensitive: true,
});
export const formatProgram = defineOption({
  name: "formatprg",
  aliases: ["fp"],
  doc: "The command that gq passes lines through.",
  scope: "buffer",
  initial: "",
  isSensitive: true,
});
export const keywordProgram = defineOption({
  name: "keywordprg",
  aliases: ["kp"],
  doc: "The command that K runs on a word.",
  scope: "buffer",
  initial: "man",
  isSensitive: true,
});
export const usesTagStack = flag(
  "global",
  ["tagstack", "tgst"],
  true,
  "Remember jumps to tags on the tag stack.",
);
export const remap = flag("global", ["remap"], true, "Map the keys that a map gives.");
export const timeout = flag(
  "global",
  ["timeout", "to"],
  true,
  "Stop waiting for the rest of a map after timeoutlen.",
);
export const timeoutLength = amount(
  "global",
  ["timeoutlen", "tm"],
  1000,
  "The milliseconds to wait for the next key of a map.",
);
export const showsPrompt = flag("global", ["prompt"], true, "Ex mode prompts with a colon.");
export const autoPrint = flag(
  "global",
  ["autoprint", "ap"],
  true,
  "Ex mode shows the line after each change.",
);
export const pageLength = amount(
  "global",
  ["window", "wi"],
  0,
  "The rows that C-f and C-b go by in a sole window; 0 for all of them.",
);
export const localStartUp = {
  ...flag(
    "global",
    ["exrc", "ex"],
    false,
    "At start-up, run the .exrc of the present folder under secure.",
  ),
  isSensitive: true,
};
export const modeline = flag(
  "global",
  ["modeline", "ml"],
  false,
  "Let a file set its indent, filling and display options.",
);
export const modelineCount = amount(
  "global",
  ["modelines", "mls"],
  5,
  "The lines at each end of a file that may be modelines.",
);
export const dialect = defineOption({
  name: "dialect",
  doc: "The vi whose keys and settings are laid over the default.",
  scope: "global",
  initial: "vim",
  check: oneOf("vim", "vi", "viper", "vip", "xvi", "elvis"),
  isSensitive: true,
});

export const makeProgram = defineOption({
  name: "makeprg",
  aliases: ["mp"],
  doc: "The command that :make runs; $* stands for its arguments.",
  scope: "buffer",
  initial: "make",
  isSensitive: true,
});

export const grepProgram = defineOption({
  name: "grepprg",
  aliases: ["gp"],
  doc: "The command that :grep runs; $* stands for its arguments.",
  scope: "buffer",
  initial: "grep -n $* /dev/null",
  isSensitive: true,
});
