/** The parsers of Lezer's grammars. Each is loaded when it is first used. */
import type * as Common from "@lezer/common";
import type * as Html from "@lezer/html";
import type { LRParser } from "@lezer/lr";
import type * as Markdown from "@lezer/markdown";
import { lazy, loadPackage } from "../../../files/installation.js";
import { languageCalled } from "../buffer-language.js";
import type { Grammar } from "../language.js";

export const common = lazy(() => loadPackage("@lezer/common") as typeof Common);

const load = (name: string): LRParser =>
  (loadPackage(`@lezer/${name}`) as { parser: LRParser }).parser;

function html(): Common.Parser {
  const { configureNesting } = loadPackage("@lezer/html") as typeof Html;
  const wrap = configureNesting([
    { tag: "script", attrs: ({ lang }) => lang === "ts", parser: parserOf("typescript") },
    { tag: "script", attrs: ({ type = "" }) => type.endsWith("json"), parser: parserOf("json") },
    {
      tag: "script",
      attrs: ({ type = "" }) => /^$|script|module/.test(type),
      parser: parserOf("javascript"),
    },
    { tag: "style", parser: parserOf("css") },
  ]);
  return load("html").configure({ wrap, dialect: "selfClosing" });
}

function markdown(): Common.Parser {
  const { parser, GFM, parseCode } = loadPackage("@lezer/markdown") as typeof Markdown;
  const codeParser = (info: string): Common.Parser | null => {
    const grammar = languageCalled(/^[\w+]*/.exec(info)?.[0] ?? "")?.grammar;
    return grammar && grammar !== "markdown" ? parserOf(grammar) : null;
  };
  return parser.configure([GFM, parseCode({ codeParser })]);
}

const php = (): Common.Parser =>
  load("php").configure({
    wrap: common().parseMixed(({ type }) =>
      type.isTop ? { parser: parserOf("html"), overlay: ({ name }) => name === "Text" } : null,
    ),
  });

const MAKERS: Partial<Record<Grammar, () => Common.Parser>> = {
  html,
  markdown,
  php,
  javascript: () => load("javascript").configure({ dialect: "jsx" }),
  typescript: () => load("javascript").configure({ dialect: "ts" }),
  tsx: () => load("javascript").configure({ dialect: "jsx ts" }),
};

const parsers = new Map<Grammar, Common.Parser>();

export function parserOf(grammar: Grammar): Common.Parser {
  const parser = parsers.get(grammar) ?? MAKERS[grammar]?.() ?? load(grammar);
  parsers.set(grammar, parser);
  return parser;
}
