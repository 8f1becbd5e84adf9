/** What can be highlighted. A language's tokenizer is loaded when it is first shown. */
import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { interpreterOf } from "../../editor/modes.js";
import { loadPackage } from "../../files/installation.js";
import type { Tokenizer } from "./line-stream.js";
import * as own from "./own-tokenizers.js";

/**
 * The tokenizer, as `module.export` of the library if it is there; the files, where a word that
 * starts with a dot is how a name ends and `*` is anything; and the programs after `#!`.
 */
type Language = readonly [tokenizer: string | Tokenizer, files: string, interpreters?: string];

export const LANGUAGES: Readonly<Record<string, Language>> = {
  asm: ["gas.gas", ".s .S"],
  c: ["clike.c", ".c .h"],
  clojure: ["clojure.clojure", ".clj .cljs .cljc .edn"],
  cmake: ["cmake.cmake", ".cmake CMakeLists.txt"],
  cobol: ["cobol.cobol", ".cob .cbl"],
  cpp: ["clike.cpp", ".cc .cpp .cxx .hh .hpp"],
  cs: ["clike.csharp", ".cs"],
  css: ["css.css", ".css"],
  dart: ["clike.dart", ".dart"],
  diff: [own.diff, ".diff .patch .rej"],
  dockerfile: ["dockerfile.dockerFile", "Dockerfile Dockerfile.* Containerfile .dockerfile"],
  dosini: [
    "properties.properties",
    ".ini .cfg .properties .service .desktop .editorconfig .gitconfig",
  ],
  erlang: ["erlang.erlang", ".erl .hrl", "escript"],
  fortran: ["fortran.fortran", ".f .f90 .f95"],
  gitcommit: [own.gitCommit, "COMMIT_EDITMSG MERGE_MSG SQUASH_MSG TAG_EDITMSG"],
  gitrebase: [own.gitRebase, "git-rebase-todo"],
  go: ["go.go", ".go"],
  groovy: ["groovy.groovy", ".groovy .gradle Jenkinsfile", "groovy"],
  haskell: ["haskell.haskell", ".hs", "runghc"],
  html: ["xml.html", ".html .htm .vue"],
  java: ["clike.java", ".java"],
  javascript: ["javascript.javascript", ".js .mjs .cjs .jsx", "node bun"],
  json: ["javascript.json", ".json .jsonc .jsonl"],
  julia: ["julia.julia", ".jl", "julia"],
  kotlin: ["clike.kotlin", ".kt .kts"],
  less: ["css.less", ".less"],
  lisp: ["commonlisp.commonLisp", ".lisp .lsp .cl .asd .el .emacs", "sbcl clisp"],
  lua: ["lua.lua", ".lua", "lua luajit"],
  make: [own.makefile, ".mk Makefile Makefile.* makefile GNUmakefile", "make"],
  markdown: [own.markdown, ".md .markdown"],
  nginx: ["nginx.nginx", "nginx*.conf"],
  nroff: ["troff.troff", ".man .roff"],
  objc: ["clike.objectiveC", ".m .mm"],
  ocaml: ["mllike.oCaml", ".ml .mli", "ocaml"],
  pascal: ["pascal.pascal", ".pas"],
  perl: ["perl.perl", ".pl .pm .t", "perl"],
  proto: ["protobuf.protobuf", ".proto"],
  ps1: ["powershell.powerShell", ".ps1 .psm1", "pwsh"],
  python: ["python.python", ".py .pyi .pyw", "python"],
  r: ["r.r", ".r .R", "Rscript"],
  ruby: ["ruby.ruby", ".rb .rake .gemspec Gemfile Rakefile", "ruby"],
  rust: ["rust.rust", ".rs"],
  scala: ["clike.scala", ".scala .sbt"],
  scheme: ["scheme.scheme", ".scm .ss .rkt", "guile gosh"],
  scss: ["css.sCSS", ".scss"],
  sh: [
    "shell.shell",
    ".sh .bash .zsh .ksh .bashrc .zshrc .profile .bash_profile crontab crontab.*",
    "sh bash dash zsh ksh",
  ],
  sql: ["sql.standardSQL", ".sql"],
  swift: ["swift.swift", ".swift"],
  tcl: ["tcl.tcl", ".tcl", "tclsh wish expect"],
  tex: ["stex.stex", ".tex .sty"],
  toml: ["toml.toml", ".toml"],
  typescript: ["javascript.typescript", ".ts .mts .cts .tsx", "deno tsx"],
  vb: ["vb.vb", ".vb .bas"],
  verilog: ["verilog.verilog", ".v .sv"],
  vhdl: ["vhdl.vhdl", ".vhd .vhdl"],
  xml: ["xml.xml", ".xml .xsl .xsd .svg .plist"],
  yaml: ["yaml.yaml", ".yml .yaml"],
};

/** The languages whose blocks are brackets, and in which blanks at the start of a line mean nothing. */
export const BRACKETED = new Set(
  "c clojure cpp cs css dart go groovy java javascript json kotlin less lisp nginx objc proto r rust scheme scss swift typescript".split(
    " ",
  ),
);

function fits(name: string, pattern: string): boolean {
  const [start = "", end] = pattern.replace(/^\./, "*.").split("*");
  return end === undefined ? name === start : name.startsWith(start) && name.endsWith(end);
}

/** By the buffer's name, or else by its `#!` line. */
export function languageOf(buffer: EditBuffer): string | undefined {
  const name = basename(buffer.file?.path ?? "");
  const interpreter = interpreterOf(buffer).replace(/[\d.]+$/, "");
  const entries = Object.entries(LANGUAGES);
  const named = entries.find(([, [, files]]) =>
    files.split(" ").some((pattern) => fits(name, pattern)),
  );
  const found =
    named ?? entries.find(([, [, , programs]]) => programs?.split(" ").includes(interpreter));
  return found?.[0] ?? (buffer.text.slice(0, "diff -".length) === "diff -" ? "diff" : undefined);
}

export function tokenizerOf(language: string): Tokenizer | undefined {
  const [tokenizer] = LANGUAGES[language] ?? [];
  if (typeof tokenizer !== "string") return tokenizer;
  const [file, name = ""] = tokenizer.split(".");
  return (loadPackage(`@codemirror/legacy-modes/mode/${file}`) as Record<string, Tokenizer>)[name];
}
