/** The files that a buffer includes, as `#include` does in C. */
import { type CompletionSource, wordsOfFiles } from "../../../editor/completion/sources.js";
import type { Editor } from "../../../editor/editor.js";
import { readFileText } from "../../../editor/files/visiting.js";
import { lineEndAt } from "../../../text/lines.js";
import { matchesIn } from "../../../text/pattern/search.js";
import { type ReadonlyText, TextView } from "../../../text/text-view.js";
import { Text } from "../../../text/text.js";
import { definePattern, includePattern } from "../options/completing.js";
import { compilePattern } from "../search/patterns.js";
import { filesNamed } from "./search-path.js";

const MOST_FILES = 200;
const LONGEST_NAME = 500;

/** What follows each match of an option's pattern on its line. */
function* afterMatches(editor: Editor, text: ReadonlyText, source: string): Generator<string> {
  if (source === "") return;
  const pattern = compilePattern(editor, { source, ignoresSmartCase: true });
  for (const { to } of matchesIn(text, pattern, text.start, text.end, { oncePerLine: true }))
    yield text.slice(to, Math.min(lineEndAt(text, to), to + LONGEST_NAME));
}

/** Those that they include in turn are among them. A file that is not found along `path` is passed over. */
function includedFiles(editor: Editor): Map<string, ReadonlyText> {
  const found = new Map<string, ReadonlyText>();
  const texts = [editor.buffer.text];
  for (const text of texts) {
    for (const rest of afterMatches(editor, text, editor.get(includePattern))) {
      const name = /[\p{L}\p{N}/._+-]+/u.exec(rest)?.[0];
      const [path] = name ? filesNamed(editor, name) : [];
      if (!path || found.has(path) || !editor.host.fs.statSync(path).isFile()) continue;
      const included = new TextView(new Text(readFileText(editor, path)));
      if (found.set(path, included).size === MOST_FILES) return found;
      texts.push(included);
    }
  }
  return found;
}

export const includedWords = wordsOfFiles((editor) => [...includedFiles(editor).keys()]);

export const definedNames: CompletionSource = {
  items: ({ editor, buffer, prefix }) =>
    [buffer.text, ...includedFiles(editor).values()]
      .flatMap((text) => [...afterMatches(editor, text, editor.get(definePattern))])
      .flatMap((rest) => /[\p{L}\p{N}_]+/u.exec(rest)?.[0] ?? [])
      .filter((name) => name.startsWith(prefix))
      .map((text) => ({ text })),
};
