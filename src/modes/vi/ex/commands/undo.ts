import { fail } from "../../../../editor/errors.js";
import { UndoTree } from "../../../../text/undo-tree.js";
import { goToState, redo, undo } from "../../actions/undo.js";
import type { ExCommand, ExContext } from "../command.js";

const MS_IN: Readonly<Record<string, number>> = { s: 1e3, m: 60e3, h: 3600e3, d: 86400e3 };

/** The number of the state that lies so many changes, saves, or units of time from the present one. */
function stateAway({ buffer, argument }: ExContext, direction: number): number {
  const [, digits, unit = ""] =
    /^(?:(\d+)([smhdf]?))?$/.exec(argument) ??
    fail(`${argument} is not a count, such as 3, 10m or 1f`);
  const amount = direction * Number(digits ?? 1);
  const { states, current, saved } = new UndoTree(buffer.undo);
  if (unit === "") return current.number + amount;
  if (unit !== "f") {
    const reached = states.findLastIndex(
      ({ time }) => time <= current.time + amount * (MS_IN[unit] ?? 0),
    );
    return direction > 0 ? Math.max(reached, current.number) : Math.min(reached, current.number);
  }
  const numbers = [...new Set(saved.map(({ number }) => number))];
  const ahead =
    direction > 0
      ? numbers.filter((it) => it > current.number)
      : numbers.filter((it) => it < current.number).reverse();
  return ahead[Math.abs(amount) - 1] ?? direction * Infinity;
}

const travelling = (spelling: string, way: string, direction: number): ExCommand => ({
  spelling,
  doc: `Go to an ${way} state of the text, by a number of changes, of s, m, h or d, or with f of saves.`,
  argument: "text",
  execute: (context) => goToState(context.editor, stateAway(context, direction)),
});

export const undoCommands: readonly ExCommand[] = [
  {
    spelling: "u[ndo]",
    doc: "Take back the last change, or go to the state of the text that has the number given.",
    reach: "cursor",
    argument: "text",
    execute({ editor, buffer, argument }) {
      if (argument === "") return undo(editor, 1);
      const state = new UndoTree(buffer.undo).states[
        /^\d+$/.test(argument) ? Number(argument) : -1
      ];
      goToState(editor, state?.number ?? fail(`There is no change ${argument}`));
    },
  },
  {
    spelling: "red[o]",
    doc: "Make an undone change again.",
    reach: "cursor",
    execute: ({ editor }) => redo(editor, 1),
  },
  travelling("ea[rlier]", "earlier", -1),
  {
    ...travelling("lat[er]", "later", 1),
    doc: "Go to a later state of the text, counting as :earlier does.",
  },
  {
    spelling: "undoj[oin]",
    doc: "Make the next change a part of the last undo step.",
    execute: ({ buffer }) => void (buffer.undo.reopen() || fail(":undojoin cannot follow an undo")),
  },
  {
    spelling: "undol[ist]",
    doc: "List the ends of the branches of the history.",
    execute({ buffer, run }) {
      const { states } = new UndoTree(buffer.undo);
      if (states.length === 1) return void run.output.push("Nothing to undo");
      const depths = [0];
      run.output.push("number changes  when");
      for (const { number, parent, children, time } of states.slice(1)) {
        depths.push((depths[parent?.number ?? 0] ?? 0) + 1);
        const when = time > 0 ? new Date(time).toTimeString().slice(0, "00:00:00".length) : "";
        if (children.length === 0)
          run.output.push(
            `${String(number).padStart(6)} ${String(depths[number]).padStart(7)}  ${when}`,
          );
      }
    },
  },
];
