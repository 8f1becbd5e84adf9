import { basename, dirname, join } from "node:path";
import type { EditBuffer } from "../../../../editor/buffer.js";
import { type CommandContext, defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail, Quit } from "../../../../editor/errors.js";
import { makeFolder, retarget } from "../../../../editor/files/managing.js";
import { fileExists, save, type SaveRequest } from "../../../../editor/files/saving.js";
import {
  changedOnDisk,
  describeFile,
  isVisiting,
  readFileText,
  revert,
  shortPath,
  visitFile,
} from "../../../../editor/files/visiting.js";
import { hasWildcard, matchingPaths } from "../../../../editor/files/wildcards.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { choose, confirm, confirmInFull, offer } from "../../../../editor/prompt/questions.js";
import { isRemotePath } from "../../../../editor/remote-files.js";
import { setOption } from "../../../../editor/set-option.js";
import { isFolder } from "../../../../files/operations.js";
import type { TextFormat } from "../../../../files/text-format.js";
import { viewing } from "../../options.js";
import { selectOtherWindow } from "./windows.js";

/** A name with wildcards stands for every file that it matches, unless one is called just that. */
async function find(editor: Editor, path: string): Promise<EditBuffer> {
  const [first = path, ...others] =
    hasWildcard(path) && !isRemotePath(path) && !fileExists(editor, path)
      ? matchingPaths(editor, path)
      : [];
  for (const other of others) visitFile(editor, other);
  const buffer = visitFile(editor, first);
  editor.windows.show(buffer);
  if (changedOnDisk(editor, buffer)) {
    const question = `${buffer.name} has changed on disk. ${buffer.modified ? "Give up your edits and read" : "Read"} it again?`;
    if (await confirmInFull(editor, question)) revert(editor, buffer);
  }
  editor.echo.say(describeFile(editor, buffer));
  return buffer;
}

export const findFile = defineCommand({
  name: "find-file",
  doc: "Edit a file, which need not exist yet.",
  reach: "cursor",
  parameters: [parameter.file("Find file")],
  run: async ({ editor }, path) => void (await find(editor, path)),
});

export const findFileReadOnly = defineCommand({
  name: "find-file-read-only",
  doc: "Look at a file without changing it.",
  reach: "cursor",
  parameters: [parameter.file("Find file read-only")],
  async run({ editor }, path) {
    (await find(editor, path)).readOnly = true;
  },
});

export const findFileOtherWindow = defineCommand({
  name: "find-file-other-window",
  doc: "Edit a file in another window.",
  reach: "cursor",
  parameters: [parameter.file("Find file in other window")],
  async run({ editor }, path) {
    selectOtherWindow(editor);
    await find(editor, path);
  },
});

export const insertFile = defineCommand({
  name: "insert-file",
  doc: "Insert a file after the cursor, and set the mark after it.",
  parameters: [parameter.file("Insert file")],
  run({ editor, buffer }, path) {
    const content = readFileText(editor, path);
    buffer.replace(buffer.point, buffer.point, content);
    buffer.region.push(buffer.point + content.length);
  },
});

export const viewFile = defineCommand({
  name: "view-file",
  doc: "Look at a file in view-mode.",
  parameters: [parameter.file("View file")],
  async run({ editor }, path) {
    if (!fileExists(editor, path)) fail(`There is no file ${shortPath(editor, path)}`);
    await find(editor, path);
    setOption(editor, viewing, true, "local");
  },
});

export const findAlternateFile = defineCommand({
  name: "find-alternate-file",
  doc: "Edit another file in the place of this buffer, which is closed.",
  parameters: [
    parameter.file(
      "Find alternate file",
      ({ buffer, folder }) => buffer.file?.path ?? `${buffer.folder ?? folder}/`,
    ),
  ],
  async run({ editor, buffer }, path) {
    if (
      buffer.file &&
      buffer.modified &&
      !(await confirmInFull(editor, `${buffer.name} is modified. Kill it anyway?`))
    )
      return;
    if (isVisiting(editor, buffer, path)) revert(editor, buffer);
    else if ((await find(editor, path)) !== buffer) editor.buffers.kill(buffer);
  },
});

