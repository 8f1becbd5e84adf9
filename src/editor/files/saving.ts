import { basename, dirname, join } from "node:path";
import { readHead } from "../../files/byte-source.js";
import { utf8 } from "../../files/encodings/unicode.js";
import { attempt, explaining, type Stamp, statIfExists } from "../../files/file-system.js";
import { withFileSource } from "../../files/read-file.js";
import { appendSafely, writeSafely } from "../../files/safe-write.js";
import {
  describeFormat,
  encodeText,
  type TextFormat,
  UnmappableError,
} from "../../files/text-format.js";
import type { Span } from "../../text/change.js";
import { codePointAt, graphemeAt, graphemeStart } from "../../text/graphemes.js";
import { PAGE_UNITS } from "../../text/page.js";
import { TextView } from "../../text/text-view.js";
import { withoutStopping } from "../../text/watch.js";
import type { EditBuffer } from "../buffer.js";
import { backup, fixEndOfLine, isPrivate } from "../core-options.js";
import type { Editor } from "../editor.js";
import { fail, UserError } from "../errors.js";
import { offer } from "../prompt/questions.js";
import { allHeld, isRemotePath } from "../remote-files.js";
import { refuseEffect } from "../secure.js";
import { backupFolders } from "./options.js";
import { notePrivacy } from "./privacy.js";
import {
  changedOnDisk,
  firstFolder,
  isVisiting,
  realPath,
  shortPath,
  stateFolder,
} from "./visiting.js";

export interface SaveRequest {
  /** By default the buffer's own file. */
  readonly path?: string;
  /** A part of the text; by default all of it, whatever is in view. */
  readonly span?: Span;
  readonly append?: boolean;
  /** Makes `path` the buffer's file. */
  readonly adopt?: boolean;
  readonly format?: Partial<TextFormat>;
}

export const fileExists = (editor: Editor, path: string): boolean =>
  attempt(() => statIfExists(editor.host.fs, path)) !== undefined;

/** Where a file's old contents are kept while it is written in place. */
export const backupFolder = (editor: Editor): string => stateFolder(editor, "backups");

/** Some versions of crontab read the file back through the descriptor that they made it with. */
const HELD_OPEN = /\/crontab\.\w+(?:\/crontab)?$/;

function write(
  editor: Editor,
  buffer: EditBuffer,
  path: string,
  request: SaveRequest,
): Stamp | undefined {
  const { fs } = editor.host;
  const whole = new TextView(buffer.store);
  const format = { ...buffer.format, ...request.format };
  const span = request.span ?? { from: 0, to: whole.end };
  const writeAll = (): Stamp | undefined => {
    if (request.append) {
      return void appendSafely(
        fs,
        path,
        encodeText(whole, span, { ...format, byteOrderMark: false }),
      );
    }
    const own = isVisiting(editor, buffer, path);
    const holdsBase = own && !changedOnDisk(editor, buffer);
    const isWholeSave = own && !request.span;

    return writeSafely(fs, {
      path,
      contents: () => editor.longWork.following(encodeText(whole, span, format)),
      backupFolder: buffer.get(isPrivate) ? dirname(path) : backupFolder(editor),
      isInPlace: HELD_OPEN.test(path),
      onBackup: holdsBase ? (copy) => editor.hooks.overwriting.run(buffer, copy) : undefined,
      onWritten: isWholeSave ? (stamp) => editor.hooks.written.run(buffer, stamp) : undefined,
    });
  };
  return explaining(`write ${shortPath(editor, path)}`, () => withoutStopping(writeAll));
}

function keepPreviousContents(editor: Editor, path: string): void {
  const { fs } = editor.host;
  const { folder = dirname(path), takesWholePath } =
    firstFolder(editor, editor.get(backupFolders), dirname(path)) ?? {};
  const copy = join(folder, `${takesWholePath ? path.replaceAll("/", "%") : basename(path)}~`);
  explaining(`keep the backup ${shortPath(editor, copy)}`, () =>
    withFileSource(fs, path, (source, { mode }) =>
      writeSafely(fs, {
        path: copy,
        contents: () => [readHead(source, source.size)],
        backupFolder: backupFolder(editor),
        newMode: mode & 0o777,
      }),
    ),
  );
}

/** Shows the character that stopped a save, and asks whether to use UTF-8 instead. */
async function offerUtf8(
  editor: Editor,
  buffer: EditBuffer,
  offset: number,
  encoding: string,
): Promise<void> {
  const { text } = buffer;
  editor.windows.show(buffer);
  buffer.point = graphemeStart(text, offset);
  const code = codePointAt(text, offset).toString(16).toUpperCase().padStart(4, "0");
  const problem = `${graphemeAt(text, offset)} (U+${code}) on line ${buffer.line + 1} has no code in ${encoding}`;
  if (!(await offer(editor, `${problem}. Save as UTF-8?`))) {
    throw new UserError(`Not saved: ${problem}`, { cause: new UnmappableError(offset) });
  }
}

function holdsReturn({ store }: EditBuffer): boolean {
  for (let at = 0; at < store.length; at += PAGE_UNITS)
    if (store.slice(at, at + PAGE_UNITS).includes("\r")) return true;
  return false;
}

/** Writes a buffer. The checks that `!` or a question overrides are the caller's business. */
export async function save(
  editor: Editor,
  buffer: EditBuffer,
  request: SaveRequest = {},
): Promise<void> {
  const path = request.path ?? buffer.file?.path ?? fail(`${buffer.name} has no file name`);
  refuseEffect(editor, "Writing a file");
  if (isRemotePath(path)) return editor.remoteFiles().save(buffer, path, request);
  if (buffer.remote?.isPartial) await allHeld(buffer);
  const name = shortPath(editor, path);
  const own = isVisiting(editor, buffer, path);
  if (own && changedOnDisk(editor, buffer)) {
    const problem = `${name} ${buffer.file?.stamp ? "has changed on disk" : "exists"}`;
    if (!(await offer(editor, `${problem}. Overwrite it?`))) fail(`Not saved: ${problem}`);
  }

  if (!request.span && !request.append) await editor.awaitHook(editor.hooks.beforeSaving, buffer);
  if (buffer.get(fixEndOfLine) && !request.span) buffer.endsItsLastLine = true;
  editor.hooks.saving.run(buffer);
  if (editor.get(backup) && !request.append && !buffer.get(isPrivate))
    keepPreviousContents(editor, path);

  let format = { ...buffer.format, ...request.format };
  let stamp: Stamp | undefined;
  try {
    stamp = write(editor, buffer, path, request);
  } catch (error) {
    if (!(error instanceof UnmappableError)) throw error;
    await offerUtf8(editor, buffer, error.offset, format.codec.name);
    format = { ...format, codec: utf8, byteOrderMark: false };
    stamp = write(editor, buffer, path, { ...request, format });
  }

  editor.echo.say(
    `"${name}" ${request.append ? "appended to" : "written"}, ${describeFormat(format)}`,
  );
  if ((own || request.adopt) && !request.span && !request.append) {
    buffer.remote?.close();
    if (!own) buffer.name = editor.buffers.uniqueName(basename(path), buffer);
    const named = own ? (buffer.file?.path ?? path) : path;
    buffer.file = { ...buffer.file, path: named, realPath: realPath(editor, path), stamp };
    buffer.format = { ...format, hasMixedLineEnds: format.hasMixedLineEnds && holdsReturn(buffer) };
    buffer.readOnly = false;
    buffer.noteSaved();
    notePrivacy(editor, buffer);
    editor.hooks.inStepWithFile.run(buffer, "saved");
  }
}
