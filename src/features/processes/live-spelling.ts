/** Underlining misspelt words as they are shown, and the commands that act on one. */
import type { EditBuffer } from "../../editor/buffer.js";
import { type Command, type CommandContext, defineCommand } from "../../editor/command.js";
import type { CompletionSource } from "../../editor/completion/sources.js";
import type { Editor } from "../../editor/editor.js";
import { fail, isExpected } from "../../editor/errors.js";
import { isInLiteral, tokensIn } from "../../editor/languages/buffer-language.js";
import { defineOption } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import type { Colourer } from "../../editor/render/decorations.js";
import type { Window } from "../../editor/windows/window.js";
import { findBackward, findForward, type Match, matchesIn } from "../../text/pattern/search.js";
import type { Speller } from "./speller.js";
import { spellerFor, spellingOf, startSpeller, wordPattern } from "./spelling.js";

export const spell = defineOption({
  name: "spell",
  aliases: ["flyspell-mode"],
  doc: "Underline the words that the spelling program does not know.",
  scope: "window",
  initial: false,
  isSensitive: true,
});

const LONGEST_CHECKED = 1 << 12;
const MOST_REMEMBERED = 100_000;

/** Asks about the words on the screen with a program of its own, so that no key waits for it. */
class BackgroundCheck {
  private readonly verdicts = new Map<string, boolean>();
  private readonly waiting = new Set<string>();
  private speller: Speller | undefined;
  private isBusy = false;
  private hasFailed = false;

  constructor(private readonly editor: Editor) {}

  /** False until the program has answered. */
  isWrong(word: string): boolean {
    const { accepted, rejected } = spellingOf(this.editor);
    if (accepted.has(word) || rejected.has(word)) return rejected.has(word);
    const verdict = this.verdicts.get(word);
    if (verdict === undefined && !this.hasFailed) this.waiting.add(word);
    return verdict === true;
  }

  /** For when the program or its dictionary may be another. */
  restart(): void {
    this.speller?.stop();
    this.speller = undefined;
    this.verdicts.clear();
    this.hasFailed = false;
  }

  async ask(): Promise<void> {
    const { editor, waiting, verdicts } = this;
    if (this.isBusy || waiting.size === 0) return;
    this.isBusy = true;
    const speller = this.speller;
    try {
      const running = (this.speller ??= startSpeller(editor, true));
      if (verdicts.size > MOST_REMEMBERED) verdicts.clear();
      for (const word of waiting)
        verdicts.set(
          word,
          (await running.suggestionsFor(word.replaceAll("\u2019", "'"))) !== undefined,
        );
    } catch (error) {
      if (!isExpected(error)) throw error;
      this.hasFailed = !speller || speller === this.speller;
      if (this.hasFailed && !editor.hasEnded) editor.warn(error.message);
    } finally {
      waiting.clear();
      this.isBusy = false;
    }
    editor.refresh();
  }
}

export const backgroundCheckOf = attached((editor: Editor) => new BackgroundCheck(editor));

/** In a program, only comments and strings are checked. */
const isProse = (buffer: EditBuffer, offset: number): boolean =>
  !buffer.mode.isProgram || !tokensIn(buffer) || isInLiteral(buffer, offset);

export const corrections: CompletionSource = {
  offersOtherWords: true,
  items: async ({ editor, prefix }) =>
    ((prefix !== "" && (await spellerFor(editor).suggestionsFor(prefix))) || []).map((text) => ({
      text,
    })),
};

export function misspellings(editor: Editor, window: Window): Colourer | undefined {
  if (!window.get(spell)) return undefined;
  const { text } = window.buffer;
  // A word is not judged while it is still being typed.
  const typedUpTo =
    window === editor.window && editor.keySet.cursorShape !== "block" ? window.point : -1;
  return (line) => {
    const start = text.lineStart(line);
    const wrong = [
      ...matchesIn(
        text,
        wordPattern(),
        start,
        Math.min(text.lineEnd(line), start + LONGEST_CHECKED),
      ),
    ].filter(
      (match) =>
        match.to !== typedUpTo &&
        isProse(window.buffer, match.from) &&
        backgroundCheckOf(editor).isWrong(match.group(0)),
    );
    return wrong.length > 0
      ? wrong.map(({ from, to }) => ({ from: from - start, to: to - start, face: "SpellBad" }))
      : undefined;
  };
}

function wordAtCursor({ buffer: { text, point } }: CommandContext): Match {
  const before = findBackward(text, wordPattern(), point, () => true);
  const word =
    before && before.to >= point
      ? before
      : findForward(text, wordPattern(), point, text.lineEnd(text.lineAt(point)));
  return word ?? fail("There is no word at the cursor");
}

const moving = (way: string, direction: number): Command =>
  defineCommand({
    name: `flyspell-goto-${way}-error`,
    doc: `Move to the ${way} misspelt word, going round the buffer.`,
    async run({ editor, buffer, count }) {
      const { text } = buffer;
      const { accepted, rejected } = spellingOf(editor);
      const known = new Set(accepted);
      const step = (from: number): Match | undefined =>
        direction > 0
          ? findForward(text, wordPattern(), from + 1)
          : findBackward(text, wordPattern(), from - 1, () => true);
      for (let left = count, at = buffer.point, laps = 0; left > 0;) {
        await editor.keys.allowInterrupt();
        const match = step(at);
        if (!match && ++laps > 1) fail("No word is misspelt");
        at = match?.from ?? (direction > 0 ? text.start - 1 : text.end + 1);
        const word = match?.group(0);
        if (word === undefined || known.has(word) || !isProse(buffer, at)) continue;
        if (
          !rejected.has(word) &&
          !(await spellerFor(editor).suggestionsFor(word.replaceAll("\u2019", "'")))
        )
          known.add(word);
        else [buffer.point, left, laps] = [at, left - 1, 0];
      }
    },
  });

const judging = (
  name: string,
  doc: string,
  judge: (editor: Editor, word: string) => void | Promise<void>,
): Command =>
  defineCommand({
    name: `flyspell-${name}-word`,
    doc,
    async run(context) {
      const word = wordAtCursor(context).group(0);
      const { accepted, rejected } = spellingOf(context.editor);
      accepted.delete(word);
      rejected.delete(word);
      await judge(context.editor, word);
    },
  });

export const commands = [
  moving("next", 1),
  moving("previous", -1),
  judging(
    "learn",
    "Add the word at the cursor to the personal dictionary.",
    async (editor, word) => {
      await spellerFor(editor).learn(word.replaceAll("\u2019", "'"));
      spellingOf(editor).accepted.add(word);
    },
  ),
  judging(
    "accept",
    "Take the word at the cursor as right for this run.",
    (editor, word) => void spellingOf(editor).accepted.add(word),
  ),
  judging(
    "reject",
    "Take the word at the cursor as wrong for this run.",
    (editor, word) => void spellingOf(editor).rejected.add(word),
  ),
  defineCommand({
    name: "flyspell-correct-word",
    doc: "Choose a correction for the word at the cursor; a count takes that suggestion at once.",
    async run(context) {
      const { editor, buffer, argument, count } = context;
      const match = wordAtCursor(context);
      buffer.point = match.from;
      if (!argument) return editor.loop.call("ispell-word");
      const suggestions = await spellerFor(editor).suggestionsFor(match.group(0));
      buffer.replace(
        match.from,
        match.to,
        suggestions?.[count - 1] ?? fail(`There is no suggestion ${count}`),
      );
    },
  }),
];
