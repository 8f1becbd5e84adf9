/** The languages that the library lacks. */
import { lazy, loadPackage } from "../../files/installation.js";
import type { Language } from "./language.js";
import type { LineStream, Tokenizer } from "./line-stream.js";

type Rules = readonly (readonly [pattern: RegExp, kind: string | null])[];

/** Takes what the first fitting rule does, or else one unit. */
function byRules(stream: LineStream, rules: Rules): string | null {
  const rule = rules.find(([pattern]) => stream.match(pattern));
  if (!rule) stream.next();
  return rule?.[1] ?? null;
}

const MARKDOWN_LINES: Rules = [
  [/^#{1,6}(?:\s.*|$)/, "header"],
  [/^\s*>.*/, "quote"],
  [/^\s*(?:[-*_=]\s*){3,}$/, "meta"],
  [/^\s*(?:[-*+]|\d+[.)])(?=\s)/, "keyword"],
];
const MARKDOWN_SPANS: Rules = [
  [/^\\./, null],
  [/^(`+)[^`].*?\1/, "string"],
  [/^(\*\*|__)\S.*?\1/, "strong"],
  [/^([*_])[^\s*_][^*_]*\1(?!\w)/, "emphasis"],
  [/^!?\[[^\]]*\](?=[([:])/, "link"],
  [/^(?:\((?=\S*[/.#])[^\s)]*\)|https?:\/\/[^\s)>]+)/, "meta"],
  [/^<!--.*?-->/, "comment"],
  [/^\w+/, null],
];

export const markdown: Tokenizer<{ fence: string }> = {
  startState: () => ({ fence: "" }),
  token(stream, state) {
    const fence = stream.sol() ? /^\s*(`{3,}(?!.*`)|~{3,})/.exec(stream.string)?.[1] : undefined;
    if (!fence && !state.fence)
      return byRules(
        stream,
        stream.sol() ? [...MARKDOWN_LINES, ...MARKDOWN_SPANS] : MARKDOWN_SPANS,
      );
    stream.skipToEnd();
    if (!fence?.startsWith(state.fence)) return "string";
    state.fence = state.fence ? "" : fence;
    return "meta";
  },
};

const MAKE_LINES: Rules = [
  [
    /^ *(?:-?include|ifn?(?:eq|def)|else|endif|define|endef|(?:un)?export|override|vpath)\b/,
    "keyword",
  ],
  [/^[\w.-]+(?=\s*(?:[+?!]|:{1,3})?=)/, "type"],
  [/^[^\s#:=][^#:=]*(?=:(?!=))/, "def"],
];
const MAKE_SPANS: Rules = [
  [/^\\./, null],
  [/^#.*/, "comment"],
  [/^\$(?:\([^()\s]*\)?|\{[^{}\s]*\}?|.)/, "type"],
  [/^(?:"[^"]*"|'[^']*')/, "string"],
  [/^\w+/, null],
];

export const makefile: Tokenizer = {
  token: (stream) => byRules(stream, stream.sol() ? [...MAKE_LINES, ...MAKE_SPANS] : MAKE_SPANS),
};

const DIFF_LINES: Rules = [
  [/^(?:diff |index |Index: |(?:---|\+\+\+|\*\*\*) ).*/, "strong"],
  [/^@@.*/, "def"],
  [/^[+>].*/, "inserted"],
  [/^[-<].*/, "deleted"],
  [/^.+/, null],
];

export const diff: Tokenizer = { token: (stream) => byRules(stream, DIFF_LINES) };

/** Git's own tools show no more of a subject than this. */
const LONGEST_SUBJECT = 72;

export const gitCommit: Tokenizer<{ part: "subject" | "body" | "diff" }> = {
  startState: () => ({ part: "subject" }),
  blankLine: (state) => void (state.part === "subject" && (state.part = "body")),
  token(stream, state) {
    if (stream.string.startsWith("diff --git ")) state.part = "diff";
    if (state.part === "diff") return byRules(stream, DIFF_LINES);
    if (stream.sol() && stream.match(/^#.*/)) return "comment";
    if (state.part === "body")
      return byRules(stream, [
        [/^[A-Z][a-z-]*-by:/, "keyword"],
        [/^.+/, null],
      ]);
    const isTooLong = !stream.sol();
    stream.pos = isTooLong ? stream.string.length : Math.min(LONGEST_SUBJECT, stream.string.length);
    if (stream.eol()) state.part = "body";
    return isTooLong ? "error" : "header";
  },
};

export const gitRebase: Tokenizer = {
  token: (stream) =>
    byRules(
      stream,
      stream.sol()
        ? [
            [/^#.*/, "comment"],
            [/^[a-z-]+/, "keyword"],
          ]
        : [
            [/^ [\da-f]{7,}\b/, "number"],
            [/^.+/, null],
          ],
    ),
};

const ORG_LINES: Rules = [
  [/^\*+ .*/, "header"],
  [/^\s*#\+.*/, "meta"],
  [/^\s*#(?: .*|$)/, "comment"],
  [/^\s*(?:[-+]|\d+[.)])(?=\s)/, "keyword"],
];
const ORG_SPANS: Rules = [
  [/^\[\[.*?\]\]/, "link"],
  [/^([=~])\S(?:[^=~]*\S)?\1/, "string"],
  [/^\*\S(?:[^*]*\S)?\*/, "strong"],
  [/^\w+/, null],
];

export const org: Tokenizer = {
  token: (stream) => byRules(stream, stream.sol() ? [...ORG_LINES, ...ORG_SPANS] : ORG_SPANS),
};

/** Finds comments, strings, numbers and keywords. A `"` that may be either is a string if it is closed. */
export function byKeywords(
  { lineComment, blockComment }: Pick<Language, "lineComment" | "blockComment">,
  keywords: string,
): Tokenizer<{ closer: string }> {
  return {
    startState: () => ({ closer: "" }),
    token(stream, state) {
      const isFirst = stream.string.slice(0, stream.pos).trim() === "";
      if (!state.closer && blockComment && stream.match(blockComment[0]))
        state.closer = blockComment[1];
      else if (!state.closer && lineComment !== '"' && stream.match('"""')) state.closer = '"""';
      if (state.closer) {
        const kind = state.closer === '"""' ? "string" : "comment";
        if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = "";
        else stream.skipToEnd();
        return kind;
      }
      const takesString = !(isFirst && stream.peek() === lineComment);
      if (takesString && stream.match(/^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/)) return "string";
      if (lineComment && stream.match(lineComment)) return (stream.skipToEnd(), "comment");
      if (stream.match(/^\d[\w.]*/)) return "number";
      if (!stream.match(/^\$?\w+/)) return (stream.next(), null);
      return ` ${keywords} `.includes(` ${stream.current()} `) ? "keyword" : null;
    },
  };
}

interface ShellState {
  /** The library's own. It is empty outside strings and substitutions. */
  tokens: unknown[];
  /** The word that will end the here document, which starts on the line after this was set. */
  delimiter?: string;
}

const libraryShell = lazy(
  () => (loadPackage("@codemirror/legacy-modes/mode/shell") as { shell: Tokenizer }).shell,
);

/** The library never finds the end of a here document that is indented, or whose word follows a backslash. */
export const shell: Tokenizer = {
  startState: (): ShellState => ({ tokens: [] }),
  token(stream, given) {
    const state = given as ShellState;
    if (state.delimiter !== undefined && stream.sol()) {
      if (stream.string.replace(/^\t+/, "") === state.delimiter) state.delimiter = undefined;
      stream.skipToEnd();
      return "string";
    }
    if (state.tokens.length === 0 && stream.match("<<<")) return "operator";
    const start =
      state.tokens.length === 0 && stream.match(/^<<-?\s*(\\?["']?[^\s;&|<>()"']+["']?)/);
    if (!start || start === true) return libraryShell().token(stream, state);
    state.delimiter = start[1]?.replace(/["'\\]/g, "");
    return "meta";
  },
};
