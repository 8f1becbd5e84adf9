/** The keys within an incremental search. */

import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../editor/command.js";
import { fail, Quit } from "../../editor/errors.js";
import { Keymap, type KeyTable } from "../../editor/input/keymap.js";
import { textOfKey } from "../../editor/input/keys.js";
import { acceptPrompt } from "../../editor/prompt/commands.js";
import { askOrCancel, historyOf } from "../../editor/prompt/prompt.js";
import { downcase } from "../../text/case.js";
import { codePointAt, nextGrapheme } from "../../text/graphemes.js";
import { lineEndAt } from "../../text/lines.js";
import { readQuoted } from "./commands/editing/inserting.js";
import { IncrementalSearch } from "./incremental-search.js";
import { caseFoldSearch } from "./options.js";
import { ignoresCase, type Query } from "./searching.js";
import { words } from "./units.js";

/** A command that asks for something cannot be run again, so it waits for the whole text. */
const asking = (command: Command): Command => ({ ...command, reach: undefined });

const inSearch = (
  name: string,
  doc: string,
  run: (search: IncrementalSearch, context: CommandContext) => void | Promise<void>,
): Command =>
  defineCommand({
    name: `isearch-${name}`,
    doc,
    reach: "match",
    run(context) {
      const search = context.editor.standInField;
      return search instanceof IncrementalSearch
        ? run(search, context)
        : fail("No search is going on");
    },
  });

