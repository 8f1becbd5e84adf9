/** Where completions for the text at the cursor come from. */
import { downcase } from "../../text/case.js";
import { indentEnd, lineStartAt, lineText } from "../../text/lines.js";
import { compile } from "../../text/pattern/compile.js";
import { matchesIn } from "../../text/pattern/search.js";
import { classSet, LINE_START, literal, repeat, sequence } from "../../text/pattern/tree.js";
import type { EditBuffer } from "../buffer.js";
import { wordsStartingWith } from "../editing/completion-words.js";
import type { Editor } from "../editor.js";
import { readFileText, resolvePath } from "../files/visiting.js";
import { completeFileName } from "../prompt/completion.js";
import { attached } from "../registry.js";
import { hasTagFiles, tagNamesStartingWith } from "../tags/tag-files.js";

export interface CompletionItem {
  readonly text: string;
  /** Shown beside it in the menu. */
  readonly note?: string;
  /** Some of what follows it where it was found. */
  readonly rest?: string;
}

export interface CompletionRequest {
  readonly editor: Editor;
  readonly buffer: EditBuffer;
  /** The text to complete, which ends at the cursor, and where it starts. */
  readonly prefix: string;
  readonly from: number;
  readonly direction: 1 | -1;
  readonly ignoreCase: boolean;
  /** One `RegExp` class for each kind of word. */
  readonly classes: readonly string[];
}

export interface CompletionSource {
  /** Where the text that it completes starts, if not with the word at the cursor. */
  start?(buffer: EditBuffer): number;
  /** Set for one whose items need not start with the text that they replace. */
  readonly offersOtherWords?: boolean;
  /** The likeliest first. */
  items(request: CompletionRequest): readonly CompletionItem[] | Promise<readonly CompletionItem[]>;
}

/** The sources that features supply, by name, for keys that cannot import them. */
export const namedSourcesOf = attached<Editor, Map<"spelling" | "code", CompletionSource>>(
  () => new Map(),
);

const MOST_ITEMS = 1000;
const LONGEST_PREFIX = 4096;

export const withoutRepeats = (items: readonly CompletionItem[]): CompletionItem[] => {
  const seen = new Set<string>();
  return items.filter(({ text }) => seen.size < seen.add(text).size).slice(0, MOST_ITEMS);
};

/** The request's own buffer is searched from the cursor on, and others from one end. */
export const wordsIn = (
  buffers: (request: CompletionRequest) => readonly EditBuffer[],
): CompletionSource => ({
  items: (request) =>
    buffers(request).flatMap((buffer) => {
      const isOwn = buffer === request.buffer;
      const at = isOwn ? request.from : request.direction > 0 ? -1 : buffer.text.end;
      return wordsStartingWith([buffer], { ...request, at, wraps: true }).map(({ word, rest }) => ({
        text: word,
        rest,
        note: isOwn ? undefined : buffer.name,
      }));
    }),
});

export const linesIn = (
  buffers: (request: CompletionRequest) => readonly EditBuffer[],
): CompletionSource => ({
  start: ({ text, line, point }) => Math.min(indentEnd(text, line), point),
  items(request) {
    const { prefix, from, direction, ignoreCase } = request;
    const tree = sequence([
      LINE_START,
      repeat(classSet(["[ \\t]"]), 0, Infinity),
      literal(prefix),
      { kind: "any", matchesLineBreak: false },
    ]);
    return buffers(request).flatMap((buffer) => {
      const { text } = buffer;
      const own = buffer === request.buffer ? text.lineAt(from) : -1;
      const lines = Array.from(matchesIn(text, compile(tree, ignoreCase), text.start), (match) =>
        text.lineAt(match.from),
      );
      const ordered = [
        ...lines.filter((line) => line > own),
        ...lines.filter((line) => line < own),
      ];
      return (direction > 0 ? ordered : ordered.reverse()).slice(0, MOST_ITEMS).flatMap((line) => {
        const content = lineText(text, line).trimStart();
        return content === ""
          ? []
          : {
              text: content,
              rest: line < text.lastLine ? lineText(text, line + 1).trimStart() : undefined,
            };
      });
    });
  },
});

export const fileNames: CompletionSource = {
  start({ text, point }) {
    const before = text.slice(Math.max(lineStartAt(text, point), point - LONGEST_PREFIX), point);
    return (
      point - (/(?<![\p{L}\p{N}/._+#$%~-])[\p{L}\p{N}/._+#$%~-]*$/u.exec(before)?.[0].length ?? 0)
    );
  },
  items({ editor, prefix }) {
    const { from, candidates } = completeFileName(editor, prefix);
    return candidates.map((name) => ({ text: prefix.slice(0, from) + name }));
  },
};

export const tagNames: CompletionSource = {
  items: ({ editor, prefix }) =>
    hasTagFiles(editor) ? tagNamesStartingWith(editor, prefix).map((text) => ({ text })) : [],
};

/** The words of files; with `takesWholeLines`, all the words of each line that has a fitting one. */
export const wordsOfFiles = (
  paths: (editor: Editor) => readonly string[],
  takesWholeLines = false,
): CompletionSource => ({
  items({ editor, prefix, ignoreCase, classes }) {
    const fold = ignoreCase ? downcase : String;
    const word = new RegExp(classes.map((source) => `${source}+`).join("|"), "gu");
    const fits = (text: string): boolean => fold(text).startsWith(fold(prefix));
    return paths(editor).flatMap((path) =>
      readFileText(editor, resolvePath(editor, path))
        .split("\n")
        .filter((line) => fold(line).includes(fold(prefix)))
        .flatMap((line) => {
          const words: string[] = line.match(word) ?? [];
          const fitting = words.filter(fits);
          return takesWholeLines && fitting.length > 0 ? [...fitting, ...words] : fitting;
        })
        .map((text) => ({ text })),
    );
  },
});
