import type { EditBuffer } from "../../../../editor/buffer.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import {
  bufferVisiting,
  describeFile,
  isVisiting,
  revert,
  shortPath,
  visitFile,
} from "../../../../editor/files/visiting.js";
import { withoutBackslashes } from "../../../../editor/files/wildcards.js";
import {
  alternateBuffer,
  closeBuffer,
  discardChanges,
  refuseToHideChanges,
  resumeOnLine,
  saveBeforeLeaving,
  switchTo,
  UNNAMED,
  wouldHideChanges,
} from "../../buffer-switching.js";
import { firstNonBlank } from "../../editing/cursor.js";
import { autoSplit } from "../../options/index.js";
import { viOf } from "../../state.js";
import { openWindow, openWindowFor, windowToReuse } from "../../windows.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { runCommands } from "../run.js";

/** Moves on to `next`; with `!`, the changes that this hides are given up. */
function editInstead({ editor, buffer, bang }: ExContext, next: () => EditBuffer): void {
  if (editor.get(autoSplit) && (buffer.file || buffer.modified) && editor.windows.canSplit("rows"))
    return openWindow(editor, "rows", next());
  if (!bang) refuseToHideChanges(editor);
  const discards = wouldHideChanges(editor);
  const open = [...editor.buffers.all];
  const target = next();
  switchTo(editor, target, true);
  if (open.includes(target)) resumeOnLine(editor, buffer, "first-non-blank");
  if (discards && editor.buffer !== buffer) discardChanges(editor, buffer);
}

/** Prepares to leave a buffer, for the commands that `autowrite` applies to; `:edit` is not one. */
export async function moveOn(context: ExContext, next: () => EditBuffer): Promise<void> {
  if (!context.bang) await saveBeforeLeaving(context.editor);
  editInstead(context, next);
}

export async function edit(context: ExContext): Promise<void> {
  const { editor, buffer, run, bang, argument } = context;
  const { path, format, command } = parseFileArgument(editor, argument);
  if (path === undefined || isVisiting(editor, buffer, path)) {
    if (buffer.modified && !bang) fail("No write since the last change (add ! to override)");
    const { line } = buffer;
    revert(editor, buffer, format);
    buffer.point = firstNonBlank(buffer, Math.min(line, buffer.text.lastLine));
    editor.echo.say(describeFile(editor, buffer));
  } else {
    const open = bufferVisiting(editor, path);
    if (open && Object.keys(format).length > 0) {
      if (open.modified) fail(`${open.name} has changes, so it cannot be read again`);
      revert(editor, open, format);
    }
    editInstead(context, () => visitFile(editor, path, format));
  }
  if (command !== undefined) await runCommands(editor, command, run);
}

const bufferNumbered = (editor: Editor, number: number): EditBuffer =>
  editor.buffers.numbered(number) ??
  visitFile(editor, editor.buffers.pathNumbered(number) ?? fail(`There is no buffer ${number}`));

/** A buffer by its number, `#`, `%`, or a part of its name. */
export function bufferNamed(editor: Editor, name: string): EditBuffer {
  const { buffers } = editor;
  if (name === "" || name === "%") return editor.buffer;
  if (name === "#") return alternateBuffer(editor);
  if (/^\d+$/.test(name)) return bufferNumbered(editor, Number(name));
  const [found, ...others] = buffers.all.filter((it) =>
    (it.file ? shortPath(editor, it.file.path) : it.name).includes(name),
  );
  return (
    buffers.named(name) ??
    (others.length > 0
      ? fail(`Several buffers match ${name}`)
      : (found ?? fail(`No buffer matches ${name}`)))
  );
}

const going = (
  spelling: string,
  doc: string,
  find: (context: ExContext, count: number) => EditBuffer | undefined,
): ExCommand => ({
  spelling,
  reach: "cursor",
  doc,
  range: "number",
  takesBang: true,
  takesCount: true,
  argument: "buffer",
  async execute(context) {
    const { editor, buffer, bang } = context;
    const target = find(context, numberGiven(context) ?? 0) ?? fail();
    if (target !== editor.buffer) await saveBeforeLeaving(editor);
    switchTo(editor, target, bang);
    resumeOnLine(editor, buffer, "line-start");
  },
});

const toNamedBuffer = going(
  "b[uffer]",
  "Go to a buffer, by its number or a part of its name.",
  ({ editor, argument }, count) => bufferNamed(editor, count ? String(count) : argument),
);

function openAsXvi({ editor, argument }: ExContext): void {
  const { path } = parseFileArgument(editor, argument);
  openWindow(
    editor,
    "rows",
    path === undefined ? editor.buffers.create(UNNAMED) : visitFile(editor, path),
  );
}

const cycling = (spelling: string, doc: string, direction: number): ExCommand =>
  going(spelling, doc, ({ editor: { buffers }, buffer }, count) =>
    buffers.cycle(buffer, direction * (count || 1)),
  );

