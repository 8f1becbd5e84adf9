import { basename, join } from "node:path";
import type { EditBuffer } from "../../../editor/buffer.js";
import { type CommandContext, defineCommand, type Parameter } from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { fail, Quit } from "../../../editor/errors.js";
import { fileExists, save } from "../../../editor/files/saving.js";
import {
  changedOnDisk,
  isVisiting,
  describeFile,
  readFileText,
  revert,
  shortPath,
  visitFile,
} from "../../../editor/files/visiting.js";
import { completeFrom } from "../../../editor/prompt/completion.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { choose, confirm, confirmInFull } from "../../../editor/prompt/questions.js";
import { codecNamed, encodingNames } from "../../../files/encodings/registry.js";
import { attempt } from "../../../files/file-system.js";
import { isLineEnd } from "../../../files/line-ends.js";
import type { TextFormat } from "../../../files/text-format.js";
import * as parameter from "../parameters.js";
import { selectOtherWindow } from "./windows.js";

async function find(editor: Editor, path: string): Promise<EditBuffer> {
  const buffer = visitFile(editor, path);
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
  parameters: [parameter.file("Find file")],
  run: async ({ editor }, path) => void (await find(editor, path)),
});

export const findFileReadOnly = defineCommand({
  name: "find-file-read-only",
  doc: "Look at a file without changing it.",
  parameters: [parameter.file("Find file read-only")],
  async run({ editor }, path) {
    (await find(editor, path)).readOnly = true;
  },
});

export const findFileOtherWindow = defineCommand({
  name: "find-file-other-window",
  doc: "Edit a file in another window.",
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

async function writeAs({ editor, buffer }: CommandContext, chosen: string): Promise<void> {
  const isFolder = attempt(() => editor.host.fs.statSync(chosen))?.isDirectory();
  const path = isFolder ? join(chosen, basename(buffer.file?.path ?? buffer.name)) : chosen;
  const overwrites = fileExists(editor, path) && !isVisiting(editor, buffer, path);
  if (overwrites && !(await confirm(editor, `${shortPath(editor, path)} exists. Overwrite it?`)))
    throw new Quit("Not saved");
  await save(editor, buffer, { path, adopt: true });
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
  async run(context) {
    const { editor, buffer } = context;
    if (editor.prompt) fail("The minibuffer has no file");
    if (!buffer.file) return writeAs(context, await parameter.file("File to save in")(context));
    if (!buffer.modified && fileExists(editor, buffer.file.path))
      return editor.echo.say("No changes need to be saved");
    return save(editor, buffer);
  },
});

export const unsavedFiles = (editor: Editor): EditBuffer[] =>
  editor.buffers.byRecency.filter(({ file, modified }) => file && modified);

export const saveSomeBuffers = defineCommand({
  name: "save-some-buffers",
  doc: "Offer to save each modified file; with an argument, save them all.",
  async run({ editor, argument }) {
    let answer = argument ? "!" : "";
    for (const buffer of unsavedFiles(editor)) {
      if (answer !== "!")
        answer = await choose(
          editor,
          `Save ${shortPath(editor, buffer.file?.path ?? "")}?`,
          "yn!.q",
        );
      if ("y!.".includes(answer)) await save(editor, buffer);
      if (".q".includes(answer)) return;
    }
  },
});

async function revertAsking(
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
  run: (context) => revertAsking(context),
});

/** A name such as `euc-jp`, `utf-8-with-signature-dos`, or just `unix`. */
const codingSystem: Parameter<Partial<TextFormat>> = async ({ editor }) => {
  const answer = await ask(editor, {
    label: "Coding system: ",
    history: "coding",
    complete: completeFrom(() => encodingNames),
  });
  const [, name = "", signature, lineEnd = ""] =
    /^(.*?)(-with-signature)?(?:-?(unix|dos|mac))?$/.exec(answer) ?? [];
  const ends = isLineEnd(lineEnd) ? { lineEnd } : {};
  if (name === "" || name === "undecided") return ends;
  const codec = codecNamed(name) ?? fail(`Unknown encoding: ${name}`);
  return { ...ends, codec, byteOrderMark: signature !== undefined || name === "utf-16" };
};

export const revertWithCodingSystem = defineCommand({
  name: "revert-buffer-with-coding-system",
  doc: "Read the buffer's file again in another encoding.",
  parameters: [codingSystem],
  run: revertAsking,
});

export const setCodingSystem = defineCommand({
  name: "set-buffer-file-coding-system",
  doc: "Choose the encoding and line ends with which the file is saved.",
  parameters: [codingSystem],
  run: ({ buffer }, format) => buffer.convert(format),
});

export const notModified = defineCommand({
  name: "not-modified",
  doc: "Count the buffer as saved; with an argument, as modified.",
  run({ buffer, argument }) {
    buffer.modified = argument !== undefined;
  },
});
