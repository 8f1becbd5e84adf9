import { codecNamed } from "../files/encodings/registry.js";
import { isLineEnd } from "../files/line-ends.js";
import { hasWordData } from "../text/japanese-words.js";
import { between, checkEncoding, defineOption, listOf, oneOf } from "./option.js";

import { checkListMarks } from "./render/list-marks.js";

export const tabStop = defineOption({
  name: "tabstop",
  aliases: ["ts", "tab-width"],
  doc: "The distance between tab stops.",
  scope: "buffer",
  initial: 8,
  check: between(1, 1000),
});

export const expandTab = defineOption({
  name: "expandtab",
  aliases: ["et"],
  inverse: "indent-tabs-mode",
  doc: "Indent with spaces only.",
  scope: "buffer",
  initial: false,
});

export const ambiguousWidth = defineOption({
  name: "ambiwidth",
  aliases: ["ambw"],
  doc: "Whether the terminal draws characters such as ○ and ▽ in one cell or in two.",
  scope: "global",
  initial: "single",
  check: oneOf("single", "double"),
});

export const wrap = defineOption({
  name: "wrap",
  inverse: "truncate-lines",
  doc: "Continue a long line on the next row.",
  scope: "window",
  initial: true,
});

export const lineNumbers = defineOption({
  name: "number",
  aliases: ["nu"],
  doc: "Show the number of each line.",
  scope: "window",
  initial: false,
});

export const scrollMargin = defineOption({
  name: "scrolloff",
  aliases: ["so", "scroll-margin"],
  doc: "The rows kept in view above and below the cursor.",
  scope: "global",
  initial: 0,
  check: between(0),
});

export const ruler = defineOption({
  name: "ruler",
  aliases: ["ru"],
  doc: "Show the cursor's line and column in the mode line.",
  scope: "global",
  initial: true,
});

export const lastStatus = defineOption({
  name: "laststatus",
  aliases: ["ls"],
  doc: "When the bottom window has a mode line: 0 never, 1 among several windows, 2 always.",
  scope: "global",
  initial: 2,
  check: between(0, 2),
});

export const errorBells = defineOption({
  name: "errorbells",
  aliases: ["eb"],
  doc: "Ring the bell also for a failure that has a message.",
  scope: "global",
  initial: false,
});

export const escapeWait = defineOption({
  name: "ttimeoutlen",
  aliases: ["ttm"],
  doc: "The milliseconds to wait after Esc for the rest of a function key. A negative number stands for 20.",
  scope: "global",
  initial: 20,
  check: between(-1, 10_000),
});

export const historyLength = defineOption({
  name: "history",
  aliases: ["hi", "history-length"],
  doc: "The answers remembered for each kind of prompt.",
  scope: "global",
  initial: 50,
  check: between(0),
});

export const killRingLength = defineOption({
  name: "kill-ring-max",
  doc: "The entries that the kill ring holds.",
  scope: "global",
  initial: 60,
  check: between(1),
});

export const keySetName = defineOption({
  name: "keys",
  doc: "The set of keys in use.",
  scope: "global",
  initial: "",
});

export const modifiable = defineOption({
  name: "modifiable",
  aliases: ["ma"],
  doc: "Allow changes to the text.",
  scope: "buffer",
  initial: true,
});

export const readOnly = defineOption({
  name: "readonly",
  aliases: ["ro", "buffer-read-only"],
  doc: "Guard the file against being changed by accident.",
  scope: "buffer",
  initial: false,
  property: {
    get: (buffer) => buffer.readOnly,
    set: (buffer, value) => (buffer.readOnly = value),
  },
});

export const modified = defineOption({
  name: "modified",
  aliases: ["mod"],
  doc: "Whether the buffer has changes that are not saved.",
  scope: "buffer",
  initial: false,
  property: {
    get: (buffer) => buffer.modified,
    set: (buffer, value) => (buffer.modified = value),
  },
});

export const fileEncoding = defineOption({
  name: "fileencoding",
  aliases: ["fenc"],
  doc: "The encoding in which the file is saved; its global value is for new files.",
  scope: "buffer",
  initial: "utf-8",
  check: checkEncoding,
  property: {
    get: (buffer) => buffer.format.codec.name,
    set: (buffer, name) => buffer.convert({ codec: codecNamed(name) ?? buffer.format.codec }),
  },
});

export const fileFormat = defineOption({
  name: "fileformat",
  aliases: ["ff"],
  doc: "The line ends with which the file is saved: unix (LF), dos (CRLF) or mac (CR).",
  scope: "buffer",
  initial: "unix",
  check: oneOf("unix", "dos", "mac"),
  property: {
    get: (buffer) => buffer.format.lineEnd,
    set: (buffer, lineEnd) => isLineEnd(lineEnd) && buffer.convert({ lineEnd }),
  },
});

