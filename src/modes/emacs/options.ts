import { between, defineOption, listItems } from "../../editor/option.js";
import { parseEmacsPattern } from "../../text/pattern/emacs-dialect.js";
import type { PatternError } from "../../text/pattern/tree.js";
import { standardSyntaxTable } from "../../text/syntax-table.js";

export const caseFoldSearch = defineOption({
  name: "case-fold-search",
  doc: "Emacs searches ignore case unless the string has a capital.",
  scope: "buffer",
  initial: true,
});

export const caseReplace = defineOption({
  name: "case-replace",
  doc: "A replacement copies the capitals of the text that it replaces.",
  scope: "global",
  initial: true,
});

export const killsWholeLine = defineOption({
  name: "kill-whole-line",
  doc: "At the start of a line, C-k kills its line break too.",
  scope: "global",
  initial: false,
});

export const contextLines = defineOption({
  name: "next-screen-context-lines",
  doc: "The rows that C-v and M-v keep in view.",
  scope: "global",
  initial: 2,
  check: between(0),
});

export const overwriting = defineOption({
  name: "overwrite-mode",
  doc: "Typing in Emacs state replaces the text at the cursor.",
  scope: "buffer",
  initial: false,
});

export const superword = defineOption({
  name: "superword-mode",
  doc: "Emacs word commands take a symbol such as a_b for one word.",
  scope: "buffer",
  initial: false,
});

export const fillPrefix = defineOption({
  name: "fill-prefix",
  doc: "What each filled line starts with; if empty, it is guessed from the first two.",
  scope: "buffer",
  initial: "",
});

export const autoFill = defineOption({
  name: "auto-fill-mode",
  doc: "Typing in Emacs state breaks a line that passes fill-column.",
  scope: "buffer",
  initial: false,
});

export const abbreviating = defineOption({
  name: "abbrev-mode",
  doc: "In Emacs state, an abbrev is expanded when something that is no part of a word follows.",
  scope: "buffer",
  initial: false,
});
export const saveAbbrevs = defineOption({
  name: "save-abbrevs",
  doc: "On leaving, offer to save abbrevs that have changed.",
  scope: "global",
  initial: true,
});
export const viewing = defineOption({
  name: "view-mode",
  doc: "The buffer is read-only, and Space and BS turn its pages.",
  scope: "buffer",
  initial: false,
});
export const showsLine = defineOption({
  name: "line-number-mode",
  doc: "In Emacs state, the mode line gives the cursor's line.",
  scope: "global",
  initial: true,
});
export const showsColumn = defineOption({
  name: "column-number-mode",
  doc: "In Emacs state, the mode line gives the cursor's column.",
  scope: "global",
  initial: false,
});
export const showsTime = defineOption({
  name: "display-time-mode",
  doc: "The mode line gives the time.",
  scope: "global",
  initial: false,
});
export const blinkMatching = defineOption({
  name: "blink-matching-paren",
  doc: "In Emacs state, show the partner of a closing bracket as it is typed.",
  scope: "global",
  initial: true,
});
export const leftMargin = defineOption({
  name: "left-margin",
  doc: "The indentation of filled lines and new ones in Emacs state.",
  scope: "buffer",
  initial: 0,
  check: between(0, 10_000),
});
export const tracksLineEnd = defineOption({
  name: "track-eol",
  doc: "C-n and C-p from the end of a line keep to the ends of lines.",
  scope: "global",
  initial: false,
});
export const goalColumn = defineOption({
  name: "goal-column",
  doc: "The column that C-n and C-p always go to; -1 for none.",
  scope: "buffer",
  initial: -1,
  check: between(-1),
});

export const tabStops = defineOption({
  name: "tab-stop-list",
  doc: "The columns that M-i goes to; if empty, every tabstop.",
  scope: "buffer",
  initial: "",
  isList: true,
  check: (list) =>
    listItems(list).every(
      (item, index, all) => /^\d{1,4}$/.test(item) && Number(item) > Number(all[index - 1] ?? 0),
    )
      ? undefined
      : "must be rising columns, such as 4,8,20",
});

export const paragraphStart = defineOption({
  name: "paragraph-start",
  doc: "An Emacs pattern for the start of a line that begins a paragraph.",
  scope: "buffer",
  initial: "\f\\|[ \t]*$",
  check(source) {
    try {
      return void parseEmacsPattern(source, { syntax: standardSyntaxTable, ignoreCase: false });
    } catch (error) {
      return (error as PatternError).message;
    }
  },
});