const inNewWindow: Omit<ExCommand, "spelling"> = {
  doc: "Go to a buffer in a new window.",
  range: "number",
  argument: "buffer",
  execute(context) {
    const { editor, buffer, run, argument } = context;
    const target = bufferNamed(editor, argument || String(numberGiven(context) ?? ""));
    const open = windowToReuse(editor, target);
    if (open) return editor.windows.select(open);
    openWindowFor(editor, run, target);
    resumeOnLine(editor, buffer, "line-start");
  },
};

/** The buffers in a range of numbers, or those named. */
function buffersGiven({ editor, first, last, addressCount, argument }: ExContext): EditBuffer[] {
  const { buffers } = editor;
  if (addressCount > 0)
    return buffers.all.filter(
      (it) => buffers.numberOf(it) > first && buffers.numberOf(it) <= last + 1,
    );
  const names = buffers.named(argument) ? [argument] : argument.split(/(?<!\\)\s+/);
  return [...new Set(names.map((name) => bufferNamed(editor, withoutBackslashes(name))))];
}

const editing = { takesBang: true, argument: "file" } as const;

/** Leaves ex mode, and edits a file if one is named. */
async function visual(context: ExContext): Promise<void> {
  const vi = viOf(context.editor);
  const wasInExMode = vi.inExMode;
  vi.inExMode = false;
  if (!wasInExMode || context.argument !== "") await edit(context);
}

const list: Omit<ExCommand, "spelling"> = {
  doc: "List the buffers.",
  execute({ editor, run }) {
    for (const buffer of editor.buffers.all) {
      const role = buffer === editor.buffer ? "%" : buffer === editor.window.alternate ? "#" : " ";
      const name = buffer.file ? shortPath(editor, buffer.file.path) : buffer.name;
      run.output.push(
        `${String(editor.buffers.numberOf(buffer)).padStart(3)} ${role} ${buffer.modified ? "+" : " "} "${name}"  line ${buffer.line + 1}`,
      );
    }
  },
};

const closing: Omit<ExCommand, "spelling"> = {
  doc: "Close buffers, by default this one; with !, giving up their changes.",
  reach: "cursor",
  range: "buffers",
  takesBang: true,
  argument: "buffer",
  execute(context) {
    const doomed = buffersGiven(context);
    if (doomed.length === 0) fail("There is no such buffer");
    const { editor, bang } = context;
    const { window } = editor;
    for (const buffer of doomed) closeBuffer(editor, buffer, bang);
    if (editor.window === window) resumeOnLine(editor, context.buffer, "line-start");
  },
};

export const bufferCommands: readonly ExCommand[] = [
  {
    spelling: "e[dit]",
    doc: "Edit a file, or read this one again; with !, giving up changes.",
    reach: "cursor",
    takesBang: true,
    argument: "file",
    execute: edit,
  },
  { spelling: "ex", doc: "Edit a file.", ...editing, execute: edit },
  { spelling: "vi[sual]", doc: "Leave ex mode, or edit a file.", ...editing, execute: visual },
  {
    spelling: "vie[w]",
    doc: "Edit a file read-only.",
    ...editing,
    execute: (context) => visual(context).then(() => void (context.editor.buffer.readOnly = true)),
  },
  {
    spelling: "ene[w]",
    doc: "Edit a new buffer with no file.",
    reach: "cursor",
    takesBang: true,
    execute: (context) => editInstead(context, () => context.editor.buffers.create(UNNAMED)),
  },
  {
    ...toNamedBuffer,
    execute: (context) =>
      viOf(context.editor).rules.bufferOpensWindow
        ? openAsXvi(context)
        : toNamedBuffer.execute(context),
  },
  cycling("bn[ext]", "Go to the next buffer.", 1),
  cycling("bp[revious]", "Go to the previous buffer.", -1),
  cycling("bN[ext]", "Go to the previous buffer.", -1),
  {
    spelling: "bad[d]",
    doc: "Open a file in a buffer, without going to it.",
    argument: "file",
    execute: ({ editor, argument }) =>
      void visitFile(editor, parseFileArgument(editor, argument).path ?? fail("No file name")),
  },
  { spelling: "sb[uffer]", ...inNewWindow },
  { spelling: "B", ...inNewWindow },
  going("bf[irst]", "Go to the first buffer.", ({ editor }) => editor.buffers.all[0]),
  going("bl[ast]", "Go to the last buffer.", ({ editor }) => editor.buffers.all.at(-1)),
  { spelling: "bd[elete]", ...closing },
  { spelling: "bw[ipeout]", ...closing },
  { spelling: "bun[load]", ...closing },
  {
    spelling: "dr[op]",
    doc: "Go to the window that shows a file, or else edit it.",
    argument: "file",
    execute(context) {
      const { editor, run, argument } = context;
      const target = visitFile(
        editor,
        parseFileArgument(editor, argument).path ?? fail("No file name"),
      );
      const open = editor.windows.inView(target) ?? editor.windows.showing(target)[0];
      if (open) editor.windows.select(open);
      else if (run.tab !== undefined || wouldHideChanges(editor))
        openWindowFor(editor, run, target);
      else editInstead(context, () => target);
    },
  },
  { spelling: "ls", reach: "cursor", ...list },
  { spelling: "buffers", reach: "cursor", ...list },
  { spelling: "files", ...list },
];
