/** The index files of ctags and etags. An address in one is data, and is never run. */
import { dirname } from "node:path";
import { attempt } from "../../files/file-system.js";
import { foldersAbove } from "../../files/paths.js";
import { downcase } from "../../text/case.js";
import { tagFiles, tagLength } from "../core-options.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { readSettingsFile } from "../files/settings-files.js";
import { resolvePath } from "../files/visiting.js";
import { listItems } from "../option.js";

export interface Tag {
  readonly name: string;
  readonly path: string;
  /** Counted from 0. With `text` too, it is where to look first. */
  readonly line?: number;
  /** What the line holds. */
  readonly text?: {
    readonly content: string;
    readonly atStart: boolean;
    readonly atEnd: boolean;
    readonly isBackward?: boolean;
  };
}

type Entry = Omit<Tag, "path"> & { readonly file: string };

function ctagsEntry(line: string): Entry | undefined {
  const [, name, file, address = ""] = /^([^\t]+)\t([^\t]+)\t(.*)$/s.exec(line) ?? [];
  if (!name || !file || name.startsWith("!_TAG_")) return undefined;
  const [, number, delimiter, pattern] =
    /^(?:(\d+);?)?(?:([/?])((?:\\.|(?!\2).)*)\2?)?/s.exec(address) ?? [];
  if (number === undefined && pattern === undefined) return undefined;
  const field = /;".*?\tline:(\d+)/s.exec(address)?.[1];
  const atEnd = /(?<!\\)(?:\\\\)*\$$/.test(pattern ?? "");
  const content = pattern?.slice(0, atEnd ? -1 : undefined).replace(/^\^/, "");
  return {
    name,
    file,
    line: (number ?? field) === undefined ? undefined : Number(number ?? field) - 1,
    text:
      content === undefined
        ? undefined
        : {
            content: content.replace(/\\([\\/?$^])/g, "$1"),
            atStart: pattern?.startsWith("^") === true,
            atEnd,
            isBackward: delimiter === "?",
          },
  };
}

function* etagsEntries(content: string): Generator<Entry> {
  for (const section of content.split("\f\n")) {
    const [header = "", ...lines] = section.split("\n");
    for (const line of lines) {
      const [, start, given, number] = /^([^\x7f]*)\x7f(?:([^\x01]*)\x01)?(\d*),/.exec(line) ?? [];
      // Unless it is given, the name is the last word of the line's start.
      const name = given ?? start?.split(/[ \t\r()=,;]+/).findLast(Boolean);
      if (start === undefined || !name) continue;
      yield {
        name,
        file: header.replace(/,\w*$/, ""),
        line: number ? Number(number) - 1 : undefined,
        text: { content: start, atStart: true, atEnd: false },
      };
    }
  }
}

function* ctagsEntries(content: string, prefix: string): Generator<Entry> {
  const lines = `\n${content}\n`;
  for (let at = lines.indexOf(`\n${prefix}`); at >= 0 && at + 1 < lines.length;) {
    const end = lines.indexOf("\n", at + 1);
    const entry = ctagsEntry(lines.slice(at + 1, end));
    if (entry) yield entry;
    at = lines.indexOf(`\n${prefix}`, end);
  }
}

const entriesOf = (content: string, prefix: string): Entry[] => [
  ...(content.startsWith("\f\n") ? etagsEntries(content) : ctagsEntries(content, prefix)),
];

/** A name that starts with `./` lies beside the buffer's file; after `;` it is also sought above. */
function tagFilePaths(editor: Editor): string[] {
  const { file, remote } = editor.windows.selected.buffer;
  const paths = listItems(editor.get(tagFiles)).flatMap((item) => {
    const [name = "", stop] = item.split(";");
    const folder = name.startsWith("./") && file && !remote ? dirname(file.path) : editor.folder;
    const above = stop === undefined ? [folder] : foldersAbove(folder);
    const last = stop ? above.indexOf(resolvePath(editor, stop)) : -1;
    return above
      .slice(0, last < 0 ? undefined : last + 1)
      .map((it) => resolvePath(editor, name, it));
  });
  return [...new Set(paths)].filter((path) =>
    attempt(() => editor.host.fs.statSync(path))?.isFile(),
  );
}

export const hasTagFiles = (editor: Editor): boolean => tagFilePaths(editor).length > 0;

export function tagsStartingWith(editor: Editor, prefix: string): Tag[] {
  const paths = tagFilePaths(editor);
  if (paths.length === 0) fail("There is no tags file");
  return paths.flatMap((path) =>
    entriesOf(readSettingsFile(editor, path), prefix)
      .filter(({ name }) => name.startsWith(prefix))
      .map(({ file, ...entry }) => ({ ...entry, path: resolvePath(editor, file, dirname(path)) })),
  );
}

export const tagNamesStartingWith = (editor: Editor, prefix: string): string[] => [
  ...new Set(tagsStartingWith(editor, prefix).map(({ name }) => name)),
];

/** Tags in the buffer's own file come first, and tags that differ in case come last. */
export function tagsNamed(editor: Editor, name: string, ignoresCase = false): Tag[] {
  const length = editor.get(tagLength) || Infinity;
  const wanted = name.slice(0, length);
  const own = editor.windows.selected.buffer.file?.path;
  const fold = ignoresCase ? downcase : String;
  const rank = (tag: Tag): number =>
    2 * Number(!tag.name.startsWith(wanted)) + Number(tag.path !== own);
  const tags = tagsStartingWith(editor, ignoresCase ? "" : wanted)
    .filter((tag) => fold(tag.name.slice(0, length)) === fold(wanted))
    .sort((a, b) => rank(a) - rank(b));
  return tags.length > 0 ? tags : fail(`Tag not found: ${name}`);
}
