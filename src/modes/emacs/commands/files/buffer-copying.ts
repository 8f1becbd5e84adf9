import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { allHeld } from "../../../../editor/remote-files.js";
import { existingBuffer, namedOrNew } from "./buffers.js";

export const insertBuffer = defineCommand({
  name: "insert-buffer",
  doc: "Insert another buffer after the cursor, and set the mark after it.",
  parameters: [parameter.bufferName("Insert buffer", "other", true)],
  async run({ editor, buffer }, name) {
    const other = existingBuffer(editor, name);
    await allHeld(other);
    const content = other.read(other.accessible);
    buffer.replace(buffer.point, buffer.point, content);
    buffer.region.push(buffer.point + content.length);
  },
});

const copying = (
  verb: string,
  doc: string,
  put: (target: EditBuffer, content: string) => void,
): Command =>
  defineCommand({
    name: `${verb}-to-buffer`,
    doc,
    parameters: [
      parameter.region,
      parameter.bufferName(
        `${verb.charAt(0).toUpperCase()}${verb.slice(1)} to buffer`,
        "other",
        false,
      ),
    ],
    async run({ editor, buffer }, span, name) {
      const target = namedOrNew(editor, name);
      const content = buffer.read(span);
      await allHeld(target);
      put(target, content);
    },
  });

export const commands = [
  copying("append", "Insert the region before the cursor of another buffer.", (target, content) =>
    target.insert(content),
  ),
  copying("prepend", "Insert the region after the cursor of another buffer.", (target, content) =>
    target.replace(target.point, target.point, content),
  ),
  copying("copy", "Make the region the whole text of another buffer.", (target, content) => {
    target.narrow();
    target.replace(0, target.store.length, content);
    target.point = 0;
  }),
];
