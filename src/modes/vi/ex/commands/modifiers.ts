/** Commands that change how the one after them runs. */
import { isExpected, Quit } from "../../../../editor/errors.js";
import type { ExCommand, ExRun } from "../command.js";
import { runStatement } from "../run.js";

const placing = (spelling: string, where: string, placement: Partial<ExRun>): ExCommand => ({
  spelling,
  doc: `Run a command so that the window that it opens goes ${where}.`,
  reach: "cursor",
  takesCommand: true,
  execute: ({ editor, run, inner }) =>
    inner && runStatement(editor, inner, { ...run, ...placement }),
});

export const placingCommands: readonly ExCommand[] = [
  ...["abo[veleft]", "lefta[bove]"].map((it) =>
    placing(it, "above or to the left", { side: "before" }),
  ),
  ...["bel[owright]", "rightb[elow]"].map((it) =>
    placing(it, "below or to the right", { side: "after" }),
  ),
  placing("to[pleft]", "to the very top or left", { side: "before", isAtEdge: true }),
  placing("bo[tright]", "to the very bottom or right", { side: "after", isAtEdge: true }),
];

export const modifierCommands: readonly ExCommand[] = [
  {
    spelling: "sil[ent]",
    doc: "Run a command without its messages; with !, also going on after it fails.",
    reach: "cursor",
    takesBang: true,
    takesCommand: true,
    async execute({ editor, run, bang, inner }) {
      const { message } = editor.echo;
      try {
        if (inner) await runStatement(editor, inner, { ...run, output: [], isSilent: true });
      } catch (error) {
        if (!bang || !isExpected(error) || error instanceof Quit) throw error;
      }
      if (bang || !editor.echo.isComplaining) editor.echo.message = message;
    },
  },
  {
    spelling: "vert[ical]",
    doc: "Run a command so that it splits, or resizes, side by side.",
    reach: "cursor",
    takesCommand: true,
    execute: ({ editor, run, inner }) =>
      inner && runStatement(editor, inner, { ...run, isVertical: true }),
  },
];
