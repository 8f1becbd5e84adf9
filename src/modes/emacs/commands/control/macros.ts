import { defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { Keymap } from "../../../../editor/input/keymap.js";
import type { Key } from "../../../../editor/input/keys.js";
import { emacsOf } from "../../state.js";

const RING_LENGTH = 8;

export const lastMacro = (editor: Editor): readonly Key[] =>
  editor.keyboardMacro.last ?? fail("No macro has been defined");

export function stopRecording(editor: Editor): Key[] | undefined {
  const macros = editor.keyboardMacro;
  const { recording } = macros;
  if (recording) editor.keys.queue.stopRecording(recording);
  macros.recording = undefined;
  return recording;
}

/** Runs `keys` `count` times, or with 0 until they fail; says whether all went well. */
export async function runMacro(
  editor: Editor,
  keys: readonly Key[],
  count: number,
): Promise<boolean> {
  for (let run = 0; keys.length > 0 && (count === 0 || run < count); run++) {
    // Each further run starts afresh: its kills do not join those of the one before.
    if (run > 0) editor.loop.history.current = "";
    if (!(await editor.loop.runKeys(keys, () => editor.keySet.step()))) return false;
  }
  return true;
}

function finishRecording(editor: Editor): readonly Key[] {
  const macros = editor.keyboardMacro;
  const keys = stopRecording(editor) ?? fail("No macro is being defined");
  keys.splice(keys.length - editor.keys.queue.typedInCommand);
  editor.echo.say(keys.length > 0 ? "Keyboard macro defined" : "The empty macro is ignored");
  if (keys.length > 0) macros.last = keys;
  return keys;
}

export const startMacro = defineCommand({
  name: "kmacro-start-macro",
  doc: "Start recording keys; with C-u, run the last macro and add to it.",
  reach: "cursor",
  async run({ editor, argument }) {
    const macros = editor.keyboardMacro;
    if (macros.recording) {
      // The keys of this command are no part of the macro.
      macros.recording.splice(macros.recording.length - editor.keys.queue.typedInCommand);
      return editor.echo.say("A macro is already being defined");
    }
    const kept = argument ? [...(macros.last ?? [])] : [];
    const state = emacsOf(editor).macros;
    if (!argument) {
      if (macros.last) state.ring.unshift(macros.last);
      state.ring.splice(RING_LENGTH);
      state.counter = state.firstCount ?? 0;
      state.firstCount = undefined;
    }
    if (argument?.value === 4) await runMacro(editor, kept, 1);
    macros.recording = editor.keys.queue.startRecording(kept);
    editor.echo.say("Defining a keyboard macro");
  },
});

export const endMacro = defineCommand({
  name: "kmacro-end-macro",
  doc: "Stop recording keys; with N, run them until that makes N times.",
  reach: "cursor",
  async run({ editor, count }) {
    const keys = finishRecording(editor);
    if (count !== 1) await runMacro(editor, keys, Math.max(count - 1, 0));
  },
});

export const callMacro = defineCommand({
  name: "kmacro-end-and-call-macro",
  aliases: ["call-last-kbd-macro"],
  doc: "Run the last macro; with 0, until it fails. Its last key then runs it again.",
  reach: "cursor",
  async run({ editor, key, count }) {
    const macros = editor.keyboardMacro;
    const { history } = editor.loop;
    const { currentInvocation } = history;
    if (macros.recording) finishRecording(editor);
    // The macro's first command follows on from the one before, but it is the whole that is repeated.
    history.passOver();
    const wentWell = await runMacro(editor, lastMacro(editor), count);
    history.currentInvocation = currentInvocation && { ...currentInvocation, argument: undefined };
    if (wentWell && key === "e")
      history.transientKeymap = new Keymap([["e", "kmacro-end-and-call-macro"]]);
  },
});
