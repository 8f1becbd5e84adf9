import { defineOption, listItems, listOf } from "../../../editor/option.js";
import { amount, flag } from "./declaring.js";

export const autoIndent = flag(
  "buffer",
  ["autoindent", "ai"],
  false,
  "Indent a new line like the one before it.",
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

export const formatOptions = defineOption({
  name: "formatoptions",
  aliases: ["fo"],
  doc: "How lines are filled and joined, as letters out of t c q r o / w a n 2 v b l m M B 1 ] j p, which mean what they do in Vim.",
  scope: "buffer",
  initial: "tcq",
  check: (letters) =>
    /^[tcqro/wan2vblmMB1\]jp,]*$/.test(letters)
      ? undefined
      : "takes only the letters tcqro/wan2vblmMB1]jp",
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

export const listPattern = defineOption({
  name: "formatlistpat",
  aliases: ["flp"],
  doc: "The pattern for the start of a list's item, for the letter n of formatoptions.",
  scope: "buffer",
  initial: String.raw`^\s*\d\+[\]:.)}\t ]\s*`,
});

export const smartIndent = flag(
  "buffer",
  ["smartindent", "si"],
  false,
  "Indent new lines as autoindent does, and further by braces and cinwords.",
);

export const indentingWords = defineOption({
  name: "cinwords",
  aliases: ["cinw"],
  doc: "With smartindent, the line after one that starts with such a word is indented.",
  scope: "buffer",
  initial: "if,else,while,do,for,switch",
  isList: true,
});

export const virtualEdit = defineOption({
  name: "virtualedit",
  aliases: ["ve"],
  doc: "When the cursor may stand where there is no character: block, insert, all, or onemore for just behind a line.",
  scope: "window",
  initial: "",
  isList: true,
  check: listOf("block", "insert", "all", "onemore", "none", "NONE"),
});
