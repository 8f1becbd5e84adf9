import { basename, dirname, join } from "node:path";
import { codecNamed } from "../../files/encodings/registry.js";
import { attempt, explaining, sameStamp, stampOf, statIfExists } from "../../files/file-system.js";
import { readableName, storedName } from "../../files/locale.js";
import { isFolder } from "../../files/operations.js";
import { abbreviate, expandHome, followLinks, resolveFrom, userFolder } from "../../files/paths.js";
import { type LoadedFile, readTextFile } from "../../files/read-file.js";
import { describeFormat, type ReadingWishes, type TextFormat } from "../../files/text-format.js";
import { graphemeStart } from "../../text/graphemes.js";
import { PagedText } from "../../text/paged-text.js";
import { plural } from "../../text/plural.js";
import { withoutStopping } from "../../text/watch.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { fail, LONGEST_TEXT, requireLength } from "../errors.js";
import { listItems } from "../option.js";
import { isRemotePath } from "../remote-files.js";
import { fileEncodings, fileFormats } from "./options.js";
import { notePrivacy } from "./privacy.js";

/** The path of a name on this machine, spelt as the file system has it. */
export const resolveLocal = (
  { host: { fs, environment } }: Editor,
  name: string,
  folder: string,
): string =>
  resolveFrom(fs, folder, name, (within, part) => storedName(fs, within, part, environment));

export const resolvePath = (editor: Editor, name: string, folder = editor.folder): string =>
  isRemotePath(name)
    ? editor.remoteFiles().normalize(name)
    : resolveLocal(editor, expandHome(name, editor.host.environment), folder);

/** One of the folders in which tedit keeps what only it reads. */
export const stateFolder = (editor: Editor, name: string): string =>
  join(userFolder(editor.host.environment, "STATE"), name);

/** A path as briefly as it can be given to another program. */
export const relativePath = (editor: Editor, path: string): string =>
  abbreviate(path, editor.folder, editor.host.environment);

/** A path as messages show it. */
export const shortPath = (editor: Editor, path: string): string =>
  readableName(relativePath(editor, path), editor.host.environment);

export const realPath = (editor: Editor, path: string): string =>
  isRemotePath(path)
    ? path
    : explaining(`open ${shortPath(editor, path)}`, () => followLinks(editor.host.fs, path));

export const isVisiting = (editor: Editor, { file }: EditBuffer, path: string): boolean =>
  file !== undefined && (file.path === path || file.realPath === realPath(editor, path));

export function bufferVisiting(editor: Editor, path: string): EditBuffer | undefined {
  const real = realPath(editor, path);
  return editor.buffers.all.find(({ file }) => file?.realPath === real);
}

/** Names in `fileencodings` that are no encodings, such as Vim's `ucs-bom`, are passed over. */
const wishesOf = ({ settings }: Editor): ReadingWishes => ({
  preferredCodecs: listItems(settings.get(fileEncodings)).flatMap((name) => codecNamed(name) ?? []),
  lineEnds: listItems(settings.get(fileFormats)),
});

/** The first of a list of folders that exists; `.` stands for `own`. */
export function firstFolder(
  editor: Editor,
  list: string,
  own: string,
): { folder: string; takesWholePath: boolean } | undefined {
  return listItems(list)
    .map((item) => ({
      folder: resolvePath(
        editor,
        item.replace(/\$(\w+)/g, (whole, name: string) => editor.host.environment[name] ?? whole),
        own,
      ),
      takesWholePath: item.endsWith("//"),
    }))
    .find(({ folder }) => isFolder(editor.host.fs, folder));
}

function load(editor: Editor, path: string, forced?: Partial<TextFormat>): LoadedFile | undefined {
  if (isRemotePath(path)) fail(`${path} can be opened, but not read in this way`);
  editor.hooks.blocking.run();
  return explaining(`open ${shortPath(editor, path)}`, () =>
    readTextFile(
      editor.host.fs,
      path,
      { ...wishesOf(editor), ...forced },
      {
        pulse: (share) => editor.longWork.checkpoint(share),
        preview: (head) => editor.hooks.readingSlowly.run(basename(path), head, forced),
      },
    ),
  );
}

function takeFile(
  editor: Editor,
  buffer: EditBuffer,
  path: string,
  loaded: LoadedFile | undefined,
): void {
  buffer.file = {
    path,
    realPath: realPath(editor, path),
    stamp: loaded?.stamp,
  };
  buffer.format = loaded?.format ?? buffer.format;
  buffer.readOnly = loaded?.writable === false;
  buffer.modified = false;
  notePrivacy(editor, buffer);
}

