import type { EditBuffer } from "../../../../editor/buffer.js";
import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import { activeRegion } from "../../../../editor/editing/at-cursor.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { wholeGraphemes } from "../../../../text/pattern/search.js";
import { type PartialUndo, undosWithin } from "../../../../text/selective-undo.js";
import type { UndoStep } from "../../../../text/undo-log.js";
import { emacsBufferOf, emacsOf } from "../../state.js";

const GROUPED_COMMANDS = [
  "self-insert-command",
  "newline",
  "newline-and-indent",
  "default-indent-new-line",
  "open-line",
  "split-line",
  "delete-indentation",
  "delete-char",
  "delete-backward-char",
  "backward-delete-char-untabify",
  "delete-forward-char",
];
const GROUP_LENGTH = 21;
/** These leave it to the commands that they run. */
const REPEATERS = ["repeat", "kmacro-end-and-call-macro"];

/** Each command is an undo step of its own, but runs of typing or deleting go in groups. */
export function startUndoStep(editor: Editor, command: Command): void {
  if (REPEATERS.includes(command.name)) return;
  const state = emacsOf(editor);
  const continues =
    GROUPED_COMMANDS.includes(command.name) && editor.loop.history.previous === command.name;
  if (continues && ++state.undoGroupLength <= GROUP_LENGTH) return;
  state.undoGroupLength = 1;
  // With vi keys this is a key at a prompt, which may be a part of a macro's one step.
  if (editor.keySet.name === "emacs") editor.buffers.closeUndoSteps();
  editor.buffer.undo.boundary(editor.buffer.point);
}

/** After a question, undo goes to the change, and not to where the cursor was. */
export function noteQuestion(editor: Editor): void {
  if (editor.keySet.name === "emacs") editor.buffer.undo.boundary("change");
}

/** How far the present run of undo commands has gone back. */
export interface Chain {
  position: number;
  withinRegion?: Iterator<PartialUndo, undefined>;
  /** The text's version when the run last acted. */
  version: number;
}

/** Where an undo began. Typed text that it took back counts as one piece. */
function placeOf({ changes, cursor, parts: [first] }: UndoStep): number {
  // Emacs takes back the last of many changes first.
  if (first && first.count > 1) return first.invert().startOf(first.count - 1);
  let place = changes[0]?.at ?? cursor;
  for (const [index, { at, removed, inserted }] of changes.entries()) {
    if (inserted !== "" || (index > 0 && at + removed.length !== place)) break;
    place = at;
  }
  return place;
}

function undoOnce(buffer: EditBuffer, chain: Chain, skipsUndos: boolean): void {
  const log = buffer.undo;
  if (chain.withinRegion) {
    const { undos, cursor } =
      chain.withinRegion.next().value ?? fail("No further undo within the region");
    for (const { from, to, content } of undos) {
      const span = wholeGraphemes(buffer.text, {
        from: Math.min(from, buffer.text.end),
        to: Math.min(to, buffer.text.end),
      });
      buffer.replace(span.from, span.to, content);
      buffer.point = span.from;
    }
    buffer.point = cursor ?? buffer.point;
    return;
  }
  const position = skipsUndos ? log.skipUndos(chain.position) : chain.position;
  buffer.requireInView(log.stepBefore(position));
  const step = log.undo(position) ?? fail("No further undo information");
  chain.position = position - 1;
  buffer.adopt();
  buffer.point = step.restores === undefined ? step.cursor : placeOf(step);
}

function undoSteps({ editor, buffer, count }: CommandContext, skipsUndos: boolean): void {
  const { history } = editor.loop;
  const state = emacsBufferOf(buffer);
  buffer.requireChangeable();
  const continues =
    history.previous === "undo" && state.undoChain?.version === buffer.store.version;
  const region = activeRegion(buffer);
  const chain = (continues && state.undoChain) || {
    position: buffer.undo.end,
    version: 0,
    withinRegion: region && undosWithin(buffer.undo, region),
  };
  state.undoChain = chain;
  history.current = "undo";
  try {
    for (let left = count; left > 0; left--) undoOnce(buffer, chain, skipsUndos);
  } finally {
    chain.version = buffer.store.version;
  }
  editor.echo.say(chain.withinRegion ? "Undo in region" : "Undo");
}

export const undo = defineCommand({
  name: "undo",
  doc: "Take back the last change; after any other command, take back the undos. An active region limits it.",
  reach: "cursor",
  run: (context) => undoSteps(context, false),
});

export const undoOnly = defineCommand({
  name: "undo-only",
  doc: "Take back the last change, never an undo.",
  run: (context) => undoSteps(context, true),
});

export const undoRedo = defineCommand({
  name: "undo-redo",
  doc: "Take back the last undo.",
  reach: "cursor",
  run({ editor, buffer, count }) {
    buffer.requireChangeable();
    for (let left = count; left > 0; left--) {
      buffer.requireInView(buffer.undo.stepBefore(buffer.undo.end));
      const step = buffer.undo.redo() ?? fail("There is no undo to take back");
      buffer.adopt();
      buffer.point = placeOf(step);
    }
    editor.echo.say("Redo");
  },
});
