import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { reopened } from "../../../editor/files/visiting.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { clamp } from "../../../text/change.js";
import { viBufferOf } from "../buffer-state.js";
import { refuseToHideChanges, saveBeforeLeaving } from "../buffer-switching.js";
import { moveRememberedEnd } from "../editing/selection.js";
import { type Action, defineAction } from "../grammar/declarations.js";
import { readName } from "../grammar/operands.js";
import { dropRepeats, jumpListOf, keepJump, recordJump, setMark } from "../marks/marks.js";
import { offsetOf, type Place } from "../marks/places.js";

function goTo(editor: Editor, place: Place): void {
  const buffer = reopened(editor, place.buffer);
  if (buffer !== editor.buffer) refuseToHideChanges(editor);
  editor.windows.show(buffer);
  buffer.point = offsetOf({ ...place, buffer });
}

const throughJumps = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    doc,
    async run({ editor, window, count }) {
      const list = jumpListOf(window);
      dropRepeats(list);
      if (!list.places[list.index + direction * count]) fail();
      // Leaving the newest end, the cursor's place joins the list so that it can be returned to.
      if (list.index === list.places.length) {
        recordJump(editor);
        list.index--;
      }
      const place = list.places[list.index + direction * count] ?? fail();
      if (place.buffer !== editor.buffer) await saveBeforeLeaving(editor);
      goTo(editor, place);
      list.index += direction * count;
    },
  });

const throughChanges = (name: string, doc: string, direction: number): Action =>
  defineAction({
    name,
    doc,
    run({ editor, buffer, count }) {
      const list = viBufferOf(buffer).changeList;
      const index = clamp(list.index + direction * count, 0, list.places.length - 1);
      const place = list.places[index];
      if (!place || index === list.index) fail("There is no further change");
      list.index = index;
      goTo(editor, place);
    },
  });

function popMark(buffer: EditBuffer): void {
  buffer.point = viBufferOf(buffer).poppedMark = buffer.region.mark ?? fail("The mark is not set");
  buffer.region.pop();
}

const mark = defineAction({
  name: "set-mark",
  doc: "Set a mark at the cursor. For the Emacs mark: m. sets it, m, goes to it and pops it, m^ restores it.",
  reach: "cursor",
  operand: readName,
  run({ editor, vi, buffer, text, operand }) {
    const { region } = buffer;
    if (operand === ".") region.push(buffer.point);
    else if (operand === "'" || operand === "`") keepJump(editor);
    else if (operand === ",") popMark(buffer);
    else if (operand === "^")
      region.push(viBufferOf(buffer).poppedMark ?? fail("No mark has been popped"));
    else if (vi.rules.marksBufferEnds && "<>".includes(operand))
      region.push(operand === "<" ? text.start : text.end);
    else if (operand === "<" || operand === ">") moveRememberedEnd(editor, operand);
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
