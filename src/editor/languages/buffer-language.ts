/** Which language a buffer is in, and its tokens. */
import { basename } from "node:path";
import { loadPackage } from "../../files/installation.js";
import { lineHead } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { fail } from "../errors.js";
import { interpreterOf, LONGEST_FIRST_LINES } from "../modes.js";
import { defineOption } from "../option.js";
import { attached } from "../registry.js";
import type { Grammar, Language } from "./language.js";
import type { Tokenizer } from "./line-stream.js";
import { assist } from "./options.js";
import { LANGUAGES } from "./table.js";
import { TokenCache } from "./token-cache.js";

export const chosenLanguage = defineOption({
  name: "syntax",
  aliases: ["syn", "filetype", "ft"],
  doc: "The language of the text; auto goes by the file's name and how the text starts, and off leaves out its colours. A name that tedit does not know only chooses autocommands and ftplugin scripts.",
  scope: "buffer",
  initial: "auto",
  isAlwaysLocal: true,
  check: (name) =>
    /^[\w.-]*$/.test(name) ? undefined : "may hold only letters, digits, dots and hyphens",
});

function fits(name: string, pattern: string): boolean {
  if (pattern.startsWith(".")) return name.endsWith(pattern);
  const [start = "", end] = pattern.split("*");
  return end === undefined ? name === start : name.startsWith(start) && name.endsWith(end);
}

export const languageOfFile = (name: string): string | undefined =>
  Object.keys(LANGUAGES).find((key) =>
    LANGUAGES[key]?.files.split(" ").some((pattern) => fits(name, pattern)),
  );

function languageOfText(buffer: EditBuffer): string | undefined {
  const interpreter = interpreterOf(buffer).replace(/[\d.]+$/, "");
  const head = buffer.text.slice(0, LONGEST_FIRST_LINES);
  return Object.entries(LANGUAGES).find(
    ([, { interpreters, start }]) =>
      interpreters?.split(" ").includes(interpreter) || start?.test(head),
  )?.[0];
}

/** A mode that the user has chosen tells the language of a text that has none. */
const languageOfMode = ({ mode }: EditBuffer): string | undefined =>
  mode.isProgram
    ? Object.keys(LANGUAGES).find((name) => modeNameOf(name) === mode.name)
    : undefined;

export const modeNameOf = (name: string): string => LANGUAGES[name]?.mode ?? `${name}-mode`;

interface Choice {
  /** What `name` was chosen by. */
  grounds?: readonly [string, EditBuffer["file"], EditBuffer["mode"]];
  name?: string;
  tokens?: TokenCache;
}
const choices = attached<EditBuffer, Choice>(() => ({}));

function choiceFor(buffer: EditBuffer): Choice {
  const choice = choices(buffer);
  const { grounds } = choice;
  const { file, mode } = buffer;
  const wanted = buffer.get(chosenLanguage);
  if (grounds?.[0] === wanted && grounds[1] === file && grounds[2] === mode) return choice;
  const found = languageOfFile(basename(file?.path ?? "")) ?? languageOfText(buffer);
  const ofMode = found && modeNameOf(found) === mode.name ? found : languageOfMode(buffer);
  const name =
    wanted === "text" ? undefined : Object.hasOwn(LANGUAGES, wanted) ? wanted : (ofMode ?? found);
  if (name !== choice.name) {
    choice.tokens?.stopFollowing();
    choice.tokens = undefined;
  }
  return Object.assign(choice, { name, grounds: [wanted, file, mode] as const });
}

export const languageNameOf = (buffer: EditBuffer): string | undefined => choiceFor(buffer).name;

export const languageOf = (buffer: EditBuffer): Language | undefined =>
  LANGUAGES[languageNameOf(buffer) ?? ""];

/** By its name or by how its files end, as a fence of Markdown calls it. */
export const languageCalled = (word: string): Language | undefined =>
  LANGUAGES[Object.hasOwn(LANGUAGES, word) ? word : (languageOfFile(`.${word}`) ?? "")];

/** A longer text has tokens alone. */
const LONGEST_PARSED = 2_000_000;

export const grammarOf = (buffer: EditBuffer): Grammar | undefined =>
  buffer.store.length <= LONGEST_PARSED ? languageOf(buffer)?.grammar : undefined;

export function requireGrammar(buffer: EditBuffer): void {
  const language = languageOf(buffer);
  if (!language?.grammar) fail(`There is no grammar for ${language?.label ?? "this kind of text"}`);
  if (!grammarOf(buffer)) fail("A text of more than two million characters is not parsed");
}

/** Whether the keys that move by definitions go by the parse tree. Scripts must get what they got without it. */
export const movesByTree = (buffer: EditBuffer): boolean =>
  buffer.get(assist) &&
  /^(?:cpp|go|java|javascript|php|python|rust|tsx|typescript)$/.test(grammarOf(buffer) ?? "");

export function tokenizerOf({ tokenizer }: Language): Tokenizer | undefined {
  if (typeof tokenizer !== "string") return tokenizer;
  const [file, name = ""] = tokenizer.split(".");
  return (loadPackage(`@codemirror/legacy-modes/mode/${file}`) as Record<string, Tokenizer>)[name];
}

export function tokensIn(buffer: EditBuffer): TokenCache | undefined {
  const choice = choiceFor(buffer);
  const language = choice.tokens ? undefined : LANGUAGES[choice.name ?? ""];
  const tokenizer = language && tokenizerOf(language);
  return (choice.tokens ??= tokenizer && new TokenCache(buffer.store, tokenizer));
}

export type Literal = "string" | "comment";

export const literalOf = (kind: string): Literal | undefined =>
  /string|quote|regexp/.test(kind) ? "string" : kind.includes("comment") ? "comment" : undefined;

/** Whether a line starts within a string, a here document or a comment. */
export const literalAtStart = (buffer: EditBuffer, line: number): Literal | undefined =>
  literalOf(tokensIn(buffer)?.kindAtStart(line) ?? "");

const FURTHEST_FENCE = 2000;
const FENCE = /^\s*(?:`{3,}|~{3,})\s*([\w+]*)/;
const SCRIPT_TAG = /<(\/?)(script|style)\b(?![^]*<\/\2)/i;

/** The language of a line, which in Markdown's fences and HTML's scripts and styles is not the buffer's. */
export function languageAt(buffer: EditBuffer, line: number): Language | undefined {
  const own = languageNameOf(buffer);
  const pattern = own === "markdown" ? FENCE : own === "html" ? SCRIPT_TAG : undefined;
  const { text } = buffer;
  const markOn = (at: number): RegExpExecArray | null | undefined =>
    pattern?.exec(lineHead(text, at));
  const first = pattern && !markOn(line) ? Math.max(text.firstLine, line - FURTHEST_FENCE) : line;
  for (let above = line - 1; above >= first; above--) {
    const [mark, word = "", tag = ""] = markOn(above) ?? [];
    if (mark === undefined) continue;
    const inner = tag ? (word ? "" : /script/i.test(tag) ? "js" : "css") : word.toLowerCase();
    return languageCalled(inner) ?? languageOf(buffer);
  }
  return languageOf(buffer);
}

/** Whether the unit at `offset` is a part of a string or a comment. */
export function isInLiteral(buffer: EditBuffer, offset: number): boolean {
  const line = buffer.text.lineAt(offset);
  const at = offset - buffer.store.lineStart(line);
  const tokens = tokensIn(buffer)?.tokensOf(line) ?? [];
  return tokens.some(({ from, to, kind }) => from <= at && at < to && literalOf(kind));
}
