import { basename, dirname } from "node:path";
import { PLAIN } from "../../display/style.js";
import { type Command, type CommandContext, defineCommand } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import {
  copyFile,
  deleteFile,
  makeFolder,
  renameFile,
  retarget,
} from "../../editor/files/managing.js";
import { fileExists } from "../../editor/files/saving.js";
import { folderOf } from "../../editor/files/visiting.js";
import { hasWildcard } from "../../editor/files/wildcards.js";
import { showListing } from "../../editor/listings/display.js";
import type { MarkedList } from "../../editor/listings/marked-list.js";
import { tabulate } from "../../editor/prompt/completion.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { ask } from "../../editor/prompt/prompt.js";
import { confirmInFull } from "../../editor/prompt/questions.js";
import { quoteFileName, showCommandOutput } from "../../editor/shell.js";
import { attempt } from "../../files/file-system.js";
import { isFolder } from "../../files/operations.js";
import { capitalize } from "../../text/case.js";
import { visibleText } from "../../text/width.js";
import {
  describeEntry,
  DIRED,
  diredBuffer,
  diredIn,
  entriesOf,
  type Entry,
  isOwnEntry,
  reread,
} from "./listing.js";

type Run = (context: CommandContext, list: MarkedList<Entry>) => void | Promise<void>;

const inDired = (name: string, doc: string, run: Run): Command =>
  defineCommand({
    name: `dired-${name}`,
    doc,
    run: (context) => run(context, diredIn(context.buffer)),
  });

function open(editor: Editor, folder: string, name?: string): void {
  const buffer = diredBuffer(editor, folder);
  editor.windows.show(buffer);
  diredIn(buffer).moveToKey(name);
}

export const entering = [
  defineCommand({
    name: "dired",
    doc: "List a folder, to visit and change its files.",
    parameters: [parameter.file("Dired")],
    run({ editor }, path) {
      const [folder, name] = [dirname(path), basename(path)];
      if (isFolder(editor.host.fs, path)) open(editor, path);
      else if (fileExists(editor, path)) open(editor, folder, name);
      else if (hasWildcard(name)) editor.windows.show(diredBuffer(editor, folder, name));
      else open(editor, path);
    },
  }),
  defineCommand({
    name: "dired-jump",
    doc: "List the folder of this buffer's file, with the cursor on that.",
    run({ editor, buffer }) {
      const path = buffer.mode === DIRED ? buffer.folder : buffer.file?.path;
      open(editor, path ? dirname(path) : folderOf(editor, buffer), path && basename(path));
    },
  }),
  defineCommand({
    name: "list-directory",
    doc: "Show the names in a folder; with C-u, their sizes and dates too.",
    parameters: [parameter.file("List folder")],
    run({ editor, argument }, folder) {
      const rows = entriesOf(editor, folder).filter(isOwnEntry).map(describeEntry);
      const lines = argument
        ? rows.map((row) => row.join(""))
        : tabulate(
            rows.map(([, name]) => name),
            editor.size.columns - 1,
            rows.length + 1,
          );
      showListing(editor, "*Directory*", [`${folder}:`, ...lines]);
    },
  }),
];

const visiting = (name: string, doc: string, command: string): Command =>
  inDired(name, doc, ({ editor }, { current }) =>
    fileExists(editor, current.path)
      ? editor.loop.call(command, undefined, [current.path])
      : fail(`${current.name} no longer exists; g reads the folder again`),
  );

const marking = (name: string, doc: string, mark: string, sign = 1): Command =>
  inDired(name, doc, ({ count }, list) => list.markAndMove(mark, sign * count, isOwnEntry));

const flagging = (name: string, what: string, names: RegExp): Command =>
  inDired(`flag-${name}-files`, `Flag ${what} for deletion.`, (_, list) =>
    list.setMark(
      list.items.filter((entry) => names.test(entry.name)),
      "D",
    ),
  );

/** The next N, or those marked, or else the one at the cursor. */
function chosen({ argument }: CommandContext, list: MarkedList<Entry>): Entry[] {
  const marked = argument ? list.nearby(argument.value) : list.markedWith("*");
  const entries = (marked.length > 0 ? marked : [list.current]).filter(isOwnEntry);
  return entries.length > 0 ? entries : fail(". and .. cannot be changed from here");
}

const nameOf = (entries: readonly Entry[]): string =>
  entries.length === 1 ? (entries[0]?.name ?? "") : `these ${entries.length} files`;

/** The list shows what has been done, even if a failure cuts it short. */
async function changeEach(
  { editor, buffer }: CommandContext,
  entries: readonly Entry[],
  change: (entry: Entry) => void | Promise<void>,
): Promise<void> {
  try {
    for (const entry of entries) await change(entry);
  } finally {
    reread(editor, buffer);
  }
}

