/** The options for how windows look. */
import { between, defineOption, listItems, oneOf, type Option } from "../option.js";
import { checkFillCharacters } from "./list-marks.js";

const windowSwitch = (name: string, aliases: string[], doc: string): Option<boolean> =>
  defineOption({ name, aliases, doc, scope: "window", initial: false });

export const cursorLine = windowSwitch("cursorline", ["cul"], "Mark the cursor's line.");

export const cursorColumn = windowSwitch("cursorcolumn", ["cuc"], "Mark the cursor's column.");

export const cursorLineParts = defineOption({
  name: "cursorlineopt",
  aliases: ["culopt"],
  doc: "What cursorline marks: the line, its number, or both.",
  scope: "window",
  initial: "both",
  check: oneOf("both", "line", "number", "number,line", "line,number"),
});

export const colourColumns = defineOption({
  name: "colorcolumn",
  aliases: ["cc"],
  doc: "The columns to mark; +n and -n count from textwidth.",
  scope: "window",
  initial: "",
  isList: true,
  check: (list) =>
    listItems(list).every((item) => /^[-+]?\d{1,6}$/.test(item))
      ? undefined
      : "must be columns, such as 80,+1",
});

export const signColumn = defineOption({
  name: "signcolumn",
  aliases: ["scl"],
  doc: "When there is a column for signs; with number, a sign takes the place of the line's number.",
  scope: "window",
  initial: "auto",
  check: oneOf("auto", "yes", "no", "number"),
});

export const numberWidth = defineOption({
  name: "numberwidth",
  aliases: ["nuw"],
  doc: "The fewest columns for line numbers, with the space after them.",
  scope: "window",
  initial: 4,
  check: between(1, 20),
});

export const foldColumn = defineOption({
  name: "foldcolumn",
  aliases: ["fdc"],
  doc: "The columns at the left that show where folds are.",
  scope: "window",
  initial: 0,
  check: between(0, 12),
});

export const lineBreak = windowSwitch(
  "linebreak",
  ["lbr", "word-wrap"],
  "Wrap long lines between words, and Japanese where its rules allow.",
);

export const breakAt = defineOption({
  name: "breakat",
  aliases: ["brk"],
  doc: "The characters after which linebreak may wrap.",
  scope: "global",
  initial: " \t!@*-+;:,./?",
});

export const showBreak = defineOption({
  name: "showbreak",
  aliases: ["sbr"],
  doc: "What the later rows of a wrapped line start with.",
  scope: "global",
  initial: "",
  check: (text) => (/\p{C}/u.test(text) ? "takes only characters that can be shown" : undefined),
});

export const breakIndent = windowSwitch(
  "breakindent",
  ["bri"],
  "Indent the later rows of a wrapped line like its first.",
);

export const breakIndentOptions = defineOption({
  name: "breakindentopt",
  aliases: ["briopt"],
  doc: "For breakindent: shift:n adds columns, min:n keeps room for text, and sbr puts showbreak first.",
  scope: "window",
  initial: "",
  isList: true,
  check: (list) =>
    listItems(list).every((item) => /^(?:sbr|shift:-?\d{1,4}|min:\d{1,4})$/.test(item))
      ? undefined
      : "each item is shift:n, min:n or sbr",
});

export const sideMargin = defineOption({
  name: "sidescrolloff",
  aliases: ["siso", "hscroll-margin"],
  doc: "The columns kept in view beside the cursor when lines do not wrap.",
  scope: "global",
  initial: 0,
  check: between(0),
});

export const fillCharacters = defineOption({
  name: "fillchars",
  aliases: ["fcs"],
  doc: "What fills empty places: items stl, stlnc, vert, fold, foldopen, foldclose, foldsep, diff, eob and lastline, each with a character.",
  scope: "global",
  initial: "vert:|,fold:-,eob:~",
  isList: true,
  check: checkFillCharacters,
});

export const statusLine = defineOption({
  name: "statusline",
  isSensitive: true,
  aliases: ["stl"],
  doc: "The mode line in Vim's notation, unless empty.",
  scope: "window",
  initial: "",
});

export const showTabLine = defineOption({
  name: "showtabline",
  aliases: ["stal"],
  doc: "When the tab pages are listed at the top: 0 never, 1 if there are several, 2 always.",
  scope: "global",
  initial: 1,
  check: between(0, 2),
});

export const trueColour = defineOption({
  name: "termguicolors",
  aliases: ["tgc"],
  doc: "Send 24-bit colours even if the terminal has not said that it takes them, and use the gui colours of :highlight.",
  scope: "global",
  initial: false,
});
