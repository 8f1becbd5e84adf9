import { type Command, defineCommand } from "../../../../editor/command.js";
import { symbolAtCursor } from "../../../../editor/editing/at-cursor.js";
import { showingMatches } from "../../../../editor/editing/search-highlights.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { remember } from "../../../../editor/prompt/prompt.js";
import { IncrementalSearch } from "../../incremental-search.js";
import { addText } from "../../isearch-keys.js";
import { caseFoldSearch } from "../../options.js";
import { ignoresCase, type Query, searchQuery } from "../../searching.js";
import { markBeforeJump } from "../moving/motion.js";
import { replaceAsking } from "./replace.js";

async function readSearchKeys(search: IncrementalSearch): Promise<void> {
  const { editor } = search;
  const keymaps = [editor.keymap("isearch")];
  const step = async (): Promise<void> => {
    const { keys, binding } = await editor.keys.readSequence(
      keymaps,
      await editor.keys.readText(search),
    );
    if (binding) return editor.loop.execute(editor.loop.resolve(binding), keys.at(-1));
    // Any other command ends the search, and then runs.
    editor.keys.putBackText(...keys);
    search.ended = true;
  };
  await editor.loop.repeat(step, () => search.ended);
}

async function runSearch(
  editor: Editor,
  forward: boolean,
  style: Query["style"],
  start?: (search: IncrementalSearch) => void,
): Promise<void> {
  const search = new IncrementalSearch(editor, forward, style);
  const { buffer } = search;
  const shown = (): string => {
    const { input, label, state } = search;
    return `${input ? `${input.shortLabel} ` : ""}${label}${state.source}${input?.preedit ?? ""}${state.problem ? ` [${state.problem}]` : ""}`;
  };
  const wasActive = buffer.region.active;

  editor.standInField = search;
  try {
    start?.(search);
    await showingMatches(
      editor,
      () =>
        search.state.source === ""
          ? undefined
          : { pattern: search.state.pattern, current: search.state.match },
      () => editor.echo.showing(shown, false, () => readSearchKeys(search)),
    );
  } finally {
    editor.standInField = undefined;
  }
  remember(editor, search.historyName, search.state.source);
  if (buffer.point !== search.origin && !wasActive) markBeforeJump(buffer, search.origin);
  const { source, style: finalStyle } = search.state;
  if (search.thenReplaces) {
    buffer.point = search.state.match?.from ?? buffer.point;
    await replaceAsking(editor, {
      source,
      style: finalStyle,
      ignoreCase: ignoresCase(buffer, search.state),
    });
  }
}

const searching = (name: string, doc: string, forward: boolean, style: Query["style"]): Command =>
  defineCommand({
    name,
    reach: "match",
    doc,
    run: ({ editor, argument }) =>
      runSearch(editor, forward, argument && style === "literal" ? "regexp" : style),
  });

export const isearchForward = searching(
  "isearch-forward",
  "Search forward as you type; with C-u, for a pattern.",
  true,
  "literal",
);
export const isearchBackward = searching(
  "isearch-backward",
  "Search backward as you type; with C-u, for a pattern.",
  false,
  "literal",
);
export const isearchForwardRegexp = searching(
  "isearch-forward-regexp",
  "Search forward for a pattern as you type.",
  true,
  "regexp",
);
export const isearchBackwardRegexp = searching(
  "isearch-backward-regexp",
  "Search backward for a pattern as you type.",
  false,
  "regexp",
);
export const isearchWord = searching(
  "isearch-forward-word",
  "Search forward for whole words as you type.",
  true,
  "words",
);
export const isearchSymbol = searching(
  "isearch-forward-symbol",
  "Search forward for a whole symbol as you type.",
  true,
  "symbols",
);

export const isearchSymbolAtPoint = defineCommand({
  name: "isearch-forward-symbol-at-point",
  doc: "Search forward for the symbol at the cursor.",
  run({ editor, buffer }) {
    const { from, to } = symbolAtCursor(buffer);
    if (from === to) fail("There is no symbol at the cursor");
    return runSearch(editor, true, "symbols", (search) => {
      search.state = { ...search.state, point: from };
      addText(search, buffer.read({ from, to }));
    });
  },
});

const plainSearch = (name: string, doc: string, sign: number, style: Query["style"]): Command =>
  defineCommand({
    name,
    aliases: name.startsWith("re-") ? [`${name.slice("re-".length)}-regexp`] : [],
    doc,
    parameters: [parameter.text("Search", style === "regexp" ? "isearch-regexp" : "isearch")],
    run({ buffer, count }, source) {
      const { from, to } = searchQuery(buffer, buffer.point, sign * count, {
        source,
        style,
        ignoreCase: buffer.get(caseFoldSearch),
      });
      buffer.point = sign * count > 0 ? to : from;
    },
  });

export const searchForward = plainSearch(
  "search-forward",
  "Move to after the next match of a string.",
  1,
  "literal",
);
export const searchBackward = plainSearch(
  "search-backward",
  "Move to the previous match of a string.",
  -1,
  "literal",
);
export const regexpSearchForward = plainSearch(
  "re-search-forward",
  "Move to after the next match of a pattern.",
  1,
  "regexp",
);
export const regexpSearchBackward = plainSearch(
  "re-search-backward",
  "Move to the previous match of a pattern.",
  -1,
  "regexp",
);
export const wordSearchBackward = plainSearch(
  "word-search-backward",
  "Move to the previous match of some words.",
  -1,
  "words",
);
export const wordSearchForward = plainSearch(
  "word-search-forward",
  "Move to after the next match of some words.",
  1,
  "words",
);
