import { UNREADABLE_CLIPBOARD } from "../../../../editor/clipboard.js";
import { characterClip, type Clip } from "../../../../editor/clips.js";
import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import { fail } from "../../../../editor/errors.js";
import { completeFrom } from "../../../../editor/prompt/completion.js";
import { ask } from "../../../../editor/prompt/prompt.js";
import { deleteRectangle, insertClip, regionBlock } from "../../rectangles.js";

const EMPTY = "The kill ring is empty";

/** Inserts `clip` between the mark and the cursor. */
function insertYanked(
  { editor, buffer }: CommandContext,
  clip: Clip,
  cursorInFront: boolean,
): void {
  const from = buffer.point;
  insertClip(buffer, clip);
  buffer.region.set(cursorInFront ? buffer.point : from);
  if (cursorInFront) buffer.point = from;
  editor.loop.history.current = "yank";
}

export const yank = defineCommand({
  name: "yank",
  doc: "Insert the last kill; with N, the Nth last; with C-u, leaving the cursor in front.",
  reach: "cursor",
  run(context) {
    const { editor, buffer, argument } = context;
    const steps = !argument || argument.form === "universal" ? 0 : argument.value - 1;
    if (steps === 0) editor.clipboard.takeAsKill();
    buffer.region.push(buffer.point);
    insertYanked(
      context,
      editor.killRing.rotate(steps) ?? fail(EMPTY),
      argument?.form === "universal",
    );
  },
});

export const yankPop = defineCommand({
  name: "yank-pop",
  doc: "Replace what was just yanked with an older kill; at other times, ask for one.",
  reach: "cursor",
  async run(context) {
    const { editor, buffer, count } = context;
    const { killRing } = editor;
    if (killRing.entries.length === 0) fail(EMPTY);
    if (editor.loop.history.previous !== "yank") {
      const entries = killRing.entries.map(({ text }) => text);
      const content = await ask(editor, {
        label: "Yank from kill ring: ",
        complete: completeFrom(() => entries),
        offers: entries,
      });
      buffer.region.push(buffer.point);
      return buffer.insert(content);
    }
    const { from, to } = buffer.regionSpan;
    const cursorInFront = buffer.point < to;
    if (killRing.current?.shape === "block") deleteRectangle(buffer, regionBlock(editor));
    else buffer.replace(from, to, "");
    buffer.point = from;
    insertYanked(context, killRing.rotate(count) ?? fail(EMPTY), cursorInFront);
  },
});

const copying = (name: string, doc: string): Command =>
  defineCommand({
    name: `clipboard-${name}`,
    doc,
    async run({ editor, buffer }) {
      const clip = characterClip(buffer.read(buffer.regionSpan));
      await editor.loop.call(name);
      editor.clipboard.copy(clip);
    },
  });

export const clipboardCommands = [
  copying("kill-ring-save", "Copy the region to the kill ring and the clipboard."),
  copying("kill-region", "Kill the region, and put it on the clipboard."),
  defineCommand({
    name: "clipboard-yank",
    doc: "Insert what is on the clipboard.",
    run(context) {
      const { editor, buffer } = context;
      const clip = editor.clipboard.paste() ?? fail(UNREADABLE_CLIPBOARD);
      buffer.region.push(buffer.point);
      insertYanked(context, characterClip(clip.text), false);
    },
  }),
];
