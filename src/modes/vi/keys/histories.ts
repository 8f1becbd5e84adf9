/** Earlier changes and insertions, which can be made the ones to repeat. */
import { type Command, defineCommand } from "../../../editor/command.js";
import { fail } from "../../../editor/errors.js";
import { type Recent, viOf, type ViState } from "../state.js";

function stepping<T>(
  name: string,
  doc: string,
  step: number,
  listOf: (vi: ViState) => Recent<T>,
  describe: (item: T) => string,
): Command {
  return defineCommand({
    name,
    doc,
    run({ editor, count }) {
      const vi = viOf(editor);
      const list = listOf(vi);
      const shown = vi.insertion?.recalled;
      const item =
        list.step(vi.insertion && shown === undefined ? 0 : step * count) ??
        fail("There is no further one");
      if (!vi.insertion || typeof item !== "string") return editor.echo.say(describe(item));
      if (shown && vi.insertion.typed.endsWith(shown)) vi.insertion.retract(shown);
      vi.insertion.apply({ kind: "text", text: item, literal: true });
      vi.insertion.recalled = item;
    },
  });
}

const throughChanges = (way: string, step: number): Command =>
  stepping(
    `${way}-change-command`,
    `Make the ${way} change the one that . repeats.`,
    step,
    (vi) => vi.changes,
    ({ binding, target }) => `. now repeats ${binding.name} ${target?.binding.name ?? ""}`.trim(),
  );

const throughInsertions = (way: string, step: number): Command =>
  stepping(
    `${way}-insertion`,
    `Make the ${way} insertion the one in register .; in insert state, type it.`,
    step,
    (vi) => vi.insertions,
    (text) => `The last insertion is now ${text}`,
  );

export const previousChange = throughChanges("previous", 1);
export const nextChange = throughChanges("next", -1);
export const previousInsertion = throughInsertions("previous", 1);
export const nextInsertion = throughInsertions("next", -1);
