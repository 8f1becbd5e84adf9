import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import { historyLength } from "../../../../editor/core-options.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { searchSuggestions, withDefault } from "../../../../editor/prompt/parameters.js";
import { ask, historyOf, remember } from "../../../../editor/prompt/prompt.js";
import { plural } from "../../../../text/plural.js";
import { Querying } from "../../querying.js";
import { Replacer } from "../../replacing.js";
import type { Query } from "../../searching.js";
import { emacsOf } from "../../state.js";

export type Pair = readonly [source: string, template: string];

const HISTORY = "replace";
const ARROW = " → ";

function rememberPair(editor: Editor, pair: Pair): Pair {
  const state = emacsOf(editor);
  const others = state.replacedPairs.filter((it) => it.join(ARROW) !== pair.join(ARROW));
  state.replacedPairs = [pair, ...others.slice(0, editor.get(historyLength))];
  return pair;
}

/** Says whether it went on to the end. */
export async function replaceMatches(
  editor: Editor,
  query: Query,
  template: string,
  asks: boolean,
  forward = true,
): Promise<boolean> {
  const { buffer } = editor;
  const { text, point } = buffer;
  const region = activeRegion(buffer);
  const bounds =
    region ?? (forward ? { from: point, to: text.end } : { from: text.start, to: point });
  buffer.requireChangeable();
  const replacer = new Replacer(buffer, query, template, bounds, forward);
  if (region) buffer.region.active = false;
  buffer.region.push((buffer.point = forward ? bounds.from : bounds.to));
  buffer.undo.boundary(buffer.point);
  let rest;
  try {
    rest = asks ? await new Querying(editor, replacer).run() : "all";
    if (rest === "all") replacer.replaceRest();
  } finally {
    replacer.release();
  }
  editor.echo.say(`Replaced ${plural(replacer.count, "occurrence")}`);
  return rest !== "stopped";
}

const askForTemplate = (editor: Editor, label: string, source: string): Promise<string> =>
  ask(editor, { label: `${label} ${source} with: `, history: HISTORY });

export async function replaceAsking(editor: Editor, query: Query): Promise<void> {
  const template = await askForTemplate(editor, "Query replace", query.source);
  rememberPair(editor, [query.source, template]);
  await replaceMatches(editor, query, template, true);
}

/** Earlier pairs come first in the history, and one that is brought back may be edited. */
async function askForPair(editor: Editor, label: string, isPattern: boolean): Promise<Pair> {
  const pairs = emacsOf(editor).replacedPairs;
  const written = pairs.map((pair) => pair.join(ARROW));
  const answering = { isPair: false };
  const answer = await ask(editor, {
    label: withDefault(label, written[0]),
    offers: [...written, ...historyOf(editor, HISTORY)],
    suggestions: searchSuggestions(editor, isPattern),
    onChange: (soFar) => (answering.isPair ||= written.includes(soFar)),
  });
  if (answer === "") return pairs[0] ?? fail("There is nothing to replace");
  const unedited = pairs[written.indexOf(answer)];
  if (unedited) return unedited;
  const arrow = answering.isPair ? answer.indexOf(ARROW) : -1;
  if (arrow >= 0) return [answer.slice(0, arrow), answer.slice(arrow + ARROW.length)];
  remember(editor, HISTORY, answer);
  return [answer, await askForTemplate(editor, label, answer)];
}

function replacing(
  name: string,
  doc: string,
  label: string,
  style: Query["style"],
  asks: boolean,
): Command {
  return defineCommand({
    name,
    doc: `${doc} With C-u, whole words only; with M--, backward.`,
    parameters: [
      async ({ editor }: CommandContext): Promise<Pair> =>
        rememberPair(editor, await askForPair(editor, label, style === "regexp")),
    ],
    async run({ editor, argument }, [source, template]) {
      const backward = argument?.form === "minus";
      const whole = argument !== undefined && !backward;
      const query: Query = !whole
        ? { source, style }
        : style === "regexp"
          ? { source: `\\b\\(?:${source}\\)\\b`, style }
          : { source, style: "words" };
      await replaceMatches(editor, query, template, asks, !backward);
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
