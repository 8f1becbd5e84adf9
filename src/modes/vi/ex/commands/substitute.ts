import { type Edit, EditList } from "../../../../editor/editing/edit-list.js";
import { showingMatches } from "../../../../editor/editing/search-highlights.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { control, ESC } from "../../../../editor/input/keys.js";
import { memoizeLast } from "../../../../editor/memo.js";
import { askForKey } from "../../../../editor/prompt/questions.js";
import { andThen } from "../../../../editor/registry.js";
import { viewportOf } from "../../../../editor/windows/viewport.js";
import { clamp, type Span } from "../../../../text/change.js";
import { atLineEnd, atLineStart, lineStartAt } from "../../../../text/lines.js";
import type { Pattern } from "../../../../text/pattern/compile.js";
import {
  compileReplacement,
  type Replacement,
  withPrevious,
} from "../../../../text/pattern/replacement.js";
import type { Match } from "../../../../text/pattern/search.js";
import { matchBatches } from "../../../../text/pattern/search.js";
import { takeDelimitedPattern } from "../../../../text/pattern/vi-dialect.js";
import { plural } from "../../../../text/plural.js";
import { Scanner } from "../../../../text/scanner.js";
import type { ReadonlyText } from "../../../../text/text-view.js";
import { firstNonBlank } from "../../editing/cursor.js";
import { markStretch, moveLastChange, recordJump } from "../../marks/marks.js";
import { edCompatible, globalDefault, magic, report } from "../../options/index.js";
import { scriptsOf } from "../../scripting.js";
import { compilePattern, usePattern } from "../../search/patterns.js";
import { viOf } from "../../state.js";
import type { ExCommand, ExContext } from "../command.js";
import { printedLine } from "./show.js";

interface Written {
  /** Nothing if the last substitution is to be repeated. */
  readonly parts: { readonly source: string; readonly replacement: string } | undefined;
  readonly flags: string;
  readonly count: number | undefined;
}

/** Counts substitutions, and the lines that they start on. */
class Tally {
  length = 0;
  lineCount = 0;
  /** Where the first starts, before any is made. */
  start = 0;
  private line = -1;

  count(line: number, from: number): void {
    if (this.length++ === 0) this.start = from;
    if (line !== this.line) this.lineCount++;
    this.line = line;
  }

  summary(noun: string): string {
    return `${this.length} ${noun} on ${plural(this.lineCount, "line")}`;
  }
}

