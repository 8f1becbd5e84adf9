import { expandTab } from "../../editor/core-options.js";
import { indentByLanguage, indentStep } from "../../editor/languages/indenting.js";
import {
  commentColumn,
  commentEnd,
  commentStart,
  shiftWidth,
  softTabStop,
} from "../../editor/mode-options.js";
import type { MajorMode } from "../../editor/modes.js";
import { lispSyntaxTable } from "../../text/lisp-indent.js";
import { standardSyntaxTable, SyntaxTable } from "../../text/syntax-table.js";
import { indentLisp } from "./indenting.js";
import { repairPythonBlocks } from "./python-blocks.js";

const comments = (start: string, end = ""): NonNullable<MajorMode["settings"]> => [
  [commentStart, start],
  [commentEnd, end],
];

const operatorsAsPunctuation = new SyntaxTable(
  [
    ["+-*/%&|<>=", "punctuation"],
    ["$", "symbol"],
    ["'", "string"],
  ],
  standardSyntaxTable,
);
const cSyntax = new SyntaxTable([], operatorsAsPunctuation, [
  ["/*", "*/"],
  ["//", "\n"],
]);
const HASH_COMMENTS = [["#", "\n"]] as const;

export const TEXT: MajorMode = {
  name: "text-mode",
  label: "Text",
  doc: "Treat the buffer as prose, in which an apostrophe is part of a word.",
  files: /\.(?:te?xt|md|markdown|rst)$|^(?:COMMIT_EDITMSG|README)$/,
  syntax: new SyntaxTable(
    [
      ["'", "word"],
      ['"\\', "punctuation"],
    ],
    standardSyntaxTable,
  ),
};

export const LISP: MajorMode = {
  name: "lisp-mode",
  label: "Lisp",
  doc: "Treat the buffer as Lisp.",
  files: /\.(?:li?sp|l|cl|asd|scm)$/,
  interpreters: /^(?:sbcl|clisp|guile|gosh)$/,
  isProgram: true,
  syntax: lispSyntaxTable,
  settings: [...comments(";"), [commentColumn, 40]],
  indent: indentLisp({ knowsBindings: true }),
  codeParagraphs: {
    starts: /^\s*(?:[(;"]|\s:|`\(|#'\()/,
    separates: /^\s*".*[,.]$/,
    unprefixed: /^\s+"[^"]*"\s*$/,
  },
};

export const EMACS_LISP: MajorMode = {
  ...LISP,
  name: "emacs-lisp-mode",
  label: "ELisp",
  doc: "Treat the buffer as Emacs Lisp, in which all after the first branch of an if is its body.",
  files: /\.el$|^\.emacs$/,
  interpreters: undefined,
  indent: indentLisp({ own: [[/^if$/, 2]] }),
};

export const C: MajorMode = {
  name: "c-mode",
  label: "C",
  doc: "Treat the buffer as C, or a language like it.",
  files: /\.(?:[ch]|cc|[ch]pp|java)$/,
  isProgram: true,
  syntax: cSyntax,
  settings: comments("/* ", " */"),
  indent: indentByLanguage,
  definitionStart: /^[A-Za-z_].*[({].*(?<!;\s*)$/,
};

export const JAVASCRIPT: MajorMode = {
  name: "js-mode",
  label: "JavaScript",
  doc: "Treat the buffer as JavaScript or TypeScript.",
  files: /\.(?:[cm]?[jt]sx?|json)$/,
  interpreters: /^(?:node|deno|bun)$/,
  isProgram: true,
  syntax: new SyntaxTable([["`", "string"]], cSyntax),
  settings: comments("// "),
  indent: indentByLanguage,
  definitionStart: /^(?:export|async|function|class|const|let|var|interface|type)\b/,
};

export const SHELL: MajorMode = {
  name: "sh-mode",
  label: "Shell",
  doc: "Treat the buffer as a shell script.",
  files: /\.(?:ba|z|k)?sh$|^\.(?:bashrc|zshrc|(?:bash_)?profile)$/,
  interpreters: /^(?:ba|da|z|k)?sh$/,
  isProgram: true,
  // As a symbol, # starts a comment only at the start of a word.
  syntax: new SyntaxTable(
    [
      ["=&|<>", "punctuation"],
      ["!%:.^~,$#", "symbol"],
      ["'`", "string"],
    ],
    standardSyntaxTable,
    HASH_COMMENTS,
  ),
  settings: comments("# "),
  indent: indentByLanguage,
  definitionStart: /^(?:function\s+[\w-]+|[\w-]+\s*\(\))/,
};

export const MAKEFILE: MajorMode = {
  name: "makefile-mode",
  label: "Makefile",
  doc: "Treat the buffer as a makefile, in which Tab inserts a tab.",
  files: /^(?:GNUm|[Mm])akefile(?:\.(?:am|in|inc|common))?$|\.(?:mk|mak|make)$/,
  interpreters: /^g?make$/,
  isProgram: true,
  insertsTabs: true,
  syntax: new SyntaxTable([], standardSyntaxTable, HASH_COMMENTS),
  settings: [...comments("# "), [expandTab, false], [shiftWidth, 0], [softTabStop, 0]],
};

export const PYTHON: MajorMode = {
  name: "python-mode",
  label: "Python",
  doc: "Treat the buffer as Python. Tab again goes out a block.",
  files: /\.py[iw]?$/,
  interpreters: /^python[\d.]*$/,
  isProgram: true,
  syntax: new SyntaxTable([], operatorsAsPunctuation, HASH_COMMENTS),
  settings: comments("# "),
  indent: indentByLanguage,
  outdentStep: indentStep,
  repairBlocks: repairPythonBlocks,
  definitionStart: /^(?:async\s+def|def|class)\s/,
};