async function deleteAsking(context: CommandContext, entries: readonly Entry[]): Promise<void> {
  const { editor, buffer } = context;
  const { rows, columns } = editor.size;
  const notice = {
    lines: tabulate(
      entries.map(({ name }) => visibleText(name)),
      columns,
      Math.max(rows - 4, 1),
    ),
    style: PLAIN,
  };
  if (!(await confirmInFull(editor, `Delete ${nameOf(entries)}?`, notice)))
    return editor.echo.say("Nothing was deleted");
  await changeEach(context, entries, async ({ name, path, stats }) => {
    const isFull = stats?.isDirectory() && attempt(() => editor.host.fs.readdirSync(path))?.length;
    if (isFull && !(await confirmInFull(editor, `${name} is not empty. Delete all that it holds?`)))
      return;
    deleteFile(editor, path);
    diredIn(buffer).marks.delete(name);
  });
}

const sending = (
  name: string,
  doc: string,
  send: (editor: Editor, from: string, to: string) => Promise<void>,
): Command =>
  inDired(`do-${name}`, doc, async (context, list) => {
    const { editor } = context;
    const entries = chosen(context, list);
    const target = await parameter.file(`${capitalize(name)} ${nameOf(entries)} to`)(context);
    if (entries.length > 1 && !isFolder(editor.host.fs, target))
      fail("Several files can only go into a folder");
    await changeEach(context, entries, ({ path }) => send(editor, path, target));
  });

/** The buffers of the files follow them. */
async function renameWithBuffers(editor: Editor, from: string, target: string): Promise<void> {
  const to = await renameFile(editor, from, target);
  for (const buffer of editor.buffers.all) {
    const { file } = buffer;
    if (file && `${file.path}/`.startsWith(`${from}/`))
      retarget(editor, buffer, to + file.path.slice(from.length), file.stamp);
  }
}

/** A lone `*` stands for all the names; otherwise it runs for each, in place of a lone `?` or at the end. */
function commandOn(written: string, entries: readonly Entry[]): string {
  const names = entries.map(({ name }) => quoteFileName(name));
  const [all, each] = [/(?<!\S)\*(?!\S)/g, /(?<!\S)\?(?!\S)/g];
  if (written.search(all) >= 0) return written.replace(all, () => names.join(" "));
  return names
    .map((name) =>
      written.search(each) >= 0 ? written.replace(each, () => name) : `${written} ${name}`,
    )
    .join("\n");
}

export const commands = [
  inDired("next-line", "Move to the next file.", ({ buffer, count }, list) =>
    list.moveTo(buffer.line + count),
  ),
  inDired("previous-line", "Move to the previous file.", ({ buffer, count }, list) =>
    list.moveTo(buffer.line - count),
  ),
  visiting("find-file", "Visit this file or folder.", "find-file"),
  visiting(
    "find-file-other-window",
    "Visit this file in another window.",
    "find-file-other-window",
  ),
  visiting("view-file", "Look at this file in view-mode.", "view-file"),
  marking("flag-file-deletion", "Flag this file for deletion.", "D"),
  marking("mark", "Mark this file for the next command.", "*"),
  marking("unmark", "Take the mark off this file.", " "),
  marking("unmark-backward", "Take the mark off the file above.", " ", -1),
  inDired("unmark-all-marks", "Take the marks off all files.", (_, list) =>
    list.setMark(list.items, " "),
  ),
  flagging("backup", "the files whose names end in ~", /~$/),
  flagging("auto-save", "the files whose names start and end with #", /^#.*#$/s),
  inDired(
    "do-flagged-delete",
    "Delete the flagged files, after showing their names.",
    (context, list) =>
      list.markedWith("D").length > 0
        ? deleteAsking(context, list.markedWith("D"))
        : context.editor.echo.say("No file is flagged"),
  ),
  inDired(
    "do-delete",
    "Delete the marked files or this one, after showing their names.",
    (context, list) => deleteAsking(context, chosen(context, list)),
  ),
  sending("rename", "Rename this file, or move the marked ones.", renameWithBuffers),
  sending("copy", "Copy this file, or the marked ones.", copyFile),
  inDired("create-directory", "Make a folder.", async (context, list) => {
    const path = await parameter.file("Make folder")(context);
    makeFolder(context.editor, path);
    reread(context.editor, context.buffer);
    list.moveToKey(basename(path));
  }),
  inDired(
    "do-shell-command",
    "Run a shell command on each marked file or this one; a lone * stands for all, a lone ? for each.",
    async (context, list) => {
      const { editor, buffer } = context;
      const entries = chosen(context, list);
      const written = await ask(editor, { label: `! on ${nameOf(entries)}: `, history: "shell" });
      if (written.trim() === "") fail("There is no command to run");
      await showCommandOutput(
        editor,
        commandOn(written, entries),
        undefined,
        folderOf(editor, buffer),
      );
      reread(editor, buffer);
    },
  ),
  inDired("do-kill-lines", "Hide the lines of the marked files, or this one.", (context, list) => {
    const hidden = new Set(chosen(context, list));
    list.show(list.items.filter((entry) => !hidden.has(entry)));
  }),
  inDired("revert", "Read the folder again.", ({ editor, buffer }) => reread(editor, buffer)),
];
