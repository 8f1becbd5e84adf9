import { fail } from "../../../editor/errors.js";
import { reopened } from "../../../editor/files/visiting.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import { viBufferOf } from "../buffer-state.js";
import { saveBeforeLeaving, switchTo } from "../buffer-switching.js";
import { firstNonBlank } from "../editing/cursor.js";
import { revealFor } from "../folding/rules.js";
import {
  defineMotion,
  exclusive,
  linewise,
  type Motion,
  type Target,
  type ViContext,
} from "../grammar/declarations.js";
import { readName } from "../grammar/operands.js";
import { findMark, requireMark } from "../marks/marks.js";
import { offsetOf, type Place, placeAt } from "../marks/places.js";

function targetAt({ vi }: ViContext, place: Place, byLine: boolean): Target {
  const { buffer } = place;
  const offset = offsetOf(place);
  if (byLine) return linewise(firstNonBlank(buffer, buffer.text.lineAt(offset)));
  return exclusive(vi.selection ? offset : offLineEnd(buffer.text, offset));
}

const toMark = (name: string, doc: string, byLine: boolean): Motion =>
  defineMotion({
    name,
    doc,
    operand: readName,
    jumps: true,
    reachesFar: !byLine,
    async prepare({ editor, buffer, operand }) {
      const place = /[A-Z\d]/.test(operand) && findMark(editor, operand);
      if (place && place.buffer !== buffer) await saveBeforeLeaving(editor);
    },
    move(context) {
      const { editor, buffer, operand, operator } = context;
      if (context.vi.rules.swapsWithMark && "`'".includes(operand)) {
        const mark = buffer.region.mark ?? fail("The mark is not set");
        buffer.region.set(buffer.point);
        return targetAt(context, placeAt(buffer, mark), byLine);
      }
      // Vim opens a fold at the cursor for a mark that is not set, too.
      if (!operator && /[a-z]/.test(operand) && !findMark(editor, operand))
        revealFor(editor, "mark");
      let place = requireMark(editor, operand);
      if (place.buffer !== buffer) {
        if (operator) fail(`Mark ${operand} is in another buffer`);
        place = { ...place, buffer: reopened(editor, place.buffer) };
        switchTo(editor, place.buffer);
      }
      if ("<>".includes(operand) && viBufferOf(buffer).previousSelection.shape === "lines") {
        place = { ...place, index: operand === "<" ? 0 : Infinity };
      }
      return targetAt(context, place, byLine);
    },
  });

const toNearMark = (name: string, doc: string, direction: number, byLine: boolean): Motion =>
  defineMotion({
    name,
    doc,
    jumps: true,
    move(context) {
      const { editor, buffer, count } = context;
      const key = (place: Place): number => direction * (byLine ? place.line : offsetOf(place));
      const places = Array.from("abcdefghijklmnopqrstuvwxyz")
        .flatMap((letter) => findMark(editor, letter) ?? [])
        .sort((a, b) => direction * (offsetOf(a) - offsetOf(b)));
      // With no further mark, the cursor stays at the last one that it has reached.
      let reached = placeAt(buffer, buffer.point);
      for (let left = Math.min(count, places.length); left > 0; left--)
        reached = places.find((place) => key(place) > key(reached)) ?? reached;
      return targetAt(context, reached, byLine);
    },
  });

const region = (name: string, doc: string, target: (offset: number) => Target): Motion =>
  defineMotion({
    name,
    doc,
    move: ({ buffer }) => target(buffer.region.mark ?? fail("The mark is not set")),
  });

export const markKeys: KeyTable<Motion> = [
  ["`", toMark("mark", "Move to a mark.", false)],
  ["'", toMark("mark-line", "Move to the line of a mark.", true)],
  [
    "g`",
    {
      ...toMark("mark-without-jump", "Like `, leaving the jumps as they are.", false),
      jumps: false,
    },
  ],
  [
    "g'",
    {
      ...toMark("mark-line-without-jump", "Like ', leaving the jumps as they are.", true),
      jumps: false,
    },
  ],
  ["]`", toNearMark("next-mark", "Move to the next mark.", 1, false)],
  ["[`", toNearMark("previous-mark", "Move to the previous mark.", -1, false)],
  ["]'", toNearMark("next-marked-line", "Move to the next line that has a mark.", 1, true)],
  [
    "['",
    toNearMark("previous-marked-line", "Move to the previous line that has a mark.", -1, true),
  ],
];

export const regionKeys: KeyTable<Motion> = [
  ["r", region("region", "The Emacs region.", (offset) => ({ offset, kind: "whole" }))],
  ["R", region("region-lines", "The lines that the Emacs region touches.", linewise)],
];