export const setVisitedFileName = defineCommand({
  name: "set-visited-file-name",
  doc: "Choose the file that this buffer will be saved in.",
  parameters: [parameter.file("Save this buffer from now on in")],
  run({ editor, buffer }, path) {
    if (isFolder(editor.host.fs, path)) fail(`${shortPath(editor, path)} is a folder`);
    retarget(editor, buffer, path);
    buffer.modified = true;
  },
});

export async function confirmOverwriting(editor: Editor, path: string): Promise<void> {
  if (
    fileExists(editor, path) &&
    !(await confirm(editor, `${shortPath(editor, path)} exists. Overwrite it?`))
  )
    throw new Quit("Not saved");
}

/** Offers first to make the file's folder, if that is missing. */
async function saveAnywhere(
  editor: Editor,
  buffer: EditBuffer,
  request?: SaveRequest,
): Promise<void> {
  const path = request?.path ?? buffer.file?.path;
  const folder = path === undefined || isRemotePath(path) ? undefined : dirname(path);
  if (
    folder &&
    !fileExists(editor, folder) &&
    (await offer(editor, `There is no folder ${shortPath(editor, folder)}. Make it?`))
  )
    makeFolder(editor, folder);
  await save(editor, buffer, request);
}

async function writeAs({ editor, buffer }: CommandContext, chosen: string): Promise<void> {
  const path = isFolder(editor.host.fs, chosen)
    ? join(chosen, basename(buffer.file?.path ?? buffer.name))
    : chosen;
  if (!isVisiting(editor, buffer, path)) await confirmOverwriting(editor, path);
  await saveAnywhere(editor, buffer, { path, adopt: true });
}

export const writeFile = defineCommand({
  name: "write-file",
  doc: "Save the buffer in another file, which becomes its own.",
  parameters: [parameter.file("Write file")],
  run: writeAs,
});

export const saveBuffer = defineCommand({
  name: "save-buffer",
  doc: "Save the buffer in its file.",
  reach: "cursor",
  async run(context) {
    const { editor, buffer } = context;
    if (editor.prompt) fail("The minibuffer has no file");
    // In the midst of a vi insertion too, undo is to stop at what was saved.
    buffer.undo.boundary(buffer.point);
    if (!buffer.file) return writeAs(context, await parameter.file("File to save in")(context));
    if (!buffer.modified && !buffer.remote && fileExists(editor, buffer.file.path))
      return editor.echo.say("No changes need to be saved");
    return saveAnywhere(editor, buffer);
  },
});

export const unsavedFiles = (editor: Editor): EditBuffer[] =>
  editor.buffers.byRecency.filter(({ file, modified }) => file && modified);

export const saveSomeBuffers = defineCommand({
  name: "save-some-buffers",
  doc: "Offer to save each modified file; with an argument, save them all.",
  reach: "cursor",
  async run({ editor, argument }) {
    let answer = argument ? "!" : "";
    for (const buffer of unsavedFiles(editor)) {
      if (answer !== "!")
        answer = await choose(
          editor,
          `Save ${shortPath(editor, buffer.file?.path ?? "")}?`,
          "yn!.q",
        );
      if ("y!.".includes(answer)) await saveAnywhere(editor, buffer);
      if (".q".includes(answer)) return;
    }
  },
});

export async function revertAsking(
  { editor, buffer }: CommandContext,
  format?: Partial<TextFormat>,
): Promise<void> {
  const path = shortPath(editor, buffer.file?.path ?? fail(`${buffer.name} has no file`));
  if (
    !(await confirmInFull(
      editor,
      `${buffer.modified ? "Give up your edits and read" : "Read"} ${path} again?`,
    ))
  )
    return;
  revert(editor, buffer, format);
  editor.echo.say(describeFile(editor, buffer));
}

export const revertBuffer = defineCommand({
  name: "revert-buffer",
  doc: "Read the buffer's file again.",
  reach: "cursor",
  run: (context) => revertAsking(context),
});

export const notModified = defineCommand({
  name: "not-modified",
  doc: "Count the buffer as saved; with an argument, as modified.",
  run({ buffer, argument }) {
    buffer.modified = argument !== undefined;
  },
});
