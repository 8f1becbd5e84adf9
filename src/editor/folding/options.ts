import { between, defineOption, listOf, oneOf } from "../option.js";

export const foldMethod = defineOption({
  name: "foldmethod",
  aliases: ["fdm"],
  doc: "What makes the folds: commands, indentation, markers in the text, a diff, the syntax, or foldexpr. In a text with no grammar, syntax goes by indentation.",
  scope: "window",
  initial: "manual",
  check: oneOf("manual", "indent", "marker", "diff", "syntax", "expr"),
});

export const foldEnable = defineOption({
  name: "foldenable",
  aliases: ["fen"],
  doc: "Let folds be closed.",
  scope: "window",
  initial: true,
});

export const foldLevel = defineOption({
  name: "foldlevel",
  aliases: ["fdl"],
  doc: "Folds that lie within this many others are closed.",
  scope: "window",
  initial: 0,
  check: between(0),
});

export const foldLevelAtStart = defineOption({
  name: "foldlevelstart",
  aliases: ["fdls"],
  doc: "The foldlevel that a file is opened with; -1 to leave it as it is.",
  scope: "global",
  initial: -1,
  check: between(-1),
});

export const foldMarker = defineOption({
  name: "foldmarker",
  aliases: ["fmr"],
  doc: "The markers that start and end a fold, with a comma between them.",
  scope: "window",
  initial: "{{{,}}}",
  check: (value) =>
    /^[^,\n]+,[^\n]+$/.test(value) ? undefined : "must be two markers with a comma between them",
});

export const foldNesting = defineOption({
  name: "foldnestmax",
  aliases: ["fdn"],
  doc: "How deep folds by indentation or syntax may nest.",
  scope: "window",
  initial: 20,
  check: between(0, 100),
});

export const foldLeastLines = defineOption({
  name: "foldminlines",
  aliases: ["fml"],
  doc: "A fold is shown closed only if it has more lines than this.",
  scope: "window",
  initial: 1,
  check: between(0),
});

export const foldIgnore = defineOption({
  name: "foldignore",
  aliases: ["fdi"],
  doc: "A line that starts with one of these characters takes its fold level from the lines around it.",
  scope: "window",
  initial: "#",
});

export const foldOpen = defineOption({
  name: "foldopen",
  aliases: ["fdo"],
  doc: "The kinds of command that open the fold that they lead into.",
  scope: "global",
  initial: "block,hor,mark,percent,quickfix,search,tag,undo",
  isList: true,
  check: listOf(
    "all",
    "block",
    "hor",
    "insert",
    "jump",
    "mark",
    "percent",
    "quickfix",
    "search",
    "tag",
    "undo",
  ),
});

export const foldClose = defineOption({
  name: "foldclose",
  aliases: ["fcl"],
  doc: "With all, a fold beyond foldlevel closes when the cursor leaves it.",
  scope: "global",
  initial: "",
  check: oneOf("", "all"),
});

export const foldText = defineOption({
  name: "foldtext",
  aliases: ["fdt"],
  doc: "What a closed fold shows: its length and first line, or the value of another expression.",
  scope: "window",
  initial: "foldtext()",
  isSensitive: true,
});

export const foldExpression = defineOption({
  name: "foldexpr",
  aliases: ["fde"],
  doc: "With foldmethod=expr, the expression of Vim script that gives the fold level of line v:lnum.",
  scope: "window",
  initial: "0",
  isSensitive: true,
});
