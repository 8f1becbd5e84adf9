/** The languages, by the names that Vim has for them. A tokenizer is loaded when it is first used. */
import * as rules from "./indent-rules.js";
import type { Language } from "./language.js";
import * as own from "./own-tokenizers.js";

type Traits = Omit<Language, "label" | "tokenizer" | "files">;

const language = (
  label: string,
  tokenizer: Language["tokenizer"],
  files: string,
  ...traits: Traits[]
): Language =>
  traits.reduce<Language>((all, it) => ({ ...all, ...it }), { label, tokenizer, files });

/** For a language that the library lacks: its comments, strings, numbers and `keywords` are coloured. */
const plain = (label: string, files: string, traits: Traits, keywords: string): Language =>
  language(label, own.byKeywords(traits, keywords), files, traits);

const HASH: Traits = { lineComment: "#" };
const DASHES: Traits = { lineComment: "--" };
const SEMICOLON: Traits = { lineComment: ";" };
const SLASHES: Traits = { lineComment: "//", blockComment: ["/*", "*/"] };
const BRACES: Traits = { ...SLASHES, indent: rules.BRACES, indentUnit: 4 };
const C: Traits = { ...BRACES, indent: rules.C, mode: "c-mode" };
const SCRIPT: Traits = { ...SLASHES, indent: rules.SCRIPT, indentUnit: 2, mode: "js-mode" };
const STYLE: Traits = { blockComment: ["/*", "*/"], indent: rules.STYLE, indentUnit: 2 };
const MARKUP: Traits = { blockComment: ["<!--", "-->"], indent: rules.MARKUP, indentUnit: 2 };
const BRACKETS: Traits = { indent: rules.BRACKETS };
const TWO: Traits = { indentUnit: 2 };
const PROSE: Traits = { isProse: true, mode: "text-mode" };
const runBy = (interpreters: string): Traits => ({ interpreters });

