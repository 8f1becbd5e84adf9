import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import { type FoundWord, wordsStartingWith } from "../../../../editor/editing/completion-words.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { listCompletions } from "../../../../editor/prompt/commands.js";
import { commonStart } from "../../../../editor/prompt/completion.js";
import { downcase, upcase } from "../../../../text/case.js";
import { skipBackward, unitAt } from "../../../../text/lines.js";
import { caseFoldSearch } from "../../options.js";
import { copyCase } from "../../replacing.js";
import { ignoresCase } from "../../searching.js";
import { emacsBufferOf } from "../../state.js";

export interface Expansion {
  readonly typed: string;
  /** The words not shown yet, nearest first. */
  readonly left: FoundWord[];
  /** What now stands before the cursor, and what followed it where it was found. */
  shown: FoundWord;
  end: number;
}

const wordClass = ({ syntax }: EditBuffer): string =>
  `(?:${syntax.source("word")}|${syntax.source("symbol")})`;

/** From the start of the last symbol up to the cursor. */
function typedStart({ text, syntax, point }: EditBuffer): number {
  const end = skipBackward(text, point, (code) => !syntax.isWordOrSymbol(code));
  return end > text.start
    ? skipBackward(text, end, syntax.isWordOrSymbol)
    : fail("There is nothing to expand");
}

function candidates(editor: Editor, at: number, direction: number): FoundWord[] {
  const { buffer } = editor;
  const prefix = buffer.read({ from: at, to: buffer.point });
  const ignoreCase = ignoresCase(buffer, {
    source: prefix,
    style: "literal",
    ignoreCase: buffer.get(caseFoldSearch),
  });
  const others = editor.buffers.byRecency.filter((other) => other !== buffer);
  const query = {
    prefix,
    at,
    classes: [wordClass(buffer)],
    ignoreCase,
    direction: direction < 0 ? 1 : -1,
    wraps: false,
  } as const;
  const seen = new Set<string>();
  return wordsStartingWith([buffer, ...others], query).filter(
    ({ word }) => !ignoreCase || seen.size < seen.add(downcase(word)).size,
  );
}

/** The case that was typed carries over, unless the word has a mixture of its own. */
function inCaseOf(typed: string, word: string): string {
  const isUniform = (text: string): boolean => text === downcase(text) || text === upcase(text);
  const isPlain =
    isUniform(word.slice(1)) &&
    (typed === downcase(typed) || (typed === upcase(typed) && typed.length > 1));
  const cased = !isPlain && word.startsWith(typed) ? word : copyCase(typed, downcase(word));
  return typed + cased.slice(typed.length).replace(/\s+/g, " ");
}

function show(buffer: EditBuffer, expansion: Expansion, next: FoundWord): void {
  const from = buffer.point - expansion.shown.word.length;
  buffer.replace(from, buffer.point, next.word);
  expansion.shown = next;
  expansion.end = buffer.point = from + next.word.length;
}

/** After an expansion and a space, the word that followed it comes too. */
function copyFollowing(buffer: EditBuffer, expansion: Expansion): void {
  const { rest } = expansion.shown;
  const following =
    new RegExp(`^[^]*?${wordClass(buffer)}+`, "u").exec(rest)?.[0] ?? fail("No word follows");
  expansion.shown = { word: " ", rest };
  expansion.left.length = 0;
  show(buffer, expansion, {
    word: following.replace(/\s+/g, " "),
    rest: rest.slice(following.length),
  });
}

export const expand = defineCommand({
  name: "dabbrev-expand",
  doc: "Complete the word from the nearest that starts so; again, from the next. After a space, copy the word that followed.",
  run({ editor, buffer, argument, count }) {
    const { history } = editor.loop;
    const state = emacsBufferOf(buffer);
    const { text, point } = buffer;
    buffer.requireChangeable();
    if (argument || history.previous !== history.current || !state.dynamicExpansion) {
      if (state.dynamicExpansion?.end === point - 1 && unitAt(text, point - 1) === " ")
        return copyFollowing(buffer, state.dynamicExpansion);
      const at = typedStart(buffer);
      const typed = buffer.read({ from: at, to: point });
      const left = candidates(editor, at, count).slice(Math.max(Math.abs(count) - 1, 0));
      state.dynamicExpansion = { typed, left, shown: { word: typed, rest: "" }, end: point };
    }
    const { dynamicExpansion: expansion } = state;
    const { typed, left } = expansion;
    const next = left.shift();
    if (next) return show(buffer, expansion, { ...next, word: inCaseOf(typed, next.word) });
    state.dynamicExpansion = undefined;
    if (expansion.shown.word.startsWith(typed) && expansion.shown.word !== typed)
      show(buffer, expansion, { word: typed, rest: "" });
    fail(`No further word starts with ${typed}`);
  },
});

export const complete = defineCommand({
  name: "dabbrev-completion",
  doc: "Complete the word as far as all that start so agree, or list them.",
  run({ editor, buffer }) {
    const at = typedStart(buffer);
    const typed = buffer.read({ from: at, to: buffer.point });
    const found = candidates(editor, at, 1).map(({ word }) => inCaseOf(typed, word));
    if (found.length === 0) fail(`No word starts with ${typed}`);
    const more = commonStart(found).slice(typed.length);
    if (more) buffer.insert(more);
    else listCompletions(editor, { from: 0, candidates: found.sort() });
  },
});
