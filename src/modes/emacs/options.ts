import { between, defineOption } from "../../editor/option.js";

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

export const fillColumn = defineOption({
  name: "fill-column",
  doc: "The column that Emacs's filling keeps within.",
  scope: "buffer",
  initial: 70,
  check: between(1),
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
