/** Changes to the file system that the user asks for. */

import { basename, join } from "node:path";
import { attempt, explaining, type Stamp } from "../../files/file-system.js";
import { copyTree, isFolder, moveTree, removeTree } from "../../files/operations.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { fail, Quit } from "../errors.js";
import { confirmInFull } from "../prompt/questions.js";
import { isRemotePath } from "../remote-files.js";
import { refuseEffect } from "../secure.js";
import { backupFolder, fileExists } from "./saving.js";
import { realPath, shortPath } from "./visiting.js";

/** A folder as the target stands for the same name within it. Overwriting is asked about. */
async function targetFor(editor: Editor, from: string, chosen: string): Promise<string> {
  const { fs } = editor.host;
  refuseEffect(editor, "Changing files");
  const to = isFolder(fs, chosen) ? join(chosen, basename(from)) : chosen;
  if (to === from) fail(`${shortPath(editor, from)} would take its own place`);
  if (
    attempt(() => fs.lstatSync(to)) &&
    !(await confirmInFull(editor, `${shortPath(editor, to)} exists. Overwrite it?`))
  )
    throw new Quit("Nothing was overwritten");
  return to;
}

export async function copyFile(editor: Editor, from: string, chosen: string): Promise<void> {
  const to = await targetFor(editor, from, chosen);
  explaining(`copy ${shortPath(editor, from)}`, () =>
    copyTree(editor.host.fs, from, to, backupFolder(editor)),
  );
}

/** Gives the new name. */
export async function renameFile(editor: Editor, from: string, chosen: string): Promise<string> {
  const to = await targetFor(editor, from, chosen);
  explaining(`rename ${shortPath(editor, from)}`, () =>
    moveTree(editor.host.fs, from, to, backupFolder(editor)),
  );
  return to;
}

/** Makes `path` the buffer's file. Without a stamp, saving asks before it overwrites one of that name. */
export function retarget(editor: Editor, buffer: EditBuffer, path: string, stamp?: Stamp): void {
  if (buffer.remote || isRemotePath(path))
    fail(
      "A buffer cannot be given a name on another machine, or lose one; write it under the new name",
    );
  buffer.file = { path, realPath: realPath(editor, path), stamp };
  buffer.name = editor.buffers.uniqueName(basename(path), buffer);
  editor.hooks.fileRenamed.run(buffer);
}

export function deleteFile(editor: Editor, path: string): void {
  refuseEffect(editor, "Changing files");
  explaining(`delete ${shortPath(editor, path)}`, () => removeTree(editor.host.fs, path));
}

export function makeFolder(editor: Editor, path: string): void {
  refuseEffect(editor, "Changing files");
  if (fileExists(editor, path)) fail(`${shortPath(editor, path)} exists already`);
  explaining(`make ${shortPath(editor, path)}`, () =>
    editor.host.fs.mkdirSync(path, { recursive: true }),
  );
}

/** Closes a buffer, asking first if its file is not saved. */
export async function killAsking(editor: Editor, buffer: EditBuffer): Promise<void> {
  const isPrecious = buffer.file && buffer.modified;
  if (!isPrecious || (await confirmInFull(editor, `${buffer.name} is modified. Kill it anyway?`)))
    editor.buffers.kill(buffer);
}