/** The text comes before the next command. */
function visitRemote(editor: Editor, url: string, forced?: Partial<TextFormat>): EditBuffer {
  editor.remoteFiles().check(url);
  const buffer = editor.buffers.create(basename(url));
  buffer.file = { path: url, realPath: url, stamp: undefined };
  editor.remoteFiles().attach(buffer, forced);
  return buffer;
}

/** The buffer of the file at `path`, which is read if it has none yet. The file need not exist. */
export function visitFile(editor: Editor, path: string, forced?: Partial<TextFormat>): EditBuffer {
  const existing = bufferVisiting(editor, path);
  if (existing) return existing;
  if (isRemotePath(path)) return visitRemote(editor, path, forced);
  if (editor.folderOpener && isFolder(editor.host.fs, path)) return editor.folderOpener(path);
  const loaded = load(editor, path, forced);
  const buffer = editor.buffers.create(basename(path), loaded?.content);
  editor.buffers.restoreNumber(buffer, path);
  buffer.format = { ...buffer.format, ...forced };
  takeFile(editor, buffer, path, loaded);
  editor.hooks.inStepWithFile.run(buffer, "opened");
  return buffer;
}

/** `buffer`, or if it has been closed, a new one of its file. */
export const reopened = (editor: Editor, buffer: EditBuffer): EditBuffer =>
  editor.buffers.all.includes(buffer)
    ? buffer
    : visitFile(editor, buffer.file?.path ?? fail(`${buffer.name} is no longer open`));

/** What a person is told on opening a file. */
export function describeFile(editor: Editor, buffer: EditBuffer): string {
  const { file, store, format } = buffer;
  if (!file) return buffer.name;
  const name = `"${shortPath(editor, file.path)}"`;
  if (!file.stamp) return buffer.remote ? name : `${name} [New]`;
  const lines = store.lineCount - (store.lineStart(store.lineCount - 1) === store.length ? 1 : 0);
  const guard = buffer.readOnly ? " [read-only]" : "";
  return `${name}${guard} ${plural(lines, "line")}, ${describeFormat(format)}`;
}

/** Whether another program has written the buffer's file since it was read or saved. */
export function changedOnDisk(editor: Editor, { file }: EditBuffer): boolean {
  const stats = file && attempt(() => statIfExists(editor.host.fs, file.path));
  return stats !== undefined && !sameStamp(stampOf(stats), file?.stamp);
}

/** Makes the buffer's text `content` as one undo step, changing only the part that differs. */
export function replaceContents(buffer: EditBuffer, content: PagedText): void {
  const { length } = content;
  const { store, undo } = buffer;
  buffer.narrow();
  const shorter = Math.min(store.length, length);
  let head = 0;
  while (head < shorter && store.codeAt(head) === content.codeAt(head)) head++;
  let tail = 0;
  while (
    tail < shorter - head &&
    store.codeAt(store.length - 1 - tail) === content.codeAt(length - 1 - tail)
  )
    tail++;

  const { point, line } = buffer;
  undo.boundary();
  withoutStopping(() => {
    for (let at = head; at < length - tail || store.length > length;) {
      const part = content.slice(at, Math.min(at + LONGEST_TEXT, length - tail));
      undo.apply(store.changeOf(at, Math.min(at + LONGEST_TEXT, store.length - tail), part), point);
      at += part.length;
    }
  });
  undo.boundary();
  buffer.adopt();
  const { text } = buffer;
  buffer.point =
    point <= head ? graphemeStart(text, point) : text.lineStart(Math.min(line, text.lastLine));
}

/** Reads the buffer's file again. Undo brings back what that replaces. */
export function revert(editor: Editor, buffer: EditBuffer, forced?: Partial<TextFormat>): void {
  const { path } = buffer.file ?? fail(`${buffer.name} has no file`);
  if (buffer.remote) return buffer.remote.reload(forced);
  const loaded = load(editor, path, forced);
  if (!loaded && buffer.file?.stamp) fail(`${shortPath(editor, path)} no longer exists`);
  replaceContents(buffer, loaded?.content ?? new PagedText());
  takeFile(editor, buffer, path, loaded);
  editor.hooks.inStepWithFile.run(buffer, "reverted");
}

/** The text of a file, for inserting into another. */
export function readFileText(editor: Editor, path: string, forced?: Partial<TextFormat>): string {
  const loaded = load(editor, path, forced) ?? fail(`There is no file ${shortPath(editor, path)}`);
  requireLength(loaded.content.length);
  return loaded.content.toString();
}

export const folderOf = (editor: Editor, { file, folder }: EditBuffer): string =>
  folder ?? (file ? dirname(file.path) : editor.folder);
