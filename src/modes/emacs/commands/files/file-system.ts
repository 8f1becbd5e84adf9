import { basename } from "node:path";
import { defineCommand } from "../../../../editor/command.js";
import { fail } from "../../../../editor/errors.js";
import { copyFile, deleteFile, makeFolder, renameFile } from "../../../../editor/files/managing.js";
import { save } from "../../../../editor/files/saving.js";
import { folderOf, shortPath } from "../../../../editor/files/visiting.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { attempt, explaining } from "../../../../files/file-system.js";
import { isFolder } from "../../../../files/operations.js";
import { readTextFile } from "../../../../files/read-file.js";
import { confirmOverwriting } from "./files.js";

export const copy = defineCommand({
  name: "copy-file",
  doc: "Copy a file.",
  parameters: [parameter.file("Copy file"), parameter.file("Copy it to")],
  run: ({ editor }, from, to) => copyFile(editor, from, to),
});

export const rename = defineCommand({
  name: "rename-file",
  doc: "Give a file another name.",
  parameters: [parameter.file("Rename file"), parameter.file("Rename it to")],
  run: async ({ editor }, from, to) => void (await renameFile(editor, from, to)),
});

export const remove = defineCommand({
  name: "delete-file",
  doc: "Delete a file.",
  parameters: [parameter.file("Delete file")],
  run({ editor }, path) {
    if (attempt(() => editor.host.fs.lstatSync(path))?.isDirectory())
      fail(`${shortPath(editor, path)} is a folder; Dired can delete it`);
    deleteFile(editor, path);
  },
});

export const makeDirectory = defineCommand({
  name: "make-directory",
  doc: "Make a folder, and any that are missing above it.",
  parameters: [parameter.file("Make folder")],
  run: ({ editor }, path) => makeFolder(editor, path),
});

export const changeFolder = defineCommand({
  name: "cd",
  doc: "Change the folder that this buffer's Emacs commands count names from.",
  parameters: [parameter.file("Change to folder")],
  run({ editor, buffer }, path) {
    buffer.folder = isFolder(editor.host.fs, path)
      ? path
      : fail(`There is no folder ${shortPath(editor, path)}`);
  },
});

export const showFolder = defineCommand({
  name: "pwd",
  doc: "Show the folder that this buffer's Emacs commands count names from.",
  run: ({ editor, buffer }) => editor.echo.say(folderOf(editor, buffer)),
});

export const writeRegion = defineCommand({
  name: "write-region",
  doc: "Write the region to a file.",
  parameters: [parameter.region, parameter.file("Write region to")],
  async run({ editor, buffer }, span, path) {
    await confirmOverwriting(editor, path);
    await save(editor, buffer, { path, span });
  },
});

export const appendToFile = defineCommand({
  name: "append-to-file",
  doc: "Add the region to the end of a file.",
  parameters: [parameter.region, parameter.file("Append to file")],
  run: ({ editor, buffer }, span, path) => save(editor, buffer, { path, span, append: true }),
});

export const prependToFile = defineCommand({
  name: "prepend-to-file",
  doc: "Add the region to the start of a file, in that file's encoding.",
  parameters: [parameter.region, parameter.file("Prepend to file")],
  async run({ editor, buffer }, span, path) {
    const old = explaining(`open ${shortPath(editor, path)}`, () =>
      readTextFile(editor.host.fs, path),
    );
    const whole = editor.buffers.create(basename(path), old?.content);
    try {
      whole.isScratch = true;
      whole.format = old?.format ?? buffer.format;
      whole.replace(0, 0, buffer.read(span));
      await save(editor, whole, { path });
    } finally {
      editor.buffers.kill(whole);
    }
  },
});
