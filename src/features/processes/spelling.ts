import { join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { defineCommand } from "../../editor/command.js";
import { activeRegion } from "../../editor/editing/at-cursor.js";
import { showingMatches } from "../../editor/editing/search-highlights.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit } from "../../editor/errors.js";
import { fileExists } from "../../editor/files/saving.js";
import { control, ESC } from "../../editor/input/keys.js";
import { defineOption, listItems } from "../../editor/option.js";
import { tabulate } from "../../editor/prompt/completion.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { ask } from "../../editor/prompt/prompt.js";
import { askForKey } from "../../editor/prompt/questions.js";
import { attached } from "../../editor/registry.js";
import { lazy } from "../../files/installation.js";
import type { Span } from "../../text/change.js";
import { compile } from "../../text/pattern/compile.js";
import { findBackward, findForward, type Match } from "../../text/pattern/search.js";
import { classSet, repeat, runStart, sequence } from "../../text/pattern/tree.js";
import { Speller } from "./speller.js";

export const spellerName = defineOption({
  name: "ispell-program-name",
  doc: "The spelling program; by default the first of aspell, hunspell and ispell that is installed.",
  scope: "global",
  initial: "",
  isSensitive: true,
});

export const spellLanguages = defineOption({
  name: "spelllang",
  aliases: ["spl"],
  doc: "Vim's way to name the dictionary, such as en_gb. The first language counts, and Japanese is never checked.",
  scope: "buffer",
  initial: "",
  isList: true,
  check: (list) => (/^[\w,-]*$/.test(list) ? undefined : "must be languages, such as en_gb"),
});

export const dictionaryName = defineOption({
  derive: (settings) =>
    listItems(settings.get(spellLanguages))
      .find((name) => name !== "cjk" && name !== "en")
      ?.replace(/_\w+/, (region) => region.toUpperCase()),
  name: "ispell-dictionary",
  doc: "The spelling program's dictionary, such as en_GB; by default that of the locale, or else English.",
  scope: "buffer",
  initial: "",
  isSensitive: true,
});

const PROGRAMS = ["aspell", "hunspell", "ispell"];
const LONGEST_WORD = 100;

/** Japanese has no spelling, and only parts the words around it. */
export const wordPattern = lazy(() => {
  const letter = "[\\p{sc=Latin}\\p{sc=Greek}\\p{sc=Cyrillic}\\u0300-\\u036f]";
  const letters = repeat(classSet([letter]), 1, LONGEST_WORD);
  return compile(
    sequence([
      runStart([letter]),
      letters,
      repeat(sequence([classSet(["['\u2019]"]), letters]), 0, 2),
    ]),
    false,
  );
});

interface SpellingState {
  speller?: Speller;
  /** The words that count as right, and as wrong, whatever the program says. */
  readonly accepted: Set<string>;
  readonly rejected: Set<string>;
}

export const spellingOf = attached<Editor, SpellingState>(() => ({
  accepted: new Set(),
  rejected: new Set(),
}));

function programOf(editor: Editor): string {
  const folders = editor.host.environment.PATH?.split(":") ?? [];
  return (
    editor.get(spellerName) ||
    (PROGRAMS.find((name) => folders.some((folder) => fileExists(editor, join(folder, name)))) ??
      fail("No spelling program is installed: tedit can use aspell, hunspell or ispell"))
  );
}

export const startSpeller = (editor: Editor, isInBackground = false): Speller =>
  new Speller(editor, programOf(editor), editor.get(dictionaryName), isInBackground);

export function spellerFor(editor: Editor): Speller {
  const state = spellingOf(editor);
  const { speller } = state;
  if (
    speller?.isRunning &&
    speller.program === programOf(editor) &&
    speller.dictionary === editor.get(dictionaryName)
  )
    return speller;
  speller?.stop();
  return (state.speller = startSpeller(editor));
}

/** One pass over some words. */
class Check {
  /** What each word that has been dealt with is to be. */
  private readonly decided = new Map<string, string>();
  private readonly speller: Speller;
  wrongCount = 0;

  constructor(
    private readonly editor: Editor,
    private readonly buffer: EditBuffer,
  ) {
    this.speller = spellerFor(editor);
  }

  /** Gives where the word now ends; nothing if the user stops. */
  async correct(match: Match): Promise<number | undefined> {
    const word = match.group(0);
    const wanted = spellingOf(this.editor).accepted.has(word)
      ? word
      : (this.decided.get(word) ?? (await this.consider(word, match)));
    return wanted === undefined ? undefined : this.buffer.rewrite(match, () => wanted);
  }

  private async consider(word: string, span: Span): Promise<string | undefined> {
    const { editor, buffer, decided } = this;
    // Dictionaries have the plain apostrophe, and a correction gets the word's own.
    const apostrophe = word.includes("\u2019") ? "\u2019" : "'";
    const suggestions = (await this.speller.suggestionsFor(word.replaceAll("\u2019", "'")))
      ?.slice(0, 10)
      .map((it) => it.replaceAll("'", apostrophe));
    if (!suggestions) return decided.set(word, word).get(word);
    this.wrongCount++;
    buffer.point = span.from;
    try {
      return await showingMatches(
        editor,
        () => ({ current: span }),
        () => this.choose(word, suggestions),
      );
    } finally {
      editor.echo.message = undefined;
    }
  }

  private async choose(word: string, suggestions: readonly string[]): Promise<string | undefined> {
    const { editor } = this;
    for (;;) {
      editor.echo.list(
        tabulate(
          suggestions.map((it, digit) => `(${digit}) ${it}`),
          editor.size.columns,
          3,
        ),
      );
      const key = await askForKey(
        editor,
        `${word}: digit, Space skips, r/R retype (all), a accept, i add, q `,
        false,
      );
      const chosen = /^\d$/.test(key) ? suggestions[Number(key)] : undefined;
      if (chosen) return chosen;
      if (key === control("g")) throw new Quit("Quit");
      if (["x", "q", ESC, control("c")].includes(key)) return undefined;
      if (key === "r" || key === "R") {
        const typed = await ask(editor, { label: "Replacement: ", initial: word });
        if (key === "R") this.decided.set(word, typed);
        return typed;
      }
      if (key === "i") await this.speller.learn(word.replaceAll("\u2019", "'"));
      if (key === "a" || key === "i") spellingOf(editor).accepted.add(word);
      if (" ai".includes(key)) return word;
      editor.ring();
    }
  }
}

/** The cursor comes back unless the user stops on a word. Gives how many were wrong. */
async function checkSpan(
  editor: Editor,
  buffer: EditBuffer,
  { from, to }: Span,
): Promise<number | undefined> {
  const { text, store } = buffer;
  const check = new Check(editor, buffer);
  const [origin, end] = [store.marks.create(buffer.point), store.marks.create(to)];
  try {
    for (
      let at: number | undefined = from, match;
      (match = findForward(text, wordPattern(), at, end.offset - 1));
    ) {
      at = await check.correct(match);
      if (at === undefined) return undefined;
      await editor.keys.allowInterrupt();
    }
    buffer.point = origin.offset;
    return check.wrongCount;
  } finally {
    for (const mark of [origin, end]) store.marks.release(mark);
  }
}

async function checkAll(editor: Editor, buffer: EditBuffer, span: Span): Promise<void> {
  buffer.region.active = false;
  if ((await checkSpan(editor, buffer, span)) !== undefined)
    editor.echo.say("The spelling has been checked");
}

export const commands = [
  defineCommand({
    name: "ispell-word",
    doc: "Check the spelling of the word at or before the cursor, or of the active region.",
    async run({ editor, buffer }) {
      const region = activeRegion(buffer);
      if (region) return checkAll(editor, buffer, region);
      const word =
        findBackward(buffer.text, wordPattern(), buffer.point, () => true) ??
        fail("There is no word to check");
      if ((await checkSpan(editor, buffer, word)) === 0)
        editor.echo.say(`${word.group(0)} is correct`);
    },
  }),
  defineCommand({
    name: "ispell-region",
    doc: "Check the spelling of the region.",
    parameters: [parameter.region],
    run: ({ editor, buffer }, span) => checkAll(editor, buffer, span),
  }),
  defineCommand({
    name: "ispell-buffer",
    aliases: ["ispell"],
    doc: "Check the spelling of the buffer.",
    run: ({ editor, buffer }) =>
      checkAll(editor, buffer, { from: buffer.text.start, to: buffer.text.end }),
  }),
];