function takeWritten(input: Scanner, hasPattern: boolean): Written {
  input.skipBlanks();
  const delimiter = hasPattern ? input.match(/[^a-zA-Z\d\s\\"|]/uy)?.[0] : undefined;
  let parts: Written["parts"];
  if (delimiter) {
    const source = takeDelimitedPattern(input, delimiter);
    let replacement = "";
    while (!input.done && !input.accept(delimiter))
      replacement += input.sees("\\") ? input.next() + input.next() : input.next();
    parts = { source, replacement };
  }
  const [, flags = "", count] = input.match(/(&?[cegiInp#lr]*)\s*(\d*)/y) ?? [];
  return { parts, flags, count: count ? Number(count) : undefined };
}

/** No empty match counts right after another, nor at the line's end after an empty one before it. */
const isEcho = (text: ReadonlyText, at: number, { from, to }: Span): boolean =>
  (to === at || (from === to && to + 1 === at && atLineEnd(text, at))) && !atLineStart(text, at);

function findSubstitutions(
  text: ReadonlyText,
  pattern: Pattern,
  { from: first, to: last }: Span,
  all: boolean,
  replacement: Replacement,
  edits: Pick<EditList, "add">,
): Tally {
  const tally = new Tally();
  let line = -1;
  let lineEnd = -1;
  let previous: Span | undefined;
  for (const matches of matchBatches(text, pattern, first, last)) {
    for (const match of matches) {
      const { from, to } = match;
      if (!previous || from > lineEnd) lineEnd = text.lineEnd((line = text.lineAt(from)));
      else if (!all || (from === to && isEcho(text, from, previous))) continue;
      previous = match;
      tally.count(line, from);
      edits.add(from, to, typeof replacement === "string" ? replacement : replacement(match));
    }
  }
  return tally;
}

interface Outcome {
  readonly made: Tally;
  /** Where the last edit made now ends. */
  readonly end: number;
  readonly askedToEnd: boolean;
}

function replaceAll({ buffer }: Editor, edits: EditList, made: Tally): Outcome {
  const { text } = buffer;
  const unitsAfter = text.end - edits.to;
  buffer.undo.openStep((buffer.point = lineStartAt(text, made.start)));
  edits.apply();
  if (made.lineCount > 1) moveLastChange(buffer, lineStartAt(text, made.start));
  return { made, end: text.end - unitsAfter, askedToEnd: false };
}

async function replaceAsking(editor: Editor, edits: readonly Edit[]): Promise<Outcome> {
  const { buffer } = editor;
  const made = new Tally();
  const lines = edits.map(({ from }) => buffer.text.lineAt(from));
  let shift = 0;
  let end = buffer.point;
  let answer = "y";
  for (const [index, edit] of edits.entries()) {
    const from = edit.from + shift;
    const to = edit.to + shift;
    if (answer !== "a") answer = await askAbout(editor, { from, to }, edit.content);
    if (answer === "q") break;
    if (answer === "n") continue;
    if (made.length === 0)
      buffer.undo.openStep((buffer.point = buffer.text.lineStart(buffer.text.lineAt(from))));
    buffer.replace(from, to, edit.content);
    made.count(lines[index] ?? 0, from);
    shift += edit.content.length - (to - from);
    end = from + edit.content.length;
    buffer.point = lineStartAt(buffer.text, end);
    if (answer === "l") break;
  }
  return { made, end, askedToEnd: answer !== "a" };
}

/** Scrolls by a line, unless that takes the cursor out of view. */
function scrollPast(editor: Editor, lines: number): void {
  const viewport = viewportOf(editor);
  const { top, text } = viewport;
  viewport.top = { line: clamp(top.line + lines, text.firstLine, editor.buffer.line), row: 0 };
  if (viewport.bottomLine < editor.buffer.line) viewport.top = top;
}

async function askForAnswer(editor: Editor, content: string): Promise<string> {
  for (;;) {
    const key = await askForKey(editor, `Replace with ${content}? (y/n/a/q/l)`, false);
    if (key === ESC || key === control("c")) return "q";
    if (key.length === 1 && "ynaql".includes(key)) return key;
    const lines = { [control("e")]: 1, [control("y")]: -1 }[key];
    if (lines) scrollPast(editor, lines);
  }
}

function askAbout(editor: Editor, span: Span, content: string): Promise<string> {
  editor.buffer.point = span.from;
  return showingMatches(
    editor,
    () => ({ current: span }),
    () => askForAnswer(editor, content),
  );
}

/** The flags that hold, where giving `g` or `c` a second time takes it back. */
const flagsIn = memoizeLast((written: string) => {
  const flags = written.replace(/([gc])(.*?)\1/g, "$2").replace(/([gc])(.*?)\1/g, "$2");
  const caseFlag = /[iI](?!.*[iI])/.exec(flags)?.[0];
  return {
    flags,
    ignoreCase: caseFlag === undefined ? undefined : caseFlag === "i",
    isGlobal: flags.split("g").length % 2 === 0,
    asks: flags.includes("c"),
    counts: flags.includes("n"),
  };
});
const replacementFor = memoizeLast(compileReplacement);
const writtenIn = memoizeLast((argument: string, hasPattern: boolean) =>
  takeWritten(new Scanner(argument), hasPattern),
);

function substitute(
  context: ExContext,
  { parts, flags: given, count }: Written,
  usesLatest: boolean,
): void | Promise<void> {
  const { editor, buffer, text, run } = context;
  const state = viOf(editor).search;
  const before = state.substituteFlags;
  const kept = given.startsWith("&")
    ? before
    : editor.get(edCompatible)
      ? before.replace(/[^gc]/g, "")
      : "";
  const { flags, ignoreCase, isGlobal, asks, counts } = flagsIn(
    kept + (given.startsWith("&") ? given.slice(1) : given),
  );
  state.substituteFlags = flags;
  const repeated = usesLatest || flags.includes("r") ? state.latest : state.substituted;
  if (!parts && state.lastReplacement === undefined) fail("There is no previous substitution");
  const source = parts
    ? usePattern(editor, parts.source, "substitute", ignoreCase)
    : (repeated ?? fail("There is no previous pattern"));
  const pattern = compilePattern(editor, source, ignoreCase);
  if (parts)
    state.lastReplacement = parts.replacement.startsWith("\\=")
      ? parts.replacement
      : withPrevious(parts.replacement, state.lastReplacement ?? "", editor.get(magic));

  const isMagic = editor.get(magic) && !viOf(editor).rules.emacsPatterns;
  const expression = state.lastReplacement?.startsWith("\\=")
    ? state.lastReplacement.slice(2)
    : undefined;
  const matches: Match[] = [];
  const replacement =
    expression === undefined
      ? replacementFor(state.lastReplacement ?? "", isMagic)
      : (match: Match) => (matches.push(match), "");
  const first = count ? context.last : context.first;
  const last = count ? Math.min(context.last + count - 1, text.lastLine) : context.last;
  const all = isGlobal !== editor.get(globalDefault);
  // Vim takes this for a join, which leaves the cursor at the last seam.
  const isJoin =
    source.source === "\\n" && parts?.replacement === "" && !asks && first < text.lastLine;
  const lastStart = Math.min(text.lineEnd(last), text.end - Number(isJoin));
  const starts = { from: text.lineStart(first), to: lastStart };
  const edits = new EditList(buffer);
  const offered: Edit[] = [];
  const collector: Pick<EditList, "add"> = counts
    ? { add: () => undefined }
    : asks
      ? { add: (from, to, content) => offered.push({ from, to, content }) }
      : edits;
  const found = findSubstitutions(
    text,
    pattern,
    starts,
    all,
    replacement,
    expression === undefined ? collector : { add: () => undefined },
  );
  if (found.length === 0)
    return run.inGlobal || flags.includes("e")
      ? undefined
      : fail(`Pattern not found: ${source.source}`);
  const scope = { first, linesAfter: text.lastLine - last, isJoin, flags };
  const replace = (): void | Promise<void> => {
    if (counts) return editor.echo.say(found.summary("matches"));
    buffer.requireChangeable();
    if (!run.inGlobal) recordJump(editor);
    return asks
      ? replaceAsking(editor, offered).then((outcome) => finish(context, scope, outcome))
      : finish(context, scope, replaceAll(editor, edits, found));
  };
  return expression === undefined
    ? replace()
    : andThen(scriptsOf(editor).evaluateReplacements(expression, matches, collector), replace);
}

interface Scope {
  readonly first: number;
  /** How many lines follow the range. */
  readonly linesAfter: number;
  readonly isJoin: boolean;
  readonly flags: string;
}

/** Places the cursor and the marks, and reports. */
function finish(
  { editor, buffer, text, run }: ExContext,
  { first, linesAfter, isJoin, flags }: Scope,
  { made, end, askedToEnd }: Outcome,
): void {
  if (made.length === 0) return;
  if (isJoin) buffer.point = end;
  else if (!askedToEnd) buffer.point = firstNonBlank(buffer, text.lineAt(end));
  markStretch(
    buffer,
    text.lineStart(first),
    text.lineStart(Math.max(text.lastLine - linesAfter, first)) + 1,
  );
  if (made.length > editor.get(report)) editor.echo.say(made.summary("substitutions"));
  if (/[p#l]/.test(flags)) run.output.push(printedLine(editor, buffer.line, flags));
}

const substitution = (
  spelling: string,
  doc: string,
  hasPattern: boolean,
  usesLatest = false,
): ExCommand => ({
  spelling,
  reach: "lines",
  doc,
  range: "line",
  argument: (input) => input.takenBy(() => takeWritten(input, hasPattern)),
  execute: (context) => substitute(context, writtenIn(context.argument, hasPattern), usesLatest),
});

export const substituteCommands: readonly ExCommand[] = [
  substitution("s[ubstitute]", "Replace the matches of a pattern: s/pattern/text/flags.", true),
  substitution("&", "Repeat the last substitution; && keeps its flags.", false),
  substitution(
    "~",
    "Repeat the last substitution with the last pattern searched for.",
    false,
    true,
  ),
];
