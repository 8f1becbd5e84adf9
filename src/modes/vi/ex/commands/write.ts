import { fail, isExpected, Quit } from "../../../../editor/errors.js";
import { fileExists, save } from "../../../../editor/files/saving.js";
import { isVisiting, shortPath } from "../../../../editor/files/visiting.js";
import { noteAlternate } from "../../buffer-switching.js";
import { expandCommand } from "../../editing/shell-commands.js";
import { writeAny } from "../../options/index.js";
import type { ExCommand, ExContext } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { runInView } from "./shell.js";

export const OVERRIDE = "(add ! to override)";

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
    const input = { text: buffer.store.slice(lines.from, lines.to), format: buffer.format };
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

  const former = buffer.file?.path;
  await save(editor, buffer, {
    path,
    span: partial ? lines : undefined,
    format,
    append: append !== undefined,
    adopt: adopts || !buffer.file,
  });
  noteAlternate(editor, adopts ? former : path);
}

/** A buffer that cannot be written does not keep the others from it. */
export async function writeAll({ editor, bang }: ExContext): Promise<void> {
  const problems: string[] = [];
  for (const buffer of editor.buffers.all.filter(({ modified }) => modified)) {
    try {
      if (buffer.readOnly && !bang) fail(`${buffer.name} is read-only ${OVERRIDE}`);
      await save(editor, buffer);
    } catch (error) {
      if (!isExpected(error) || error instanceof Quit) throw error;
      problems.push(error.message);
    }
  }
  if (problems.length > 0) fail(problems.join("; "));
}

export const writing = { range: "all", takesBang: true, argument: "file" } as const;

export const update = async (context: ExContext): Promise<void> =>
  context.buffer.modified ? write(context) : undefined;

export const writeCommands: readonly ExCommand[] = [
  {
    spelling: "w[rite]",
    doc: "Write the buffer, or some lines, to a file; >> appends.",
    reach: "cursor",
    ...writing,
    execute: (context) => write(context),
  },
  {
    spelling: "up[date]",
    doc: "Write the buffer if it is modified.",
    reach: "cursor",
    ...writing,
    execute: update,
  },
  {
    spelling: "sav[eas]",
    doc: "Write the buffer to another file, which becomes its own.",
    takesBang: true,
    argument: "file",
    execute: (context) => write({ ...context, first: 0, last: Infinity }, true),
  },
  {
    spelling: "wa[ll]",
    doc: "Write all modified buffers.",
    reach: "cursor",
    takesBang: true,
    execute: writeAll,
  },
  { spelling: "WW", doc: "Write all modified buffers.", takesBang: true, execute: writeAll },
  {
    spelling: "W",
    doc: "Ask about writing each modified buffer.",
    execute: ({ editor }) => editor.loop.call("save-some-buffers"),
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
];
