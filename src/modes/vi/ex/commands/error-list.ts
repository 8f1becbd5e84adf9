/** The programs whose output becomes a list of places. */
import { fail, Quit } from "../../../../editor/errors.js";
import { placeLines } from "../../../../editor/listings/locations.js";
import type { Option } from "../../../../editor/option.js";
import { Compilation } from "../../../../editor/processes/compilation.js";
import { saveIfAutomatic } from "../../buffer-switching.js";
import { restCursor } from "../../editing/cursor.js";
import { expandNames } from "../../editing/shell-commands.js";
import { grepProgram, makeProgram } from "../../options/index.js";
import { type ExCommand } from "../command.js";
import { goToPlace, stackFor } from "./place-lists.js";

/** A run that ends within this is waited for, as in Vim, so that the keys typed after it find the first error. */
const PATIENCE_MS = 1000;

const running = (
  spelling: string,
  kind: string,
  program: Option<string>,
  doc: string,
): ExCommand => ({
  spelling,
  doc: `${doc} With !, stay here.`,
  takesBang: true,
  isUnsafe: true,
  argument: "shell",
  async execute({ editor, argument, bang }) {
    const { keys, host } = editor;
    const template = editor.get(program);
    const command = expandNames(
      editor,
      template.includes("$*")
        ? template.replaceAll("$*", () => argument)
        : `${template} ${argument}`,
    );
    await saveIfAutomatic(editor, editor.buffers.all);
    const { process } = new Compilation(
      editor,
      kind,
      command,
      editor.folder,
      spelling.startsWith("l") ? editor.window : undefined,
    );
    const { lists, index } = stackFor(editor, spelling.startsWith("l") ? "l" : "c");
    const list = lists[index] ?? fail();
    const jump = (): void =>
      void (!bang && placeLines(list).length > 0 && goToPlace(editor, list, 0));
    const waitsOut = !host.screen || keys.queue.replaying;
    const patience = new Promise<void>(
      (resolve) => waitsOut || host.clock.after(PATIENCE_MS, resolve),
    );
    if (!(await keys.outlasts(Promise.race([process.ended, patience])))) {
      process.stop();
      throw new Quit("Interrupted");
    }
    if (process.ending) return jump();
    editor.echo.say(`${command.trim()} goes on in the background; :copen shows it`);
    const { arrivals } = keys;
    const isUndisturbed = keys.queue.typedCount === 0;
    void process.ended.then(
      () =>
        isUndisturbed &&
        keys.arrivals === arrivals &&
        editor.inBackground(() => (jump(), restCursor(editor))),
    );
  },
});

export const errorListCommands: readonly ExCommand[] = [
  running("mak[e]", "compilation", makeProgram, "Run makeprg, and go to the first error."),
  running("gr[ep]", "grep", grepProgram, "Run grepprg, and go to the first line that it finds."),
  running("lmak[e]", "compilation", makeProgram, "Like :make, for the window's location list."),
  running("lgr[ep]", "grep", grepProgram, "Like :grep, for the window's location list."),
];
