/** Make, grep, and stepping through the list of places that they give. */
import type { Editor } from "../../../../editor/editor.js";
import { fail, Quit } from "../../../../editor/errors.js";
import { displayBuffer } from "../../../../editor/listings/display.js";
import {
  listFor,
  type LocationList,
  placeLines,
  visitPlace,
} from "../../../../editor/listings/locations.js";
import type { Option } from "../../../../editor/option.js";
import { Compilation } from "../../../../editor/processes/compilation.js";
import { saveIfAutomatic } from "../../buffer-switching.js";
import { restCursor } from "../../editing/cursor.js";
import { expandNames } from "../../editing/shell-commands.js";
import { recordJump } from "../../marks/marks.js";
import { grepProgram, makeProgram } from "../../options/index.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";

/** A run that ends within this is waited for, as in Vim, so that the keys typed after it find the first error. */
const PATIENCE_MS = 1000;

/** `index` counts places from 0. */
function goToPlace(editor: Editor, list: LocationList, index: number): void {
  const lines = placeLines(list);
  const line =
    lines[index] ??
    fail(
      lines.length === 0
        ? "No place has been listed"
        : `There is no ${index < 0 ? "earlier" : "further"} place`,
    );
  recordJump(editor);
  visitPlace(editor, list, line);
  editor.echo.say(`(${index + 1} of ${lines.length}) ${list.lines[line]?.text ?? ""}`);
}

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
    const { process } = new Compilation(editor, kind, command, editor.folder);
    const list = listFor(editor, "latest");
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

const stepping = (
  spelling: string,
  doc: string,
  target: (count: number | undefined, current: number, total: number) => number,
): ExCommand => ({
  spelling,
  doc,
  range: "number",
  takesBang: true,
  takesCount: true,
  async execute(context: ExContext) {
    const { editor } = context;
    const list = listFor(editor, "latest");
    const wanted = (): number =>
      target(numberGiven(context), placeLines(list).indexOf(list.current), placeLines(list).length);
    if (wanted() >= placeLines(list).length && list.completed)
      await editor.keys.outlasts(list.completed);
    goToPlace(editor, list, wanted());
  },
});

const previous = (spelling: string): ExCommand =>
  stepping(
    spelling,
    "Go to the previous place of the list.",
    (count = 1, current) => current - count,
  );
const first = (spelling: string): ExCommand =>
  stepping(spelling, "Go to the first place of the list.", (count = 1) => count - 1);
const next = (spelling: string): ExCommand =>
  stepping(spelling, "Go to the next place of the list.", (count = 1, current) => current + count);
const opening = (spelling: string): ExCommand => ({
  spelling,
  doc: "Show the list of places in a window, and go there.",
  execute: ({ editor }) =>
    editor.windows.select(displayBuffer(editor, listFor(editor, "latest").listing)),
});

export const errorListCommands: readonly ExCommand[] = [
  running("mak[e]", "compilation", makeProgram, "Run makeprg, and go to the first error."),
  running("gr[ep]", "grep", grepProgram, "Run grepprg, and go to the first line that it finds."),
  stepping(
    "cc",
    "Go to the present place of the list, or to the one given.",
    (count, current) => (count ?? Math.max(current, 0) + 1) - 1,
  ),
  ...["cn[ext]", "er[rlist]"].map(next),
  ...["cp[revious]", "cN[ext]"].map(previous),
  ...["cfir[st]", "cr[ewind]"].map(first),
  stepping("cla[st]", "Go to the last place of the list.", (_count, _current, total) => total - 1),
  ...["cope[n]", "cw[indow]"].map(opening),
  {
    spelling: "ccl[ose]",
    doc: "Close the window of the list of places.",
    execute({ editor }) {
      for (const window of editor.windows.showing(listFor(editor, "latest").listing))
        editor.windows.close(window, "before");
    },
  },
  {
    spelling: "cl[ist]",
    doc: "Print the list of places; with !, the lines between them too.",
    takesBang: true,
    execute({ editor, run, bang }) {
      let count = 0;
      for (const { text, locate } of listFor(editor, "latest").lines)
        if (locate || bang) run.output.push(`${String(locate ? ++count : "").padStart(2)} ${text}`);
      if (count === 0 && !bang) fail("No place has been listed");
    },
  },
];
