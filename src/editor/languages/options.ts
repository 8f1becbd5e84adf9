import { defineOption } from "../option.js";

export const assist = defineOption({
  name: "assist",
  doc: "Help with typing code: indent new lines, continue comments, and follow each file's indentation. It starts on at a terminal, and off in scripts, with -u NONE and in the old dialects.",
  scope: "global",
  initial: false,
});

export const electricIndent = defineOption({
  name: "electric-indent-mode",
  doc: "In code, indent each new line, and a line that starts with a closer once that is typed. Unless it is set, it follows assist.",
  scope: "buffer",
  initial: false,
  derive: (settings) => settings.get(assist),
});

export const electricPair = defineOption({
  name: "electric-pair-mode",
  doc: "Typing an opening bracket or quotation mark inserts its partner too, and typing the partner passes over it.",
  scope: "buffer",
  initial: false,
});

export const indentExpression = defineOption({
  name: "indentexpr",
  aliases: ["inde"],
  doc: "An expression of Vim script that gives the indentation of line v:lnum, in place of the language's rules.",
  scope: "buffer",
  initial: "",
  isSensitive: true,
});

export const indentKeys = defineOption({
  name: "indentkeys",
  aliases: ["indk"],
  doc: "The keys and words after which indentexpr indents the line again.",
  scope: "buffer",
  initial: "0{,0},0),0],:,0#,!^F,o,O,e",
  isList: true,
});
