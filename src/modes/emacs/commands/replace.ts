import { type Command, type CommandContext, defineCommand } from "../../../editor/command.js";
import { searchHighlights } from "../../../editor/editing/search-highlights.js";
import type { Editor } from "../../../editor/editor.js";
import { fail, Quit } from "../../../editor/errors.js";
import { BACKSPACE, control, type Key, RETURN } from "../../../editor/input/keys.js";
import type { Highlighter } from "../../../editor/key-set.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { askForKey } from "../../../editor/prompt/questions.js";
import { attached } from "../../../editor/registry.js";
import type { Span } from "../../../text/change.js";
import type { Match } from "../../../text/pattern/search.js";
import { activeRegion, withDefault } from "../parameters.js";
import { Replacer } from "../replacing.js";
import type { Query } from "../searching.js";

const SYNONYMS: Readonly<Record<Key, string>> = {
  " ": "y",
  Y: "y",
  [BACKSPACE]: "n",
  "<Del>": "n",
  N: "n",
  [RETURN]: "q",
};
const HELP =
  "y replace, n skip, ! all the rest, . this one and stop, , replace and stay, E edit, q stop";

const lastPairOf = attached<Editor, { pair?: readonly [source: string, template: string] }>(
  () => ({}),
);

/** Asks about one match until it is dealt with; gives what is to be done with the rest. */
async function askAbout(
  editor: Editor,
  replacer: Replacer,
  match: Match,
): Promise<"ask" | "all" | "stop"> {
  const { buffer } = editor;
  let span: Span = match;
  const replace = (): void => {
    if (span !== match) return;
    buffer.undo.boundary();
    span = replacer.replace(match);
  };
  const highlighter: Highlighter = (window, line) =>
    searchHighlights(window, line, replacer.pattern, span);
  editor.highlighters.add(highlighter);
  try {
    for (;;) {
      replacer.pass(span);
      const key = await askForKey(
        editor,
        `Replace with ${replacer.textFor(match)}? (? for help)`,
        false,
      );
      const answer = SYNONYMS[key] ?? key;
      if (answer === "E")
        replacer.template = await ask(editor, {
          label: "Replace with: ",
          initial: replacer.template,
        });
      if (/^[y.,!E]$/.test(answer)) replace();
      replacer.pass(span);
      if (answer === "?") editor.echo.say(HELP);
      else if (/^[ynE]$/.test(answer)) return "ask";
      else if (answer === "!") return "all";
      else if (answer === control("g")) throw new Quit("Quit");
      else if (answer !== ",") {
        if (!/^[.q]$/.test(answer)) editor.keys.queue.putBack(key);
        return "stop";
      }
    }
  } finally {
    editor.highlighters.delete(highlighter);
  }
}

async function replaceMatches(
  editor: Editor,
  query: Query,
  template: string,
  asks: boolean,
  forward = true,
): Promise<void> {
  const { buffer } = editor;
  const { text, point } = buffer;
  const bounds =
    activeRegion(buffer) ??
    (forward ? { from: point, to: text.end } : { from: text.start, to: point });
  buffer.requireChangeable();
  const replacer = new Replacer(buffer, query, template, bounds, forward);
  buffer.region.active = false;
  buffer.region.push((buffer.point = forward ? bounds.from : bounds.to));
  try {
    let rest = asks ? "ask" : "all";
    for (let match; rest !== "stop" && (match = replacer.next());) {
      if (rest === "all") replacer.pass(replacer.replace(match));
      else rest = await askAbout(editor, replacer, match);
    }
  } finally {
    replacer.release();
  }
  editor.echo.say(`Replaced ${replacer.count} occurrence${replacer.count === 1 ? "" : "s"}`);
}

const askForTemplate = (editor: Editor, label: string, source: string): Promise<string> =>
  ask(editor, { label: `${label} ${source} with: `, history: "replace" });

export async function replaceAsking(editor: Editor, query: Query): Promise<void> {
  const template = await askForTemplate(editor, "Query replace", query.source);
  lastPairOf(editor).pair = [query.source, template];
  await replaceMatches(editor, query, template, true);
}

function replacing(
  name: string,
  doc: string,
  label: string,
  style: Query["style"],
  asks: boolean,
): Command {
  const readPair = async ({ editor }: CommandContext): Promise<readonly [string, string]> => {
    const last = lastPairOf(editor);
    const source = await ask(editor, {
      label: withDefault(label, last.pair?.join(" → ")),
      history: "replace",
    });
    if (source === "") return last.pair ?? fail("There is nothing to replace");
    return (last.pair = [source, await askForTemplate(editor, label, source)]);
  };
  return defineCommand({
    name,
    doc: `${doc} With C-u, whole words only; with M--, backward.`,
    parameters: [readPair],
    run({ editor, argument }, [source, template]) {
      const backward = argument?.form === "minus";
      const whole = argument !== undefined && !backward;
      const query: Query = !whole
        ? { source, style }
        : style === "regexp"
          ? { source: `\\b\\(?:${source}\\)\\b`, style }
          : { source, style: "words" };
      return replaceMatches(editor, query, template, asks, !backward);
    },
  });
}

export const queryReplace = replacing(
  "query-replace",
  "Replace a string, asking about each match.",
  "Query replace",
  "literal",
  true,
);
export const queryReplaceRegexp = replacing(
  "query-replace-regexp",
  "Replace a pattern, asking about each match.",
  "Query replace regexp",
  "regexp",
  true,
);
export const replaceString = replacing(
  "replace-string",
  "Replace a string from here on.",
  "Replace string",
  "literal",
  false,
);
export const replaceRegexp = replacing(
  "replace-regexp",
  "Replace a pattern from here on.",
  "Replace regexp",
  "regexp",
  false,
);
