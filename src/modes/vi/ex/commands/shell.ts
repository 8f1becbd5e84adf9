import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { resolvePath, shortPath } from "../../../../editor/files/visiting.js";
import { changeFolder } from "../../../../editor/files/working-folder.js";
import { runOnTerminal, type TerminalUse } from "../../../../editor/shell.js";
import { attempt } from "../../../../files/file-system.js";
import { saveIfAutomatic } from "../../buffer-switching.js";
import { expandCommand, filterLines } from "../../editing/shell-commands.js";
import { warn } from "../../options/index.js";
import { viOf } from "../../state.js";
import type { ExCommand, ExContext } from "../command.js";
import { expandName } from "../file-argument.js";

/** Runs a command in view, or with none a shell, and then tells of files that it has changed. */
export async function runInView(
  { editor, run }: Pick<ExContext, "editor" | "run">,
  command: string | undefined,
  input?: TerminalUse["input"],
): Promise<void> {
  const { all } = editor.buffers;
  if (!input) await saveIfAutomatic(editor, all);
  const warns = editor.get(warn) && !input && !run.isSilent && all.some(({ modified }) => modified);
  const notice = warns ? "[No write since the last change]" : undefined;
  for (const line of await runOnTerminal(editor, command, { input, notice, isQuiet: run.isSilent }))
    run.output.push(line);
}

/** Makes the working folder that of the selected window, or of its tab page, or else the common one. */
export function enterOwnFolder(editor: Editor): void {
  const vi = viOf(editor);
  const { selected, page } = editor.windows;
  const own = selected.folder ?? page.folder;
  const folder = own ?? vi.commonFolder ?? editor.folder;
  vi.commonFolder = own === undefined ? undefined : (vi.commonFolder ?? editor.folder);
  if (folder !== editor.folder) changeFolder(editor, folder);
}

const changingFolder = (scope?: "window" | "tab page"): Omit<ExCommand, "spelling"> => ({
  doc: `Change the folder that file names count from${scope ? ` in this ${scope}` : ""}; - is the previous one.`,
  takesBang: true,
  isUnsafe: true,
  argument: "folder",
  execute({ editor, argument }) {
    const vi = viOf(editor);
    const folder =
      argument === "-"
        ? (vi.formerFolder ?? fail("There is no previous folder"))
        : resolvePath(editor, expandName(editor, argument || "~"));
    if (!attempt(() => editor.host.fs.statSync(folder))?.isDirectory())
      fail(`There is no folder ${shortPath(editor, folder)}`);
    vi.formerFolder = editor.folder;
    const { selected, page } = editor.windows;
    selected.folder = scope === "window" ? folder : undefined;
    if (scope !== "window") page.folder = scope && folder;
    if (!scope) vi.commonFolder = folder;
    enterOwnFolder(editor);
    editor.echo.say(folder);
  },
});

export const shellCommands: readonly ExCommand[] = [
  {
    spelling: "!",
    doc: "Run a shell command; with lines, pass them through it.",
    range: "line",
    isUnsafe: true,
    argument: "shell",
    async execute(context) {
      const { editor, first, last, addressCount, argument } = context;
      const command = expandCommand(editor, argument);
      await (addressCount > 0
        ? filterLines(editor, first, last, command)
        : runInView(context, command));
    },
  },
  {
    spelling: "sh[ell]",
    doc: "Start a shell; leaving it comes back here.",
    isUnsafe: true,
    execute: (context) => runInView(context, undefined),
  },
  { spelling: "cd", reach: "cursor", ...changingFolder() },
  { spelling: "chd[ir]", ...changingFolder() },
  ...["lc[d]", "lch[dir]"].map((spelling) => ({ spelling, ...changingFolder("window") })),
  ...["tc[d]", "tch[dir]"].map((spelling) => ({ spelling, ...changingFolder("tab page") })),
  {
    spelling: "pw[d]",
    doc: "Show the folder that file names count from.",
    reach: "cursor",
    execute: ({ editor, run }) => void run.output.push(editor.folder),
  },
];
