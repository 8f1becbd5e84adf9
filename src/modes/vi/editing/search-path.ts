/** The options that say where files are looked for, and which are wanted. */
import { dirname, join } from "node:path";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { fileExists } from "../../../editor/files/saving.js";
import { relativePath, resolvePath } from "../../../editor/files/visiting.js";
import {
  hasWildcard,
  matcherOf,
  matchingPaths,
  withoutBackslashes,
} from "../../../editor/files/wildcards.js";
import { listItems } from "../../../editor/option.js";
import { lesserSuffixes, searchPath, suffixesAdded, wildIgnore } from "../options/index.js";

const literally = (name: string): string => name.replace(/[*?[\\]/g, "\\$&");

/** Each as a pattern. An empty item is the working folder, and a dot that of the buffer's file. */
function foldersOf(editor: Editor): string[] {
  const { file } = editor.windows.selected.buffer;
  return editor
    .get(searchPath)
    .split(/(?<!\\),/)
    .map(
      (item) =>
        item
          .replace(/\*\*\d+/g, "**")
          .replace(/^\.(?=\/|$)/, () => (file ? literally(dirname(file.path)) : ".")) || ".",
    );
}

/** The files that match `pattern` in each folder, the shallowest of a folder first. */
export function* filesOnPath(editor: Editor, pattern: string): Generator<string> {
  for (const folder of /^(?:\/|~|\.\.?\/)/.test(pattern) ? [""] : foldersOf(editor)) {
    const whole = folder ? join(folder, pattern) : pattern;
    if (hasWildcard(whole))
      yield* matchingPaths(editor, whole).sort((a, b) => a.split("/").length - b.split("/").length);
    else
      yield* [resolvePath(editor, withoutBackslashes(whole))].filter((path) =>
        fileExists(editor, path),
      );
  }
}

export function withoutIgnored(editor: Editor, names: readonly string[]): string[] {
  const ignored = listItems(editor.get(wildIgnore)).map((item) =>
    matcherOf(item.replace(/^\*+\/|\/\**$/g, "")),
  );
  const partsOf = (name: string): string[] =>
    (name.startsWith("/") ? relativePath(editor, name) : name).split("/");
  return names.filter(
    (name) => !ignored.some((matcher) => partsOf(name).some((part) => matcher?.test(part))),
  );
}

/** Leaves out the names of `wildignore`, and puts those that end in one of `suffixes` last. */
export function preferredFiles(editor: Editor, names: readonly string[]): string[] {
  const suffixes = listItems(editor.get(lesserSuffixes));
  const isLesser = (name: string): number =>
    Number(suffixes.some((suffix) => name.endsWith(suffix)));
  return withoutIgnored(editor, names).sort((a, b) => isLesser(a) - isLesser(b));
}

/** The files of this name along `path`, and then those with one of `suffixesadd` after it. */
export function* filesNamed(editor: Editor, name: string): Generator<string> {
  for (const suffix of ["", ...listItems(editor.get(suffixesAdded))])
    yield* filesOnPath(editor, literally(name + suffix));
}

export function findOnPath(editor: Editor, name: string, count = 1): string {
  const found = new Set<string>();
  for (const path of filesNamed(editor, name)) if (found.add(path).size === count) return path;
  return fail(`There is no ${found.size > 0 ? "further " : ""}file ${name}`);
}
