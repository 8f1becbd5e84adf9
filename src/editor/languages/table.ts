/** The languages, by the names that Vim has for them. A tokenizer is loaded when it is first used. */
import * as rules from "./indent-rules.js";
import type { Grammar, Language } from "./language.js";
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
const plain = (
  label: string,
  files: string,
  traits: Traits,
  keywords: string,
  ...more: Traits[]
): Language => language(label, own.byKeywords(traits, keywords), files, traits, ...more);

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
const parsedAs = (grammar: Grammar, coloursByTree = false): Traits => ({ grammar, coloursByTree });
const server = (command: string, source: string): Traits => ({ server: { command, source } });
const CLANGD = server("clangd", "your system's clangd package");
const TYPESCRIPT_SERVER = server(
  "typescript-language-server --stdio",
  "npm install -g typescript-language-server typescript",
);
const webServer = (name: string): Traits =>
  server(`vscode-${name}-language-server --stdio`, "npm install -g vscode-langservers-extracted");
const runBy = (interpreters: string): Traits => ({ interpreters });

export const LANGUAGES: Readonly<Record<string, Language>> = {
  asm: language("Assembler", "gas.gas", ".s .S", HASH),
  c: language("C", "clike.c", ".c .h", C, parsedAs("cpp"), CLANGD),
  clojure: language(
    "Clojure",
    "clojure.clojure",
    ".clj .cljs .cljc .edn",
    SEMICOLON,
    BRACKETS,
    server("clojure-lsp", "clojure-lsp"),
  ),
  cmake: language("CMake", "cmake.cmake", ".cmake CMakeLists.txt", HASH, TWO, {
    indent: rules.CMAKE,
  }),
  cobol: language("COBOL", "cobol.cobol", ".cob .cbl", { lineComment: "*>" }),
  cpp: language("C++", "clike.cpp", ".cc .cpp .cxx .hh .hpp", C, parsedAs("cpp"), CLANGD),
  cs: language(
    "C#",
    "clike.csharp",
    ".cs",
    BRACES,
    server("csharp-ls", "dotnet tool install -g csharp-ls"),
  ),
  css: language("CSS", "css.css", ".css", STYLE, parsedAs("css"), webServer("css")),
  dart: language(
    "Dart",
    "clike.dart",
    ".dart",
    BRACES,
    TWO,
    server("dart language-server", "the Dart SDK"),
  ),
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
    { definition: /^\[(.+)\]/ },
  ),
  elixir: plain(
    "Elixir",
    ".ex .exs",
    { ...HASH, ...TWO, indent: rules.ELIXIR, interpreters: "elixir" },
    "def defp defmodule defmacro defstruct defimpl defprotocol do end fn case cond if unless else with for try rescue catch after when in and or not import alias require use true false nil",
    server("elixir-ls", "ElixirLS"),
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
  go: language(
    "Go",
    "go.go",
    ".go",
    SLASHES,
    { indent: rules.GO, indentUnit: "tab" },
    parsedAs("go"),
    server("gopls", "go install golang.org/x/tools/gopls@latest"),
  ),
  groovy: language(
    "Groovy",
    "groovy.groovy",
    ".groovy .gradle Jenkinsfile",
    BRACES,
    runBy("groovy"),
  ),
  haskell: language(
    "Haskell",
    "haskell.haskell",
    ".hs",
    DASHES,
    TWO,
    runBy("runghc"),
    server("haskell-language-server-wrapper --lsp", "ghcup install hls"),
  ),
  html: language(
    "HTML",
    "xml.html",
    ".html .htm .vue",
    MARKUP,
    {
      start: /^\s*<(?:!doctype html|html)/i,
    },
    parsedAs("html", true),
    webServer("html"),
  ),
  java: language(
    "Java",
    "clike.java",
    ".java",
    BRACES,
    { mode: "c-mode" },
    parsedAs("java"),
    server("jdtls", "the Eclipse JDT language server"),
  ),
  javascript: language(
    "JavaScript",
    "javascript.javascript",
    ".js .mjs .cjs",
    SCRIPT,
    runBy("node bun"),
    parsedAs("javascript"),
    TYPESCRIPT_SERVER,
  ),
  javascriptreact: language(
    "JSX",
    "javascript.javascript",
    ".jsx",
    SCRIPT,
    { indent: rules.JSX },
    parsedAs("javascript", true),
    TYPESCRIPT_SERVER,
  ),
  json: language(
    "JSON",
    "javascript.json",
    ".json .jsonc .jsonl",
    SCRIPT,
    BRACKETS,
    {
      start: /^\[?\s*\{\s*"[^"\n]*":/,
    },
    parsedAs("json"),
    webServer("json"),
  ),
  julia: language("Julia", "julia.julia", ".jl", HASH, runBy("julia"), {
    indent: rules.JULIA,
    indentUnit: 4,
  }),
  kotlin: language(
    "Kotlin",
    "clike.kotlin",
    ".kt .kts",
    BRACES,
    server("kotlin-language-server", "the Kotlin language server"),
  ),
  less: language("Less", "css.less", ".less", STYLE, SLASHES, webServer("css")),
  lisp: language(
    "Lisp",
    "commonlisp.commonLisp",
    ".lisp .lsp .cl .asd .el .emacs",
    SEMICOLON,
    BRACKETS,
    runBy("sbcl clisp"),
    { mode: "lisp-mode" },
  ),
  lua: language(
    "Lua",
    "lua.lua",
    ".lua",
    DASHES,
    TWO,
    runBy("lua luajit"),
    { indent: rules.LUA },
    server("lua-language-server", "LuaLS"),
  ),
  make: language(
    "Makefile",
    own.makefile,
    ".mk Makefile Makefile.* makefile GNUmakefile",
    HASH,
    runBy("make"),
    { indent: rules.MAKE, indentUnit: "tab", mode: "makefile-mode" },
    { definition: /^([^\s#:=]+)\s*:(?!=)/ },
  ),
  markdown: language(
    "Markdown",
    own.markdown,
    ".md .markdown",
    PROSE,
    {
      blockComment: ["<!--", "-->"],
    },
    parsedAs("markdown", true),
    server("marksman server", "Marksman"),
  ),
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
    server("nil", "nil"),
  ),
  nroff: language("Nroff", "troff.troff", ".man .roff", { lineComment: '.\\"', isProse: true }),
  objc: language("ObjC", "clike.objectiveC", ".m .mm", BRACES, { indent: rules.C }, CLANGD),
  ocaml: language(
    "OCaml",
    "mllike.oCaml",
    ".ml .mli",
    TWO,
    runBy("ocaml"),
    {
      blockComment: ["(*", "*)"],
    },
    server("ocamllsp", "opam install ocaml-lsp-server"),
  ),
  org: language("Org", own.org, ".org", HASH, { isProse: true }, { definition: /^\*+ (.+)/ }),
  pascal: language("Pascal", "pascal.pascal", ".pas", TWO, { lineComment: "//" }),
  perl: language("Perl", "perl.perl", ".pl .pm .t", HASH, runBy("perl"), BRACKETS, {
    indentUnit: 4,
  }),
  php: plain(
    "PHP",
    ".php",
    { ...BRACES, interpreters: "php", start: /^<\?php/ },
    "abstract as break case catch class const continue default do echo else elseif enum extends final finally fn for foreach function if implements instanceof interface match namespace new private protected public readonly require return static switch throw trait try use while yield true false null",
    parsedAs("php", true),
    server("intelephense --stdio", "npm install -g intelephense"),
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
  python: language(
    "Python",
    "python.python",
    ".py .pyi .pyw",
    HASH,
    runBy("python"),
    {
      indent: rules.PYTHON,
      indentUnit: 4,
    },
    parsedAs("python"),
    server("pyright-langserver --stdio", "npm install -g pyright"),
  ),
  r: language("R", "r.r", ".r .R", HASH, runBy("Rscript"), BRACKETS, TWO),
  ruby: language(
    "Ruby",
    "ruby.ruby",
    ".rb .rake .gemspec Gemfile Rakefile",
    HASH,
    TWO,
    runBy("ruby"),
    { indent: rules.RUBY },
    server("ruby-lsp", "gem install ruby-lsp"),
  ),
  rust: language(
    "Rust",
    "rust.rust",
    ".rs",
    BRACES,
    { indent: rules.RUST },
    parsedAs("rust"),
    server("rust-analyzer", "rustup component add rust-analyzer"),
  ),
  scala: language(
    "Scala",
    "clike.scala",
    ".scala .sbt",
    BRACES,
    TWO,
    server("metals", "cs install metals"),
  ),
  scheme: language(
    "Scheme",
    "scheme.scheme",
    ".scm .ss .rkt",
    SEMICOLON,
    BRACKETS,
    runBy("guile gosh"),
    { mode: "lisp-mode" },
  ),
  scss: language("SCSS", "css.sCSS", ".scss", STYLE, SLASHES, webServer("css")),
  sh: language(
    "Shell",
    own.shell,
    ".sh .bash .zsh .ksh .bashrc .zshrc .profile .bash_profile crontab crontab.*",
    HASH,
    TWO,
    runBy("sh bash dash zsh ksh"),
    { indent: rules.SHELL },
    server("bash-language-server start", "npm install -g bash-language-server"),
  ),
  sql: language("SQL", "sql.standardSQL", ".sql", DASHES, TWO),
  swift: language(
    "Swift",
    "swift.swift",
    ".swift",
    BRACES,
    {
      indent: { ...rules.BRACES, bareBodies: false, flushLabels: true },
    },
    server("sourcekit-lsp", "the Swift toolchain"),
  ),
  tcl: language("Tcl", "tcl.tcl", ".tcl", HASH, runBy("tclsh wish expect"), { indentUnit: 4 }),
  terraform: plain(
    "Terraform",
    ".tf .tfvars .hcl",
    { ...SLASHES, ...HASH, ...TWO, ...BRACKETS },
    "resource data variable output module provider locals terraform for in if true false null",
    server("terraform-ls serve", "terraform-ls"),
  ),
  tex: language(
    "TeX",
    "stex.stex",
    ".tex .sty",
    { lineComment: "%", isProse: true },
    server("texlab", "TexLab"),
  ),
  toml: language("TOML", "toml.toml", ".toml", HASH, TWO, server("taplo lsp stdio", "Taplo")),
  typescript: language(
    "TypeScript",
    "javascript.typescript",
    ".ts .mts .cts",
    SCRIPT,
    runBy("deno tsx"),
    parsedAs("typescript"),
    TYPESCRIPT_SERVER,
  ),
  typescriptreact: language(
    "TSX",
    "javascript.typescript",
    ".tsx",
    SCRIPT,
    { indent: rules.JSX },
    parsedAs("tsx", true),
    TYPESCRIPT_SERVER,
  ),
  vb: language("Basic", "vb.vb", ".vb .bas", { lineComment: "'", indentUnit: 4 }),
  verilog: language("Verilog", "verilog.verilog", ".v .sv", SLASHES, TWO),
  vhdl: language("VHDL", "vhdl.vhdl", ".vhd .vhdl", DASHES, TWO),
  vim: plain(
    "Vim",
    ".vim .vimrc _vimrc vimrc .exrc teditrc",
    { ...TWO, lineComment: '"', indent: rules.VIM },
    "if else elseif endif for endfor while endwhile try catch finally endtry function endfunction return let unlet call execute set setlocal map noremap nnoremap inoremap vnoremap autocmd augroup command highlight syntax colorscheme source",
  ),
  xml: language(
    "XML",
    "xml.xml",
    ".xml .xsl .xsd .svg .plist",
    MARKUP,
    { start: /^<\?xml/ },
    parsedAs("xml"),
  ),
  yaml: language(
    "YAML",
    "yaml.yaml",
    ".yml .yaml",
    HASH,
    TWO,
    { indent: rules.YAML },
    parsedAs("yaml"),
    server("yaml-language-server --stdio", "npm install -g yaml-language-server"),
  ),
  zig: plain(
    "Zig",
    ".zig .zon",
    { lineComment: "//", indent: rules.BRACES, indentUnit: 4 },
    "const var fn pub return if else while for switch break continue defer errdefer try catch orelse struct enum union error comptime inline test and or true false null undefined",
    server("zls", "ZLS"),
  ),
};
