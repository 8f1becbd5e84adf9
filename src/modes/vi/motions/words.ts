import type { KeyTable } from "../../../editor/input/keymap.js";
import { atLineEnd } from "../../../text/lines.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import type { Reach } from "../../../text/motions/motion.js";
import { wordsIn } from "../folding/rules.js";
import { defineMotion, type Motion, type Target, type ViContext } from "../grammar/declarations.js";

/** Running out of text going forward is no failure for an operator: it takes what there is. */
function forwardTarget(
  { buffer, text, operator, vi }: ViContext,
  reach: Reach,
  kind: Target["kind"],
): Target {
  const fellShort = !reach.complete && !operator;
  const rested =
    vi.selection || reach.offset <= buffer.point ? reach.offset : offLineEnd(text, reach.offset);
  return { offset: rested, kind: rested < reach.offset ? "inclusive" : kind, fellShort };
}

function wordMotions(big: boolean): KeyTable<Motion> {
  const noun = big ? "big-word" : "word";
  const what = big ? "run of characters between blanks" : "word";
  const [w, e, b] = (big ? "WEB" : "web").split("");

  const nextStart = defineMotion({
    name: `next-${noun}`,
    reach: "lines",
    doc: `Move to the start of the next ${what}.`,
    move(context) {
      const { window, buffer, text, count, operator } = context;
      const words = wordsIn(window, big);
      const { point } = buffer;
      // A change leaves the blanks after its last word.
      if (
        operator?.effect === "change" &&
        !atLineEnd(text, point) &&
        !/[ \t]/.test(text.slice(point, point + 1))
      ) {
        return forwardTarget(context, words.nextEnd(point, count, { stay: true }), "inclusive");
      }
      return forwardTarget(
        context,
        words.nextStart(point, count, operator !== undefined),
        "exclusive",
      );
    },
  });
  const nextEnd = defineMotion({
    name: `${noun}-end`,
    reach: "lines",
    doc: `Move to the end of the ${what}.`,
    move: (context) =>
      forwardTarget(
        context,
        wordsIn(context.window, big).nextEnd(context.buffer.point, context.count),
        "inclusive",
      ),
  });
  const backward = (name: string, doc: string, step: "previousStart" | "previousEnd"): Motion =>
    defineMotion({
      name,
      reach: "lines",
      doc,
      move({ window, buffer, count }) {
        const { offset, complete } = wordsIn(window, big)[step](buffer.point, count);
        return {
          offset,
          kind: step === "previousEnd" ? "inclusive" : "exclusive",
          fellShort: !complete,
        };
      },
    });
  const previousStart = backward(
    `previous-${noun}`,
    `Move back to the start of a ${what}.`,
    "previousStart",
  );

  return [
    [`${w}`, nextStart],
    [big ? "<C-Right>" : "<S-Right>", nextStart],
    [`${e}`, nextEnd],
    [`${b}`, previousStart],
    [big ? "<C-Left>" : "<S-Left>", previousStart],
    [
      `g${e}`,
      backward(`previous-${noun}-end`, `Move back to the end of a ${what}.`, "previousEnd"),
    ],
  ];
}

export const wordKeys: KeyTable<Motion> = [...wordMotions(false), ...wordMotions(true)];
