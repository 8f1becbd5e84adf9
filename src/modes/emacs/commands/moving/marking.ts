import type { EditBuffer } from "../../../../editor/buffer.js";
import { type CommandContext, defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { emacsOf } from "../../state.js";
import { paragraphs, type Unit, words } from "../../units.js";

const GLOBAL_RING_LENGTH = 16;
const NO_MARK = "No mark is set in this buffer";

export function noteGlobalMark(editor: Editor, buffer: EditBuffer, offset: number): void {
  const ring = emacsOf(editor).globalMarks;
  if (ring[0]?.buffer === buffer) return;
  ring.unshift({ buffer, mark: buffer.store.marks.create(offset) });
  for (const old of ring.splice(GLOBAL_RING_LENGTH)) old.buffer.store.marks.release(old.mark);
}

export function selectTo(buffer: EditBuffer, offset: number): void {
  buffer.region.push(offset);
  buffer.region.active = true;
}

export const setMark = defineCommand({
  name: "set-mark-command",
  doc: "Set the mark here and start a region; again, hide the region; with C-u, go back to the mark.",
  reach: "cursor",
  run({ editor, buffer, argument }) {
    const { region } = buffer;
    const { history } = editor.loop;
    if (argument && !(argument.form === "universal" && argument.value > 4)) {
      history.current = "pop-to-mark-command";
      buffer.point = region.mark ?? fail(NO_MARK);
      region.pop();
    } else if (history.previous === history.current && !argument) {
      region.active = !region.active;
      editor.echo.say(region.active ? "Mark activated" : "Mark deactivated");
    } else {
      selectTo(buffer, buffer.point);
      editor.echo.say("Mark set");
    }
  },
});

export const exchangePointAndMark = defineCommand({
  name: "exchange-point-and-mark",
  doc: "Swap the cursor and the mark, and show the region.",
  reach: "lines",
  run({ buffer, argument }) {
    const { region, point } = buffer;
    buffer.point = region.mark ?? fail(NO_MARK);
    region.set(point);
    if (!argument) region.active = true;
  },
});

export const popGlobalMark = defineCommand({
  name: "pop-global-mark",
  doc: "Go back to the last buffer in which a mark was set.",
  run({ editor }) {
    const ring = emacsOf(editor).globalMarks;
    while (ring[0] && !editor.buffers.all.includes(ring[0].buffer)) ring.shift();
    const entry = ring.shift() ?? fail("No mark is set in any buffer");
    ring.push(entry);
    // As in GNU Emacs, a window that comes back to a buffer keeps the place that it had there.
    const keepsPlace = entry.buffer !== editor.buffer && editor.window.formerTops.has(entry.buffer);
    editor.windows.show(entry.buffer);
    if (!keepsPlace) entry.buffer.goTo(entry.mark.offset);
  },
});

/** Moves the mark on by more units, if the command is repeated or a region is active. */
function extendedBy({ editor, buffer, argument }: CommandContext, unit: Unit): boolean {
  const { history } = editor.loop;
  const { mark, active } = buffer.region;
  if (mark === undefined || (!active && history.previous !== history.current)) return false;
  buffer.region.set(unit(buffer, mark, argument?.value ?? (mark < buffer.point ? -1 : 1)).offset);
  buffer.region.active = true;
  return true;
}

export function markBy(context: CommandContext, unit: Unit): void {
  const { buffer, count } = context;
  if (!extendedBy(context, unit)) selectTo(buffer, unit(buffer, buffer.point, count).offset);
}

export const markWord = defineCommand({
  name: "mark-word",
  doc: "Set the mark after the next word; again, after one more.",
  run: (context) => markBy(context, words),
});

export const markParagraph = defineCommand({
  name: "mark-paragraph",
  doc: "Make this paragraph the region; again, take in one more.",
  run(context) {
    const { buffer, count } = context;
    if (count === 0) fail("Zero paragraphs cannot be marked");
    if (extendedBy({ ...context, argument: { value: count, form: "number" } }, paragraphs)) return;
    const end = paragraphs(buffer, buffer.point, count).offset;
    selectTo(buffer, end);
    buffer.point = paragraphs(buffer, end, -count).offset;
  },
});

export const markWholeBuffer = defineCommand({
  name: "mark-whole-buffer",
  doc: "Make all of the text the region.",
  run({ buffer }) {
    buffer.region.push(buffer.point);
    selectTo(buffer, buffer.text.end);
    buffer.point = buffer.text.start;
  },
});
