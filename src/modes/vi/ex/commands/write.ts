import type { EditBuffer } from "../../../../editor/buffer.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { fileExists, save } from "../../../../editor/files/saving.js";
import { isVisiting, shortPath } from "../../../../editor/files/visiting.js";
import { writeAny } from "../../options.js";
import type { ExCommand, ExContext } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { closeWindow } from "./windows.js";
import { closeBuffer } from "../../buffer-switching.js";
import { plural } from "../../line-edits.js";
import { expandCommand } from "../../shell-commands.js";
import { viOf } from "../../state.js";
import { runInView } from "./shell.js";

const OVERRIDE = "(add ! to override)";

export async function write(context: ExContext, adopts = false): Promise<void> {
  const { editor, buffer, text, first, last, bang, argument } = context;
  const [, settings = "", append, name = ""] =
    /^((?:\+\+\S+\s*)*)(>>\s*)?(.*)$/s.exec(argument) ?? [];
  const partial = first > text.firstLine || last < text.lastLine;
  const lines = {
    from: text.lineStart(first),
    to: partial ? Math.min(text.lineEnd(last) + 1, buffer.store.length) : buffer.store.length,
  };
  if (name.startsWith("!") && !append) {
    const input = { text: buffer.store.units.slice(lines.from, lines.to), format: buffer.format };
    return runInView(context, expandCommand(editor, name.slice(1)), input);
  }
  const { path = buffer.file?.path ?? fail("No file name"), format } = parseFileArgument(
    editor,
    settings + name,
  );
  const own = isVisiting(editor, buffer, path);
  if (!bang) {
    const shown = shortPath(editor, path);
    if (own && buffer.readOnly) fail(`${shown} is read-only ${OVERRIDE}`);
    if (append && !fileExists(editor, path)) fail(`${shown} does not exist ${OVERRIDE}`);
    if (!append && own && partial) fail(`That is only a part of the buffer ${OVERRIDE}`);
    if (!append && !own && !editor.get(writeAny) && fileExists(editor, path))
      fail(`${shown} exists ${OVERRIDE}`);
  }

  await save(editor, buffer, {
    path,
    span: partial ? lines : undefined,
    format,
    append: append !== undefined,
    adopt: adopts || !buffer.file,
  });
}

async function writeAll({ editor, bang }: ExContext): Promise<void> {
  for (const buffer of editor.buffers.all.filter(({ modified }) => modified)) {
    if (buffer.readOnly && !bang) fail(`${buffer.name} is read-only ${OVERRIDE}`);
    await save(editor, buffer);
  }
}

/** Leaves, unless that would lose the changes of a buffer other than `givenUp`. */
function leave(editor: Editor, givenUp?: EditBuffer): never {
  const unsaved = [editor.buffer, ...editor.buffers.all].find(
    (buffer) => buffer.modified && buffer !== givenUp,
  );
  if (!unsaved) return editor.exit();
  if (givenUp && unsaved !== editor.buffer) editor.windows.show(unsaved);
  return fail(
    `${unsaved.name} has not been written since its last change ${givenUp ? "(:qa! gives up all)" : OVERRIDE}`,
  );
}

function quit({ editor, buffer, bang }: ExContext): void {
  const { rules, argumentList: list } = viOf(editor);
  if (rules.quit === "closes-buffer" && editor.buffers.all.length > 1)
    return closeBuffer(editor, buffer, bang);
  if (editor.windows.all.length > 1 && rules.quit !== "leaves")
    return closeWindow(editor, bang ? "discard" : "refuse");
  const unseen = list.paths.slice(list.index + 1).length;
  if (
    !bang &&
    !buffer.modified &&
    !list.hasSeenLast &&
    unseen > 0 &&
    editor.host.screen &&
    rules.quit !== "closes-buffer"
  ) {
    list.hasSeenLast = true;
    fail(`${plural(unseen, "more file")} to edit; :q again leaves`);
  }
  leave(editor, bang ? buffer : undefined);
}

const writing = { range: "all", takesBang: true, argument: "file" } as const;

const update = async (context: ExContext): Promise<void> =>
  context.buffer.modified ? write(context) : undefined;

const writeAllAndQuit: Omit<ExCommand, "spelling"> = {
  doc: "Write all modified buffers, and leave.",
  takesBang: true,
  execute: (context) => writeAll(context).then(() => leave(context.editor)),
};

const quitAll: Omit<ExCommand, "spelling"> = {
  doc: "Leave; with !, giving up all changes.",
  takesBang: true,
  execute: ({ editor, bang }) => (bang ? editor.exit() : leave(editor)),
};

const suspend: Omit<ExCommand, "spelling"> = {
  doc: "Suspend the editor.",
  takesBang: true,
  execute: ({ editor }) => editor.host.screen?.suspend(),
};

export const writeCommands: readonly ExCommand[] = [
  {
    spelling: "w[rite]",
    doc: "Write the buffer, or some lines, to a file; >> appends.",
    ...writing,
    execute: (context) => write(context),
  },
  { spelling: "up[date]", doc: "Write the buffer if it is modified.", ...writing, execute: update },
  {
    spelling: "sav[eas]",
    doc: "Write the buffer to another file, which becomes its own.",
    takesBang: true,
    argument: "file",
    execute: (context) => write({ ...context, first: 0, last: Infinity }, true),
  },
  { spelling: "wa[ll]", doc: "Write all modified buffers.", takesBang: true, execute: writeAll },
  { spelling: "WW", doc: "Write all modified buffers.", takesBang: true, execute: writeAll },
  {
    spelling: "W",
    doc: "Ask about writing each modified buffer.",
    execute: ({ editor }) => editor.loop.call("save-some-buffers"),
  },
  {
    spelling: "wq",
    doc: "Write the buffer, and close the window.",
    ...writing,
    execute: (context) => write(context).then(() => quit(context)),
  },
  {
    spelling: "x[it]",
    doc: "Write the buffer if it is modified, and close the window.",
    ...writing,
    execute: (context) => update(context).then(() => quit(context)),
  },
  { spelling: "wqa[ll]", ...writeAllAndQuit },
  { spelling: "xa[ll]", ...writeAllAndQuit },
  {
    spelling: "q[uit]",
    doc: "Close the window, or leave if it is the last; with !, giving up changes.",
    takesBang: true,
    execute: quit,
  },
  { spelling: "qa[ll]", ...quitAll },
  { spelling: "quita[ll]", ...quitAll },
  {
    spelling: "cq[uit]",
    doc: "Leave with a failure status, giving up all changes.",
    takesBang: true,
    execute: ({ editor }) => editor.exit(1),
  },
  {
    spelling: "pre[serve]",
    doc: "Force the recovery journals out to the disk.",
    execute: ({ editor }) => editor.loop.call("do-auto-save"),
  },
  {
    spelling: "rec[over]",
    doc: "Bring back the unsaved changes that a crash left of a file.",
    takesBang: true,
    argument: "file",
    execute: ({ editor, buffer, argument }) =>
      editor.loop.call("recover-file", undefined, [
        parseFileArgument(editor, argument).path ?? buffer.file?.path ?? fail("No file name"),
      ]),
  },
  { spelling: "st[op]", ...suspend },
  { spelling: "sus[pend]", ...suspend },
];