/** Adds text from the buffer or the kill ring, which must not make the search mind case. */
export function addText(search: IncrementalSearch, content: string): void {
  const { state, buffer } = search;
  const folded = ignoresCase(buffer, state) ? downcase(content) : content;
  search.revise(
    {
      source:
        state.source + (state.style === "regexp" ? folded.replace(/[[*.\\?+^$]/g, "\\$&") : folded),
    },
    true,
  );
}

const yanking = (
  name: string,
  what: string,
  end: (search: IncrementalSearch, from: number) => number,
): Command =>
  inSearch(`yank-${name}`, `Add ${what} to the search string.`, (search) => {
    const from = search.state.match?.to ?? search.buffer.point;
    addText(search, search.buffer.read({ from, to: end(search, from) }));
  });

function wordOrCharacterEnd({ buffer }: IncrementalSearch, from: number): number {
  const next = nextGrapheme(buffer.text, from);
  const nearWord = [from, next].some((offset) =>
    buffer.syntax.isWord(codePointAt(buffer.text, offset)),
  );
  return nearWord ? words(buffer, from, 1).offset : next;
}

const repeating = (way: string, forward: boolean): Command =>
  inSearch(
    `repeat-${way}`,
    `Go ${way} to the next match; with no string yet, search for the last one.`,
    (search, { editor }) => {
      const reuses = search.state.source === "" && forward === search.state.forward;
      search.repeat(
        forward,
        reuses
          ? (historyOf(editor, search.historyName)[0] ?? fail("There is no previous search"))
          : undefined,
      );
    },
  );

async function editString(
  search: IncrementalSearch,
  initial: string,
  historyIndex = -1,
): Promise<void> {
  const { editor, label, historyName: history } = search;
  let { forward } = search.state;
  const going = (way: string, isForward: boolean): Command =>
    defineCommand({
      name: `isearch-${way}-exit-minibuffer`,
      doc: `Search ${way} for the edited string.`,
      run() {
        forward = isForward;
        return editor.loop.call(acceptPrompt);
      },
    });
  const source = await askOrCancel(editor, {
    label,
    keymap: new Keymap([
      ["<C-s>", going("forward", true)],
      ["<C-r>", going("backward", false)],
    ]),
    initial,
    history,
    historyIndex,
    input: search.input?.fork("search"),
  });
  if (source !== undefined)
    search.revise({
      source: source || (historyOf(editor, history)[0] ?? ""),
      openEnded: false,
      forward,
    });
}

const recalling = (name: string, which: string, index: number): Command =>
  asking(
    inSearch(name, `Edit the ${which} earlier search string.`, (search, { editor }) => {
      const history = historyOf(editor, search.historyName);
      return editString(
        search,
        history.at(index) ?? fail("There is no previous search"),
        index < 0 ? history.length - 1 : 0,
      );
    }),
  );

const typing = (
  name: string,
  doc: string,
  read: (context: CommandContext) => string | Promise<string>,
): Command =>
  inSearch(name, doc, async (search, context) =>
    search.revise({ source: search.state.source + (await read(context)) }),
  );

const addTyped = typing(
  "printing-char",
  "Add the text typed to the search string.",
  ({ key }) => textOfKey(key) ?? "",
);

const togglingStyle = (name: string, style: Query["style"]): Command =>
  inSearch(`toggle-${name}`, `Switch between a ${name} search and a plain one.`, (search) => {
    const wanted = search.state.style === style ? "literal" : style;
    search.adjust({ style: wanted, laxSpaces: wanted === "literal" });
  });

export const isearchKeys: KeyTable<Binding> = [
  ["<Text>", addTyped],
  ["<Paste>", addTyped],
  ["<C-j>", addTyped],
  ["<Tab>", addTyped],
  [
    "<C-q>",
    asking(
      typing("quote-char", "Add the next key to the search string as it is.", ({ editor }) =>
        readQuoted(editor),
      ),
    ),
  ],
  ["<C-s>", repeating("forward", true)],
  ["<C-M-s>", repeating("forward", true)],
  ["<C-r>", repeating("backward", false)],
  ["<C-M-r>", repeating("backward", false)],
  [
    "<BS>",
    inSearch(
      "delete-char",
      "Take back the last input.",
      (search) => void (search.back() || fail()),
    ),
  ],
  [
    "<CR>",
    inSearch(
      "exit",
      "End the search here; with no string yet, ask for a whole one.",
      async (search) => {
        if (search.state.source === "") await editString(search, "");
        search.ended = true;
      },
    ),
  ],
  [
    "<C-g>",
    inSearch(
      "abort",
      "Drop the part that failed, or else go back to where the search began.",
      (search) => {
        const isStuck = (): boolean =>
          search.state.failing === true || search.state.problem !== undefined;
        search.ended = !isStuck();
        while ((search.ended || isStuck()) && search.back());
        if (search.ended) throw new Quit("Quit");
      },
    ),
  ],
  ["<C-w>", yanking("word-or-char", "the next word or character", wordOrCharacterEnd)],
  [
    "<C-M-y>",
    yanking("char", "the next character", ({ buffer }, from) => nextGrapheme(buffer.text, from)),
  ],
  [
    "<M-s><C-e>",
    yanking("line", "the rest of the line", ({ buffer: { text } }, from) =>
      lineEndAt(text, nextGrapheme(text, from)),
    ),
  ],
  [
    "<C-y>",
    inSearch("yank-kill", "Add the last kill to the search string.", (search, { editor }) =>
      addText(search, editor.killRing.current?.text ?? fail("The kill ring is empty")),
    ),
  ],
  [
    "<M-c>",
    inSearch("toggle-case-fold", "Switch between ignoring and minding case.", (search) =>
      search.adjust({
        ignoreCase: !(search.state.ignoreCase ?? search.buffer.get(caseFoldSearch)),
      }),
    ),
  ],
  ["<M-r>", togglingStyle("regexp", "regexp")],
  ["<M-s>w", togglingStyle("word", "words")],
  ["<M-s>_", togglingStyle("symbol", "symbols")],
  [
    "<M-e>",
    asking(
      inSearch("edit-string", "Edit the search string in the minibuffer.", (search) =>
        editString(search, search.state.source),
      ),
    ),
  ],
  ["<M-p>", recalling("ring-retreat", "latest", 0)],
  ["<M-n>", recalling("ring-advance", "oldest", -1)],
  [
    "<M-%>",
    asking(
      inSearch("query-replace", "Go on to replace the matches, asking about each.", (search) => {
        search.ended = search.thenReplaces = true;
      }),
    ),
  ],
];
