/** What each of the keys that complete in insert state takes its words from. */
import type { EditBuffer } from "../../../editor/buffer.js";
import {
  type CompletionRequest,
  type CompletionSource,
  linesIn,
  tagNames,
  wordsIn,
  wordsOfFiles,
} from "../../../editor/completion/sources.js";
import { assist } from "../../../editor/languages/options.js";
import { listItems } from "../../../editor/option.js";
import { lineStartAt } from "../../../text/lines.js";
import { definedNames, includedWords } from "../editing/included-files.js";
import { completeExLine } from "../ex/completion.js";
import * as options from "../options/index.js";

function buffersOf(item: string, { editor, buffer }: CompletionRequest): EditBuffer[] {
  const shown = editor.windows.all.map((window) => window.buffer);
  if (item === ".") return [buffer];
  const others = item === "w" ? shown : item === "b" ? editor.buffers.byRecency : [];
  return others.filter((it) => it !== buffer);
}

/** A script that has not asked for included files must not get words from them. */
const listed = ({ buffer }: CompletionRequest): string[] =>
  listItems(buffer.get(options.completeFrom)).filter(
    (item) => item !== "i" || buffer.get(assist) || buffer.settings.given(options.completeFrom),
  );

export const dictionaryWords = wordsOfFiles((editor) =>
  listItems(editor.get(options.dictionaryFiles)),
);
export const synonyms: CompletionSource = {
  ...wordsOfFiles((editor) => listItems(editor.get(options.thesaurusFiles)), true),
  offersOtherWords: true,
};
export const ownWords = wordsIn(({ buffer }) => [buffer]);
export const wholeLines = linesIn((request) => [
  ...new Set(listed(request).flatMap((item) => buffersOf(item, request))),
]);

function sourceNamed(item: string): CompletionSource {
  if (item === "i") return includedWords;
  if (item === "d") return definedNames;
  if (item === "t" || item === "]") return tagNames;
  if (/^[ks]./.test(item)) return wordsOfFiles(() => [item.slice(1)], item.startsWith("s"));
  return item === "k"
    ? dictionaryWords
    : item === "s"
      ? synonyms
      : wordsIn((request) => buffersOf(item, request));
}

const joined = (
  sources: (request: CompletionRequest) => readonly CompletionSource[],
): CompletionSource => ({
  items: async (request) =>
    (await Promise.all(sources(request).map(async (source) => source.items(request)))).flat(),
});

export const listedSources = joined((request) => listed(request).map(sourceNamed));
export const ownAndIncludedWords = joined(() => [ownWords, includedWords]);

export const exLineWords: CompletionSource = {
  start: ({ text, point }) =>
    point -
    (/\S*$/.exec(text.slice(Math.max(lineStartAt(text, point), point - 200), point))?.[0].length ??
      0),
  items({ editor, buffer: { text, point }, prefix }) {
    const line = text.slice(lineStartAt(text, point), point);
    const { from, candidates } = completeExLine(editor, line);
    return candidates.map((it) => ({ text: line.slice(line.length - prefix.length, from) + it }));
  },
};
