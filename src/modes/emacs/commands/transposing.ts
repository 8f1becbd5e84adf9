import { defineCommand } from "../../../editor/command.js";
import { fail } from "../../../editor/errors.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd } from "../../../text/lines.js";
import { byGraphemes } from "../../../text/motions/characters.js";

export const transposeChars = defineCommand({
  name: "transpose-chars",
  doc: "Drag the character before the cursor over N others; at a line's end, swap the last two.",
  run({ buffer, argument, count }) {
    const { text } = buffer;
    const to =
      !argument && atLineEnd(text, buffer.point)
        ? previousGrapheme(text, buffer.point)
        : buffer.point;
    const from = previousGrapheme(text, to);
    const { offset, complete } = byGraphemes(text, count > 0 ? to : from, count);
    if (from === to || !complete) fail("There is nothing to transpose with");
    const dragged = buffer.read({ from, to });
    if (count > 0) buffer.replace(from, offset, buffer.read({ from: to, to: offset }) + dragged);
    else buffer.replace(offset, to, dragged + buffer.read({ from: offset, to: from }));
    buffer.point = count > 0 ? offset : offset + dragged.length;
  },
});
