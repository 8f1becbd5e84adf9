import { differenceFrom, requireSide } from "../../../editor/diff/diff-mode.js";
import { diff } from "../../../editor/diff/options.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { type Action, defineMotion, exclusive, type Motion } from "../grammar/declarations.js";
import { asEx } from "./as-ex.js";

const toDifference = (way: string, direction: number): Motion =>
  defineMotion({
    name: `${way}-difference`,
    doc: `Move to the start of the ${way} difference; outside a diff, of the ${way} lines that differ from git's HEAD.`,
    jumps: true,
    async move({ editor, window, buffer, text, count }) {
      if (window.get(diff))
        return exclusive(
          text.lineStart(
            differenceFrom(requireSide(editor), buffer.line, direction * count) ?? fail(),
          ),
        );
      const { point } = buffer;
      await editor.loop.call(`vc-${way}-hunk`, { value: count, form: "number" });
      const target = exclusive(buffer.point);
      buffer.point = point;
      return target;
    },
  });

export const diffMotionKeys: KeyTable<Motion> = [
  ["]c", toDifference("next", 1)],
  ["[c", toDifference("previous", -1)],
];

const exchanging = (name: string, doc: string): Action => ({
  ...asEx(
    name,
    `${doc} A count is the other buffer's number.`,
    ({ command }) => `${name.replace("-", "")} ${command.count ?? ""}`,
  ),
  repeatable: true,
  reach: undefined,
});

/** These follow `d`, in the place of a motion. */
export const afterDelete: KeyTable<Action> = [
  ["o", exchanging("diff-get", "After d, take the other buffer's lines for this difference.")],
  ["p", exchanging("diff-put", "After d, give the other buffer the lines of this difference.")],
];