export const LANGUAGES: Readonly<Record<string, Language>> = {
  asm: language("Assembler", "gas.gas", ".s .S", HASH),
  c: language("C", "clike.c", ".c .h", C),
  clojure: language("Clojure", "clojure.clojure", ".clj .cljs .cljc .edn", SEMICOLON, BRACKETS),
  cmake: language("CMake", "cmake.cmake", ".cmake CMakeLists.txt", HASH, TWO, {
    indent: rules.CMAKE,
  }),
  cobol: language("COBOL", "cobol.cobol", ".cob .cbl", { lineComment: "*>" }),
  cpp: language("C++", "clike.cpp", ".cc .cpp .cxx .hh .hpp", C),
  cs: language("C#", "clike.csharp", ".cs", BRACES),
  css: language("CSS", "css.css", ".css", STYLE),
  dart: language("Dart", "clike.dart", ".dart", BRACES, TWO),
  diff: language("Diff", own.diff, ".diff .patch .rej", {
    start: /^(?:diff -|Index: |--- .*\n\+\+\+ |commit [\da-f]{40}\b|From [\da-f]{40} )/,
    isProse: true,
  }),
  dockerfile: language(
    "Dockerfile",
    "dockerfile.dockerFile",
    "Dockerfile Dockerfile.* Containerfile .dockerfile",
    HASH,
  ),
  dosini: language(
    "Conf",
    "properties.properties",
    ".ini .cfg .properties .service .desktop .editorconfig .gitconfig",
    HASH,
  ),
  elixir: plain(
    "Elixir",
    ".ex .exs",
    { ...HASH, ...TWO, indent: rules.ELIXIR, interpreters: "elixir" },
    "def defp defmodule defmacro defstruct defimpl defprotocol do end fn case cond if unless else with for try rescue catch after when in and or not import alias require use true false nil",
  ),
  erlang: language("Erlang", "erlang.erlang", ".erl .hrl", runBy("escript"), { lineComment: "%" }),
  fortran: language("Fortran", "fortran.fortran", ".f .f90 .f95", { lineComment: "!" }),
  gitcommit: language(
    "Commit",
    own.gitCommit,
    "COMMIT_EDITMSG MERGE_MSG SQUASH_MSG TAG_EDITMSG",
    HASH,
    PROSE,
    { textWidth: 72 },
  ),
  gitrebase: language("Rebase", own.gitRebase, "git-rebase-todo", HASH, { isProse: true }),
  go: language("Go", "go.go", ".go", SLASHES, { indent: rules.GO, indentUnit: "tab" }),
  groovy: language(
    "Groovy",
    "groovy.groovy",
    ".groovy .gradle Jenkinsfile",
    BRACES,
    runBy("groovy"),
  ),
  haskell: language("Haskell", "haskell.haskell", ".hs", DASHES, TWO, runBy("runghc")),
  html: language("HTML", "xml.html", ".html .htm .vue", MARKUP, {
    start: /^\s*<(?:!doctype html|html)/i,
  }),
  java: language("Java", "clike.java", ".java", BRACES, { mode: "c-mode" }),
  javascript: language(
    "JavaScript",
    "javascript.javascript",
    ".js .mjs .cjs",
    SCRIPT,
    runBy("node bun"),
  ),
  javascriptreact: language("JSX", "javascript.javascript", ".jsx", SCRIPT, { indent: rules.JSX }),
  json: language("JSON", "javascript.json", ".json .jsonc .jsonl", SCRIPT, BRACKETS, {
    start: /^\[?\s*\{\s*"[^"\n]*":/,
  }),
  julia: language("Julia", "julia.julia", ".jl", HASH, runBy("julia"), {
    indent: rules.JULIA,
    indentUnit: 4,
  }),
  kotlin: language("Kotlin", "clike.kotlin", ".kt .kts", BRACES),
  less: language("Less", "css.less", ".less", STYLE, SLASHES),
  lisp: language(
    "Lisp",
    "commonlisp.commonLisp",
    ".lisp .lsp .cl .asd .el .emacs",
    SEMICOLON,
    BRACKETS,
    runBy("sbcl clisp"),
    { mode: "lisp-mode" },
  ),
  lua: language("Lua", "lua.lua", ".lua", DASHES, TWO, runBy("lua luajit"), { indent: rules.LUA }),
  make: language(
    "Makefile",
    own.makefile,
    ".mk Makefile Makefile.* makefile GNUmakefile",
    HASH,
    runBy("make"),
    { indent: rules.MAKE, indentUnit: "tab", mode: "makefile-mode" },
  ),
  markdown: language("Markdown", own.markdown, ".md .markdown", PROSE, {
    blockComment: ["<!--", "-->"],
  }),
  nginx: language("Nginx", "nginx.nginx", "nginx*.conf", HASH, BRACKETS, { indentUnit: 4 }),
  nix: plain(
    "Nix",
    ".nix",
    {
      ...SLASHES,
      ...HASH,
      ...TWO,
      indent: { blocks: { open: "let", close: "in" }, trailing: /^=$/ },
    },
    "let in with rec inherit if then else assert import true false null",
  ),
  nroff: language("Nroff", "troff.troff", ".man .roff", { lineComment: '.\\"', isProse: true }),
  objc: language("ObjC", "clike.objectiveC", ".m .mm", BRACES, { indent: rules.C }),
  ocaml: language("OCaml", "mllike.oCaml", ".ml .mli", TWO, runBy("ocaml"), {
    blockComment: ["(*", "*)"],
  }),
  org: language("Org", own.org, ".org", HASH, { isProse: true }),
  pascal: language("Pascal", "pascal.pascal", ".pas", TWO, { lineComment: "//" }),
  perl: language("Perl", "perl.perl", ".pl .pm .t", HASH, runBy("perl"), BRACKETS, {
    indentUnit: 4,
  }),
  php: plain(
    "PHP",
    ".php",
    { ...BRACES, interpreters: "php", start: /^<\?php/ },
    "abstract as break case catch class const continue default do echo else elseif enum extends final finally fn for foreach function if implements instanceof interface match namespace new private protected public readonly require return static switch throw trait try use while yield true false null",
  ),
  proto: language("Protobuf", "protobuf.protobuf", ".proto", SLASHES, BRACKETS, TWO),
  ps1: language(
    "PowerShell",
    "powershell.powerShell",
    ".ps1 .psm1",
    HASH,
    runBy("pwsh"),
    BRACKETS,
    { indentUnit: 4 },
  ),
  python: language("Python", "python.python", ".py .pyi .pyw", HASH, runBy("python"), {
    indent: rules.PYTHON,
    indentUnit: 4,
  }),
  r: language("R", "r.r", ".r .R", HASH, runBy("Rscript"), BRACKETS, TWO),
  ruby: language(
    "Ruby",
    "ruby.ruby",
    ".rb .rake .gemspec Gemfile Rakefile",
    HASH,
    TWO,
    runBy("ruby"),
    { indent: rules.RUBY },
  ),
  rust: language("Rust", "rust.rust", ".rs", BRACES, { indent: rules.RUST }),
  scala: language("Scala", "clike.scala", ".scala .sbt", BRACES, TWO),
  scheme: language(
    "Scheme",
    "scheme.scheme",
    ".scm .ss .rkt",
    SEMICOLON,
    BRACKETS,
    runBy("guile gosh"),
    { mode: "lisp-mode" },
  ),
  scss: language("SCSS", "css.sCSS", ".scss", STYLE, SLASHES),
  sh: language(
    "Shell",
    "shell.shell",
    ".sh .bash .zsh .ksh .bashrc .zshrc .profile .bash_profile crontab crontab.*",
    HASH,
    TWO,
    runBy("sh bash dash zsh ksh"),
    { indent: rules.SHELL },
  ),
  sql: language("SQL", "sql.standardSQL", ".sql", DASHES, TWO),
  swift: language("Swift", "swift.swift", ".swift", BRACES, {
    indent: { ...rules.BRACES, bareBodies: false, flushLabels: true },
  }),
  tcl: language("Tcl", "tcl.tcl", ".tcl", HASH, runBy("tclsh wish expect"), { indentUnit: 4 }),
  terraform: plain(
    "Terraform",
    ".tf .tfvars .hcl",
    { ...SLASHES, ...HASH, ...TWO, ...BRACKETS },
    "resource data variable output module provider locals terraform for in if true false null",
  ),
  tex: language("TeX", "stex.stex", ".tex .sty", { lineComment: "%", isProse: true }),
  toml: language("TOML", "toml.toml", ".toml", HASH, TWO),
  typescript: language(
    "TypeScript",
    "javascript.typescript",
    ".ts .mts .cts",
    SCRIPT,
    runBy("deno tsx"),
  ),
  typescriptreact: language("TSX", "javascript.typescript", ".tsx", SCRIPT, { indent: rules.JSX }),
  vb: language("Basic", "vb.vb", ".vb .bas", { lineComment: "'", indentUnit: 4 }),
  verilog: language("Verilog", "verilog.verilog", ".v .sv", SLASHES, TWO),
  vhdl: language("VHDL", "vhdl.vhdl", ".vhd .vhdl", DASHES, TWO),
  vim: plain(
    "Vim",
    ".vim .vimrc _vimrc vimrc .exrc teditrc",
    { ...TWO, lineComment: '"', indent: rules.VIM },
    "if else elseif endif for endfor while endwhile try catch finally endtry function endfunction return let unlet call execute set setlocal map noremap nnoremap inoremap vnoremap autocmd augroup command highlight syntax colorscheme source",
  ),
  xml: language("XML", "xml.xml", ".xml .xsl .xsd .svg .plist", MARKUP, { start: /^<\?xml/ }),
  yaml: language("YAML", "yaml.yaml", ".yml .yaml", HASH, TWO, { indent: rules.YAML }),
  zig: plain(
    "Zig",
    ".zig .zon",
    { lineComment: "//", indent: rules.BRACES, indentUnit: 4 },
    "const var fn pub return if else while for switch break continue defer errdefer try catch orelse struct enum union error comptime inline test and or true false null undefined",
  ),
};
