/** Signs for the lines that differ from git's HEAD, and the commands of version control. */
import { dirname } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { type Command, type CommandContext, defineCommand } from "../../editor/command.js";
import { secure } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { projectRoot } from "../../editor/files/projects.js";
import { assist } from "../../editor/languages/options.js";
import { SPECIAL_KEYS } from "../../editor/listings/display.js";
import { addMajorMode } from "../../editor/modes.js";
import { processIn } from "../../editor/processes/process.js";
import { COMMITS, gitSigns } from "./options.js";
import { repositoryCode } from "./repository-code.js";

/** Git is asked this long after a file has come into view, so that it does not compete with starting. */
const DELAY_MS = 100;

const command = (
  name: string,
  doc: string,
  run: (repository: ReturnType<typeof repositoryCode>, context: CommandContext) => Promise<void>,
): Command => defineCommand({ name, doc, run: (context) => run(repositoryCode(), context) });

const KEYS: readonly (readonly [string, Command])[] = [
  [
    "=",
    command("vc-diff", "List how the buffer differs from git's HEAD.", (it, context) =>
      it.showDiff(context),
    ),
  ],
  [
    "e",
    command(
      "vc-ediff",
      "Compare the buffer with git's HEAD side by side, in a new tab page.",
      (it, context) => it.compare(context),
    ),
  ],
  [
    "g",
    command(
      "vc-annotate",
      "List the lines of the buffer, each with the commit that last changed it.",
      (it, context) => it.showBlame(context),
    ),
  ],
  [
    "l",
    command("vc-print-log", "List the commits that have changed the file.", (it, context) =>
      it.showLog(context),
    ),
  ],
  [
    "]",
    command("vc-next-hunk", "Move to the next lines that differ from git's HEAD.", (it, context) =>
      it.stepHunk(context, 1),
    ),
  ],
  [
    "[",
    command(
      "vc-previous-hunk",
      "Move to the previous lines that differ from git's HEAD.",
      (it, context) => it.stepHunk(context, -1),
    ),
  ],
  [
    "n",
    command(
      "vc-revert-hunk",
      "Give the changed lines at the cursor the text that they have in git's HEAD.",
      (it, context) => it.revertHunk(context),
    ),
  ],
];

export function installGit(editor: Editor): void {
  const { hooks, host } = editor;
  editor.options.add(gitSigns);
  editor.commands.add(
    ...KEYS.map(([, it]) => it),
    command("vc-show-commit", "Show the commit of this line of a log or of blame.", (it, context) =>
      it.showCommit(context),
    ),
  );
  editor.keymap("global").bindAll(KEYS.map(([key, it]) => [`<C-x>v${key}`, it]));
  addMajorMode(editor, COMMITS, [["<CR>", "vc-show-commit"], ...SPECIAL_KEYS]);

  let current = new WeakSet<EditBuffer>();
  const refresh = (buffer: EditBuffer): void => {
    const { file, remote } = buffer;
    current.add(buffer);
    if (
      !file?.stamp ||
      remote ||
      !buffer.get(gitSigns) ||
      editor.get(secure) ||
      file.realPath.includes("/.git/")
    )
      return;
    if (projectRoot(editor, dirname(file.realPath)))
      host.clock.after(
        DELAY_MS,
        () => editor.hasEnded || repositoryCode().followHead(editor, buffer),
      );
  };
  hooks.idle.add(() => {
    for (const { buffer } of host.screen ? editor.windows.all : [])
      if (!current.has(buffer)) refresh(buffer);
  });
  // There may have been a commit meanwhile.
  hooks.inStepWithFile.add((buffer) => current.delete(buffer));
  hooks.returned.add(() => (current = new WeakSet()));
  hooks.windowSelected.add(
    () => processIn(editor, editor.windows.previous?.buffer) && (current = new WeakSet()),
  );
  hooks.optionSet.add(
    (option) => (option === gitSigns || option === assist) && (current = new WeakSet()),
  );
}
