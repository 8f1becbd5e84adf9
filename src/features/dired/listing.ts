import type { Stats } from "node:fs";
import { basename, join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { shortPath } from "../../editor/files/visiting.js";
import { matcherOf } from "../../editor/files/wildcards.js";
import { fillListing } from "../../editor/listings/display.js";
import { MarkedList } from "../../editor/listings/marked-list.js";
import type { MajorMode } from "../../editor/modes.js";
import { attached } from "../../editor/registry.js";
import { attempt, explaining } from "../../files/file-system.js";
import { localTime } from "../../files/local-time.js";
import { readableName } from "../../files/locale.js";
import { visibleText } from "../../text/width.js";

export interface Entry {
  readonly name: string;
  /** The name as it is shown. */
  readonly label: string;
  readonly path: string;
  /** Nothing if it cannot be examined. */
  readonly stats: Stats | undefined;
  readonly linkTarget: string | undefined;
}

export const DIRED: MajorMode = {
  name: "dired-mode",
  label: "Dired",
  doc: "The files of a folder, to visit, mark and change.",
  isSpecial: true,
};

const listOf = attached<EditBuffer, { list?: MarkedList<Entry>; pattern?: string }>(() => ({}));

export const diredIn = (buffer: EditBuffer): MarkedList<Entry> =>
  listOf(buffer).list ?? fail("This is not a Dired buffer");
export const isOwnEntry = ({ name }: Entry): boolean => name !== "." && name !== "..";

function permissions(stats: Stats): string {
  const kind = stats.isDirectory()
    ? "d"
    : stats.isSymbolicLink()
      ? "l"
      : stats.isFile()
        ? "-"
        : "?";
  return (
    kind +
    Array.from("rwxrwxrwx", (letter, index) => (stats.mode & (0o400 >> index) ? letter : "-")).join(
      "",
    )
  );
}

/** Names are shown, but never read back from the text, so they may hold anything. */
export function describeEntry({
  label: name,
  stats,
  linkTarget,
}: Entry): [facts: string, name: string] {
  const facts = stats
    ? `${permissions(stats)} ${String(stats.size).padStart(10)} ${localTime(stats.mtime)}`
    : "?";
  return [
    `${facts.padEnd(38)} `,
    visibleText(linkTarget === undefined ? name : `${name} -> ${linkTarget}`),
  ];
}

/** With a `pattern` of wildcards, only the names that fit it. */
export function entriesOf(editor: Editor, folder: string, pattern?: string): Entry[] {
  const { fs } = editor.host;
  const names = explaining(`read ${shortPath(editor, folder)}`, () => fs.readdirSync(folder));
  const matcher =
    pattern === undefined
      ? undefined
      : (matcherOf(pattern) ?? fail(`${pattern} is no valid pattern`));
  return [".", "..", ...names.filter((name) => matcher?.test(name) ?? true).sort()].map((name) => {
    const path = join(folder, name);
    const stats = attempt(() => fs.lstatSync(path));
    return {
      name,
      label: readableName(name, editor.host.environment),
      path,
      stats,
      linkTarget: stats?.isSymbolicLink() ? attempt(() => fs.readlinkSync(path)) : undefined,
    };
  });
}

export const reread = (editor: Editor, buffer: EditBuffer): void =>
  diredIn(buffer).show(entriesOf(editor, buffer.folder ?? editor.folder, listOf(buffer).pattern));

/** The Dired buffer of a folder, up to date. */
export function diredBuffer(editor: Editor, folder: string, pattern?: string): EditBuffer {
  const entries = entriesOf(editor, folder, pattern);
  const existing = editor.buffers.all.find(
    (buffer) =>
      buffer.mode === DIRED && buffer.folder === folder && listOf(buffer).pattern === pattern,
  );
  const buffer =
    existing ??
    fillListing(editor, editor.buffers.uniqueName(pattern ?? (basename(folder) || "/")), "", DIRED);
  buffer.folder = folder;
  listOf(buffer).pattern = pattern;
  const list = (listOf(buffer).list ??= new MarkedList(buffer, {
    heading: `  ${visibleText(join(folder, pattern ?? ""))}:`,
    keyOf: ({ name }) => name,
    describe: describeEntry,
  }));
  list.show(entries);
  if (!existing) list.moveToKey(entries.find(isOwnEntry)?.name);
  return buffer;
}
