import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { clamp } from "../../../text/change.js";
import { refuseToHideChanges } from "../buffer-switching.js";
import { type Action, defineAction } from "../grammar.js";
import { changeListOf, jumpListOf, recordJump, setMark } from "../marks.js";
import { readName } from "../operands.js";
import { offsetOf, type Place } from "../places.js";

function goTo(editor: Editor, place: Place): void {
  if (!editor.buffers.all.includes(place.buffer)) fail(`${place.buffer.name} is no longer open`);
  if (place.buffer !== editor.buffer) refuseToHideChanges(editor);
  editor.windows.show(place.buffer);
  place.buffer.point = offsetOf(place);
}

const throughJumps = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    doc,
    run({ editor, window, count }) {
      const list = jumpListOf(window);
      if (!list.places[list.index + direction * count]) fail();
      // Leaving the newest end, the cursor's place joins the list so that it can be returned to.
      if (list.index === list.places.length) {
        recordJump(editor);
        list.index--;
      }
      goTo(editor, list.places[list.index + direction * count] ?? fail());
      list.index += direction * count;
    },
  });

const throughChanges = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    doc,
    run({ editor, buffer, count }) {
      const list = changeListOf(buffer);
      const index = clamp(list.index + direction * count, 0, list.places.length - 1);
      const place = list.places[index];
      if (!place || (index - list.index) * direction <= 0) fail("There is no further change");
      list.index = index;
      goTo(editor, place);
    },
  });

const mark = defineAction({
  name: "set-mark",
  doc: "Set a mark at the cursor.",
  operand: readName,
  run({ editor, buffer, operand }) {
    if ("'`".includes(operand)) recordJump(editor);
    else setMark(editor, operand, buffer.point);
  },
});

export const markingKey: KeyTable<Action> = [["m", mark]];

export const jumpKeys: KeyTable<Action> = [
  ["<C-o>", throughJumps("older-jump", "Go back to where the cursor was before a jump.", -1)],
  ["<Tab>", throughJumps("newer-jump", "Go forward again through the jumps.", 1)],
  ["g;", throughChanges("older-change", "Go to the place of an earlier change.", -1)],
  ["g,", throughChanges("newer-change", "Go to the place of a later change.", 1)],
];