export const byteOrderMark = defineOption({
  name: "bomb",
  doc: "Start a Unicode file with a byte order mark.",
  scope: "buffer",
  initial: false,
  property: {
    get: (buffer) => buffer.format.byteOrderMark,
    set: (buffer, value) => buffer.convert({ byteOrderMark: value }),
  },
});

export const realWords = defineOption({
  name: "japanesewords",
  aliases: ["jw"],
  doc: "Word commands find the real words of Japanese text, instead of runs of one script.",
  scope: "global",
  initial: false,
  check: (isOn) =>
    isOn && !hasWordData() ? "this Node was built without ICU's Japanese data" : undefined,
});

export const relativeNumbers = defineOption({
  name: "relativenumber",
  aliases: ["rnu"],
  doc: "Show each line's distance from the cursor's.",
  scope: "window",
  initial: false,
});

export const list = defineOption({
  name: "list",
  doc: "Show tabs and the ends of lines.",
  scope: "window",
  initial: false,
});

export const listCharacters = defineOption({
  name: "listchars",
  aliases: ["lcs"],
  doc: "What list shows: items eol:c, tab:cc or tab:ccc, space:c, multispace:cc, lead:c, leadmultispace:cc, trail:c, nbsp:c, extends:c and precedes:c.",
  scope: "window",
  initial: "eol:$",
  isList: true,
  check: checkListMarks,
});

export const sideScroll = defineOption({
  name: "sidescroll",
  aliases: ["ss"],
  doc: "The fewest columns to scroll sideways; 0 to centre the cursor.",
  scope: "global",
  initial: 0,
  check: between(0),
});

export const visualBell = defineOption({
  name: "visualbell",
  aliases: ["vb", "visible-bell", "flash", "fl"],
  doc: "Flash the screen instead of ringing.",
  scope: "global",
  initial: false,
});

export const shell = defineOption({
  name: "shell",
  aliases: ["sh", "shell-file-name"],
  doc: "The program that runs shell commands; by default $SHELL.",
  scope: "global",
  initial: "",
  isSensitive: true,
});

export const secure = defineOption({
  name: "secure",
  doc: "Refuse to run programs, write files, map keys, or set options that name a path. It cannot be switched off.",
  scope: "global",
  initial: false,
  isSensitive: true,
});

export const isPrivate = defineOption({
  name: "private",
  doc: "Store nothing of this buffer: no journal, undo file, backup, registers, histories or learned words.",
  scope: "buffer",
  initial: false,
});

export const backup = defineOption({
  name: "backup",
  aliases: ["bk", "make-backup-files"],
  doc: "On saving, keep a file's previous contents under its name with ~ added.",
  scope: "global",
  initial: false,
  isSensitive: true,
});

export const tagFiles = defineOption({
  name: "tags",
  aliases: ["tag"],
  doc: "The tags files; ./ is the folder of the buffer's file, and a final ; also searches upward.",
  scope: "buffer",
  initial: "./tags,./TAGS,tags,TAGS",
  isList: true,
  isSensitive: true,
});

export const tagLength = defineOption({
  name: "taglength",
  aliases: ["tl"],
  doc: "How many characters of a tag count; 0 for all.",
  scope: "global",
  initial: 0,
  check: between(0),
});

export const endOfLine = defineOption({
  name: "endofline",
  aliases: ["eol"],
  doc: "Whether the last line ends with a line break.",
  scope: "buffer",
  initial: true,
  property: {
    get: (buffer) => buffer.endsItsLastLine,
    set: (buffer, value) => (buffer.endsItsLastLine = value),
  },
});

export const fixEndOfLine = defineOption({
  name: "fixendofline",
  aliases: ["fixeol", "require-final-newline"],
  doc: "On saving, give the last line a line break if it has none.",
  scope: "buffer",
  initial: false,
});

export const mouse = defineOption({
  name: "mouse",
  doc: "If not empty, as in mouse=a, the editor takes the mouse. Shift then gives it back to the terminal.",
  scope: "global",
  initial: "",
  check: (value) => (/^[nvichar]*$/.test(value) ? undefined : "takes only the letters nvichar"),
});

export const clipboardUse = defineOption({
  name: "clipboard",
  aliases: ["cb"],
  doc: "With unnamedplus, all that is cut or copied goes to the clipboard, and pasting takes from it; unnamed uses the primary selection. Vim's other items, such as autoselect, have no effect.",
  scope: "global",
  initial: "",
  isList: true,
  check: (list) =>
    listOf("unnamed", "unnamedplus")(list.replace(/autoselect\w*|html|exclude:.*/g, "")),
});

export const title = defineOption({
  name: "title",
  doc: "Show the buffer's name in the terminal's title.",
  scope: "global",
  initial: true,
});

export const shapesCursor = defineOption({
  name: "cursorshape",
  doc: "Give the cursor a shape for each state.",
  scope: "global",
  initial: true,
});
